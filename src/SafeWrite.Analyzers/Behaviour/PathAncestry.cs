namespace SafeWrite.Analyzers.Behaviour;

/// <summary>
/// The variables and names that a path is made from, anywhere in the project. The flow proves that two paths are one
/// file; this shows that they may be, as they do when they have an ancestor in common.
/// </summary>
/// <remarks>The search binds each method that it enters, so it goes only as far as a question needs.</remarks>
internal sealed class PathAncestry
{
    private const int Budget = 10_000;

    private readonly object gate = new();
    private AncestorSearch? search;
    private ImmutableHashSet<object> found = ImmutableHashSet<object>.Empty;
    private bool gaveUp;

    private PathAncestry(AncestorSearch search) => this.search = search;

    /// <summary>Whether a part of the path is found by listing a folder, and so can be any name in there.</summary>
    public bool IsListed(CancellationToken token) => Has(AncestorSearch.Listing, token);

    public bool NamesWorkingFolder(CancellationToken token) => Has(AncestorSearch.WorkingFolder, token);

    /// <summary>Of the whole paths, their folders included.</summary>
    public static PathAncestry Of(ValueSources sources, IEnumerable<IOperation> paths) => For(sources, [.. paths], isOfName: false);

    /// <summary>Of their last segments alone. Files that only share a folder have nothing in common here.</summary>
    public static PathAncestry OfNames(ValueSources sources, IEnumerable<IOperation> paths) => For(sources, [.. paths], isOfName: true);

    /// <summary>A path whose search runs out of its budget may be related to any other.</summary>
    public bool IsRelatedTo(PathAncestry other, CancellationToken token)
    {
        foreach (var size in Sizes())
        {
            var (mine, theirs) = (GrownTo(size, token), other.GrownTo(size, token));
            if (gaveUp || other.gaveUp || mine.Any(ancestor => ancestor != AncestorSearch.Listing && theirs.Contains(ancestor)))
            {
                return true;
            }
        }

        return false;
    }

    public bool Includes(ISymbol variable, CancellationToken token) => Has(variable, token);

    /// <summary>The proof of each finding asks about the same paths in the same handlers.</summary>
    private static PathAncestry For(ValueSources sources, List<IOperation> paths, bool isOfName) => paths is [var only]
        ? sources.Ancestries.GetOrAdd((only, isOfName), _ => new(new AncestorSearch(sources, paths, isOfName)))
        : new(new AncestorSearch(sources, paths, isOfName));

    private static IEnumerable<int> Sizes()
    {
        for (var size = 8; size < Budget; size *= 2)
        {
            yield return size;
        }

        yield return Budget;
    }

    private bool Has(object ancestor, CancellationToken token) => Sizes().Any(size => GrownTo(size, token).Contains(ancestor));

    private ImmutableHashSet<object> GrownTo(int size, CancellationToken token)
    {
        lock (gate)
        {
            if (search is not null)
            {
                found = found.Union(search.GrowTo(size, token));
                gaveUp = !search.IsComplete && search.Size >= Budget;

                // The answer is kept, and the search's own tables can be large.
                search = search.IsComplete || gaveUp ? null : search;
            }

            return found;
        }
    }
}
