using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.FlowAnalysis;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// One pass over a control-flow graph, in reverse post-order. A loop's body is walked once, with the variables that it
/// changes made unknown first. A <c>finally</c> block is walked once for each way out of its <c>try</c>.
/// </summary>
internal sealed class GraphWalker(Evaluator evaluator, FlowBuilder builder, Frame frame)
{
    private static readonly ConditionalWeakTable<ControlFlowGraph, BlockOrder> Orders = new();

    private readonly BlockOrder order = Orders.GetValue(frame.Graph!, static graph => new BlockOrder(graph));
    private readonly Dictionary<int, State> pending = [];
    private readonly Dictionary<ControlFlowRegion, TryBlock> attempts = [];
    private readonly Stack<OpenLoop> loops = new();
    private int branchesDecided;

    /// <summary>Leaves the builder in the state at the exit.</summary>
    /// <returns>The returned value.</returns>
    public Value Walk()
    {
        var before = builder.State;
        builder.State = Walk(null, before) ?? before;
        return builder.State.Variables[frame] ?? builder.Unknown([]);
    }

    /// <param name="region">A <c>finally</c>; null for the whole graph.</param>
    /// <param name="entry">The state at its first block.</param>
    private State? Walk(ControlFlowRegion? region, State entry)
    {
        State? exit = null;
        var outerLoops = loops.Count;
        pending[region?.FirstBlockOrdinal ?? 0] = entry;
        foreach (var block in order.Of(region))
        {
            builder.Step();
            EndLoops(outerLoops, order.PositionOf(block) - 1);
            if (!pending.ContainsKey(block.Ordinal))
            {
                EnterHandler(block);
            }

            if (pending.TryGetValue(block.Ordinal, out var state))
            {
                pending.Remove(block.Ordinal);
                builder.State = state;
                exit = builder.Join(exit, Walk(block));
            }
        }

        EndLoops(outerLoops, int.MaxValue);
        return exit;
    }

    private void EndLoops(int outerLoops, int position)
    {
        while (loops.Count > outerLoops && loops.Peek().Last <= position)
        {
            EndLoop(loops.Pop());
        }
    }

    /// <returns>The state after the block, if it ends the graph or a <c>finally</c>.</returns>
    private State? Walk(BasicBlock block)
    {
        StartLoop(block);
        for (var region = block.EnclosingRegion; region?.FirstBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            if (region.Kind == ControlFlowRegionKind.Try)
            {
                attempts[region] = new TryBlock(builder.State, builder.Events.Count);
            }
        }

        foreach (var operation in block.Operations)
        {
            evaluator.Evaluate(operation, frame);
        }

        var value = block.BranchValue is null ? null : evaluator.Evaluate(block.BranchValue, frame);
        var (onward, aside) = block.ConditionalSuccessor is null || value is null
            ? (builder.State, null)
            : Split(block, value);
        for (var region = block.EnclosingRegion; region is not null; region = region.EnclosingRegion)
        {
            if (attempts.TryGetValue(region, out var attempt))
            {
                attempt.End = builder.State;
            }
        }

        if (block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return && value is not null)
        {
            evaluator.Return(value, frame, block.BranchValue!.Syntax);
            onward = builder.State;
        }

        return block.Kind == BasicBlockKind.Exit ? onward
            : builder.Join(Follow(block.ConditionalSuccessor, aside), Follow(block.FallThroughSuccessor, onward));
    }

    private (State? Onward, State? Aside) Split(BasicBlock block, Value condition)
    {
        builder.Used |= condition.Sources;

        // Any question that the code asks may be whether the step before went well.
        var asksOfFailure = condition is not ExistsResult && block.BranchValue is not IIsNullOperation;
        var state = asksOfFailure && builder.State.Failure is not null
            ? builder.State with { Failure = null }
            : builder.State;
        State? When(bool outcome)
        {
            builder.State = state;
            if (condition is ExistsResult answer)
            {
                var effect = outcome != answer.IsNegated ? Effect.Present : Effect.Absent;
                builder.Record(new FileEvent(
                    effect, frame, block.BranchValue!.Syntax)
                { Path = answer.Test.Path, Cause = answer.Test });
            }

            return condition is Constant { Content: bool known } && known != outcome ? null : builder.State;
        }

        branchesDecided += condition is Constant ? 1 : 0;
        if (condition is Probe probe)
        {
            NoteFreeName(block, probe);
        }

        var jumpsIf = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
        return (When(!jumpsIf), When(jumpsIf));
    }

    /// <summary>A loop that goes on while the file exists, and can end once it does not, looks for a free name.</summary>
    private void NoteFreeName(BasicBlock block, Probe probe)
    {
        var jumpsIfPresent = (block.ConditionKind == ControlFlowConditionKind.WhenTrue) != probe.IsNegated;
        var (ifPresent, ifAbsent) = jumpsIfPresent
            ? (block.ConditionalSuccessor!, block.FallThroughSuccessor!)
            : (block.FallThroughSuccessor!, block.ConditionalSuccessor!);
        if (loops.Count > 0 && !EndsSearch(ifPresent) && EndsSearch(ifAbsent))
        {
            builder.FreeNames.Add(probe.Path);
        }
    }

