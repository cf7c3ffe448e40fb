using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW009.</summary>
internal static class RemovedBeforeReplacement
{
    private const string Deleted = "deleted before its replacement is in place";

    public static Finding? Check(FileEvent removal, RuleContext context) => removal.Effect switch
    {
        Effect.Delete when Replacement(removal, removal.Path!, context) is { } write =>
            new Finding(Descriptors.RemovedBeforeReplacement, context.Flow, removal, write, Deleted)
            {
                Severity = IsIntermediate(write, context) ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning,
            },
        Effect.Delete when !removal.Path!.IsTemporary && context.Flow.Refill(removal) is { } append =>
            new Finding(Descriptors.RemovedBeforeReplacement, context.Flow, removal, append, Deleted) { Fixable = false },
        Effect.Move when removal.Source is { } source => Replacement(removal, source, context) is { } write
            ? new Finding(Descriptors.RemovedBeforeReplacement, context.Flow, removal, write, "moved away before its replacement is in place") { Path = source }
            : null,
        Effect.Copy when removal.Source is { } source && IsCopyBack(removal, source, context.Flow) =>
            new Finding(Descriptors.RemovedBeforeReplacement, context.Flow, removal, context.Flow.LastWrite(source, removal), "copied over from a temp file, not replaced by it"),
        _ => null,
    };

    private static FileEvent? Replacement(FileEvent removal, PathKey path, RuleContext context)
    {
        var flow = context.Flow;
        var write = flow.On(path).FirstOrDefault(later => later.Writes && later.Follows(removal) && later.Horizon <= removal.Number);
        if (write is null || write is { Effect: Effect.Append } or { Effect: Effect.Open, Source: null } || path.IsTemporary || removal.IsInHandler() || write.IsInHandler() || write.IsLog() || write.IsLock())
        {
            return null;
        }

        // Deleting the last backup to make a new one loses nothing; nor does replacing a file that this method made.
        var isBackup = write.Source is { } source && path.IsDerivedFrom(source);
        var isOwn = flow.LastWrite(path, removal) is { } earlier && removal.AlwaysFollows(earlier);
        var isArchived = removal.Effect == Effect.Move && write.Source is null && (removal.Path!.Has(PathTraits.Fresh) || !removal.Path.IsDerivedFrom(path));
        var isMovedBack = removal.Effect == Effect.Move && write.Effect == Effect.Move && write.Source == removal.Path;
        return isBackup || isOwn || isArchived || isMovedBack || IsRotation(write) || removal.IsEviction() || write.WritesNothing() || !(context.IsNamedHere(removal) || context.IsNamedHere(write)) || context.WritesDraft(write) ? null : write;
    }

    /// <summary>The method picks the name and makes the file for the next step, so what it deletes is a leftover of its last run.</summary>
    private static bool IsIntermediate(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        return write.Source is null && IsPutTogether(write.Path!) && !flow.Before(write).Any(flow.ReadsOldContent)
            && (flow.After(write).Any(later => later is { Effect: Effect.Read or Effect.Safe, IsCopySource: false }) || flow.Returns(write)
                || context.Facts.InCallee(write, context.Token).Any(inner => IsPutTogether(inner.Path!) && context.Facts.CalleeOf(write, context.Token)!.Returns(inner)));
    }

    /// <summary>On every branch the method joins the path from pieces, rather than being given it whole.</summary>
    private static bool IsPutTogether(PathKey path) => path.Parts.Length > 1
        || (Choice.Within(path.Parts[0]) is { Count: < Limits.Witnesses } ways && ways.TrueForAll(way => way is Choice || PathResolver.Resolve(way, [])?.Parts.Length > 1));

    /// <summary>A loop gives each of a row of numbered files the next number.</summary>
    private static bool IsRotation(FileEvent move) =>
        move is { Loop: { } loop, Source: { } source, Path: { } path } && source.Text == path.Text
        && source.Parts.Zip(path.Parts, (from, to) => from.Equals(to) || (loop.IsCounted(from) && loop.IsCounted(to))).All(isAlike => isAlike);

    private static bool IsCopyBack(FileEvent copy, PathKey source, MethodFlow flow)
    {
        if (copy.Path!.IsTemporary || copy.Path.IsDerivedFrom(source) || flow.StartsAfresh(copy))
        {
            return false;
        }

        // A file that keeps its name and leaves its folder is being moved.
        var keepsName = copy.Path.Parts[^1] is Term { Head: PathFunctions.FileName } name && name.Inputs[0].Equals(source.AsValue());
        var isDeleted = !keepsName && flow.On(source).Any(later => later.Effect == Effect.Delete && later.Follows(copy));
        return flow.LastWrite(source, copy) is { } written && written.Source != copy.Path
            ? isDeleted || source.IsTemporary || source.IsDerivedFrom(copy.Path) || flow.AnyBetween(written, copy, read => read is { Effect: Effect.Read, IsCopySource: false })
            : isDeleted || source.Has(PathTraits.TempName | PathTraits.TempFolder);
    }
}
