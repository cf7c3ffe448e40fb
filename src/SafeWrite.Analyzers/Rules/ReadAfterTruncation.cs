using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW002.</summary>
internal static class ReadAfterTruncation
{
    public static Ruling Check(FileEvent loss, RuleContext context)
    {
        var isEmptied = loss.Truncates && (loss.Handle is not null || loss.IsZero);
        if (!isEmptied && loss.Effect != Effect.Delete) return Ruling.NotTriggered;

        var flow = context.Flow;
        if (flow.After(loss).FirstOrDefault(later => WantsOldContent(later, loss, flow)) is not { } read)
        {
            return Exemption.NoReadOfOldContent;
        }

        if (flow.Guard(loss, Effect.Absent) is not null) return Exemption.NoOldFile;
        if (context.Purpose.IsExpendable(loss.Path!)) return Exemption.FreshOrScratchPath;
        if (loss.Handle?.IsOpenAt(read) != true && !context.IsNamedHere(loss) && !context.IsNamedHere(read))
        {
            return Exemption.CalleeChoosesFile;
        }

        return new Finding(Descriptors.ReadAfterTruncation, flow, loss, read, isEmptied ? "emptied" : "deleted");
    }

    private static bool WantsOldContent(FileEvent read, FileEvent loss, MethodFlow flow)
    {
        var readsFile = read.Effect == Effect.Read || (read.Effect == Effect.HandleRead && read.Handle == loss.Handle);
        if (!readsFile || flow.AnyBetween(loss, read, MayRefill)) return false;
        if (loss.Handle is { } writer && (writer.IsOpenAt(read) || writer.All(Effect.HandleWrite).Any(read.Follows)))
        {
            return ReadsUnderWriter(read, loss, writer);
        }

        // Clearing a file on some condition and then loading it is a reset; so is asking first whether it is there.
        if (!IsCertain(read, loss, flow) || loss.IsInHandler()) return false;
        if (read.Mode == FileMode.OpenOrCreate || flow.Guard(read, Effect.Present) is not null) return false;
        return !flow.With(Effect.Launch).Any(read.Follows)
            && !flow.With(Effect.PathEscapes).Any(unseen => MayKnowPath(unseen, loss, read));
    }

    private static bool MayRefill(FileEvent other) =>
        other.Writes || other.Effect is Effect.PathEscapes or Effect.HandleEscapes or Effect.Safe;

    /// <summary>Unseen code that runs between the two can make the file without being given its path.</summary>
    private static bool MayKnowPath(FileEvent unseen, FileEvent loss, FileEvent read) =>
        unseen.Path is null && unseen.Follows(loss) && read.Follows(unseen);

    private static bool IsCertain(FileEvent read, FileEvent loss, MethodFlow flow)
    {
        if (read.AlwaysFollows(loss)) return true;
        return loss.Effect == Effect.Delete && flow.Guard(loss, Effect.Present) is { } test && read.AlwaysFollows(test)
            && !loss.IsUnderCondition(flow);
    }

    private static bool ReadsUnderWriter(FileEvent read, FileEvent loss, Handle writer)
    {
        var puts = writer.All(Effect.HandleWrite).Where(put => put.Number > loss.Number).ToList();
        if (puts.Exists(read.Follows))
        {
            // Reading back what was written is fine, unless it is to be written again.
            var isSeparate = read.Effect == Effect.Read && read.Handle?.Mode.Shares(FileShare.Write) != true;
            return isSeparate && puts.Exists(put => put.Content.Contains(read));
        }

        return puts.Count > 0 || (!writer.Outlives && (writer.IsClosed || read.Effect == Effect.HandleRead));
    }
}
