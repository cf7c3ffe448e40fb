using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW011.</summary>
internal static class OverwrittenInLoop
{
    private static readonly HashSet<string> Checkpoints = new(["checkpoint", "progress", "status", "heartbeat", "cursor", "last", "latest", "current", "offset"], StringComparer.OrdinalIgnoreCase);

    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (write.Effect is not (Effect.Truncate or Effect.Copy or Effect.Replace) || write.Loop is null || write.Path!.Has(PathTraits.Scratch))
        {
            return null;
        }

        var content = write.Content | (write.Handle?.Content ?? default);
        for (var loop = write.Loop; loop is not null && loop.Repeats(write) && !write.Path.Parts.Any(loop.Made); loop = loop.Outer)
        {
            // Content that builds on the passes before, or on the file itself, loses nothing.
            var item = flow.In(content).FirstOrDefault(source => source.Effect == Effect.Item && source.Loop == loop);
            if (item is not null && !content.Contains(loop.Start) && !IsIntended(write, loop, item, context))
            {
                return new Finding(Descriptors.OverwrittenInLoop, flow, write);
            }
        }

        return null;
    }

    private static bool IsIntended(FileEvent write, Loop loop, FileEvent item, RuleContext context)
    {
        var (flow, path) = (context.Flow, write.Path!);
        var isConsumed = flow.On(path).Any(other => other.Effect is Effect.Read or Effect.Exists || (loop.Contains(other) && other.Effect is Effect.Pass or Effect.Safe or Effect.Open))
            || flow.From(path).Any(loop.Contains) || flow.With(Effect.Launch).Any(launch => loop.Contains(launch) && launch.Follows(write));
        var marksProgress = flow.With(Effect.Pause).Any(loop.Contains) || write.NameHas(Checkpoints)
            || flow.With(Effect.Work).Any(work => work.Content.Contains(item))
            || flow.Events.Skip(loop.Start.Number).TakeWhile(other => other.Number < loop.End).Any(other => (other.Writes || other.Effect == Effect.Delete) && other.Path!.Parts.Any(loop.Made));
        var isOpenedOnDemand = write.Handle is { } handle && !handle.All(Effect.Close).Any(loop.Contains) && write.IsUnderNullTest();
        return isConsumed || marksProgress || isOpenedOnDemand || write.IsForChosenItem() || !path.Members.All(context.Facts.IsSettled);
    }
}
