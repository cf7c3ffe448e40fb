using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Streams;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>The repairs to try for each rule, best first. One that does not apply gives null.</summary>
internal static class RepairTable
{
    private static readonly Dictionary<string, Func<RepairContext, IEnumerable<Proposal?>>> ByRule = new()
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
        ["SFW013"] = context => [MissingCommit.For(context)],
        ["SFW019"] = UnfinishedWrite,
        ["SFW020"] = context => [KeptCopy.For(context)],
        ["SFW021"] = context => [FolderReplacement.For(context)],
        ["SFW022"] = context => [TurnTaking.For(context)],
    };

    private static readonly ConditionalWeakTable<Finding, ConcurrentDictionary<LanguageVersion, Proposal[]>> PlannedWrappers = new();

    /// <summary>SFW017 takes the repairs of the rule that would apply if its two paths were one.</summary>
    public static ImmutableArray<string> RuleIds { get; } = ByRule.Keys.Append(Descriptors.OutputMayBeInput.Id).ToImmutableArray();

    public static IEnumerable<Proposal> For(RepairContext context) => context.Site.SyntaxTree.IsFromRazor()
        ? [Refusals.InRazorFile.At(context.Site)]
        : Candidates(context).Select(proposal => proposal.Despite(InRazorFile(proposal)));

    /// <summary>An edit to the C# that is made from it would be lost.</summary>
    private static Obstacle? InRazorFile(Proposal proposal) => Refusals.InRazorFile.AtAny(
        from part in proposal.Repair?.Parts ?? []
        where part.Tree.IsFromRazor()
        select part.Tree.GetRoot().FindToken(part.Changes[0].Span.Start).Parent);

    /// <summary>A repair inside the project's own wrapper comes first, since it serves every caller.</summary>
    private static IEnumerable<Proposal> Candidates(RepairContext context)
    {
        if (RefusalOf(context) is { } refusal)
        {
            var isCuredInWrapper = refusal.Reason == Refusals.InOtherProject && IsAllInWrite(context);
            return [(isCuredInWrapper ? InOtherProject.For(context, CallersDoubts(context)) : null) ?? refusal];
        }

        if (context.UnfinishedWrites.Count > 0)
        {
            return OwnProposals(context);
        }

        // Where the wrapper hands the file back open, it is the caller that sees the write end.
        return InWrappers(handsBack: false).Concat(OwnProposals(context)).Concat(InWrappers(handsBack: true));

        IEnumerable<Proposal> InWrappers(bool handsBack) =>
            from wrapper in context.WrappersOf(context.Event)
            where LastingStream.IsOpenedBy(wrapper.Event) == handsBack && Cures(wrapper, context)
            from proposal in WrapperProposals(wrapper)
            select proposal.Despite(CallersDoubts(context));
    }

    /// <summary>They are the same for every caller that brings no reads of its own, and a wrapper can have hundreds.</summary>
    private static IEnumerable<Proposal> WrapperProposals(RepairContext wrapper) => wrapper.CallersReads.Count > 0
        ? OwnProposals(wrapper)
        : PlannedWrappers.GetOrCreateValue(wrapper.Finding).GetOrAdd(wrapper.Language, _ => [.. OwnProposals(wrapper)]);

    private static IEnumerable<Proposal> OwnProposals(RepairContext context) =>
        RefusalOf(context) is { } refusal ? [refusal]
        : context.UsesFileSystem && context.FileSystem is null ? [Refusals.BypassesFileSystem.At(context.Site)]
        : context.UnfinishedWrites.Count > 0 ? FinishWritesFirst(context)
        : ByRule[context.Rule](context).OfType<Proposal>().Select(proposal => Listing.FinishFirst(context, proposal));

    /// <summary>Staging would commit the file without what those writes have yet to add.</summary>
    private static IEnumerable<Proposal> FinishWritesFirst(RepairContext context) =>
        context.UnfinishedWrites.SelectMany(OwnProposals).Select(proposal => proposal.AsPreparation())
            .DefaultIfEmpty<Proposal>(Refusals.ContentIsUnfinished.At(context.UnfinishedWrites[0].Site));

    /// <summary>The same, for the callers that get the file back open.</summary>
    private static Obstacle? UnfinishedInCallers(RepairContext context) => Refusals.ContentIsUnfinished.AtAny(
        from stop in new TargetFile(context, context.Event).Route.Stops
        let flow = context.FlowAround(stop.Call.Syntax)
        from opening in flow?.At(context.Event.Origin) ?? []
        from unfinished in context.For(new Finding(context.Finding.Descriptor, flow!, opening)).UnfinishedWrites
        select unfinished.Site);

    private static Obstacle? RefusalOf(RepairContext context) => context switch
    {
        { Rule: "SFW009", Finding.IsLowered: false, Event: { Effect: Effect.Delete, Entry.IsExported: true } } => null,
        _ when (context.Event.Handle?.Opening ?? context.Event).Entry?.IsExported == true => Refusals.InOtherProject.At(context.Site),
        _ when IsForbidden(context.Event) => Refusals.CatalogForbids.At(context.Site),
        { Rule: "SFW006", Finding: { Fixable: false, IsLowered: false } } => Refusals.OldContentIsNeeded.At(context.Site),
        _ when !context.Finding.Fixable || !ByRule.ContainsKey(context.Rule) => Refusals.DependsOnIntent.At(context.Site),
        _ when context.Model.IsInExpressionTree(context.Site) => Refusals.InExpressionTree.At(context.Site),
        _ => null,
    };

    public static bool IsForbidden(FileEvent happened) =>
        (happened.Has(EntryFlags.NoFix) || happened.Handle?.Opening.Has(EntryFlags.NoFix) == true) && !GivenFileSystem.IsUsedBy(happened);

    /// <summary>Whether repairing the wrapper's own finding takes away its caller's.</summary>
    private static bool Cures(RepairContext wrapper, RepairContext caller) =>
        !Suppressions.Cover(wrapper.Model, wrapper.Site, wrapper.Rule) && caller.Rule switch
        {
            // Inside the wrapper, a repair would only hide the race with the caller's test.
            "SFW007" or "SFW008" => false,

            // A callee that has all of one of these in view is the one that gets the finding.
            "SFW019" or "SFW020" or "SFW021" or "SFW022" => false,
            "SFW001" => caller.ReadersOpenAt(caller.Event).All(reader => reader.Site == caller.Site && !reader.IsDirect),
            "SFW002" => caller.Related?.Site == caller.Site,
            "SFW003" or "SFW004" or "SFW005" => true,
            _ => wrapper.Rule == caller.Rule && caller.Related?.Site is var other && (other is null || other == caller.Site),
        };

    /// <summary>Whether the finding goes once the call that it stands on replaces the file in one step.</summary>
    private static bool IsAllInWrite(RepairContext caller) =>
        caller.Rule is "SFW003" or "SFW004" || (caller.Rule == "SFW001" && !caller.ReadersOpenAt(caller.Event).Any());

    /// <summary>What only the caller's view shows.</summary>
    private static IEnumerable<Obstacle?> CallersDoubts(RepairContext caller)
    {
        yield return ProducerStatus.ChildOf(caller, caller.Event);
        yield return Stage.AppendsAfter(caller, caller.Event) is [var append, ..] ? Doubts.FinishedByAppends.At(append) : null;
    }

    private static IEnumerable<Proposal?> WrittenWhileRead(RepairContext context)
    {
        var write = context.Event;
        if (!context.ReadersOpenAt(write).Any() && context.LazyReadsAfter(write).All(read => read.Site == context.Site))
        {
            yield return Stage.WithAppends(context);
            yield return Swap.For(context);
        }

        // A writer that stays open is better staged than preceded by a close.
        var isStreamed = write.Opens && write.Effect != Effect.Append;
        yield return isStreamed ? Stage.For(context) : EarlyClose.OfReader(context);
        yield return isStreamed ? EarlyClose.OfReader(context) : Stage.For(context);
        yield return EarlyClose.OfLines(context);
        yield return UnnamedHandle.BeforeStaging(context);
    }

    private static IEnumerable<Proposal?> ReadAfterTruncation(RepairContext context)
    {
        // These two take the paths for one, and so are wrong on the runs where they are two.
        var isOneFile = !context.Finding.PathsMayDiffer;
        yield return isOneFile ? Reopening.KeepContent(context) : null;
        yield return Stage.UntilRead(context);
        yield return isOneFile ? EarlyRemoval.BeforeRead(context) : null;
        yield return UnnamedHandle.BeforeStaging(context);
    }

    private static IEnumerable<Proposal?> Overwrite(RepairContext context)
    {
        // The file is lost at the statement before, whatever is done about this one.
        if (EarlyRemoval.WithoutEmptying(context, context.Event, isPreparation: true) is { } removal)
        {
            yield return removal;
            yield break;
        }

        yield return Stage.WithAppends(context);

        // Emptying a file safely repairs nothing: the appends that fill it again must be staged with it.
        if (context.Event.WritesNothing() && context.Rule == "SFW003")
        {
            yield break;
        }

        var swap = Swap.For(context) ?? Swap.InWrapper(context);
        yield return swap ?? LastingStream.For(context)?.Despite(UnfinishedInCallers(context)) ?? Stage.For(context);
        yield return UnnamedHandle.BeforeStaging(context);
    }

    private static IEnumerable<Proposal?> FlawedTempAndRename(RepairContext context)
    {
        // The system's temp folder keeps a file private and out of the target's folder, and the move keeps it so.
        var staysWhereItIs = context.Finding.NeedsOnlySafeMove && context.Event.Source!.Has(PathTraits.TempFolder);
        yield return staysWhereItIs ? Swap.OfMove(context) : TempFile.ToStage(context, context.Event);
        yield return EarlyClose.OfTempWriter(context);
        yield return staysWhereItIs ? TempFile.ToStage(context, context.Event) : Swap.OfMove(context);
    }

    private static IEnumerable<Proposal?> UnfinishedWrite(RepairContext context) => context.Finding switch
    {
        { Buffer: { } buffer } => WriterEnding.For(context, buffer),
        { Event.Effect: Effect.HandleWrite } => [MissingWait.BeforeClose(context)],
        _ => [MissingWait.AtExit(context)],
    };

    private static IEnumerable<Proposal?> StaleTail(RepairContext context)
    {
        // A temp file is the program's own staging.
        yield return context.Flow.IsDraft(context.Event) ? Reopening.Truncate(context) : null;
        yield return Stage.For(context);
        yield return UnnamedHandle.BeforeStaging(context);
        yield return Reopening.Truncate(context);
        yield return Reopening.CutAtRewind(context);
    }
}
