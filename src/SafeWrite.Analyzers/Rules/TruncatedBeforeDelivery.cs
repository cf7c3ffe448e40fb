using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW004.</summary>
internal static class TruncatedBeforeDelivery
{
    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        var isCache = write.Effect is Effect.Truncate or Effect.Create or Effect.Overwrite && flow.Guard(write, Effect.Absent) is not null;
        if (write.Effect != Effect.Truncate && !isCache)
        {
            return null;
        }

        var producer = flow.In(write.Handle?.Content ?? default).FirstOrDefault(source => source.Number > write.Number
            && (source.Effect is Effect.Pull or Effect.Fetch or Effect.Launch || (isCache && IsUnbufferedCopy(source, flow))));
        if ((producer is null && !write.Has(EntryFlags.Download)) || write.IsLog() || write.IsSpelledAsLog() || flow.Clearing(write) is not null)
        {
            return null;
        }

        // With no old content at stake, deleting the partial file is enough.
        var cleansUp = isCache && flow.After(write).Any(later => later.Effect == Effect.Delete && later.IsInHandler());
        return cleansUp || context.WritesDraft(write) ? null : new Finding(Descriptors.TruncatedBeforeDelivery, flow, write, producer);
    }

    private static bool IsUnbufferedCopy(FileEvent source, MethodFlow flow) =>
        source.Effect == Effect.Take && !flow.In(source.Content).Any(earlier => earlier.Effect == Effect.Fetch);
}
