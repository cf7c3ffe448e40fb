using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW005.</summary>
internal static class UnsafeOverwrite
{
    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (!write.Truncates || write.WritesNothing() || write.IsLog() || write.IsLock() || flow.StartsAfresh(write) || flow.IsDeletedAfter(write))
        {
            return null;
        }

        // A wrapper answers for its own write, unless only its caller's arguments make that write truncate.
        return context.Facts.InCallee(write, context.Token).Any(inner => inner.Truncates) || context.WritesDraft(write)
            ? null
            : new Finding(Descriptors.UnsafeOverwrite, flow, write);
    }
}
