using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Sends a write to a staged file, which replaces the target once the write has succeeded.</summary>
internal static class Stage
{
    public const string Title = "Write to a staged file, then commit it";

    public static Repair? For(Hazard hazard)
    {
        var write = hazard.Event.Handle?.Opening ?? hazard.Event;
        if (write.Effect != Effect.Overwrite || write.Handle is not { } handle)
        {
            // A wrapper that stages by itself still commits too early for a reader that its caller holds.
            var commitsEarly = write is { Effect: Effect.Stage, IsDirect: false } && hazard.Rule == "SFW001";
            return write.Effect is Effect.Truncate or Effect.Copy or Effect.Replace || commitsEarly ? new StagedWrite(hazard, write).ToRepair() : null;
        }

        var usesOldContent = !OldContent.IsNeedless(hazard, handle)
            || (hazard.Rule != "SFW006" && !handle.Any(Effect.SetLength) && handle.All(Effect.Put).All(put => put.Has(EntryFlags.Patch)));
        return usesOldContent && hazard.Rule == "SFW006" ? null : new StagedWrite(hazard, write) { StartsAsCopy = usesOldContent }.ToRepair();
    }

    /// <summary>For content that is begun by one call and finished by appends, so that it is only whole after the last.</summary>
    public static Repair? WithAppends(Hazard hazard) =>
        hazard.Event.Effect == Effect.Truncate && AppendsAfter(hazard, hazard.Event) is [_, ..] appends
            ? new StagedWrite(hazard, hazard.Event) { Additions = appends }.ToRepair()
            : null;

    /// <summary>For a file that is emptied before it is read: the old content stays until the reading is over.</summary>
    public static Repair? UntilRead(Hazard hazard)
    {
        var write = hazard.Event;
        if (write.Effect != Effect.Truncate || hazard.Related is not { Effect: Effect.Read or Effect.Defer } first)
        {
            return null;
        }

        var later = hazard.Events.Where(other => Hazard.Concerns(other, write.Path) && other.Follows(write)).ToList();
        var additions = later.Where(other => other.Effect is Effect.Append or Effect.Truncate && (other.Effect == Effect.Append || !first.Follows(other) && write.Handle?.IsOpenAt(first) != true)).ToList();

        // A read that certainly follows new content may be meant to see it.
        var content = additions.Concat(write.Handle?.All(Effect.Put) ?? []).ToList();
        var reads = later.Where(other => other.Effect is Effect.Read or Effect.Exists or Effect.Defer && (other.Site == first.Site || other.Number <= first.Number || !content.Any(other.Follows)));
        return new StagedWrite(hazard, write) { Additions = additions, LateReads = [.. reads] }.ToRepair();
    }

    public static Repair? IfAbsent(Hazard hazard) =>
        hazard.Event.Effect == Effect.Truncate ? new StagedWrite(hazard, hazard.Event) { IsNew = true }.ToRepair() : null;

    /// <summary>The appends that complete what <paramref name="write"/> starts, as opposed to those of a log that grows while other work goes on.</summary>
    public static List<FileEvent> AppendsAfter(Hazard hazard, FileEvent write)
    {
        if (Statements.Around(write.Site) is not { } statement)
        {
            return [];
        }

        var rest = StatementRun.Of(statement).ToEnd();
        var appends = hazard.Events.Where(other => Hazard.Concerns(other, write.Path) && other.Follows(write)).TakeWhile(other => other.Effect == Effect.Append && rest.Contains(other.Site)).ToList();
        var isLog = hazard.Rule == "SFW005" && appends.Count > 0 && rest.Members.Skip(1).TakeWhile(next => next.SpanStart <= appends[appends.Count - 1].Site.SpanStart)
            .SelectMany(Statements.RunBy).OfType<ExpressionStatementSyntax>().Any(work => !appends.Any(append => Statements.AllAround(append.Site).Contains(work) || hazard.Follow(append.Site).IsTouchedBy(work))
                && !hazard.Follow(write.Site).IsTouchedBy(work));
        return isLog || appends.Any(append => append.Site is not ExpressionSyntax) ? [] : appends;
    }
}
