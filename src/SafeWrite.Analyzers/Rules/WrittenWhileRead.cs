using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW001.</summary>
internal static class WrittenWhileRead
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (!write.Writes || write.Effect is Effect.Open or Effect.Create) return Ruling.NotTriggered;

        var readers = context.Flow.OpenAt(write).Where(handle => handle.Opening.Effect == Effect.Read).ToList();
        var read = readers.Find(reader => !IsShared(reader, write))?.Opening ?? Pending(write, context.Flow)
            ?? KeptElsewhere(write, context);
        if (read is null) return readers.Count > 0 ? Exemption.ReaderAllowsIt : Exemption.NoReaderOpen;
        return new Finding(Descriptors.WrittenWhileRead, context.Flow, write, read.Cause ?? read);
    }

    private static bool Renames(FileEvent write) => write.Effect is Effect.Move or Effect.Replace or Effect.Commit;

    /// <summary>A sequence that was made before the write and is enumerated after it.</summary>
    private static FileEvent? Pending(FileEvent write, MethodFlow flow) => Renames(write) || !flow.With(Effect.Defer).Any()
        ? null
        : flow.After(write)
            .FirstOrDefault(read => read is { Effect: Effect.Read, Cause: { } deferred } && write.Follows(deferred));

    private static FileEvent? KeptElsewhere(FileEvent write, RuleContext context) =>
        write.Effect is Effect.Truncate or Effect.Copy && context.IsNamedHere(write)
            ? context.Facts.ReaderKeptElsewhere(context.Flow, write, context.Token)
            : null;

    /// <summary>The reader has allowed for a write that takes nothing from under it.</summary>
    private static bool IsShared(Handle reader, FileEvent write) => write.Effect switch
    {
        _ when Renames(write) => reader.Mode.Shares(FileShare.Delete),
        Effect.Append => reader.Mode.Shares(FileShare.Write),
        Effect.OpenWithoutTruncating =>
            reader.Mode.Shares(FileShare.Write) && (write.WritesNothing() || write.Handle?.Any(Effect.Seek) == true),
        _ => false,
    };
}
