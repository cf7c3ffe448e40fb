using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Follows the program from where its content is complete to the commit, out through every callee on the way. A failure
/// there used to leave the new content in the file, and would now discard it.
/// </summary>
/// <param name="context">The finding.</param>
/// <param name="code">What runs between the <c>Stage</c> and the commit.</param>
/// <param name="isExcused">The code that the repair removes, or that only closes a file.</param>
internal sealed class FinishedContent(RepairContext context, IReadOnlyList<SyntaxNode> code, Func<SyntaxNode, bool> isExcused)
{
    private readonly Failures failures = new(context.Sources, isExcused);

    /// <param name="writes">The events that open the staged file, or write it in one call.</param>
    /// <param name="oldReads">The reads that must see the old content.</param>
    /// <returns>The first code that can fail in that time.</returns>
    public SyntaxNode? FirstRisk(IReadOnlyList<FileEvent> writes, IEnumerable<FileEvent> oldReads)
    {
        var uses = writes.SelectMany(write => write.Handle?.Uses ?? []).Where(IsStaged).ToList();

        // Where the paths are two, the program works as it is, and a later read is no part of its write.
        var reads = context.Finding.PathsMayDiffer ? [] : oldReads.Where(IsStaged).ToList();
        List<FileEvent> work = [.. writes.Union(uses.Where(AddsContent)).Union(reads).OrderByDescending(step => step.Number)];
        var last = work.Where(step => !work.Exists(later => later != step && later.Follows(step)));
        var afterWork = last.SelectMany(step => reads.Contains(step) ? AfterRead(step) : AfterWrite(step));
        var afterClose = uses.Where(use => IsCloseInCallee(use) && !work.Exists(later => later.Follows(use)))
            .SelectMany(close => InCallees(close.Chain, mayRepeat: false));
        return afterWork.Concat(afterClose).FirstOrDefault();
    }

    private static bool AddsContent(FileEvent use) =>
        use.Effect is Effect.HandleWrite or Effect.SetLength or Effect.HandleEscapes;

    /// <summary>The close that a <c>using</c> makes stands at its start, and is passed on the way out from the last write.</summary>
    private static bool IsCloseInCallee(FileEvent use) =>
        use is { Effect: Effect.Close, IsDirect: false } && use.Chain.All(call => call is InvocationExpressionSyntax)
        && use.Origin.Parent is not UsingStatementSyntax;

    /// <summary>A lambda is taken to run for each of many items, as one that a library is given does.</summary>
    private static bool Repeats(IOperation outer) => outer is ILoopOperation or IAnonymousFunctionOperation or ITranslatedQueryOperation;

    /// <summary>The operands and statements of its parent that can run once the step is over.</summary>
    private static IEnumerable<IOperation> Following(IOperation step) => step.Parent switch
    {
        IConditionalOperation branch when step != branch.Condition => [],
        ISwitchOperation or ISwitchExpressionOperation when step is ISwitchCaseOperation or ISwitchExpressionArmOperation => [],
        ITryOperation attempt => attempt.Finally is { } last && last != step ? [last] : [],
        var parent => parent!.Children.SkipWhile(child => child != step).Skip(1),
    };

    private bool IsStaged(FileEvent happened) => IsInCode(happened.Site);

    private bool IsInCode(SyntaxNode node) => code.Any(part => part.Contains(node));

    private IEnumerable<SyntaxNode> AfterRead(FileEvent read) =>
        After(Statements.Around(read.Site) is { } statement && IsInCode(statement) ? statement : read.Site, IsInCode, mayRepeat: true);

    private IEnumerable<SyntaxNode> AfterWrite(FileEvent write)
    {
        var chain = write.Chain;
        var isInLoop = OutermostRepeat(context.Sources.OperationOf(chain[0]), IsInCode) is not null;
        var inCallees = isInLoop ? [] : InCallees(chain, mayRepeat: true);
        var unseen = !isInLoop && IsUnfollowed(write) ? new[] { write.Origin } : [];
        return unseen.Concat(inCallees).Concat(After(chain[0], IsInCode, mayRepeat: true));
    }

    /// <summary>The project's own method got the file, and where it stops writing is not known.</summary>
    private bool IsUnfollowed(FileEvent write) =>
        write.Entry is null
        && context.Sources.OperationOf(write.Origin) is IInvocationOperation { TargetMethod: var method }
        && method.MethodKind != MethodKind.DelegateInvoke
        && context.Sources.IsOwn(method);

    /// <summary>What each callee does after the call that leads on. All that a loop calls counts as writing.</summary>
    private IEnumerable<SyntaxNode> InCallees(SyntaxNode[] chain, bool mayRepeat)
    {
        foreach (var call in chain.Skip(1))
        {
            var body = Declarations.Around(call);
            bool IsInBody(SyntaxNode node) => node != body && body?.Contains(node) == true;
            foreach (var risk in After(call, IsInBody, mayRepeat))
            {
                yield return risk;
            }

            if (mayRepeat && OutermostRepeat(context.Sources.OperationOf(call), IsInBody) is not null)
            {
                yield break;
            }
        }
    }

    private IOperation? OutermostRepeat(IOperation? step, Func<SyntaxNode, bool> counts)
    {
        var outer = step?.Ancestors().LastOrDefault(one => Repeats(one) && counts(one.Syntax));
        var taker = outer is IAnonymousFunctionOperation ? outer.Ancestors().OfType<IArgumentOperation>().FirstOrDefault()?.Parent : null;
        return taker is not null && !context.Sources.IsOwn(taker.Member()) ? taker : outer;
    }

    /// <summary>What can fail once the call is over, as far as it <paramref name="counts"/>.</summary>
    private IEnumerable<SyntaxNode> After(SyntaxNode call, Func<SyntaxNode, bool> counts, bool mayRepeat)
    {
        if (context.Sources.OperationOf(call) is not { } start)
        {
            yield return call;
            yield break;
        }

        for (var step = (mayRepeat ? OutermostRepeat(start, counts) : null) ?? start; step.Parent is { } outer; step = outer)
        {
            var later = Following(step).SelectMany(next => PartsThatCount(next, counts)).Select(failures.FirstIn);
            var earlier = outer.Children.TakeWhile(child => child != step).Where(child => counts(child.Syntax));
            var disposals = earlier.Where(child => child is IUsingDeclarationOperation).Select(failures.OfItself);
            var itself = counts(outer.Syntax) ? failures.OfItself(outer) : null;
            foreach (var risk in later.Concat(disposals).Append(itself).OfType<IOperation>())
            {
                yield return risk.Syntax;
            }

            if (AlwaysReturns(outer) && !HasCleanUp(outer))
            {
                yield break;
            }
        }
    }

    private static bool AlwaysReturns(IOperation step) =>
        step is IBlockOperation { Operations: [.., IReturnOperation { Kind: OperationKind.Return }] }
        && !step.Descendants().Any(inner => inner is IBranchOperation);

    private static bool HasCleanUp(IOperation block) => block.Ancestors().Any(outer =>
        outer is ITryOperation or IUsingOperation || outer.Children.Any(child => child is IUsingDeclarationOperation));

    /// <summary>The commit can stand inside a later statement, of which only the start then counts.</summary>
    private IEnumerable<IOperation> PartsThatCount(IOperation next, Func<SyntaxNode, bool> counts) =>
        counts(next.Syntax) ? [next]
        : code.Any(next.Syntax.Contains) ? next.Children.SelectMany(child => PartsThatCount(child, counts))
        : [];
}
