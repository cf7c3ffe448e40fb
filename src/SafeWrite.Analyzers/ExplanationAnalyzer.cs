using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers;

/// <summary>With <c>SafeWriteExplain</c>, says at each write why it got its verdict.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ExplanationAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.Explanation);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (Settings.Explains(start.Options))
            {
                start.RegisterSemanticModelAction(Explain);
            }
        });
    }

    private static void Explain(SemanticModelAnalysisContext context)
    {
        var analysis = FileAnalysis.For(context.SemanticModel.Compilation, context.Options, context.CancellationToken);
        var explainer = new Explainer(analysis, context.CancellationToken);
        foreach (var (place, text) in analysis.CandidatesIn(context.SemanticModel.SyntaxTree).SelectMany(explainer.Explain))
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.Explanation, place, text));
        }
    }
}
