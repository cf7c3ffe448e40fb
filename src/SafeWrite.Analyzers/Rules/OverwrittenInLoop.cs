using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW011.</summary>
internal static class OverwrittenInLoop
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (write is not { Effect: Effect.Truncate or Effect.Copy or Effect.Replace, Loop: { } loop })
        {
            return Ruling.NotTriggered;
        }

        if (write.Path!.Has(PathTraits.Scratch)) return Exemption.FreshOrScratchPath;

        // An outer loop can lose what an inner one does not, as long as the path stays the same.
        var content = ContentOf(write, context.Flow);
        var innermost = InLoop(write, loop, content, context);
        for (; loop is not null && AsToRepetition(write, loop) is null; loop = loop.Outer)
        {
            if (InLoop(write, loop, content, context) is null)
            {
                return new Finding(Descriptors.OverwrittenInLoop, context.Flow, write);
            }
        }

        return innermost!.Value;
    }

    /// <summary>What is read from the item's own file comes from the item.</summary>
    private static EventSet ContentOf(FileEvent write, MethodFlow flow) => flow.In(write.AllContent)
        .Where(read => read.Effect == Effect.HandleRead && read.Path is not null)
        .Aggregate(write.AllContent, (all, read) => all | Value.SourcesOf(read.Path!.Parts));

    private static Exemption? AsToRepetition(FileEvent write, Loop loop)
    {
        if (!loop.Repeats(write)) return Exemption.NotRepeated;
        if (write.Path!.Parts.Any(loop.Made)) return Exemption.PathChangesEachPass;
        return null;
    }

    private static Exemption? InLoop(FileEvent write, Loop loop, EventSet content, RuleContext context)
    {
        var flow = context.Flow;
        if (AsToRepetition(write, loop) is { } exemption) return exemption;
        if (flow.In(content).Where(loop.IsItem).OrderBy(loop.Counters.Contains).FirstOrDefault() is not { } item)
        {
            return Exemption.ContentIsNotTheItem;
        }

        if (content.Contains(loop.Start)) return Exemption.ContentAccumulates;
        if (IsConsumed(write, loop, flow)) return Exemption.UsedWithinThePass;
        if (DoesOtherWork(loop, item, flow)) return Exemption.LoopDoesOtherWork;
        if (IsOpenedOnDemand(write, loop) || write.IsUnderFlag() || write.IsForChosenItem())
        {
            return Exemption.WrittenOnlyOnSomePass;
        }

        if (!write.Path!.Members.All(context.Facts.IsSettled)) return Exemption.PathChangesEachPass;
        if (context.Purpose.IsCheckpoint(write)) return Exemption.Checkpoint;
        return null;
    }

    private static bool IsConsumed(FileEvent write, Loop loop, MethodFlow flow)
    {
        var uses = flow.On(write.Path).ToList();
        if (uses.Exists(use => use.Effect is Effect.Read or Effect.Exists)) return true;
        if (uses.Exists(use => loop.Contains(use) && use.Effect is Effect.PathEscapes or Effect.Safe or Effect.Open))
        {
            return true;
        }

        return flow.From(write.Path).Any(loop.Contains)
            || flow.With(Effect.Launch).Any(launch => loop.Contains(launch) && launch.Follows(write));
    }

    /// <summary>Such a loop may write the file only to note how far it has come.</summary>
    private static bool DoesOtherWork(Loop loop, FileEvent item, MethodFlow flow)
    {
        if (flow.With(Effect.Pause).Any(loop.Contains)) return true;
        if (flow.With(Effect.LoopItemUsed).Any(work => flow.In(work.Content).Any(loop.IsItem))) return true;
        if (loop.Counters.Contains(item) && HasOtherCalls(item.Origin, flow)) return true;
        return flow.Events.Skip(loop.Start.Number).TakeWhile(other => other.Number < loop.End)
            .Any(other => (other.Writes || other.Effect == Effect.Delete) && other.Path!.Parts.Any(loop.Made));
    }

    private static bool HasOtherCalls(SyntaxNode loop, MethodFlow flow) =>
        loop.DescendantNodes().OfType<InvocationExpressionSyntax>()
        .Where(call => call.Expression.GetLastToken().ValueText is not ("ToString" or "Format" or "Combine" or "WriteLine"))
        .Any(call => !flow.At(call).Any(happened => happened.Path is not null));

    private static bool IsOpenedOnDemand(FileEvent write, Loop loop) =>
        write.Handle is { } handle && !handle.All(Effect.Close).Any(loop.Contains) && write.IsUnderNullTest();
}
