using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW003.</summary>
internal static class OverwrittenInPlace
{
    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (!write.Truncates || write.Path!.IsExpendable || (write.WritesNothing() && flow.Refill(write) is null) || write.IsLock() || flow.StartsAfresh(write) || flow.IsDraft(write))
        {
            return null;
        }

        var read = flow.Before(write).FirstOrDefault(flow.ReadsOldContent);
        if (read is null && !write.Path.Has(PathTraits.TempName) && !write.IsLog() && !flow.IsDeletedAfter(write) && context.IsNamedHere(write))
        {
            read = context.Facts.ReadElsewhere(flow, write.Path, context.Token);
            read = read is not null && write.HasLogName() && !SymbolEqualityComparer.Default.Equals(read.Frames.Last().Body.Symbol.ContainingType, flow.Body.Symbol.ContainingType) ? null : read;
        }

        return read is null ? null : new Finding(Descriptors.OverwrittenInPlace, flow, write, read.Cause ?? read);
    }
}
