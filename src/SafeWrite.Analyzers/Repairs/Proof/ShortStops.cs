using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// The ways in which content can end early with nothing thrown, or be thrown away when it was meant to stay. Control
/// flow does not tell a finished write from an abandoned one, so each of them is a guess.
/// </summary>
/// <param name="context">The finding.</param>
/// <param name="code">What runs during the write.</param>
/// <param name="activities">What that does, and the bodies that it calls.</param>
internal sealed class ShortStops(RepairContext context, IReadOnlyList<SyntaxNode> code, Activities activities)
{
    public IEnumerable<Obstacle?> Obstacles()
    {
        var own = code.Select(context.Sources.OperationOf).OfType<IOperation>().ToList();
        var producers = activities.Callees.Where(Produces).ToList();
        var inOwn = own.SelectMany(part => part.OwnOperations()).Select(step => Judge(step, isCallee: false));
        var inCallees = producers.SelectMany(body => body.OwnOperations()).Select(step => Judge(step, isCallee: true));
        var inQueries = own.Concat(activities.Callees).SelectMany(part => part.DescendantsAndSelf()).Where(CutsSequence);
        return inOwn.Concat(inCallees).Concat(inQueries.Select(cut => Doubts.MayStopShort.At(cut.Syntax)));
    }

    /// <summary>An iterator, or a method that is given the writer. Any other only computes a value, however it ends.</summary>
    private static bool Produces(IOperation body) =>
        Declarations.IsIterator(body.Syntax) || body.OwnOperations().Any(IsWriterInUse);

    private static bool IsWriterInUse(IOperation step) =>
        step.Variable() is not null && (KnownTypes.IsWriter(step.Type) || (KnownTypes.IsStream(step.Type) && step is IParameterReferenceOperation));

    private static bool CutsSequence(IOperation step) => step is IInvocationOperation { TargetMethod.Name: "TakeWhile" };

