using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>What the callers of the repaired method do with the file around their call, which that method cannot see.</summary>
internal static class Callers
{
    public static IEnumerable<Obstacle?> Of(RepairContext context, TargetFile target) =>
        from stop in target.Route.Stops
        let flow = context.FlowAround(stop.Call.Syntax)
        where flow is not null && flow != context.Flow
        from write in flow.At(target.Write.Origin)
        where write.Site == stop.Call.Syntax && write.Chain.Contains(target.Write.Site) && write.Concerns(write.Path)
        select HeldOpen(flow, write) ?? FinishedLater(flow, write);

    /// <summary>A handle that stays open saw the new content, or made the write fail. After a repair it does neither.</summary>
    private static Obstacle? HeldOpen(MethodFlow flow, FileEvent write) =>
        flow.On(write.Path).FirstOrDefault(other => other.Opens && other.Site != write.Site && other.Handle!.MayBeOpenAt(write)) is { } holder
            ? Doubts.IsShared.At(holder)
            : null;

    private static Obstacle? FinishedLater(MethodFlow flow, FileEvent write) =>
        flow.After(write).FirstOrDefault(later => later.Effect == Effect.Append && later.Site != write.Site) is { } append
            ? Doubts.FinishedByAppends.At(append)
            : null;
}
