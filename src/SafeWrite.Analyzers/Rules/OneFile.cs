using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>Asks a rule about a run in which two paths name one file, so that no rule needs to know of alternatives.</summary>
internal static class OneFile
{
    /// <summary>The rule, which also objects where some way through the code makes another path the event's.</summary>
    public static Func<FileEvent, RuleContext, Ruling> OnAnyWay(Func<FileEvent, RuleContext, Ruling> rule) => (happened, context) =>
    {
        var ruling = rule(happened, context);
        if (ruling is not { Finding: null, Exemption: not null }) return ruling;

        var others = context.Flow.PathsThatCanBe(happened.Path!).Where(other => CanClash(happened, context.Flow.On(other))).ToList();
        if (others.Count == 0 || LinkedBranches.IsPickedByCall(happened)) return ruling;

        foreach (var other in others)
        {
            if (Ask(rule, happened, other, context) is not { } finding) continue;

            var partner = context.Flow.Events[finding.Related!.Number];
            if (ChosenPaths.AreCompared(context.Flow, happened, partner)) return Exemption.PathsAreCompared;

            finding = finding with { Evidence = $"On some runs it is the same file as '{Finding.Spelling(partner)}'" };
            return LinkedBranches.MayKeepApart(happened, partner) ? finding.Lowered() : finding;
        }

        return ruling;
    };

    /// <returns>A finding about the event and one on the other path; null if the rule has none.</returns>
    public static Finding? Ask(Func<FileEvent, RuleContext, Ruling> rule, FileEvent happened, PathKey other, RuleContext context)
    {
        var inView = rule(happened, context with { Flow = context.Flow.Blending(happened.Path!, other) }).Finding;
        if (inView?.Related?.Path != other || IsLeftToCallee(happened, inView.Related, context)) return null;
        if (context.Facts.WithOneFile(context.Flow, happened.Path!, other, context.Token) is not { } joined) return null;

        var finding = rule(joined.Events[happened.Number], context with { Flow = joined }).Finding;
        var involvesOther = finding?.Related is { } related && joined.Events.ElementAtOrDefault(related.Number) == related
            && context.Flow.Events[related.Number].Path == other;

        // A staged write is right whichever file it goes to. What is to become of a delete or a move depends on that.
        var canBeStaged = happened.Effect != Effect.Delete && happened.Source is null;
        return involvesOther ? finding! with { PathsMayDiffer = true, Fixable = finding.Fixable && canBeStaged } : null;
    }

    /// <summary>Both events are in one callee, which finds by itself that their paths can be one.</summary>
    private static bool IsLeftToCallee(FileEvent happened, FileEvent partner, RuleContext context) =>
        !happened.IsDirect && happened.Site == partner.Site
        && context.Facts.CalleeOf(happened, context.Token) is { } callee
        && context.Facts.InCallee(happened, context.Token)
            .Any(inner => callee.At(partner.Origin).Any(use => use.Path is { } path && PathAlternatives.CanBecome(inner.Path!, path)));

    /// <summary>Most pairs of paths have nothing for a rule to find.</summary>
    private static bool CanClash(FileEvent happened, IEnumerable<FileEvent> others) => others.Any(other =>
        other is { Effect: Effect.Read, IsCopySource: false } || (happened.Effect == Effect.Delete && other.Writes && other.Follows(happened)));
}
