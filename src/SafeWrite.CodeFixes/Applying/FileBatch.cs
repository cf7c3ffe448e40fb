using SafeWrite.Analyzers.Repairs;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>The repairs that one round makes to one file. They are kept or taken back together.</summary>
internal sealed class FileBatch(DocumentId document)
{
    private readonly List<(Site Site, string Kind, Repair Repair)> members = [];
    private List<TextChange>? changes;

    public DocumentId Document => document;

    public IReadOnlyList<(Site Site, string Kind, Repair Repair)> Members => members;

    public IReadOnlyList<TextChange> Changes => changes ??=
        [.. members.Select(member => member.Repair.Import).OfType<TextChange>().Distinct()
            .Concat(members.SelectMany(member => member.Repair.Changes))
            .OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length > 0)];

    public void AddIfIndependent(Site site, string kind, Repair repair)
    {
        if (members.TrueForAll(other => !site.Alone && !other.Site.Alone && repair.IsIndependentOf(other.Repair)))
        {
            Add(site, kind, repair);
        }
    }

    public void Add(Site site, string kind, Repair repair)
    {
        members.Add((site, kind, repair));
        changes = null;
    }

    /// <summary>Where a character ends up. One that is replaced maps to the end of its replacement.</summary>
    public int Map(int position)
    {
        var shift = 0;
        foreach (var change in Changes.TakeWhile(change => change.Span.Start <= position))
        {
            shift += change.NewText!.Length - change.Span.Length;
            if (position < change.Span.End)
            {
                return Math.Max(0, change.Span.End + shift - 1);
            }
        }

        return position + shift;
    }
}
