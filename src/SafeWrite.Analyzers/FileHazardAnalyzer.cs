using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Index;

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

        // Generated code is not analysed, and a finding stands in the code that was. Without this flag the compiler searches each reported file to make sure.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var settings = new Settings(start.Compilation, start.Options);
            var analysis = new FileAnalysis(start.Compilation, start.Options, start.CancellationToken);
            start.RegisterOperationBlockAction(block => Analyze(block, analysis, settings));
        });
    }

    private static void Analyze(OperationBlockAnalysisContext context, FileAnalysis analysis, Settings settings)
    {
        var (project, token) = (analysis.Project, context.CancellationToken);
        SyntaxNode? done = null;
        foreach (var block in context.OperationBlocks)
        {
            var root = block.Parent ?? block;
            var isCandidate = project.Reach.IsCandidate(root.Syntax);

            // A body that others may ask about is kept while the compiler has it bound.
            if (root.Syntax == done || !(isCandidate || project.Reach.Of(root.Syntax) != Reach.None) || project.BodyOf(root.Syntax, token, root) is null || !isCandidate)
            {
                continue;
            }

            done = root.Syntax;
            var declarations = project.Reach.LocalFunctionsIn(done).Prepend(done);
            foreach (var finding in declarations.Select(node => project.BodyOf(node, token)).SelectMany(body => body is null ? [] : analysis.FindingsIn(body, token)))
            {
                if (settings.Reports(finding.Descriptor) && finding.Site.SyntaxTree.GetLineVisibility(finding.Site.SpanStart, token) != LineVisibility.Hidden)
                {
                    context.ReportDiagnostic(finding.ToDiagnostic(settings.Raise(finding.Severity)));
                }
            }
        }
    }
}
