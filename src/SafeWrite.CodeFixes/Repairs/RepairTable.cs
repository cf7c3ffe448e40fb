using System.Collections.Immutable;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>The repairs to try for each rule, best first. One that does not apply gives null.</summary>
internal static class RepairTable
{
    private static readonly Dictionary<string, Func<Hazard, IEnumerable<Repair?>>> ByRule = new()
    {
        ["SFW001"] = WrittenWhileRead,
        ["SFW002"] = ReadAfterTruncation,
        ["SFW003"] = Overwrite,
        ["SFW004"] = Overwrite,
        ["SFW005"] = Overwrite,
        ["SFW006"] = StaleTail,
        ["SFW007"] = GuardedWrite.For,
        ["SFW008"] = GuardedWrite.For,
        ["SFW009"] = EarlyRemoval.For,
        ["SFW010"] = FlawedTempAndRename,
        ["SFW012"] = EarlyClose.OfWriter,
        ["SFW013"] = hazard => [MissingCommit.For(hazard)],
    };

    public static ImmutableArray<string> RuleIds { get; } = ByRule.Keys.ToImmutableArray();

    /// <summary>A repair inside the project's own wrapper comes first, since it serves every caller. It would only hide a race with the caller's test.</summary>
    public static IEnumerable<Repair> For(Hazard hazard)
    {
        var isRace = hazard.Rule is "SFW007" or "SFW008";
        var sites = isRace ? [hazard] : hazard.WrappersOf(hazard.Event).Append(hazard);
        var repairs = sites.Where(each => hazard.IsFixable && each.IsFixable && ByRule.ContainsKey(each.Rule)).SelectMany(each => ByRule[each.Rule](each)).OfType<Repair>();
        return !isRace && Listing.FinishFirst(hazard) is { } listing && repairs.Any() ? repairs.Prepend(listing) : repairs;
    }

    private static IEnumerable<Repair?> WrittenWhileRead(Hazard hazard)
    {
        var replaces = hazard.Event.Effect != Effect.Append;
        if (!hazard.ReadersOpenAt(hazard.Event).Any() && hazard.LazyReadsAfter(hazard.Event).All(read => read.Site == hazard.Site))
        {
            yield return Stage.WithAppends(hazard) ?? Swap.For(hazard);
        }

        yield return hazard.Event.Opens && replaces ? null : EarlyClose.OfReader(hazard);
        yield return Stage.For(hazard);
        yield return EarlyClose.OfReader(hazard);
        yield return EarlyClose.OfLines(hazard);
        yield return EarlyClose.InOwnUsing(hazard);
    }

    private static IEnumerable<Repair?> ReadAfterTruncation(Hazard hazard)
    {
        yield return Reopening.KeepContent(hazard);
        yield return Stage.UntilRead(hazard);
        yield return EarlyRemoval.BeforeRead(hazard);
        yield return EarlyClose.InOwnUsing(hazard);
    }

    private static IEnumerable<Repair?> Overwrite(Hazard hazard)
    {
        // Emptying a file safely repairs nothing: the appends that fill it again must be staged with it.
        if (hazard.Event.WritesNothing() && hazard.Rule == "SFW003")
        {
            yield return Stage.WithAppends(hazard);
            yield break;
        }

        yield return EarlyRemoval.WithoutEmptying(hazard, hazard.Event) is { } removal ? removal with { IsPreparation = true } : null;
        yield return Stage.WithAppends(hazard);
        yield return Swap.For(hazard);
        yield return Swap.InWrapper(hazard);
        yield return Stage.For(hazard);
        yield return EarlyClose.InOwnUsing(hazard);
    }

    private static IEnumerable<Repair?> FlawedTempAndRename(Hazard hazard)
    {
        yield return TempFile.ToStage(hazard, hazard.Event);
        yield return EarlyClose.OfTempWriter(hazard);
        yield return Swap.For(hazard);
        yield return Swap.OfMoveTo(hazard);
    }

    private static IEnumerable<Repair?> StaleTail(Hazard hazard)
    {
        yield return Stage.For(hazard);
        yield return EarlyClose.InOwnUsing(hazard);
        yield return Reopening.Truncate(hazard);
        yield return Reopening.CutAtRewind(hazard);
    }
}
