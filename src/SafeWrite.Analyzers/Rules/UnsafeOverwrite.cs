using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW005.</summary>
internal static class UnsafeOverwrite
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (!write.Truncates) return Ruling.NotTriggered;

        var flow = context.Flow;
        if (write.WritesNothing()) return Exemption.WritesNothing;
        if (flow.StartsAfresh(write)) return Exemption.NoOldFile;
        if (flow.IsDeletedAfter(write)) return Exemption.DeletedAfterwards;
        if (context.Purpose.IsLog(write)) return Exemption.LogFile;
        if (context.Purpose.IsLock(write)) return Exemption.LockFile;

        // A wrapper answers for its own write, unless only its caller's arguments make that write truncate.
        if (context.Facts.InCallee(write, context.Token).Any(inner => inner.Truncates)) return Exemption.CalleeAnswersForIt;
        if (context.AsDraft(write) is { } draft) return draft;
        return new Finding(Descriptors.UnsafeOverwrite, flow, write);
    }
}
