using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>Finds a project's own catalog files, and checks their lines against its code.</summary>
internal static class UserCatalog
{
    private static readonly SymbolDisplayFormat FullName =
        new(typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces);

    public static string NameOf(AdditionalText file) => file.Path.Substring(file.Path.LastIndexOfAny(['/', '\\']) + 1);

    public static bool IsCatalog(AdditionalText file) =>
        NameOf(file).StartsWith("SafeWrite.", StringComparison.OrdinalIgnoreCase)
        && file.Path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);

    public static CatalogFile[] Files(AnalyzerOptions options, CancellationToken token) =>
        [.. options.AdditionalFiles.Where(IsCatalog).Select(file => file.GetText(token)).OfType<SourceText>()
            .Select(CatalogFile.Parse)];

    /// <summary>The types of that name in the compilation and its references, of any arity.</summary>
    public static IEnumerable<INamedTypeSymbol> FindTypes(Compilation compilation, string fullName) =>
        FindTypes(compilation, fullName, (scope, name) => scope.GetMembers(name));

    /// <param name="file">The file to check.</param>
    /// <param name="all">The project's catalogs, any of which can supply the model of a <c>like</c> line.</param>
    /// <param name="compilation">The project.</param>
    public static IEnumerable<CatalogError> Errors(CatalogFile file, IEnumerable<CatalogFile> all, Compilation compilation)
    {
        var known = new HashSet<string>(
            ApiCatalog.BuiltIn.Concat(all).SelectMany(other => other.Entries).Select(line => line.Entry.Type));
        var misspelt = file.Entries.Select(line => line.Entry.Type).Concat(file.Likenesses.Select(like => like.Type))
            .Distinct()
            .ToDictionary(type => type, type => Misspelling(compilation, type));
        var entries = file.Entries.Select(line =>
            (line.Line, Cause: misspelt[line.Entry.Type]
                ?? EntryCheck.Mismatch(line.Entry, [.. FindTypes(compilation, line.Entry.Type)])));
        var likenesses = file.Likenesses.Select(like =>
            (like.Line, Cause: misspelt[like.Type]
                ?? (known.Contains(like.Model)
                    ? null
                    : $"no catalog has lines for the members of '{Excerpt.Of(like.Model)}'")));
        return entries.Concat(likenesses).Where(line => line.Cause is not null)
            .Select(line => new CatalogError(line.Line, line.Cause!))
            .Concat(file.Errors).OrderBy(error => error.Line);
    }

    private static IEnumerable<INamedTypeSymbol> FindTypes(
        Compilation compilation, string fullName, Func<INamespaceOrTypeSymbol, string, IEnumerable<ISymbol>> members) =>
        fullName.Split('.')
            .Aggregate<string, IEnumerable<INamespaceOrTypeSymbol>>(
                [compilation.GlobalNamespace],
                (scopes, name) => scopes.SelectMany(scope => members(scope, name)).OfType<INamespaceOrTypeSymbol>().ToList())
            .OfType<INamedTypeSymbol>();

    /// <summary>
    /// A type that is absent is no fault, as one file serves many projects; one that is here in another case, or under
    /// a namespace, is.
    /// </summary>
    private static string? Misspelling(Compilation compilation, string fullName)
    {
        if (FindTypes(compilation, fullName).Any())
        {
            return null;
        }

        var inSource = compilation.GetSymbolsWithName(fullName.Substring(fullName.LastIndexOf('.') + 1), SymbolFilter.Type)
            .Where(type => type.ToDisplayString(FullName).EndsWith("." + fullName, StringComparison.OrdinalIgnoreCase));
        var meant = FindTypes(compilation, fullName, (scope, name) =>
            scope.GetMembers().Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                .Concat(inSource).FirstOrDefault();
        return meant is null
            ? null
            : $"there is no type '{Excerpt.Of(fullName)}'; write '{meant.ToDisplayString(FullName)}'";
    }
}