    /// <summary>The branch leaves the innermost loop, with no further test on the way.</summary>
    private bool EndsSearch(ControlFlowBranch? branch)
    {
        for (; branch?.Destination is { } next && !order.IsBackEdge(branch); branch = next.FallThroughSuccessor)
        {
            if (order.PositionOf(next) > loops.Peek().Last || next.ConditionalSuccessor is not null)
            {
                return order.PositionOf(next) > loops.Peek().Last;
            }
        }

        return false;
    }

    private State? Follow(ControlFlowBranch? branch, State? state)
    {
        if (branch is null || state is null)
        {
            return null;
        }

        if (branch.Destination is null)
        {
            return branch.Semantics == ControlFlowBranchSemantics.StructuredExceptionHandling
                && branch.Source.EnclosingRegion.Kind != ControlFlowRegionKind.Filter ? state : null;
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
            && attempts.TryGetValue(
                BlockOrder.TryOf(BlockOrder.IsHandler(left) ? left : left.EnclosingRegion!), out var attempt))
        {
            state = state with { Failure = new Failure(FailureKind.Swallowed, attempt.Covers(builder)) };
        }

        Arrive(branch, state);
        return null;
    }

    private void Arrive(ControlFlowBranch branch, State state)
    {
        var (target, goesBack) = (branch.Destination!, order.IsBackEdge(branch));
        foreach (var open in loops)
        {
            if (goesBack && target == open.Head)
            {
                open.Again |= state.May;
                open.Loop.Repeated |= state.Done;
            }
            else if (order.PositionOf(target) > open.Last && order.PositionOf(branch.Source) <= open.Last)
            {
                open.Exits.Add(target.Ordinal);
            }
        }

        if (!goesBack)
        {
            pending[target.Ordinal] =
                builder.Join(pending.TryGetValue(target.Ordinal, out var other) ? other : null, state)!;
        }
    }

    private State? WalkFinally(ControlFlowRegion region, State state)
    {
        if (!attempts.TryGetValue(BlockOrder.TryOf(region), out var attempt))
        {
            return state;
        }

        var (failure, decided) = (new Failure(FailureKind.Finally, builder.Since(attempt.FirstEvent)), branchesDecided);
        var after = Walk(region, state with { Failure = failure });
        attempt.HasSeenAllOfFinally |= decided == branchesDecided;
        return after is null ? null : after with { Failure = state.Failure };
    }

    /// <summary>
    /// Gives a <c>catch</c> its starting state. Walks a <c>finally</c> as after an exception, unless that shows nothing
    /// new.
    /// </summary>
    private void EnterHandler(BasicBlock block)
    {
        if (BlockOrder.HandlerAt(block) is not { } handler
            || !attempts.TryGetValue(BlockOrder.TryOf(handler), out var attempt))
        {
            return;
        }

        if (handler.Kind != ControlFlowRegionKind.Finally)
        {
            pending[block.Ordinal] = OnFailure(attempt, BlockOrder.TryOf(handler));
        }
        else if (!attempt.HasSeenAllOfFinally)
        {
            WalkFinally(handler, OnFailure(attempt, BlockOrder.TryOf(handler)));
        }
    }

    /// <summary>What is known after an exception at any point of the <c>try</c>.</summary>
    private State OnFailure(TryBlock attempt, ControlFlowRegion region)
    {
        var variables = Bindings.Join(attempt.Start.Variables, (attempt.End ?? attempt.Start).Variables, builder);
        builder.State = attempt.Start with
        {
            Variables = variables,
            May =
            attempt.Start.May | attempt.Covers(builder),
            Failure = null
        };
        foreach (var target in AssignedIn(order.In(region)))
        {
            evaluator.Unsettle(target, frame);
        }

        return builder.State;
    }

    private IEnumerable<IOperation> AssignedIn(IEnumerable<BasicBlock> blocks)
    {
        foreach (var block in blocks)
        {
            builder.Step();
            foreach (var target in frame.Body.AssignedIn(block))
            {
                builder.Step();
                yield return target;
            }
        }
    }

    private void StartLoop(BasicBlock head)
    {
        if (order.LoopEndOf(head) is not { } last)
        {
            return;
        }

        var (start, first) =
            (builder.Record(new FileEvent(Effect.LoopStart, frame, frame.Body.Declaration)), order.PositionOf(head));
        loops.Push(new OpenLoop(builder.Loop = new Loop(start, builder.Loop), head, last));
        foreach (var target in AssignedIn(order.Blocks.GetRange(first, last - first + 1)))
        {
            evaluator.Forget(target, frame, start);
        }
    }

    /// <summary>Whatever leaves the loop may do so on a later pass, after everything in its body.</summary>
    private void EndLoop(OpenLoop open)
    {
        open.Loop.End = builder.Events.Count;
        builder.Loop = open.Loop.Outer;
        foreach (var target in open.Exits)
        {
            if (pending.TryGetValue(target, out var state))
            {
                pending[target] = state with { May = state.May | open.Again, Done = state.Done | open.Loop.Repeated };
            }
        }
    }

    private sealed record OpenLoop(Loop Loop, BasicBlock Head, int Last)
    {
        public HashSet<int> Exits { get; } = [];

        public EventSet Again { get; set; }
    }

    /// <summary>A <c>try</c> block that the pass has entered.</summary>
    private sealed record TryBlock(State Start, int FirstEvent)
    {
        private EventSet? covers;

        public State? End { get; set; }

        public bool HasSeenAllOfFinally { get; set; }

        public EventSet Covers(FlowBuilder builder) => covers ??= builder.Since(FirstEvent);
    }
}
