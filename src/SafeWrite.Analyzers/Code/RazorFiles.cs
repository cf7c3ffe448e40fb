using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>The C# that the Razor compiler makes of <c>.razor</c> and <c>.cshtml</c> files.</summary>
internal static class RazorFiles
{
    private static readonly string[] Extensions = [".razor", ".cshtml"];

    /// <summary>The Razor compiler starts each file with the checksum of its source.</summary>
    public static bool IsFromRazor(this SyntaxTree file) =>
        file.GetRoot().GetLeadingTrivia().Any(trivia => trivia.GetStructure() is PragmaChecksumDirectiveTriviaSyntax checksum
            && IsRazor(checksum.File.Text.TrimEnd('"')));

    private static bool IsRazor(string path) =>
        Array.Exists(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
