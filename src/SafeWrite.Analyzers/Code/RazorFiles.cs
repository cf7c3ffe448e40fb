using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>The C# that the Razor compiler makes of <c>.razor</c> and <c>.cshtml</c> files.</summary>
internal static class RazorFiles
{
    private static readonly string[] Extensions = [".razor", ".cshtml"];

    /// <summary>The Razor compiler starts each file with the checksum of its source.</summary>
    public static bool IsFromRazor(this SyntaxTree file) =>
        file.GetRoot().GetLeadingTrivia().Any(trivia => trivia.GetStructure() is PragmaChecksumDirectiveTriviaSyntax checksum
            && Array.Exists(Extensions, extension => checksum.File.Text.TrimEnd('"').EndsWith(extension, StringComparison.OrdinalIgnoreCase)));
}
