using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>Finds a project's own catalog files, and checks their lines against its code.</summary>
internal static class UserCatalog
{
    public static string NameOf(AdditionalText file) => file.Path.Substring(file.Path.LastIndexOfAny(['/', '\\']) + 1);

    public static bool IsCatalog(AdditionalText file) =>
        NameOf(file).StartsWith("SafeWrite.", StringComparison.OrdinalIgnoreCase) && file.Path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);

    public static ApiCatalog Load(AnalyzerOptions options, CancellationToken token) =>
        new([.. options.AdditionalFiles.Where(IsCatalog).Select(file => file.GetText(token)).OfType<SourceText>().Select(CatalogFile.Parse)]);

    /// <summary>The types of that name in the compilation and its references, of any arity.</summary>
    public static IEnumerable<INamedTypeSymbol> FindTypes(Compilation compilation, string fullName) =>
        fullName.Split('.')
            .Aggregate<string, IEnumerable<INamespaceOrTypeSymbol>>(
                [compilation.GlobalNamespace],
                (scopes, name) => scopes.SelectMany(scope => scope.GetMembers(name)).OfType<INamespaceOrTypeSymbol>().ToList())
            .OfType<INamedTypeSymbol>();

    public static IEnumerable<CatalogError> Errors(CatalogFile file, Compilation compilation)
    {
        var known = new HashSet<string>(ApiCatalog.BuiltIn.Append(file).SelectMany(other => other.Entries).Select(line => line.Entry.Type));
        var mismatches =
            from line in file.Entries
            let cause = Mismatch(line.Entry, [.. FindTypes(compilation, line.Entry.Type)])
            where cause is not null
            select new CatalogError(line.Line, cause);
        var unknownModels =
            from like in file.Likenesses
            where !known.Contains(like.Model)
            select new CatalogError(like.Line, $"neither this file nor the built-in catalog has lines for '{Excerpt.Of(like.Model)}'");
        return file.Errors.Concat(mismatches).Concat(unknownModels).OrderBy(error => error.Line);
    }

    /// <summary>Why the entry can match no call. A type that is absent is no fault: one file serves many projects.</summary>
    public static string? Mismatch(CatalogEntry entry, IReadOnlyList<INamedTypeSymbol> types)
    {
        if (types.Count == 0)
        {
            return null;
        }

        var names = entry.Member == CatalogEntry.Constructor ? [WellKnownMemberNames.InstanceConstructorName] : new[] { entry.Member, entry.Member + "Async" };
        var members = types.SelectMany(type => names.SelectMany(name => type.GetMembers(name))).ToList();
        if (members.Count == 0)
        {
            return $"'{entry.TypeName}' declares no member '{entry.Member}'";
        }

        var parameters = members.SelectMany(ParametersOf).Concat([CatalogEntry.Receiver, CatalogEntry.Result]).ToList();
        var missing = entry.Target.Concat(entry.Source).Concat(entry.Condition is { } condition ? [condition.Parameter] : [])
            .FirstOrDefault(name => !parameters.Contains(name, StringComparer.OrdinalIgnoreCase));
        return missing is null ? null : $"'{entry.TypeName}.{entry.Member}' has no parameter '{Excerpt.Of(missing)}'";
    }

    private static IEnumerable<string> ParametersOf(ISymbol member) =>
        (member as IMethodSymbol ?? (member as IPropertySymbol)?.SetMethod)?.Parameters.Select(parameter => parameter.Name) ?? [];
}
