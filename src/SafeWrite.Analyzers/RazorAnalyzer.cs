using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers;

/// <summary>
/// Reports the hazards in <c>.razor</c> and <c>.cshtml</c> files. Their C# reaches the compiler as generated code, which an
/// analyzer gets either all of or none of, and its <c>#line</c> directives lead back to what the user wrote.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RazorAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = new FileHazardAnalyzer().SupportedDiagnostics;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start => FileHazardAnalyzer.Start(start, RazorFiles.IsFromRazor));
    }
}
