using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Judges what runs between the start of a write and its commit. In that time the target still has its old content, a
/// staged file lies in its folder, and a failure discards all that was written. Only the kinds of activity that can
/// neither see nor be hurt by this are allowed.
/// </summary>
/// <param name="context">The finding.</param>
/// <param name="target">The file.</param>
/// <param name="code">The statements or expressions that run in that time.</param>
/// <param name="activities">What they do.</param>
internal sealed class WhileWriting(RepairContext context, TargetFile target, IReadOnlyList<SyntaxNode> code, Activities activities)
{
    /// <summary>The file operations that are part of the repair: the writes that it stages, and the reads of the old content.</summary>
    public IReadOnlyList<SyntaxNode> OwnCalls { get; init; } = [];

    /// <summary>The flushes after which nothing more is written.</summary>
    public Func<SyntaxNode, bool> IsFinalFlush { get; init; } = _ => false;

    public IEnumerable<Obstacle?> Obstacles() => activities.All.Select(Judge).Concat(new ShortStops(context, code, activities).Obstacles());

    private static bool IsThrowing(IOperation test) =>
        test.Ancestors().OfType<IConditionalOperation>().FirstOrDefault()?.Children.Skip(1)
            .SelectMany(branch => branch.OwnOperations()).Any(step => step is IThrowOperation) == true;

    private Obstacle? Judge(Activity activity) => activity.Kind switch
    {
        ActivityKind.ReadsVariable or ActivityKind.MakesUpValue or ActivityKind.Logs or ActivityKind.Transfers => null,
        _ when IsOwn(activity) => null,
        ActivityKind.ChangesLocal => OutlivesFailure(activity.Variable!) ? Doubts.ChangesState.At(activity) : null,
        ActivityKind.ChangesState => IsLimitCheck(activity) ? null : Doubts.ChangesState.At(activity),
        ActivityKind.Flushes => JudgeFlush(activity),
        ActivityKind.DeletesFile when !target.IsUsedBy(activity) => Refusals.DeletesMeanwhile.At(activity),
        _ when activity.IsOnFile => JudgeFileUse(activity),
        ActivityKind.ListsFolder when IsOwnZip(activity) => null,
        ActivityKind.ListsFolder => (target.MayLieIn(activity) ? Refusals.ListsItsFolder : Doubts.UsesFiles).At(activity),
        ActivityKind.UncoversStream => (IsOtherStream(activity) ? Doubts.UsesFiles : Refusals.SeesStagedName).At(activity),
        ActivityKind.Waits => (context.LosesInput ? Doubts.RunsUnknownCode : Refusals.IsRecording).At(activity),
        ActivityKind.UsesProcess => Doubts.FedByChild.At(activity),
        ActivityKind.EndsProcess => Refusals.EndsProcess.At(activity),
        ActivityKind.TestsStatus => activity.Operation is IInvocationOperation ? null : Doubts.MayStopShort.At(activity),
        ActivityKind.Catches => Doubts.HandlesErrors.At(activity),
        ActivityKind.CallsBack => Doubts.RunsCallback.At(activity),
        ActivityKind.GaveUp => Doubts.TooMuchCode.At(activity),
        _ => Doubts.RunsUnknownCode.At(activity),
    };

    private bool IsOwn(Activity activity) =>
        (activity.IsOnFile && OwnCalls.Contains(activity.Syntax))
            || (activity.Kind == ActivityKind.ReadsFile && context.CallersReads.Contains(activity.Syntax));

    /// <summary>It holds its archive open for itself alone, so it fails on one inside the folder that it packs, staged or not.</summary>
    private bool IsOwnZip(Activity listing) =>
        OwnCalls.Contains(listing.Syntax)
        && listing.Operation.Member() is { Name: "CreateFromDirectory", ContainingType.Name: "ZipFile" }
        && target.Write.Origin == listing.Syntax;

    private Obstacle? JudgeFileUse(Activity use)
    {
        if (target.IsUsedBy(use))
        {
            return Refusals.UsesFileMeanwhile.At(use);
        }

        // Another file that is written in one call can be a record of how far this one has come.
        var isHarmless = use.Kind is ActivityKind.ReadsFile or ActivityKind.LooksAtFile or ActivityKind.OpensOutput;
        return isHarmless && use.Paths.Any() && !target.MayBeUsedBy(use) ? null : Doubts.UsesFiles.At(use);
    }

    private Obstacle? JudgeFlush(Activity flush)
    {
        // A stream that wraps another passes its own flush on.
        if (IsFinalFlush(flush.Syntax) || context.Sources.MethodAround(flush.Syntax) is { IsOverride: true, Name: "Flush" or "FlushAsync" })
        {
            return null;
        }

        var isRepeated = flush.Operation is IPropertyReferenceOperation
            || flush.Syntax.Ancestors().Any(outer => Statements.IsLoop(outer) && IsInCode(outer));
        return (isRepeated && context.Rule == "SFW005" ? Refusals.IsRecording : Doubts.FlushesPartWay).At(flush);
    }

    private bool IsInCode(SyntaxNode node) => code.Any(part => part.Contains(node));

    private bool IsOtherStream(Activity use) =>
        use.Operation.Receiver()?.Unconverted() is ILocalReferenceOperation { Local: var stream }
        && target.Write.Handle is { } handle && IsInCode(use.Syntax) && !context.FileOf(handle).IsHeldBy(stream);

    /// <summary>A local that says how far the write came matters only to code that runs after a failure.</summary>
    private bool OutlivesFailure(ISymbol local)
    {
        if (local is IParameterSymbol { RefKind: not RefKind.None })
        {
            return true;
        }

        var start = target.Write.Site;
        var scope = local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (scope is null || Statements.FunctionOf(scope) != Statements.FunctionOf(start))
        {
            return true;
        }

        var handlers = Statements.AllAround(start).OfType<TryStatementSyntax>().Where(attempt => !attempt.Contains(scope));
        return handlers.Any(attempt => context.Sources.ReferencesTo(local).Any(use => MayRunAfterFailure(use.Syntax, attempt)) && !IsHolder(local));
    }

    private static bool MayRunAfterFailure(SyntaxNode use, TryStatementSyntax attempt) =>
        attempt.Catches.Count > 0
            ? use.SpanStart > attempt.Block.Span.End
                || Statements.AllAround(attempt).Any(outer => Statements.IsLoop(outer) || outer is LabeledStatementSyntax)
            : attempt.Finally?.Contains(use) == true;

    private bool IsHolder(ISymbol local) => target.Write.Handle is { } handle && context.FileOf(handle).IsHeldBy(local);

    /// <summary>A counter that the code only compares, in order to throw at a limit. It says nothing of which content was used up.</summary>
    private bool IsLimitCheck(Activity change)
    {
        if (change
            is not { Operation: IIncrementOrDecrementOperation or ICompoundAssignmentOperation { Type.IsValueType: true }, Variable: { } counter })
        {
            return false;
        }

        var uses = activities.All.Where(use => counter.Is(use.Variable)).Select(use => use.Operation.Consumer())
            .Where(user => user is not IExpressionStatementOperation).ToList();
        return uses.Count > 0 && uses.TrueForAll(user => user.IsComparison() && IsThrowing(user!));
    }
}
