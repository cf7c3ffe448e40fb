using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW009.</summary>
internal static class RemovedBeforeReplacement
{
    private const string Deleted = "deleted before its replacement is in place";
    private const string MovedAway = "moved away before its replacement is in place";
    private const string CopiedOver = "copied over from a temp file, not replaced by it";

    public static Ruling Check(FileEvent removal, RuleContext context) => removal switch
    {
        { Effect: Effect.Delete } => CheckDelete(removal, context),
        { Effect: Effect.Move, Source: { } source } => CheckMove(removal, source, context),
        { Effect: Effect.Copy, Source: { } source } => CheckCopy(removal, source, context),
        _ => Ruling.NotTriggered,
    };

    private static Ruling CheckDelete(FileEvent delete, RuleContext context)
    {
        var (flow, path) = (context.Flow, delete.Path!);
        if (flow.Guard(delete, Effect.Absent) is not null) return Exemption.NoOldFile;

        var write = NextWrite(delete, path, flow);
        if (Excuse(delete, write, path, context) is not { } exemption)
        {
            var finding = new Finding(Descriptors.RemovedBeforeReplacement, flow, delete, write, Deleted);
            return IsIntermediate(write!, context)
                ? Ruling.Suggest(finding, Exemption.MadeByThisMethod)
                : AtStake.Weigh(finding, write!, context);
        }

        return flow.Refill(delete) is { } append && !context.Purpose.IsTemporary(path)
            ? new Finding(Descriptors.RemovedBeforeReplacement, flow, delete, append, Deleted) { Fixable = false }
            : exemption;
    }

    private static Ruling CheckMove(FileEvent move, PathKey source, RuleContext context)
    {
        if (NextWrite(move, source, context.Flow) is not { } write) return Exemption.NoReplacement;
        if (write.Source is null && (context.Purpose.IsFresh(move.Path!) || !move.Path!.IsDerivedFrom(source)))
        {
            return Exemption.Archived;
        }

        if (write.Effect == Effect.Move && write.Source == move.Path) return Exemption.MovedBack;
        if (Excuse(move, write, source, context) is { } exemption) return exemption;

        var finding = new Finding(Descriptors.RemovedBeforeReplacement, context.Flow, move, write, MovedAway) { Path = source };
        return AtStake.Weigh(finding, write, context);
    }

    private static Ruling CheckCopy(FileEvent copy, PathKey source, RuleContext context)
    {
        var flow = context.Flow;
        if (copy.Path!.IsDerivedFrom(source)) return Exemption.BackupFile;
        if (context.Purpose.IsMadeAsBackup(copy)) return Exemption.BackupFile;
        if (flow.StartsAfresh(copy)) return Exemption.NoOldFile;
        if (!IsFromTempFile(copy, source, flow)) return Exemption.SourceIsNoTempFile;
        if (context.Purpose.IsTemporary(copy.Path)) return Exemption.TempPath;
        if (flow.IsDeletedAfter(copy)) return Exemption.DeletedAfterwards;

        var finding = new Finding(Descriptors.RemovedBeforeReplacement, flow, copy, flow.LastWrite(source, copy), CopiedOver);
        return finding.Related is null && IsOnlyKeptAmongTempFiles(source, copy, flow)
            ? Ruling.Suggest(finding, Exemption.SourceSurvives)
            : AtStake.Weigh(finding, copy, context);
    }

    /// <summary>Only its folder's name makes the source a temp file, and it stays there for another try.</summary>
    private static bool IsOnlyKeptAmongTempFiles(PathKey source, FileEvent copy, MethodFlow flow) =>
        !source.Has(PathTraits.AnyFresh | PathTraits.TempFolder) && !FileNames.IsTemp(source.FileName) && !IsDeletedAfter(source, copy, flow);

    private static bool IsDeletedAfter(PathKey source, FileEvent copy, MethodFlow flow) =>
        flow.On(source, after: copy).Any(later => later.Effect == Effect.Delete && later.Follows(copy) && !later.IsInCatch());

