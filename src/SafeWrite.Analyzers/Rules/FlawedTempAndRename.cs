using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW010.</summary>
internal static class FlawedTempAndRename
{
    private const string NotFlushed = "the temp file is not flushed to disk before the rename";

    public static Finding? Check(FileEvent move, RuleContext context)
    {
        var flow = context.Flow;
        if (move is not { Effect: Effect.Move, Source: { } temp } || move.Path!.IsTemporary || move.Path.IsDerivedFrom(temp))
        {
            return null;
        }

        // Moving a backup back is a rollback, not a way of writing.
        var write = flow.LastWrite(temp, move);
        if (write?.Effect is Effect.Move or Effect.Append || write?.Source == move.Path)
        {
            return null;
        }

        var isOpen = write is { Effect: not Effect.Commit, Handle: { } writer } && writer.IsOpenAt(move) && !(writer.Mode.Shares(FileShare.Delete) && writer.Any(Effect.Sync));
        if (!isOpen && !temp.IsTemporary && !temp.IsDerivedFrom(move.Path) && !move.Operands.Any(operand => operand is Constant { Content: true or null }))
        {
            return null;
        }

        var hole = isOpen ? "the temp file's writer is still open at the rename" : Hole(move, temp, write, flow);
        if (hole is not null)
        {
            return new Finding(Descriptors.FlawedTempAndRename, flow, move, write, hole);
        }

        // What is left is mended by the safe move, or by the repair of the delete before it.
        if (move.Has(EntryFlags.Durable) || flow.Clearing(move) is not null)
        {
            return null;
        }

        if (temp.Has(PathTraits.TempFolder) && (write is not null || temp.Has(PathTraits.Fresh)))
        {
            return new Finding(Descriptors.FlawedTempAndRename, flow, move, write, "the temp file is in the system's temp directory, so the move may be a copy") { NeedsOnlySafeMove = true };
        }

        return write is null || Blemish(temp, write) is not { } blemish
            ? null
            : new Finding(Descriptors.FlawedTempAndRename, flow, move, write, blemish) { Severity = DiagnosticSeverity.Info, NeedsOnlySafeMove = blemish == NotFlushed };
    }

    private static string? Hole(FileEvent move, PathKey temp, FileEvent? write, MethodFlow flow)
    {
        if (write is not null && move.State.Failure is { } failure && (failure.Covers.Contains(write) || write.Handle?.All(Effect.Put).Any(failure.Covers.Contains) == true))
        {
            return failure.Kind == FailureKind.Finally ? "the rename is in 'finally', so it runs after a failed write too" : "the rename runs even after an error in the write was swallowed";
        }

        var content = write?.Handle?.Content ?? write?.Content ?? default;
        var child = flow.With(Effect.Launch).LastOrDefault(launch => move.Follows(launch) && launch.Operands[0] is Command command
            && (Shell.CommandText.Mentions(command, temp) || flow.In(content).Any(source => source.Cause?.Operands.Contains(command) == true)));
        return child is null || flow.With(Effect.ExitCode).Any(check => check.Follows(child) && move.Follows(check)) ? null : "the child process's exit code is not checked before the rename";
    }

    private static string? Blemish(PathKey temp, FileEvent write)
    {
        var isOnDisk = write.Effect is Effect.Replace or Effect.Commit || (write.Handle is { } handle && (handle.Any(Effect.Sync) || handle.Mode.Has(FileOptions.WriteThrough)));
        return !isOnDisk ? NotFlushed
            : !temp.Has(PathTraits.Fresh) && write.Effect != Effect.Create ? "the temp file's name is fixed, so two writers share it"
            : null;
    }
}
