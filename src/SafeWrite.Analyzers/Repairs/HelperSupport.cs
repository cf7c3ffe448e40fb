using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>Where the helper's source compiles.</summary>
internal static class HelperSupport
{
    /// <summary><c>Array.Empty</c> came with .NET Framework 4.6, and <c>SystemException</c> with .NET Standard 2.0.</summary>
    public static bool CanCompile(Compilation compilation)
    {
        var array = compilation.GetSpecialType(SpecialType.System_Array);
        var hasLibrary = !array.GetMembers("Empty").IsEmpty && array.ContainingAssembly.GetTypeByMetadataName("System.SystemException") is not null;
        return hasLibrary && ((CSharpCompilation)compilation).LanguageVersion >= LanguageVersion.CSharp7_3;
    }
}