    private static FileEvent? NextWrite(FileEvent removal, PathKey path, MethodFlow flow) =>
        flow.On(path, after: removal)
            .FirstOrDefault(later => later.Writes && later.Follows(removal) && later.CallbackStart <= removal.Number);

    private static Exemption? Excuse(FileEvent removal, FileEvent? write, PathKey path, RuleContext context)
    {
        if (write is null or { Effect: Effect.Append } or { Effect: Effect.Open, Source: null })
        {
            return Exemption.NoReplacement;
        }

        if (write.WritesNothing()) return Exemption.WritesNothing;
        if (removal.IsInHandler() || write.IsInHandler()) return Exemption.CleanUpAfterError;
        if (write.Source is { } source && path.IsDerivedFrom(source)) return Exemption.BackupFile;
        if (context.Flow.LastWrite(path, removal) is { } earlier && removal.AlwaysFollows(earlier))
        {
            return Exemption.MadeByThisMethod;
        }

        if (IsRotation(write) || IsSetAside(write)) return Exemption.Rotation;
        if (removal.IsEviction()) return Exemption.Eviction;
        if (!context.IsNamedHere(removal) && !context.IsNamedHere(write)) return Exemption.CalleeChoosesFile;
        if (context.Purpose.IsTemporary(path)) return Exemption.TempPath;
        if (context.Purpose.IsLog(write)) return Exemption.LogFile;
        if (context.Purpose.IsLock(write)) return Exemption.LockFile;
        return context.AsDraft(write);
    }

    /// <summary>
    /// The method picks the name and makes the file for the next step, so what it deletes is a leftover of its last
    /// run.
    /// </summary>
    private static bool IsIntermediate(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (write.Source is not null || write.Path!.IsGivenWhole || flow.Before(write).Any(flow.ReadsOldContent))
        {
            return false;
        }

        if (flow.After(write).Any(later => later is { Effect: Effect.Read or Effect.Safe, IsCopySource: false }))
        {
            return true;
        }

        var callee = context.Facts.CalleeOf(write, context.Token);
        return flow.Returns(write)
            || context.Facts.InCallee(write, context.Token)
                .Any(inner => !inner.Path!.IsGivenWhole && callee!.Returns(inner));
    }

    /// <summary>A file moves to a longer form of its own name, as <c>log.txt</c> does to <c>log_old.txt</c>.</summary>
    private static bool IsSetAside(FileEvent move)
    {
        if (move is not { Effect: Effect.Move, Source: { IsTemporary: false } source, Path: { } target }) return false;

        var dot = source.FileName.LastIndexOf('.');
        return dot > 0 && source.Folder() == target.Folder() && target.FileName.Length > source.FileName.Length
            && target.FileName.StartsWith(source.FileName.Substring(0, dot), StringComparison.Ordinal)
            && target.FileName.EndsWith(source.FileName.Substring(dot), StringComparison.Ordinal);
    }

    /// <summary>A loop gives each of a row of numbered files the next number.</summary>
    private static bool IsRotation(FileEvent move) => move is { Loop: { } loop, Source: { } source, Path: { } path }
        && source.Text == path.Text
        && source.Parts.Zip(path.Parts, (from, to) => from.Equals(to) || (loop.IsCounted(from) && loop.IsCounted(to)))
            .All(isAlike => isAlike);

    private static bool IsFromTempFile(FileEvent copy, PathKey source, MethodFlow flow)
    {
        // A file that keeps its name and leaves its folder is being moved.
        var keepsName = copy.Path!.Parts[^1] is Term { Head: PathFunctions.FileName } name
            && name.Inputs[0].Equals(source.AsValue());
        if (!keepsName && IsDeletedAfter(source, copy, flow)) return true;

        if (flow.LastWrite(source, copy) is not { } written || written.Source == copy.Path)
        {
            return source.Has(PathTraits.TempName | PathTraits.TempFolder);
        }

        var isChecked = flow.AnyBetween(written, copy, read => read is { Effect: Effect.Read, IsCopySource: false });
        return isChecked || source.IsTemporary || source.IsDerivedFrom(copy.Path);
    }
}
