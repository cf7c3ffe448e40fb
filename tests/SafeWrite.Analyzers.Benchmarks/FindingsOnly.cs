using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>Finds the hazards as the analyzer does, and plans no repair, so that the two costs can be told apart.</summary>
#pragma warning disable RS1001 // No compiler loads it.
internal sealed class FindingsOnly : DiagnosticAnalyzer
#pragma warning restore RS1001
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = new FileHazardAnalyzer().SupportedDiagnostics;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var analysis = new Lazy<FileAnalysis>(() => new FileAnalysis(start.Compilation, start.Options, default));
            start.RegisterSemanticModelAction(file => Analyze(file, analysis.Value));
        });
    }

    private static void Analyze(SemanticModelAnalysisContext file, FileAnalysis analysis)
    {
        analysis.Project.Share(file.SemanticModel);
        var bodies = analysis.CandidatesIn(file.SemanticModel.SyntaxTree);
        foreach (var finding in bodies.SelectMany(body => analysis.FindingsIn(body, file.CancellationToken)))
        {
            file.ReportDiagnostic(finding.ToDiagnostic(finding.Severity, FixNote.Unplanned));
        }
    }
}
