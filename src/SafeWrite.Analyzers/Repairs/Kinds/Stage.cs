using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Sends a write to a staged file, which replaces the target once the write has succeeded.</summary>
internal static class Stage
{
    public const string Title = "Write to a staged file, then commit it";

    public static Proposal? For(RepairContext context)
    {
        var write = context.Event.Handle?.Opening ?? context.Event;
        if (write is { Effect: Effect.OpenWithoutTruncating, Handle: { } handle })
        {
            return WithoutTruncating(context, handle);
        }

        // A wrapper that stages by itself still commits too early for a reader that its caller holds.
        var commitsEarly = write is { Effect: Effect.Stage, IsDirect: false } && context.Rule == "SFW001";
        if (write.Effect is not (Effect.Truncate or Effect.Copy or Effect.Replace) && !commitsEarly)
        {
            return null;
        }

        return new StagedWrite(context, write).Propose().Despite(LaterAppend(context, write), SharingReader(context));
    }

    /// <summary>For content that is begun by one call and finished by appends, so that it is only whole after the last.</summary>
    public static Proposal? WithAppends(RepairContext context) =>
        context.Event.Effect == Effect.Truncate && AppendsAfter(context, context.Event) is [_, ..] appends
            ? new StagedWrite(context, context.Event) { Additions = appends }.Propose()
            : null;

    /// <summary>For a file that is emptied before it is read: the old content stays until the reading is over.</summary>
    public static Proposal? UntilRead(RepairContext context)
    {
        var write = context.Event;
        if (write.Effect != Effect.Truncate || context.Related is not { Effect: Effect.Read or Effect.Defer } first)
        {
            return null;
        }

        var later = context.Events.Where(other => other.Concerns(write.Path) && other.Follows(write)).ToList();
        var isReadWhileOpen = write.Handle?.IsOpenAt(first) == true;
        var additions = later.FindAll(other =>
            other.Effect == Effect.Append || (other.Effect == Effect.Truncate && !first.Follows(other) && !isReadWhileOpen));

        // A read that certainly follows new content may be meant to see it.
        var content = additions.Concat(write.Handle?.All(Effect.HandleWrite) ?? []).ToList();
        var reads = later.Where(other => other.Effect is Effect.Read or Effect.Exists or Effect.Defer)
            .Where(read => read.Site == first.Site || read.Number <= first.Number || !content.Exists(read.Follows));

        // Nobody empties a file on purpose in order to fill it, through that very handle, with what it holds.
        var isPlainMistake = isReadWhileOpen && write.Handle!.Content.Contains(first);
        return new StagedWrite(context, write) { Additions = additions, LateReads = [.. reads] }.Propose()
            .Despite(isPlainMistake ? null : Doubts.EmptyingMayBeMeant.At(write));
    }

    public static Proposal? IfAbsent(RepairContext context) =>
        context.Event.Effect == Effect.Truncate
            ? new StagedWrite(context, context.Event) { IsNew = true }.Propose().Despite(Doubts.LoserGetsException.At(context.Site))
            : null;

    /// <summary>A failure in such an append would leave a part of the content, however safely the first part was written.</summary>
    public static Obstacle? LaterAppend(RepairContext context, FileEvent write) =>
        context.Flow.After(write).FirstOrDefault(later => later.Effect == Effect.Append) is { } append ? Doubts.FinishedByAppends.At(append) : null;

    /// <summary>A reader that allows writes under it may be there to see them.</summary>
    public static Obstacle? SharingReader(RepairContext context) =>
        context.ReadersOpenAt(context.Event).FirstOrDefault(read => read.Handle!.Mode.Shares(FileShare.Write)) is { } sharer
            ? Doubts.IsShared.At(sharer)
            : null;

    /// <summary>
    /// The appends that complete what <paramref name="write"/> starts, as opposed to those of a log that grows while other work
    /// goes on.
    /// </summary>
    public static List<FileEvent> AppendsAfter(RepairContext context, FileEvent write)
    {
        if (Statements.Around(write.Site) is not { } statement)
        {
            return [];
        }

        var rest = StatementRun.Of(statement).ToEnd();
        var appends = context.Events.Where(other => other.Concerns(write.Path) && other.Follows(write))
            .TakeWhile(other => other.Effect == Effect.Append && rest.Contains(other.Site)).ToList();
        return appends.Count > 0 && context.Rule == "SFW005" && HasOtherWork(context, rest, [write, .. appends]) ? [] : appends;
    }

    private static bool HasOtherWork(RepairContext context, StatementRun code, List<FileEvent> writes) =>
        code.Nodes.OfType<ExpressionStatementSyntax>().Where(work => work.SpanStart < writes[^1].Site.SpanStart).Any(work =>
            !writes.Exists(write => work.Contains(write.Site) || (write.Handle is { } handle && Uses(context.FileOf(handle), work))));

    private static bool Uses(OpenFile file, SyntaxNode statement) => file.IsTouchedBy(statement) || file.IsCleanUp(statement);

    private static Proposal WithoutTruncating(RepairContext context, Handle handle)
    {
        var write = handle.Opening;
        var isPatch = context.Rule != "SFW006"
            && !handle.Any(Effect.SetLength)
            && handle.All(Effect.HandleWrite).All(put => put.Has(EntryFlags.Patch));
        if (OldContent.IsNeedless(context, handle) && !isPatch)
        {
            var isWholeFile = handle.Any(Effect.SetLength) || OldContent.GetsWholeDocument(context, handle);
            return new StagedWrite(context, write).Propose().Despite(isWholeFile ? null : Doubts.TailMayBeMeant.At(write));
        }

        return context.Rule == "SFW006"
            ? Refusals.OldContentIsNeeded.At(write)
            : new StagedWrite(context, write) { StartsAsCopy = true }.Propose();
    }
}
