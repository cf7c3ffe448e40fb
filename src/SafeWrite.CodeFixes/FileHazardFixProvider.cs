using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.CodeFixes.Applying;

namespace SafeWrite.CodeFixes;

/// <summary>Offers a diagnostic's proven repair, and the best of those that need review.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(FileHazardFixProvider))]
[Shared]
public sealed class FileHazardFixProvider : CodeFixProvider
{
    // One key for all: a bulk run applies whichever repair each site needs.
    internal const string EquivalenceKey = "SafeWrite";

    public override ImmutableArray<string> FixableDiagnosticIds => RepairTable.RuleIds;

    public override FixAllProvider GetFixAllProvider() => new FileHazardFixAllProvider();

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            await OfferAsync(context, diagnostic, Confidence.Proven).ConfigureAwait(false);
            await OfferAsync(context, diagnostic, Confidence.NeedsReview).ConfigureAwait(false);
        }
    }

    private static async Task OfferAsync(CodeFixContext context, Diagnostic diagnostic, Confidence confidence)
    {
        // Only trying a repair shows whether it compiles and cures the hazard, and one that fails is not offered.
        var solution = context.Document.Project.Solution;
        var run = await RepairRun.ExecuteAsync(solution, [(context.Document, diagnostic)], confidence,
            context.CancellationToken).ConfigureAwait(false);
        if (run.FirstTitle is { } title)
        {
            // Without a key, an editor puts no Fix All beside a guess.
            var key = confidence == Confidence.Proven ? EquivalenceKey : null;
            context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(run.Solution), key), diagnostic);
        }
    }
}
