using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW002.</summary>
internal static class ReadAfterTruncation
{
    public static Finding? Check(FileEvent loss, RuleContext context)
    {
        var flow = context.Flow;
        var empties = loss.Effect == Effect.Delete || (loss.Truncates && (loss.Handle is not null || loss.IsZero));
        if (!empties || loss.Path!.IsExpendable)
        {
            return null;
        }

        var read = flow.After(loss).FirstOrDefault(later => later.Effect is Effect.Read or Effect.Take && WantsOldContent(later, loss, flow));
        return read is null || flow.Guard(loss, Effect.Absent) is not null || !(context.IsNamedHere(loss) || context.IsNamedHere(read) || loss.Handle?.IsOpenAt(read) == true)
            ? null
            : new Finding(Descriptors.ReadAfterTruncation, flow, loss, read, loss.Effect == Effect.Delete ? "deleted" : "emptied");
    }

    private static bool WantsOldContent(FileEvent read, FileEvent loss, MethodFlow flow)
    {
        if ((read.Effect == Effect.Take && read.Handle != loss.Handle) || flow.AnyBetween(loss, read, other => other.Writes || other.Effect is Effect.Pass or Effect.Escape or Effect.Safe))
        {
            return false;
        }

        if (loss.Handle is { } writer && (writer.IsOpenAt(read) || writer.All(Effect.Put).Any(read.Follows)))
        {
            var puts = writer.All(Effect.Put).Where(put => put.Number > loss.Number).ToList();
            return puts.Exists(read.Follows)
                ? read.Effect == Effect.Read && read.Handle?.Mode.Shares(FileShare.Write) != true && puts.Exists(put => put.Content.Contains(read))
                : puts.Count > 0 || (!writer.Outlives && (writer.IsClosed || read.Effect == Effect.Take));
        }

        // Clearing a file on some condition and then loading it is a reset; so is asking first whether it is there.
        var isCertain = read.AlwaysFollows(loss) || (flow.Guard(loss, Effect.Present) is { } test && read.AlwaysFollows(test) && loss.Effect == Effect.Delete && !loss.IsUnderCondition());
        return isCertain && read.Mode != FileMode.OpenOrCreate && flow.Guard(read, Effect.Present) is null && !loss.IsInHandler()
            && !flow.With(Effect.Launch).Any(read.Follows) && !flow.With(Effect.Pass).Any(unseen => unseen.Path is null && unseen.Follows(loss) && read.Follows(unseen));
    }
}
