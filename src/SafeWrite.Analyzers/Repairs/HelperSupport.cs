using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>Where the helper's source compiles.</summary>
internal static class HelperSupport
{
    /// <summary>The package's targets define it where a build compiles the sources once without generators, as old-style WPF does.</summary>
    private const string NoHelper = "SAFEWRITE_NO_HELPER";

    /// <summary><c>Array.Empty</c> came with .NET Framework 4.6, and <c>SystemException</c> with .NET Standard 2.0.</summary>
    public static bool CanCompile(Compilation compilation)
    {
        var array = compilation.GetSpecialType(SpecialType.System_Array);
        var hasLibrary = !array.GetMembers("Empty").IsEmpty && array.ContainingAssembly.GetTypeByMetadataName("System.SystemException") is not null;
        var getsNoHelper = compilation.SyntaxTrees.FirstOrDefault()?.Options.PreprocessorSymbolNames.Contains(NoHelper) == true;
        return hasLibrary && !getsNoHelper && ((CSharpCompilation)compilation).LanguageVersion >= LanguageVersion.CSharp7_3;
    }
}
