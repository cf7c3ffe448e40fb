using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using SafeWrite.CodeFixes.Applying;

namespace SafeWrite.CodeFixes;

/// <summary>
/// Applies the proven repairs, or all if the project asks for that, in one pass.
/// Roslyn's batch fixer drops repairs that touch one another, and does nothing when
/// <c>dotnet format</c> gives it no equivalence key because the first diagnostic has no fix.
/// </summary>
internal sealed class FileHazardFixAllProvider : FixAllProvider
{
    public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) =>
        Task.FromResult<CodeAction?>(CodeAction.Create(
            "Write these files safely",
            async cancellation =>
            {
                var reported = await DiagnosticsAsync(fixAllContext.WithCancellationToken(cancellation)).ConfigureAwait(false);
                return (await RepairRun.ExecuteAsync(fixAllContext.Solution, reported, wanted: null, cancellation).ConfigureAwait(false)).Solution;
            },
            FileHazardFixProvider.EquivalenceKey));

    private static async Task<List<(Document, Diagnostic)>> DiagnosticsAsync(FixAllContext context)
    {
        if (context is { Scope: FixAllScope.Document, Document: { } document })
        {
            return [.. (await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false)).Select(diagnostic => (document, diagnostic))];
        }

        List<(Document, Diagnostic)> found = [];
        foreach (var project in context.Solution.Projects.Where(project =>
            context.Scope == FixAllScope.Solution ? project.Language == LanguageNames.CSharp : project.Id == context.Project.Id))
        {
            foreach (var diagnostic in await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false))
            {
                var tree = diagnostic.Location.SourceTree;
                if ((project.GetDocument(tree)
                    ?? project.Documents.FirstOrDefault(other => other.FilePath == tree?.FilePath))
                        is { } owner and not SourceGeneratedDocument)
                {
                    found.Add((owner, diagnostic));
                }
            }
        }

        return found;
    }
}
