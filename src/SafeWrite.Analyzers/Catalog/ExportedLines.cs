using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>What one project says of itself to those that reference it.</summary>
internal sealed class ExportedLines
{
    public static readonly ExportedLines None = new([], []);

    private ExportedLines(IEnumerable<CatalogEntry> entries, HashSet<string> loadedPaths) =>
        (BySpelledName, LoadedPaths) = (entries.ToLookup(entry => entry.SpelledName), loadedPaths);

    public ILookup<string, CatalogEntry> BySpelledName { get; }

    public HashSet<string> LoadedPaths { get; }

    /// <summary>
    /// Nobody here can mend the text, so its faults are not reported. A newer format may mean something else by the same
    /// words, and a member that has lost one of its lines is no longer described, so those are passed over whole.
    /// </summary>
    public static ExportedLines Parse(string text)
    {
        var source = SourceText.From(text);
        var file = CatalogFile.Parse(source);
        if (file.Version is null)
        {
            return None;
        }

        var damaged = new HashSet<string>(file.Errors.Select(error => source.Lines[error.Line].ToString().Split(' ')[0]));
        var entries =
            from line in file.Entries
            where !damaged.Contains($"{line.Entry.Type}.{line.Entry.Member}")
            select line.Entry with { IsExported = true, Flags = line.Entry.Flags | EntryFlags.NoFix };
        return new ExportedLines(entries, [.. file.LoadedPaths]);
    }
}
