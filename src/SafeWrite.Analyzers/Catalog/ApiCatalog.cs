using System.Collections.Concurrent;
using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>The built-in entries, the user's and those of other projects, looked up by symbol.</summary>
internal sealed class ApiCatalog
{
    /// <summary>The lines that no test can hold against a package.</summary>
    public static readonly CatalogFile FromSource = Embedded("FromSource.txt");

    private static readonly CatalogFile[] BuiltInFiles =
        [Embedded("Bcl.txt"), Embedded("Helper.txt"), Embedded("Libraries.txt"), Embedded("Platforms.txt"), FromSource];
    private static readonly ILookup<string, Line> BuiltInByName = ByName([]);
    private static readonly ILookup<string, CatalogEntry> BuiltInEntries = EntriesOf(BuiltInByName);

    private readonly ILookup<string, Line> byName;
    private readonly ReferencedCatalog referenced;
    private readonly HashSet<string> loadedPaths;
    private readonly ConcurrentDictionary<ISymbol, CatalogEntry[]> bySymbol = new(SymbolEqualityComparer.Default);

    public ApiCatalog(IReadOnlyList<CatalogFile> userFiles, ReferencedCatalog? referenced = null)
    {
        this.referenced = referenced ?? ReferencedCatalog.None;
        loadedPaths = [.. userFiles.SelectMany(file => file.LoadedPaths)];
        byName = userFiles.Count == 0 ? BuiltInByName : ByName(userFiles);
        BySpelledName = (userFiles.Count == 0 ? BuiltInEntries : EntriesOf(byName)).Concat(this.referenced.BySpelledName);
        ScratchPatterns = [.. userFiles.SelectMany(file => file.ScratchPatterns)
            .SelectMany(pattern => new[] { pattern, CatalogFile.Normalized(pattern, NormalizationForm.FormD) }).Distinct()];
    }

    /// <summary>Where a line comes from, in order of precedence.</summary>
    private enum Origin
    {
        User,
        BuiltIn,
        LikeUser,
        LikeBuiltIn,
    }

    public static CatalogFile[] BuiltIn => BuiltInFiles;

    /// <summary>The entries under each identifier that a call to them can spell, overridden ones included.</summary>
    public IEnumerable<IGrouping<string, CatalogEntry>> BySpelledName { get; }

    public string[] ScratchPatterns { get; }

    public static bool Names(string fullName, INamedTypeSymbol type)
    {
        var end = fullName.Length;
        for (ISymbol? part = type; part is not (null or INamespaceSymbol { IsGlobalNamespace: true }); part =
            part.ContainingSymbol)
        {
            var start = end - part.Name.Length;
            if (start < 0 || (start > 0 && fullName[start - 1] != '.')
                || string.CompareOrdinal(fullName, start, part.Name, 0, part.Name.Length) != 0)
            {
                return false;
            }

            end = start - 1;
        }

        return end < 0;
    }

    /// <summary>C# 14 puts the members of an <c>extension</c> block in a nested type without a name.</summary>
    public static bool IsExtensionBlock(INamedTypeSymbol type) => type is { Name.Length: 0, ContainingType: not null };

    /// <summary>The entries for a method or property, those of what it overrides or implements included.</summary>
    public CatalogEntry[] EntriesFor(ISymbol member)
    {
        var name = member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? member.ContainingType.Name : member.Name;
        var isNamed = byName.Contains(name) || referenced.Has(name);
        return member.ContainingType is null || !isNamed ? [] : Cached(member.OriginalDefinition, name);
    }

    /// <summary>Whether a <c>loaded</c> line has the path.</summary>
    public bool IsLoaded(string path) => loadedPaths.Contains(path) || referenced.Loads(path);

    private static CatalogFile Embedded(string name)
    {
        using var stream = typeof(ApiCatalog).Assembly.GetManifestResourceStream(name);
        return CatalogFile.Parse(SourceText.From(stream));
    }

    private static ILookup<string, Line> ByName(IReadOnlyList<CatalogFile> userFiles)
    {
        var stated = BuiltInFiles.SelectMany(file => file.Entries).Select(line => new Line(line.Entry, Origin.BuiltIn))
            .Concat(userFiles.SelectMany(file => file.Entries).Select(line => new Line(line.Entry, Origin.User))).ToList();
        var byType = stated.ToLookup(line => line.Entry.Type);
        var copied =
            from like in BuiltInFiles.Concat(userFiles).SelectMany(file => file.Likenesses)
                .Select(like => (like.Type, like.Model, like.Flags)).Distinct()
            from line in byType[like.Model]
            select new Line(line.Entry with { Type = like.Type, Flags = line.Entry.Flags | like.Flags },
                line.Origin == Origin.User ? Origin.LikeUser : Origin.LikeBuiltIn);
        var lines = stated.Concat(copied).ToList();
        return lines.Select(line => (Name: line.Entry.SpelledName, Line: line))
            .Concat(lines.Where(line => line.Entry.Member != CatalogEntry.Constructor)
                .Select(line => (Name: line.Entry.Member + CatalogEntry.AsyncSuffix, Line: line)))
            .ToLookup(pair => pair.Name, pair => pair.Line);
    }

    private static ILookup<string, CatalogEntry> EntriesOf(ILookup<string, Line> lines) =>
        lines.SelectMany(group => group.Select(line => (Name: group.Key, line.Entry)))
            .ToLookup(pair => pair.Name, pair => pair.Entry);

    private static IEnumerable<INamedTypeSymbol> Owners(ISymbol member)
    {
        yield return IsExtensionBlock(member.ContainingType) ? member.ContainingType.ContainingType : member.ContainingType;
        if (member.IsStatic || member is IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            yield break;
        }

        for (var type = member.ContainingType.BaseType; type is not null; type = type.BaseType)
        {
            yield return type;
        }

        foreach (var type in member.ContainingType.AllInterfaces)
        {
            yield return type;
        }
    }

    private CatalogEntry[] Cached(ISymbol member, string name) =>
        bySymbol.TryGetValue(member, out var entries) ? entries : bySymbol.GetOrAdd(member, Find(member, name));

    /// <summary>
    /// The lines of the nearest type that has any, and of those only the ones of the first origin. A member's own lines
    /// come before its twin's, and any that someone wrote before those that a project exports.
    /// </summary>
    private CatalogEntry[] Find(ISymbol member, string name)
    {
        var groups = Owners(member).SelectMany(owner =>
            from line in byName[name]
            where Names(line.Entry.Type, owner) && line.Entry.Admits(member)
                && (line.Origin is Origin.BuiltIn or Origin.LikeBuiltIn || EntryCheck.Mismatch(line.Entry, [owner]) is null)
            group line.Entry by (line.Origin, IsTwin: line.Entry.SpelledName != name) into entries
            orderby entries.Key
            select entries);
        return groups.FirstOrDefault()?.ToArray() ?? referenced.Find(member, name);
    }

    private sealed record Line(CatalogEntry Entry, Origin Origin);
}
