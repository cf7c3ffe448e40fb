using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW012.</summary>
internal static class LeakedWriteHandle
{
    public static Finding? Check(FileEvent open, RuleContext context)
    {
        if (!open.Opens || open.Handle is not { Mode.CanWrite: true } handle || open.Effect is Effect.Stage or Effect.Open)
        {
            return null;
        }

        var flow = context.Flow;
        var isLeaked = !handle.IsClosed && !handle.Outlives;
        var use = flow.After(open).FirstOrDefault(later => later.Handle != handle && Conflicts(later, handle) && handle.IsOpenAt(later) && !later.IsProbeOf(handle));
        if (use is null && open.IsDirect && (isLeaked || (flow.Body.Symbol is not IMethodSymbol { MethodKind: not MethodKind.Constructor } && context.Facts.IsKeptForLife(flow, handle))))
        {
            use = context.Facts.UsedElsewhereInType(flow, open.Path!, context.Token);
        }

        if (use is null && isLeaked && open is { Effect: Effect.Append, Loop: { } loop } && loop.Repeats(open) && !open.Path!.Parts.Any(loop.Made) && Conflicts(open, handle)
            && !open.IsUnderNullTest() && !open.IsUnderFlag() && open.Path.Members.All(context.Facts.IsSettled))
        {
            // The next pass opens it again.
            return new Finding(Descriptors.LeakedWriteHandle, flow, open) { Fixable = false };
        }

        return use is null ? null : new Finding(Descriptors.LeakedWriteHandle, flow, open, use);
    }

    private static bool Conflicts(FileEvent use, Handle handle) => use.Effect switch
    {
        // A write under a reader is reported at the write.
        _ when handle.Opening.Effect == Effect.Read && use.Writes => false,
        Effect.Read => use.Handle?.Mode.Shares(FileShare.Write) != true || handle.Mode.Share == FileShare.None,
        Effect.Delete or Effect.Move or Effect.Replace or Effect.Commit => !handle.Mode.Shares(FileShare.Delete),

        // Two writers that both allow it, and keep out of each other's way, are doing so on purpose.
        Effect.Append or Effect.Overwrite => !(handle.Mode.Shares(FileShare.Write) && use.Handle?.Mode.Shares(FileShare.Write) == true
            && (use.Effect == Effect.Append || use.Handle.Any(Effect.Seek) || use.WritesNothing())),
        _ => use.Truncates || use.Effect is Effect.Create or Effect.Open,
    };
}
