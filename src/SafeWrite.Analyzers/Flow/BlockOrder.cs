using Microsoft.CodeAnalysis.FlowAnalysis;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// A graph's blocks in reverse post-order: each after all that lead to it, other than around a loop. Of those orders it is
/// the nearest to the compiler's own, which keeps a loop's body and a <c>try</c> with its handlers together.
/// </summary>
internal sealed class BlockOrder
{
    private readonly ImmutableArray<BasicBlock> blocks;
    private readonly List<int>[] successors;
    private readonly HashSet<(int Source, int Target)> backEdges = [];
    private readonly int[] positions;
    private readonly Dictionary<int, int> loopEnds = [];
    private readonly ILookup<ControlFlowRegion?, BasicBlock> byFinally;

    public BlockOrder(ControlFlowGraph graph)
    {
        blocks = graph.Blocks;
        successors = [.. blocks.Select(block => Branches(block).Select(branch => branch.Destination!.Ordinal).ToList())];
        positions = new int[blocks.Length];
        LinkHandlers(graph.Root);
        FindBackEdges();
        Blocks = Sort();
        foreach (var branch in blocks.SelectMany(Branches).Where(IsBackEdge))
        {
            // A finally on the way back is part of the loop, though it stands after the last block that goes back.
            var end = branch.FinallyRegions.SelectMany(In).Append(branch.Source).Max(PositionOf);
            loopEnds[branch.Destination!.Ordinal] = Math.Max(end, LoopEndOf(branch.Destination) ?? 0);
        }

        byFinally = Blocks.SelectMany(WalksOf, (block, region) => (block, region))
            .ToLookup(pair => pair.region, pair => pair.block);
    }

    public List<BasicBlock> Blocks { get; }

    public static bool IsHandler(ControlFlowRegion region) => region.Kind != ControlFlowRegionKind.Try
        && region.EnclosingRegion?.Kind is ControlFlowRegionKind.TryAndCatch or ControlFlowRegionKind.TryAndFinally;

    public static ControlFlowRegion TryOf(ControlFlowRegion handler) => handler.EnclosingRegion!.NestedRegions[0];

    /// <summary>The <c>catch</c> or <c>finally</c> that starts with the block.</summary>
    public static ControlFlowRegion? HandlerAt(BasicBlock block) =>
        Around(block).TakeWhile(region => region.FirstBlockOrdinal == block.Ordinal).FirstOrDefault(IsHandler);

    /// <summary>From the innermost region outward.</summary>
    public static IEnumerable<ControlFlowRegion> Around(BasicBlock block)
    {
        for (var region = block.EnclosingRegion; region is not null; region = region.EnclosingRegion)
        {
            yield return region;
        }
    }

    public int PositionOf(BasicBlock block) => positions[block.Ordinal];

    public bool IsBackEdge(ControlFlowBranch branch) =>
        backEdges.Contains((branch.Source.Ordinal, branch.Destination!.Ordinal));

    /// <summary>The position of the last block of the loop that starts with this one; null if none does.</summary>
    public int? LoopEndOf(BasicBlock head) => loopEnds.TryGetValue(head.Ordinal, out var end) ? end : null;

    /// <summary>
    /// The blocks of a <c>finally</c>, or for null of the graph. A <c>finally</c> inside has only its first block among
    /// them.
    /// </summary>
    public IEnumerable<BasicBlock> Of(ControlFlowRegion? region) => byFinally[region];

    public IEnumerable<BasicBlock> In(ControlFlowRegion region) =>
        Enumerable.Range(region.FirstBlockOrdinal, region.LastBlockOrdinal - region.FirstBlockOrdinal + 1)
            .Select(ordinal => blocks[ordinal]);

    private static IEnumerable<ControlFlowBranch> Branches(BasicBlock block) =>
        new[] { block.FallThroughSuccessor, block.ConditionalSuccessor }.Where(branch => branch?.Destination is not null)!;

    private static IEnumerable<ControlFlowRegion?> WalksOf(BasicBlock block)
    {
        var finallies = Around(block).Where(region => region.Kind == ControlFlowRegionKind.Finally).Take(2).ToList();
        var own = finallies.FirstOrDefault();
        return own?.FirstBlockOrdinal == block.Ordinal ? [own, finallies.ElementAtOrDefault(1)] : [own];
    }

    /// <summary>The graph has no edge into a handler, which comes after all of its <c>try</c>.</summary>
    private void LinkHandlers(ControlFlowRegion root)
    {
        var pending = new Stack<ControlFlowRegion>([root]);
        while (pending.Count > 0)
        {
            var region = pending.Pop();
            if (IsHandler(region))
            {
                successors[TryOf(region).FirstBlockOrdinal].Add(region.FirstBlockOrdinal);
            }

            foreach (var nested in region.NestedRegions)
            {
                pending.Push(nested);
            }
        }
    }

    /// <summary>
    /// An edge goes back if its target is on the depth-first path to its source, as a dominator always is.
    /// </summary>
    private void FindBackEdges()
    {
        var (taken, isOnPath, isSeen, path) =
            (new int[blocks.Length], new bool[blocks.Length], new bool[blocks.Length], new Stack<int>());
        for (var start = 0; start < blocks.Length; start++)
        {
            Enter(start);
            while (path.Count > 0)
            {
                var source = path.Peek();
                if (taken[source] == successors[source].Count)
                {
                    isOnPath[path.Pop()] = false;
                }
                else if (successors[source][taken[source]++] is var target && isOnPath[target])
                {
                    backEdges.Add((source, target));
                }
                else
                {
                    Enter(target);
                }
            }
        }

        void Enter(int ordinal)
        {
            if (!isSeen[ordinal])
            {
                isSeen[ordinal] = isOnPath[ordinal] = true;
                path.Push(ordinal);
            }
        }
    }

    /// <summary>Of the blocks whose predecessors are placed, the one with the lowest ordinal goes next.</summary>
    private List<BasicBlock> Sort()
    {
        IEnumerable<int> Onward(int source) => successors[source].Where(target => !backEdges.Contains((source, target)));
        var waiting = new int[blocks.Length];
        foreach (var target in Enumerable.Range(0, blocks.Length).SelectMany(Onward))
        {
            waiting[target]++;
        }

        var (sorted, ready) =
            (new List<BasicBlock>(), new SortedSet<int>(Enumerable.Range(0, blocks.Length).Where(one => waiting[one] == 0)));
        while (ready.Count > 0)
        {
            var next = ready.Min;
            ready.Remove(next);
            positions[next] = sorted.Count;
            sorted.Add(blocks[next]);
            foreach (var target in Onward(next).Where(target => --waiting[target] == 0))
            {
                ready.Add(target);
            }
        }

        return sorted;
    }
}
