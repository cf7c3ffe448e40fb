using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using SafeWrite.CodeFixes.Applying;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes;

/// <summary>Offers the repair for a SafeWrite diagnostic, where there is one that keeps the program's behaviour.</summary>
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
            // Only trying a repair shows whether it compiles and cures the hazard, and one that fails is not offered.
            var run = await RepairRun.ExecuteAsync(context.Document.Project.Solution, [(context.Document, diagnostic)], context.CancellationToken).ConfigureAwait(false);
            if (run.FirstTitle is { } title)
            {
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(run.Solution), EquivalenceKey), diagnostic);
            }
        }
    }
}
