using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Everything that speaks against holding a file's update lock around some statements. No thread may come to hold two:
/// the second throws if it is for the same file, and else can wait for a rival that has taken them in the other order.
/// </summary>
/// <param name="context">The finding.</param>
/// <param name="run">The statements.</param>
internal sealed class LockProof(RepairContext context, StatementRun run)
{
    private readonly FileEvent write = context.Event;
    private readonly Activities activities = context.ActivitiesOf([.. run.Members]);

    public IEnumerable<Obstacle?> Obstacles()
    {
        var steps = (write.Handle?.All(Effect.HandleWrite) ?? []).Append(write).Select(step => step.Site);
        yield return Refusals.WriteOutlastsLock.AtAny(steps.Where(context.IsLeftRunning));
        yield return write.Handle?.Outlives == true ? Refusals.WriteOutlastsLock.At(write) : null;
        yield return Refusals.WriteOutlastsLock.AtAny(run.Nodes.OfType<YieldStatementSyntax>());
        yield return Directives.AreBalanced(write.Site.SyntaxTree.GetRoot(), run.Span) ? null : Refusals.HiddenByDirective.At(run.First);
        yield return Obstacle.Worst(activities.All.Select(Judge));
        yield return Refusals.HoldsOtherUpdate.AtAny(OtherUpdates().Select(other => other.Site));
        yield return Obstacle.Worst(HeldLocks.Around(context, write.Origin));
        yield return SkippedWrite();
        yield return Doubts.RunsUnderLock.AtAny(Operations().Where(WaitsForOtherThread).Select(wait => wait.Syntax));
    }

    /// <summary>The rivals of such a write are a finding of their own, whose repair takes a lock as well.</summary>
    private static bool IsUpdate(FileEvent change, MethodFlow flow) => change.Effect switch
    {
        Effect.Append => flow.Before(change).Any(earlier => earlier.Effect is Effect.Exists or Effect.Read),
        _ when change.Writes || change.Truncates || change.Effect == Effect.Stage => flow.Before(change).Any(flow.ReadsOldContent),
        _ => false,
    };

    /// <summary>A task that is not started on the spot may itself be waiting for the lock.</summary>
    private static bool WaitsForOtherThread(IOperation step) => step switch
    {
        ILockOperation => true,
        _ when step.Member()?.Name is "Wait" or "Result" or "GetAwaiter" =>
            step.Receiver()?.Unconverted() is { } task and not IInvocationOperation && KnownTypes.IsTask(task.Type),
        _ => false,
    };

    private Obstacle? Judge(Activity activity) => activity switch
    {
        _ when HeldLocks.IsTakenBy(activity.Operation) => Refusals.LockWouldNest.At(activity),
        { Kind: ActivityKind.PreparesFile, IsOnFolder: true } => Refusals.FolderIsMadeMeanwhile.At(activity),

        // The lock is a file beside the target.
        { Kind: ActivityKind.ListsFolder } when new TargetFile(context, write).MayLieIn(activity) => Refusals.ListsItsFolder.At(activity),
        { IsUnseen: true } => Doubts.RunsUnderLock.At(activity),
        { Kind: ActivityKind.Waits or ActivityKind.UsesProcess or ActivityKind.ListsFolder or ActivityKind.Catches } =>
            Doubts.RunsUnderLock.At(activity),
        _ => null,
    };

    private IEnumerable<IOperation> Operations() =>
        run.Members.Select(context.Sources.OperationOf).OfType<IOperation>().Concat(activities.Callees)
            .SelectMany(code => code.DescendantsAndSelf());

    private IEnumerable<FileEvent> OtherUpdates()
    {
        var here = context.Events.Where(change => run.Contains(change.Site) && !IsServed(change) && IsUpdate(change, context.Flow));
        var inCallees =
            from callee in activities.Callees
            where !run.Contains(callee.Syntax) || callee is ILocalFunctionOperation
            let flow = context.FlowAround(callee.Syntax.ChildNodes().LastOrDefault() ?? callee.Syntax)
            from change in flow?.Events ?? []
            where callee.Syntax.Contains(change.Site) && IsUpdate(change, flow!)
            select change;
        return here.Concat(inCallees);
    }

    /// <summary>The one lock does for each write with which this function replaces this file.</summary>
    private bool IsServed(FileEvent change) => change.Path == write.Path && change.Effect != Effect.Append
        && Functions.Around(change.Site) == Functions.Around(write.Site);

    /// <summary>Taking the lock needs the file's folder, which code that does not always write may do without.</summary>
    private Obstacle? SkippedWrite()
    {
        var isLeftEarly = run.Exits().Any(exit => exit.Span.End < write.Site.SpanStart);
        if (!isLeftEarly && Statements.AlwaysReaches(run.Members.First(statement => statement.Contains(write.Site)), write.Site))
        {
            return null;
        }

        var isTested = context.Flow.Before(write).Any(test => test.Effect == Effect.Exists && run.Contains(test.Site));
        var copesWithoutFile = isTested || activities.Include(ActivityKind.Catches);
        var needsNoFolder = copesWithoutFile && !CreatesMissingFile();
        return (needsNoFolder ? Refusals.FolderMayBeMissing : Doubts.RunsUnderLock).At(write);
    }

    private bool CreatesMissingFile() =>
        context.Flow.On(write.Path).Any(other => other.Writes && context.Flow.Guard(other, Effect.Absent) is not null);
}
