using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>The built-in entries and the user's, looked up by symbol.</summary>
internal sealed class ApiCatalog
{
    private const string Async = "Async";

    private static readonly CatalogFile[] BuiltInFiles = [Embedded("Bcl.txt"), Embedded("Helper.txt"), Embedded("Libraries.txt")];
    private static readonly ILookup<string, CatalogEntry> BuiltInByName = ByName(Merge([]));

    private readonly ILookup<string, CatalogEntry> byName;
    private readonly ConcurrentDictionary<ISymbol, CatalogEntry[]> bySymbol = new(SymbolEqualityComparer.Default);

    public ApiCatalog(IReadOnlyList<CatalogFile> userFiles)
    {
        byName = userFiles.Count == 0 ? BuiltInByName : ByName(Merge(userFiles));
        ScratchPatterns = [.. userFiles.SelectMany(file => file.ScratchPatterns)];
    }

    public static CatalogFile[] BuiltIn => BuiltInFiles;

    /// <summary>The entries under each identifier that a call to them can spell.</summary>
    public IEnumerable<IGrouping<string, CatalogEntry>> BySpelledName => byName;

    public string[] ScratchPatterns { get; }

    public static bool Names(string fullName, INamedTypeSymbol type)
    {
        var end = fullName.Length;
        for (ISymbol? part = type; part is not (null or INamespaceSymbol { IsGlobalNamespace: true }); part = part.ContainingSymbol)
        {
            var start = end - part.Name.Length;
            if (start < 0 || (start > 0 && fullName[start - 1] != '.') || string.CompareOrdinal(fullName, start, part.Name, 0, part.Name.Length) != 0)
            {
                return false;
            }

            end = start - 1;
        }

        return end < 0;
    }

    /// <summary>The entries for a method or property, those of what it overrides or implements included.</summary>
    public CatalogEntry[] EntriesFor(ISymbol member)
    {
        var name = member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? member.ContainingType.Name : member.Name;
        return member.ContainingType is null || !byName.Contains(name) ? [] : Cached(member.OriginalDefinition, name);
    }

    private static CatalogFile Embedded(string name)
    {
        using var stream = typeof(ApiCatalog).Assembly.GetManifestResourceStream(name);
        return CatalogFile.Parse(SourceText.From(stream));
    }

    /// <summary>A user's lines for a member take the place of the built-in ones.</summary>
    private static List<CatalogEntry> Merge(IReadOnlyList<CatalogFile> userFiles)
    {
        var own = userFiles.SelectMany(file => file.Entries).Select(line => line.Entry).ToList();
        var overridden = new HashSet<(string, string)>(own.Select(entry => (entry.Type, entry.Member)));
        var entries = BuiltInFiles.SelectMany(file => file.Entries).Select(line => line.Entry)
            .Where(entry => !overridden.Contains((entry.Type, entry.Member))).Concat(own).ToList();
        var byType = entries.ToLookup(entry => entry.Type);
        entries.AddRange(
            from like in BuiltInFiles.Concat(userFiles).SelectMany(file => file.Likenesses)
            from entry in byType[like.Model]
            where !byType[like.Type].Any(stated => stated.Member == entry.Member)
            select entry with { Type = like.Type, Flags = entry.Flags | like.Flags });
        return entries;
    }

    private static ILookup<string, CatalogEntry> ByName(List<CatalogEntry> entries) =>
        entries.Select(entry => (Name: entry.SpelledName, Entry: entry))
            .Concat(entries.Where(entry => entry.Member != CatalogEntry.Constructor).Select(entry => (Name: entry.Member + Async, Entry: entry)))
            .ToLookup(pair => pair.Name, pair => pair.Entry);

    private static IEnumerable<INamedTypeSymbol> Owners(ISymbol member)
    {
        yield return member.ContainingType;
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

    private CatalogEntry[] Find(ISymbol member, string name) =>
        Owners(member)
            .Select(owner => byName[name].Where(entry => Names(entry.Type, owner)).ToArray())
            .FirstOrDefault(entries => entries.Length > 0) ?? [];
}
