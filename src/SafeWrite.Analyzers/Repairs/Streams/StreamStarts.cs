using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>The calls that make an object open its stream, and whether each is followed by the call that finishes it.</summary>
internal sealed class StreamStarts
{
    private readonly ValueSources sources;
    private readonly IReadOnlyList<IOperation> finishes;
    private readonly HashSet<ISymbol> openers = new(SymbolEqualityComparer.Default);
    private bool hasUnseenEnd;

    /// <param name="sources">The project's callers.</param>
    /// <param name="opener">The method or constructor that opens the stream.</param>
    /// <param name="finishes">The calls of the finishing method.</param>
    public StreamStarts(ValueSources sources, IMethodSymbol opener, IReadOnlyList<IOperation> finishes)
    {
        (this.sources, this.finishes) = (sources, finishes);
        VisitCallersOf(opener);
    }

    /// <summary>A call whose object can be done with, and never finished.</summary>
    public SyntaxNode? Unfinished { get; private set; }

    public bool AreAllFinished => Unfinished is null && !hasUnseenEnd;

    /// <summary>The variable that has the object; null for <c>this</c>, and for one that is passed on at once.</summary>
    private static ISymbol? OwnerOf(IOperation call) => call is not IObjectCreationOperation
        ? call.Receiver()?.Unconverted().Variable()
        : call.Consumer() switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
            IFieldInitializerOperation { InitializedFields: [var field] } => field,
            ISimpleAssignmentOperation assignment => assignment.Target.Variable(),
            _ => null,
        };

    private static bool IsOnThis(IOperation call) => call is IInvocationOperation { Instance: null or IInstanceReferenceOperation };

    private static bool IsSureToFollow(IOperation start, IOperation finish) =>
        Statements.Around(start.Syntax) is { } statement
        && StatementRun.Of(statement).Through(finish.Syntax) is { } run
        && Statements.AlwaysReaches(run.Last, finish.Syntax)
        && !run.Exits().Any(exit => exit.Span.End < finish.Syntax.SpanStart);

    private void VisitCallersOf(IMethodSymbol opener)
    {
        if (openers.Add(opener))
        {
            var starts = sources.CallersOf(opener).Found;
            hasUnseenEnd |= starts.Count == 0 || sources.CanBeUsedOutside(opener);
            starts.ToList().ForEach(Visit);
        }
    }

    private void Visit(IOperation start)
    {
        var owner = OwnerOf(start);
        var own = finishes.Where(finish => IsOnThis(start) ? IsOnThis(finish) : owner.Is(OwnerOf(finish))).ToList();
        if (own.Exists(finish => IsSureToFollow(start, finish)))
        {
            return;
        }

        if (IsOnThis(start) && sources.MethodAround(start.Syntax) is { } outer)
        {
            VisitCallersOf(outer);
            return;
        }

        var isDropped = start is IObjectCreationOperation && start.Consumer() is IUsingOperation or IExpressionStatementOperation;
        if (isDropped || owner is ILocalSymbol || (owner is IFieldSymbol or IPropertySymbol && own.Count == 0))
        {
            Unfinished ??= start.Syntax;
        }

        hasUnseenEnd = true;
    }
}
