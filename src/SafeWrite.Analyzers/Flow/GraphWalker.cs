using Microsoft.CodeAnalysis.FlowAnalysis;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// One forward pass over a control-flow graph. A loop's body is walked once, with the variables that it
/// changes made unknown first. A <c>finally</c> block is walked once for each way out of its <c>try</c>.
/// </summary>
internal sealed class GraphWalker(Evaluator evaluator, Trace trace, Frame frame)
{
    private readonly ImmutableArray<BasicBlock> blocks = frame.Graph!.Blocks;
    private readonly Dictionary<int, State> pending = [];
    private readonly Dictionary<ControlFlowRegion, Attempt> attempts = [];
    private readonly Stack<OpenLoop> loops = new();

    /// <summary>Leaves the trace in the state at the exit.</summary>
    /// <returns>The returned value.</returns>
    public Value Walk()
    {
        var before = trace.State;
        trace.State = Walk(0, blocks.Length - 1, before) ?? before;
        return trace.State.Variables[frame] ?? trace.Unknown([]);
    }

    private static bool IsHandler(ControlFlowRegion region) =>
        region.Kind != ControlFlowRegionKind.Try && region.EnclosingRegion?.Kind is ControlFlowRegionKind.TryAndCatch or ControlFlowRegionKind.TryAndFinally;

    private static ControlFlowRegion TryOf(ControlFlowRegion handler) => handler.EnclosingRegion!.NestedRegions[0];

    private State? Walk(int first, int last, State entry)
    {
        State? exit = null;
        var outerLoops = loops.Count;
        pending[first] = entry;
        for (var ordinal = first; ordinal <= last; ordinal++)
        {
            trace.Step();
            var block = blocks[ordinal];
            if (!pending.ContainsKey(ordinal))
            {
                ordinal = EnterHandler(block);
            }

            if (pending.TryGetValue(ordinal, out var state))
            {
                pending.Remove(ordinal);
                trace.State = state;
                exit = trace.Join(exit, Walk(block));
            }

            while (loops.Count > outerLoops && loops.Peek().Last <= ordinal)
            {
                EndLoop(loops.Pop());
            }
        }

        return exit;
    }

    /// <returns>The state after the block, if it ends the graph or a <c>finally</c>.</returns>
    private State? Walk(BasicBlock block)
    {
        StartLoop(block);
        for (var region = block.EnclosingRegion; region?.FirstBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            if (region.Kind == ControlFlowRegionKind.Try)
            {
                attempts[region] = new Attempt(trace.State, trace.Events.Count);
            }
        }

        foreach (var operation in block.Operations)
        {
            evaluator.Evaluate(operation, frame);
        }

        var value = block.BranchValue is null ? null : evaluator.Evaluate(block.BranchValue, frame);
        var (onward, aside) = block.ConditionalSuccessor is null || value is null ? (trace.State, null) : Split(block, value);
        for (var region = block.EnclosingRegion; region?.LastBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            if (attempts.TryGetValue(region, out var attempt))
            {
                attempt.End = trace.State;
            }
        }

        if (block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return && value is not null)
        {
            evaluator.Return(value, frame, block.BranchValue!.Syntax);
            onward = trace.State;
        }

        return block.Kind == BasicBlockKind.Exit ? onward : trace.Join(Follow(block.ConditionalSuccessor, aside), Follow(block.FallThroughSuccessor, onward));
    }

    private (State? Onward, State? Aside) Split(BasicBlock block, Value condition)
    {
        trace.Used |= condition.Sources;

        // Any question that the code asks may be whether the step before went well.
        var asksOfFailure = condition is not Answer && block.BranchValue is not IIsNullOperation;
        var state = asksOfFailure && trace.State.Failure is not null ? trace.State with { Failure = null } : trace.State;
        State? When(bool outcome)
        {
            trace.State = state;
            if (condition is Answer answer)
            {
                var effect = outcome != answer.IsNegated ? Effect.Present : Effect.Absent;
                trace.Record(new FileEvent(effect, frame, block.BranchValue!.Syntax) { Path = answer.Test.Path, Cause = answer.Test });
            }

            return condition is Constant { Content: bool known } && known != outcome ? null : trace.State;
        }

        var jumpsIf = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
        return (When(!jumpsIf), When(jumpsIf));
    }

