using SafeWrite.Analyzers.Repairs.Editing;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>Removes the usings that only the replaced calls needed. Many builds treat an unused one as a warning.</summary>
internal static class SpareUsings
{
    private const string UnnecessaryUsing = "CS8019";

    public static async Task<Snapshot> RemoveAsync(Snapshot original, Snapshot repaired, IEnumerable<DocumentId> files)
    {
        var result = repaired;
        foreach (var file in files)
        {
            var view = await repaired.ViewAsync(file).ConfigureAwait(false);
            var spare = Unused(view).ToList();
            foreach (var copy in spare.Count == 0 ? [] : repaired.CopiesOf(file))
            {
                var now = Unused(await repaired.ViewAsync(copy).ConfigureAwait(false));
                var already = Unused(await original.ViewAsync(copy).ConfigureAwait(false));
                spare.RemoveAll(directive => !now.Select(Text).Except(already.Select(Text)).Contains(Text(directive)));
            }

            // Code that does not compile, or is switched off, may need a using without the compiler knowing.
            if (spare.Count == 0 || Directives.InactiveTokens(view.Root, view.Root.FullSpan).Any()
                || view.CompilerDiagnostics.Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error))
            {
                continue;
            }

            var edit = new SourceEdit(spare[0]);
            spare.ForEach(edit.Remove);
            result = edit.ToChanges() is { } changes ? result.With(file, view.Model.SyntaxTree.GetText().WithChanges(changes)) : result;
        }

        return result;
    }

    private static string Text(UsingDirectiveSyntax directive) => directive.ToString();

    private static IEnumerable<UsingDirectiveSyntax> Unused(SourceView view) =>
        view.CompilerDiagnostics.Where(diagnostic => diagnostic.Id == UnnecessaryUsing)
            .Select(diagnostic => view.Root.FindNode(diagnostic.Location.SourceSpan)).OfType<UsingDirectiveSyntax>()
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None));
}
