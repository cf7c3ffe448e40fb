using SafeWrite.Analyzers.Rules;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>Judges repairs by compiling and analysing their result.</summary>
internal static class RepairCheck
{
    /// <summary>A temp-and-rename can have several holes, of which its finding names the worst.</summary>
    public static string KindOf(Finding finding) => finding.Descriptor.Id == "SFW010" ? finding.Detail : finding.Descriptor.Id;

    public static async Task<bool> HoldsAsync(FileBatch batch, Snapshot before, Snapshot after, Dictionary<object, FileBatch> batches)
    {
        foreach (var copy in before.CopiesOf(batch.Document))
        {
            var (was, now) = (await before.ViewAsync(copy).ConfigureAwait(false), await after.ViewAsync(copy).ConfigureAwait(false));
            if (now.HasMoreComplaintsThan(was) || (now.HasBrokenHelper && !was.HasBrokenHelper))
            {
                return false;
            }
        }

        foreach (var (site, kind, repair) in batch.Members)
        {
            if (repair.IsPreparation)
            {
                var (old, changed) = (await before.ViewAsync(batch.Document)
                    .ConfigureAwait(false), await after.ViewAsync(batch.Document).ConfigureAwait(false));
                var uncovered = ChangedFindings(batch, repair.Territory.Start, old, changed, [batch.Map(site.Anchor)]);
                if (!uncovered.All(anchor =>
                    changed.ProposalsEndingAt(anchor).Any(next => next.Confidence <= (site.Wanted ?? changed.AcceptedFixes))))
                {
                    return false;
                }

                continue;
            }

            var moved = batches.TryGetValue(before.FileOf(site.Document), out var own) ? own.Map(site.Anchor) : site.Anchor;
            if ((await after.ViewAsync(site.Document).ConfigureAwait(false)).FindingEndingAt(moved) is { } left && KindOf(left) == kind)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The anchors of the findings that repairs have uncovered or cleared the way for in the member around a position, or have
    /// left at their own sites.
    /// </summary>
    public static IEnumerable<int> ChangedFindings(FileBatch batch, int position, SourceView old, SourceView changed, HashSet<int> siteAnchors)
    {
        var earlier = old.FindingsAround(position).ToLookup(was => batch.Map(was.Anchor), was => was.Finding);
        return
            from now in changed.FindingsAround(batch.Map(position))
            where siteAnchors.Contains(now.Anchor) || !earlier[now.Anchor].Any(was => IsUnchanged(was, now.Finding))
            select now.Anchor;

        bool IsUnchanged(Finding was, Finding now) => was.Descriptor.Id == now.Descriptor.Id && (!changed.IsDue(now) || old.IsDue(was));
    }
}