    private State? Follow(ControlFlowBranch? branch, State? state)
    {
        if (branch is null || state is null)
        {
            return null;
        }

        if (branch.Destination is not { Ordinal: var target })
        {
            return branch.Semantics == ControlFlowBranchSemantics.StructuredExceptionHandling && branch.Source.EnclosingRegion.Kind != ControlFlowRegionKind.Filter ? state : null;
        }

        foreach (var region in branch.FinallyRegions)
        {
            state = state is null ? null : WalkFinally(region, state);
        }

        if (state is null)
        {
            return null;
        }

        if (branch.LeavingRegions.FirstOrDefault(region => region.Kind == ControlFlowRegionKind.Catch) is { } left
            && attempts.TryGetValue(TryOf(IsHandler(left) ? left : left.EnclosingRegion!), out var attempt))
        {
            state = state with { Failure = new Failure(FailureKind.Swallowed, attempt.Covers(trace)) };
        }

        Arrive(branch.Source.Ordinal, target, state);
        return null;
    }

    private void Arrive(int source, int target, State state)
    {
        foreach (var open in loops)
        {
            if (target == open.First && target <= source)
            {
                open.Again |= state.May;
                open.Loop.Repeated |= state.Done;
            }
            else if (target > open.Last && source <= open.Last)
            {
                open.Exits.Add(target);
            }
        }

        if (target > source)
        {
            pending[target] = trace.Join(pending.TryGetValue(target, out var other) ? other : null, state)!;
        }
    }

    private State? WalkFinally(ControlFlowRegion region, State state)
    {
        if (!attempts.TryGetValue(TryOf(region), out var attempt))
        {
            return state;
        }

        attempt.HasRunFinally = true;
        var failure = new Failure(FailureKind.Finally, trace.Since(attempt.FirstEvent));
        return Walk(region.FirstBlockOrdinal, region.LastBlockOrdinal, state with { Failure = failure }) is { } after ? after with { Failure = state.Failure } : null;
    }

    /// <summary>Gives a <c>catch</c> its starting state, and steps over a <c>finally</c>.</summary>
    /// <returns>The block to go on from.</returns>
    private int EnterHandler(BasicBlock block)
    {
        var region = block.EnclosingRegion;
        while (region?.FirstBlockOrdinal == block.Ordinal && !IsHandler(region))
        {
            region = region.EnclosingRegion;
        }

        if (region?.FirstBlockOrdinal != block.Ordinal || !attempts.TryGetValue(TryOf(region), out var attempt))
        {
            return block.Ordinal;
        }

        if (region.Kind != ControlFlowRegionKind.Finally)
        {
            pending[block.Ordinal] = attempt.OnFailure(trace);
            return block.Ordinal;
        }

        if (!attempt.HasRunFinally)
        {
            WalkFinally(region, attempt.OnFailure(trace));
        }

        return region.LastBlockOrdinal;
    }

    private void StartLoop(BasicBlock head)
    {
        var last = -1;
        foreach (var branch in head.Predecessors)
        {
            last = Math.Max(last, branch.Source.Ordinal);
        }

        if (last < head.Ordinal)
        {
            return;
        }

        var start = trace.Record(new FileEvent(Effect.Carry, frame, frame.Body.Declaration));
        loops.Push(new OpenLoop(trace.Loop = new Loop(start, trace.Loop), head.Ordinal, last));
        for (var ordinal = head.Ordinal; ordinal <= last; ordinal++)
        {
            trace.Step();
            foreach (var target in frame.Body.AssignedIn(blocks[ordinal]))
            {
                trace.Step();
                evaluator.Forget(target, frame, start);
            }
        }
    }

    /// <summary>Whatever leaves the loop may do so on a later pass, after everything in its body.</summary>
    private void EndLoop(OpenLoop open)
    {
        open.Loop.End = trace.Events.Count;
        trace.Loop = open.Loop.Outer;
        foreach (var target in open.Exits)
        {
            if (pending.TryGetValue(target, out var state))
            {
                pending[target] = state with { May = state.May | open.Again, Done = state.Done | open.Loop.Repeated };
            }
        }
    }

    private sealed record OpenLoop(Loop Loop, int First, int Last)
    {
        public HashSet<int> Exits { get; } = [];

        public EventSet Again { get; set; }
    }

    /// <summary>A <c>try</c> block that the pass has entered.</summary>
    private sealed record Attempt(State Start, int FirstEvent)
    {
        private EventSet? covers;

        public State? End { get; set; }

        public bool HasRunFinally { get; set; }

        public EventSet Covers(Trace trace) => covers ??= trace.Since(FirstEvent);

        public State OnFailure(Trace trace) =>
            Start with { Variables = Bindings.Join(Start.Variables, (End ?? Start).Variables, trace), May = Start.May | Covers(trace), Failure = null };
    }
}
