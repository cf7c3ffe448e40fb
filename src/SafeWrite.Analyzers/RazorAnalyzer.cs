using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers;

/// <summary>
/// Reports the hazards in <c>.razor</c> and <c>.cshtml</c> files. Their C# reaches the compiler as generated code, which an
/// analyzer gets either all of or none of, and its <c>#line</c> directives lead back to what the user wrote.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RazorAnalyzer : DiagnosticAnalyzer
{
    /// <summary>An edit to the generated file would be lost.</summary>
    internal static readonly FixNote NoFix =
        new(nameof(Confidence.Refused), "InRazorFile", ". No automatic fix: the code is in a Razor file.");

    private static readonly string[] Extensions = [".razor", ".cshtml"];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = new FileHazardAnalyzer().SupportedDiagnostics;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start => FileHazardAnalyzer.Start(start, IsFromRazor));
    }

    /// <summary>The Razor compiler starts each file with the checksum of its source.</summary>
    internal static bool IsFromRazor(SyntaxTree file) =>
        file.GetRoot().GetLeadingTrivia().Any(trivia => trivia.GetStructure() is PragmaChecksumDirectiveTriviaSyntax checksum
            && Array.Exists(Extensions, extension => checksum.File.Text.TrimEnd('"').EndsWith(extension, StringComparison.OrdinalIgnoreCase)));
}
