using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW001.</summary>
internal static class WrittenWhileRead
{
    public static Finding? Check(FileEvent write, RuleContext context)
    {
        if (!write.Writes || write.Effect is Effect.Open or Effect.Create)
        {
            return null;
        }

        var read = context.Flow.OpenAt(write).FirstOrDefault(handle => handle.Opening.Effect == Effect.Read && !IsShared(handle, write))?.Opening
            ?? (Renames(write) ? null : Pending(write, context.Flow));
        read ??= write.Effect is Effect.Truncate or Effect.Copy && context.IsNamedHere(write) ? context.Facts.ReaderKeptElsewhere(context.Flow, write, context.Token) : null;
        return read is null ? null : new Finding(Descriptors.WrittenWhileRead, context.Flow, write, read.Cause ?? read);
    }

    private static bool Renames(FileEvent write) => write.Effect is Effect.Move or Effect.Replace or Effect.Commit;

    /// <summary>A sequence that was made before the write and is enumerated after it.</summary>
    private static FileEvent? Pending(FileEvent write, MethodFlow flow) =>
        !flow.With(Effect.Defer).Any() ? null : flow.After(write).FirstOrDefault(read => read is { Effect: Effect.Read, Cause: { } deferred } && write.Follows(deferred));

    /// <summary>The reader has allowed for a write that takes nothing from under it.</summary>
    private static bool IsShared(Handle reader, FileEvent write) => Renames(write)
        ? reader.Mode.Shares(FileShare.Delete)
        : reader.Mode.Shares(FileShare.Write)
            && (write.Effect == Effect.Append || (write.Effect == Effect.Overwrite && (write.WritesNothing() || write.Handle?.Any(Effect.Seek) == true)));
}
