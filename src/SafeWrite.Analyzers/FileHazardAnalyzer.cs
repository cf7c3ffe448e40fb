using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers;

/// <summary>Reports SFW001 to SFW014. They share one analyzer because a site gets only the most specific of them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FileHazardAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Descriptors.WrittenWhileRead, Descriptors.ReadAfterTruncation, Descriptors.OverwrittenInPlace, Descriptors.TruncatedBeforeDelivery,
        Descriptors.UnsafeOverwrite, Descriptors.StaleTail, Descriptors.CheckedThenCreated, Descriptors.CheckedThenAppended,
        Descriptors.RemovedBeforeReplacement, Descriptors.FlawedTempAndRename, Descriptors.OverwrittenInLoop, Descriptors.LeakedWriteHandle,
        Descriptors.NeverCommitted, Descriptors.RedirectedIntoInput);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generated files are not analysed, and IsGenerated covers the attribute. Without this flag the compiler searches each reported file to make sure.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var settings = new Settings(start.Compilation, start.Options);
            var analysis = new FileAnalysis(start.Compilation, start.Options, start.CancellationToken);

            // An operation action would make the compiler build the operations of every method, and would run before it has bound the callees.
            start.RegisterSemanticModelAction(file => Analyze(file, analysis, settings));
        });
    }

    private static void Analyze(SemanticModelAnalysisContext context, FileAnalysis analysis, Settings settings)
    {
        var (project, token) = (analysis.Project, context.CancellationToken);
        project.Share(context.SemanticModel);
        foreach (var declaration in project.Reach.CandidatesIn(context.SemanticModel.SyntaxTree))
        {
            foreach (var finding in analysis.FindingsIn(declaration, token))
            {
                if (settings.Reports(finding.Descriptor) && !IsGenerated(finding.Flow.Body.Symbol) && finding.Site.SyntaxTree.GetLineVisibility(finding.Site.SpanStart, token) != LineVisibility.Hidden)
                {
                    context.ReportDiagnostic(finding.ToDiagnostic(settings.Raise(finding.Severity)));
                }
            }
        }
    }

    /// <summary>As for the compiler, the attribute on one part of a partial type says nothing of the others.</summary>
    private static bool IsGenerated(ISymbol? symbol) => symbol is not (null or INamespaceSymbol)
        && ((symbol.DeclaringSyntaxReferences.Length == 1 && symbol.GetAttributes().Any(MarksGenerated))
            || IsGenerated((symbol as IMethodSymbol)?.AssociatedSymbol ?? symbol.ContainingSymbol));

    private static bool MarksGenerated(AttributeData attribute) =>
        attribute.AttributeClass is { Name: "GeneratedCodeAttribute" } type && KnownTypes.IsIn(type, "System", "CodeDom", "Compiler");
}
