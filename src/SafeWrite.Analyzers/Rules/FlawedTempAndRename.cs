using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Shell;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW010.</summary>
internal static class FlawedTempAndRename
{
    private const string NotFlushed = "the temp file is not flushed to disk before the rename";

    public static Ruling Check(FileEvent move, RuleContext context)
    {
        if (move is not { Effect: Effect.Move, Source: { } temp, Path: { } target }) return Ruling.NotTriggered;

        var flow = context.Flow;
        var write = flow.LastWrite(temp, move);
        var isOpen = write is { Effect: not Effect.Commit, Handle: { } writer } && writer.IsOpenAt(move)
            && !IsSyncedAndShared(writer);
        if (target.IsDerivedFrom(temp)) return Exemption.BackupFile;
        if (context.Purpose.IsTemporary(target)) return Exemption.TempPath;
        if (write?.Effect is Effect.Move or Effect.Append || write?.Source == target) return Exemption.Rollback;
        if (!isOpen && !IsReplacement(move, temp)) return Exemption.SourceIsNoTempFile;

        Finding Hole(string hole) => new(Descriptors.FlawedTempAndRename, flow, move, write, hole);
        if (isOpen) return Hole("the temp file's writer is still open at the rename");
        if (IgnoredFailure(move, write) is FailureKind.Finally)
        {
            return Hole("the rename is in 'finally', so it runs after a failed write too");
        }

        if (IgnoredFailure(move, write) is FailureKind.Swallowed)
        {
            return Hole("the rename runs even after an error in the write was swallowed");
        }

        if (IgnoresExitCode(move, temp, write, flow))
        {
            return Hole("the child process's exit code is not checked before the rename");
        }

        // What is left is mended by the safe move, or by the repair of the delete before it.
        if (move.Has(EntryFlags.Durable)) return Exemption.DurableMove;
        if (flow.Clearing(move) is not null) return Exemption.TargetWasRemovedFirst;
        if (temp.Has(PathTraits.TempFolder) && (write is not null || temp.Has(PathTraits.AnyFresh)))
        {
            return Hole("the temp file is in the system's temp directory, so the move may be a copy") with { NeedsOnlySafeMove = true };
        }

        if (write is null) return Exemption.TempFileNotWrittenHere;
        if (Blemish(temp, write) is not { } blemish) return Exemption.NoHole;
        return Hole(blemish) with { Severity = DiagnosticSeverity.Info, NeedsOnlySafeMove = blemish == NotFlushed };
    }

    private static bool IsSyncedAndShared(Handle writer) => writer.Mode.Shares(FileShare.Delete) && writer.Any(Effect.Sync);

    private static bool IsReplacement(FileEvent move, PathKey source) =>
        source.IsTemporary || source.IsDerivedFrom(move.Path!)
        || move.Operands.Any(operand => operand is Constant { Content: true or null });

    private static FailureKind? IgnoredFailure(FileEvent move, FileEvent? write) =>
        write is not null && move.State.Failure is { } failure
        && (write.Handle?.All(Effect.HandleWrite) ?? []).Append(write).Any(failure.Covers.Contains)
            ? failure.Kind
            : null;

    private static bool IgnoresExitCode(FileEvent move, PathKey temp, FileEvent? write, MethodFlow flow)
    {
        var content = write?.Handle?.Content ?? write?.Content ?? default;
        bool Fills(Command command) =>
            CommandText.Mentions(command, temp)
            || flow.In(content).Any(source => source.Cause?.Operands.Contains(command) == true);
        var child = flow.With(Effect.Launch)
            .LastOrDefault(launch => move.Follows(launch) && Fills((Command)launch.Operands[0]));
        return child is not null && !flow.With(Effect.ExitCode).Any(check => check.Follows(child) && move.Follows(check));
    }

    private static string? Blemish(PathKey temp, FileEvent write)
    {
        var isSynced = write.Handle is { } handle && (handle.Any(Effect.Sync) || handle.Mode.Has(FileOptions.WriteThrough));
        if (!isSynced && !write.Has(EntryFlags.Durable) && write.Effect is not (Effect.Replace or Effect.Commit)) return NotFlushed;
        if (!temp.Has(PathTraits.AnyFresh) && write.Effect != Effect.Create)
        {
            return "the temp file's name is fixed, so two writers share it";
        }

        return null;
    }
}
