using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW012.</summary>
internal static class LeakedWriteHandle
{
    public static Ruling Check(FileEvent open, RuleContext context)
    {
        if (open is not { Opens: true, Handle: { Mode.CanWrite: true } handle, Effect: not (Effect.Stage or Effect.Open) })
        {
            return Ruling.NotTriggered;
        }

        var flow = context.Flow;
        var use = flow.After(open).FirstOrDefault(later => Collides(later, handle)) ?? UseInAnotherMember(handle, context);
        if (use is not null) return new Finding(Descriptors.LeakedWriteHandle, flow, open, use);
        if (IsReopenedByNextPass(handle, context))
        {
            return new Finding(Descriptors.LeakedWriteHandle, flow, open) { Fixable = false };
        }

        return Exemption.NoOtherUseWhileOpen;
    }

    private static bool IsLeaked(Handle handle) => !handle.IsClosed && !handle.Outlives;

    private static bool Collides(FileEvent use, Handle handle)
    {
        if (!handle.CanCoexistWith(use.Handle) || !Conflicts(use, handle) || !handle.IsOpenAt(use)) return false;

        // A variable that holds one of two handles, as after a second attempt to open the file, uses only one.
        var isSameVariable = !use.Opens && handle.Uses.Exists(own => own.Origin == use.Origin && own.Effect == use.Effect);
        return !isSameVariable && !use.IsProbeOf(handle);
    }

    private static FileEvent? UseInAnotherMember(Handle handle, RuleContext context)
    {
        var flow = context.Flow;
        var makesObject = flow.Body.Symbol is not IMethodSymbol { MethodKind: not MethodKind.Constructor };
        var staysOpen = IsLeaked(handle) || (makesObject && context.Facts.IsKeptForLife(flow, handle));
        return handle.Opening.IsDirect && staysOpen
            ? context.Facts.UsedElsewhereInType(flow, handle.Opening.Path!, context.Token)
            : null;
    }

    private static bool IsReopenedByNextPass(Handle handle, RuleContext context)
    {
        if (handle.Opening is not { Effect: Effect.Append, Loop: { } loop, Path: { } path } open || !IsLeaked(handle))
        {
            return false;
        }

        if (!loop.Repeats(open) || open.IsUnderNullTest() || open.IsUnderFlag()) return false;
        return !path.Parts.Any(loop.Made) && path.Members.All(context.Facts.IsSettled) && Conflicts(open, handle);
    }

    private static bool Conflicts(FileEvent use, Handle handle) => use.Effect switch
    {
        // A write under a reader is reported at the write.
        _ when handle.Opening.Effect == Effect.Read && use.Writes => false,
        Effect.Read => use.Handle?.Mode.Shares(FileShare.Write) != true || handle.Mode.Share == FileShare.None,
        Effect.Delete or Effect.Move or Effect.Replace or Effect.Commit => !handle.Mode.Shares(FileShare.Delete),
        Effect.Append or Effect.OpenWithoutTruncating => !WriteSideBySide(use, handle),
        _ => use.Truncates || use.Effect is Effect.Create or Effect.Open,
    };

    /// <summary>Two writers that both allow it, and keep out of each other's way, are doing so on purpose.</summary>
    private static bool WriteSideBySide(FileEvent use, Handle handle)
    {
        if (use.Handle is not { } other || !handle.Mode.Shares(FileShare.Write) || !other.Mode.Shares(FileShare.Write))
        {
            return false;
        }

        return use.Effect == Effect.Append || other.Any(Effect.Seek) || use.WritesNothing();
    }
}