    private static bool IsLast(IOperation exit) =>
        exit.Ancestors().Prepend(exit).TakeWhile(step => step.Parent is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
            .All(step =>
                step.Parent is IBlockOperation block
                    ? block.Operations.Last(other => !other.IsImplicit || other == step) == step
                    : step.Parent is not (ILoopOperation or IConditionalOperation));

    private static bool IsStatus(ITypeSymbol? type) => type is { SpecialType: SpecialType.System_Boolean } or { TypeKind: TypeKind.Enum };

    private Obstacle? Judge(IOperation step, bool isCallee) => step switch
    {
        IBranchOperation { BranchKind: BranchKind.GoTo } => Doubts.MayStopShort.At(step.Syntax),
        IBranchOperation { BranchKind: BranchKind.Break } jump when LeavesLoop(jump) && !IsAtEndOfInput(jump) => Doubts.MayStopShort.At(step.Syntax),
        IReturnOperation { Kind: not OperationKind.YieldReturn, IsImplicit: false } exit when isCallee => JudgeReturn(exit),
        ICatchClauseOperation clause when isCallee && HidesFailedWrite(clause) => Refusals.SwallowsWriteErrors.At(step.Syntax),
        IThrowOperation when FollowsWrite(step, isCallee) => Doubts.ThrowsPartWay.At(step.Syntax),
        IWhileLoopOperation { Condition: var condition } loop => JudgeLoop(loop, condition),
        IForLoopOperation { Condition: var condition } loop => JudgeLoop(loop, condition),
        _ => null,
    };

    private Obstacle? JudgeReturn(IReturnOperation exit)
    {
        var reportsOutcome = IsStatus(exit.ReturnedValue?.Type);
        return reportsOutcome || !(IsLast(exit) || IsAtEndOfInput(exit)) ? Doubts.MayStopShort.At(exit.Syntax) : null;
    }

    private Obstacle? JudgeLoop(ILoopOperation loop, IOperation? condition)
    {
        if (condition is null or { ConstantValue.Value: true })
        {
            var canEnd = loop.Body.OwnOperations()
                .Any(step =>
                    step is IBranchOperation { BranchKind: not BranchKind.Continue }
                        or IReturnOperation { Kind: not OperationKind.YieldReturn });
            return canEnd ? null : Doubts.ExceptionMayEndContent.At(loop.Syntax);
        }

        if (RunsUntilCancelled(loop, condition) && !context.LosesInput)
        {
            return Refusals.IsRecording.At(loop.Syntax);
        }

        return condition.DescendantsAndSelf().FirstOrDefault(IsFlag) is { } flag ? Doubts.MayStopShort.At(flag.Syntax) : null;
    }

    /// <summary>The token is also given to a call in the loop, so the usual end is that call's exception.</summary>
    private static bool RunsUntilCancelled(ILoopOperation loop, IOperation condition) =>
        condition is IUnaryOperation { Operand: IPropertyReferenceOperation { Property.Name: nameof(CancellationToken.IsCancellationRequested) } }
        && loop.Body.Descendants().Any(step => step is IArgumentOperation { IsImplicit: false, Parameter.Type.Name: nameof(CancellationToken) });

    /// <summary>The callee returns after half a write, which would then be committed.</summary>
    private bool HidesFailedWrite(ICatchClauseOperation clause) =>
        clause is { Parent: ITryOperation attempt, Syntax: CatchClauseSyntax syntax }
            && attempt.Body.Descendants().Any(IsWriterInUse)
            && Handlers.Swallows(context, syntax)
        && (!attempt.Ancestors().Any(outer => outer is ILoopOperation) || Handlers.CatchesFileErrors(context, syntax));

    /// <summary>A library's <c>MoveNext</c> or <c>Read</c> says that the input is over. The program's own answer can mean anything.</summary>
    private bool IsFlag(IOperation part) =>
        IsStatus(part.Type) && !part.ConstantValue.HasValue && (part.Variable() ?? part.Member()) is { } symbol
        && (context.Sources.IsOwn(symbol) || symbol.Name.StartsWith("TryParse", StringComparison.Ordinal));

    private static bool LeavesLoop(IBranchOperation jump) =>
        jump.Ancestors().FirstOrDefault(outer => outer is ILoopOperation or ISwitchOperation) is ILoopOperation;

    /// <summary>The jump is taken when a read has given nothing.</summary>
    private bool IsAtEndOfInput(IOperation jump)
    {
        var owner = jump.Parent is IBlockOperation { Operations.Length: 1 } block ? block.Parent : jump.Parent;
        return owner is IConditionalOperation branch && ComparesReadWithNothing(branch.Condition);
    }

    private bool ComparesReadWithNothing(IOperation test) =>
        test.IsComparison() && test.Children.Count(IsRead) == 1 && test.Children.Where(side => !IsRead(side)).All(IsNothing);

    private static bool IsNothing(IOperation side) => side switch
    {
        INegatedPatternOperation => true,
        IConstantPatternOperation pattern => IsNothing(pattern.Value),
        _ => side.ConstantValue is { HasValue: true, Value: null or 0 or -1 or 1 },
    };

    private bool IsRead(IOperation value) => value.Unconverted() switch
    {
        IAwaitOperation wait => IsRead(wait.Operation),
        IAssignmentOperation assignment => IsRead(assignment.Value),
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait", Instance: { } task } => IsRead(task),
        IInvocationOperation call => KnownTypes.IsChannel(call.Instance?.Type) && call.TargetMethod.Name.StartsWith("Read", StringComparison.Ordinal),
        ILocalReferenceOperation local => context.Sources.ValuesOf(local.Local).Found is [_, ..] values
            && values.All(one => one.Unconverted() is not ILocalReferenceOperation && IsRead(one)),
        _ => false,
    };

    /// <summary>A guard at the top of a callee throws before anything of its own is written.</summary>
    private static bool FollowsWrite(IOperation thrown, bool isCallee) =>
        !isCallee || thrown.Ancestors().OfType<IBlockOperation>().Any(block => block.Parent is ILoopOperation || WritesBefore(block, thrown));

    private static bool WritesBefore(IBlockOperation block, IOperation thrown) =>
        block.Operations.TakeWhile(step => step.Syntax.Span.End <= thrown.Syntax.SpanStart).OfType<IExpressionStatementOperation>()
            .Any(step => step.DescendantsAndSelf().Any(IsWriterInUse));
}
