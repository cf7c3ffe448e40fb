using Microsoft.CodeAnalysis.CSharp.Syntax;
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

        var content = write.AllContent;

        // What is read from the item's own file comes from the item.
        content = flow.In(content).Where(read => read.Effect == Effect.Take && read.Path is not null).Aggregate(content, (all, read) => all | Value.SourcesOf(read.Path!.Parts));
        for (var loop = write.Loop; loop is not null && loop.Repeats(write) && !write.Path.Parts.Any(loop.Made); loop = loop.Outer)
        {
            // Content that builds on the passes before, or on the file itself, loses nothing.
            var item = flow.In(content).Where(loop.IsItem).OrderBy(loop.Counters.Contains).FirstOrDefault();
            if (item is not null && !content.Contains(loop.Start) && !IsIntended(write, loop, item, context))
            {
                return new Finding(Descriptors.OverwrittenInLoop, flow, write);
            }
        }

        return null;
    }

    /// <summary>A loop that saves only its counter, and does anything else, may be noting how far it has come.</summary>
    private static bool HasOtherCalls(SyntaxNode loop, MethodFlow flow) => loop.DescendantNodes().OfType<InvocationExpressionSyntax>()
        .Any(call => !flow.At(call).Any(happened => happened.Path is not null) && call.Expression.GetLastToken().ValueText is not ("ToString" or "Format" or "Combine" or "WriteLine"));

    private static bool IsIntended(FileEvent write, Loop loop, FileEvent item, RuleContext context)
    {
        var (flow, path) = (context.Flow, write.Path!);
        var isConsumed = flow.On(path).Any(other => other.Effect is Effect.Read or Effect.Exists || (loop.Contains(other) && other.Effect is Effect.Pass or Effect.Safe or Effect.Open))
            || flow.From(path).Any(loop.Contains) || flow.With(Effect.Launch).Any(launch => loop.Contains(launch) && launch.Follows(write));
        var marksProgress = flow.With(Effect.Pause).Any(loop.Contains) || write.NameHas(Checkpoints) || (loop.Counters.Contains(item) && HasOtherCalls(item.Origin, flow))
            || flow.With(Effect.Work).Any(work => flow.In(work.Content).Any(loop.IsItem))
            || flow.Events.Skip(loop.Start.Number).TakeWhile(other => other.Number < loop.End).Any(other => (other.Writes || other.Effect == Effect.Delete) && other.Path!.Parts.Any(loop.Made));
        var isOpenedOnDemand = write.Handle is { } handle && !handle.All(Effect.Close).Any(loop.Contains) && write.IsUnderNullTest();
        return isConsumed || marksProgress || isOpenedOnDemand || write.IsUnderFlag() || write.IsForChosenItem() || !path.Members.All(context.Facts.IsSettled);
    }
}
