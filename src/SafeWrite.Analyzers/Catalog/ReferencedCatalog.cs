namespace SafeWrite.Analyzers.Catalog;

/// <summary>
/// The lines that a project's references export. Unlike a line that someone wrote, each is about exactly one member: not
/// its <c>Async</c> twin, nor its namesakes in derived types.
/// </summary>
/// <param name="own">The project. It can share a source file, and so a type's name, with one that it references.</param>
/// <param name="exports">One for each reference that has lines.</param>
internal sealed class ReferencedCatalog(IAssemblySymbol? own, IReadOnlyList<ExportedLines> exports)
{
    public static readonly ReferencedCatalog None = new(null, []);

    private readonly ILookup<string, IGrouping<string, CatalogEntry>> byName =
        exports.SelectMany(exporter => exporter.BySpelledName).ToLookup(ofOneExporter => ofOneExporter.Key);

    public IEnumerable<IGrouping<string, CatalogEntry>> BySpelledName => exports.SelectMany(exporter => exporter.BySpelledName);

    public bool Has(string name) => byName.Contains(name);

    public bool Loads(string path) => exports.Any(exporter => exporter.LoadedPaths.Contains(path));

    /// <summary>None where two projects implement the member, since a call can then end up in either.</summary>
    public CatalogEntry[] Find(ISymbol member, string name)
    {
        if (!Solution.Has(member) || SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, own))
        {
            return [];
        }

        var type = SymbolNames.OfType(member.ContainingType);
        var byExporter = byName[name].Select(lines => lines.Where(line => line.Type == type && line.Admits(member)).ToArray())
            .Where(lines => lines.Length > 0).ToList();
        return byExporter.Count == 1 ? byExporter[0] : [];
    }
}
