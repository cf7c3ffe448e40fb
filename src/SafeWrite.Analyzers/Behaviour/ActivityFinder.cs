using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>
/// Lists what a piece of code can do, through every call into the project. It is an allow-list: an operation of a kind
/// that it does not know is recorded as unknown, and so is running out of budget. This part: the kinds of operation.
/// </summary>
internal sealed partial class ActivityFinder
{
    private const int Budget = 20_000;
    private const int MaxDepth = 300;

    /// <summary>The operations that do nothing but what their operands do.</summary>
    private static readonly HashSet<string> Structural =
    [
        .. """
            AnonymousObjectCreation Argument ArrayCreation ArrayElementReference ArrayInitializer BinaryPattern Block Branch CaseClause
            Coalesce CollectionExpression Conditional ConditionalAccess ConditionalAccessInstance ConstantPattern ConstructorBody
            ConstructorBodyOperation DeclarationExpression DeclarationPattern DefaultValue DelegateCreation Discard DiscardPattern Empty
            ExpressionStatement ImplicitIndexerReference InlineArrayAccess InstanceReference InterpolatedString InterpolatedStringAddition
            InterpolatedStringAppendFormatted InterpolatedStringAppendLiteral InterpolatedStringHandlerArgumentPlaceholder
            InterpolatedStringHandlerCreation InterpolatedStringText IsPattern IsType Labeled ListPattern Literal Lock Loop MemberInitializer
            MethodBody MethodBodyOperation NameOf NegatedPattern ObjectOrCollectionInitializer Parenthesized PropertySubpattern Range
            RecursivePattern RelationalPattern Return SizeOf SlicePattern Spread Switch SwitchCase SwitchExpression SwitchExpressionArm Throw
            TranslatedQuery Try Tuple TupleBinary TupleBinaryOperator TypeOf TypePattern Using UsingDeclaration Utf8String VariableDeclaration
            VariableDeclarationGroup VariableDeclarator VariableInitializer With YieldBreak YieldReturn Await AnonymousFunction
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly CompilationContext project;
    private readonly ValueSources sources;
    private readonly CancellationToken token;
    private readonly List<Activity> found = [];
    private readonly List<IOperation> callees = [];

    /// <summary>The code that is being run as a whole, whose variables therefore start and end inside it.</summary>
    private readonly HashSet<SyntaxNode> covered;
    private int steps;
    private int depth;

    private ActivityFinder(CompilationContext project, ValueSources sources, IEnumerable<SyntaxNode> code, CancellationToken token) =>
        (this.project, this.sources, covered, this.token) = (project, sources, [.. code], token);

    private HashSet<SyntaxNode> Skipped { get; init; } = [];

    /// <summary>Which calls into the project are followed. Any other is unknown.</summary>
    private Func<IOperation, bool> Follows { get; init; } = _ => true;

    /// <summary>What running the statements or evaluating the expressions can do.</summary>
    /// <param name="project">The compilation.</param>
    /// <param name="sources">Its callers and values.</param>
    /// <param name="code">The statements or expressions.</param>
    /// <param name="except">Parts of them that run at another time.</param>
    /// <param name="token">Cancels the search.</param>
    public static Activities In(CompilationContext project, ValueSources sources, IReadOnlyCollection<SyntaxNode> code,
        HashSet<SyntaxNode> except, CancellationToken token)
    {
        return new ActivityFinder(project, sources, code, token) { Skipped = except }.Search(code);
    }

    /// <summary>What the code can do itself, and through the calls that <paramref name="follows"/> picks.</summary>
    public static Activities Through(CompilationContext project, ValueSources sources, IReadOnlyCollection<SyntaxNode> code,
        Func<IOperation, bool> follows, CancellationToken token)
    {
        return new ActivityFinder(project, sources, code, token) { Follows = follows }.Search(code);
    }

    /// <summary>What enumerating the value of an expression can do, once the expression itself has been evaluated.</summary>
    public static Activities OfEnumerating(CompilationContext project, ValueSources sources, IOperation sequence, CancellationToken token)
    {
        var finder = new ActivityFinder(project, sources, [], token);
        finder.VisitDeferred(sequence);
        return new Activities(finder.found, finder.callees);
    }

    private Activities Search(IEnumerable<SyntaxNode> code)
    {
        foreach (var node in code)
        {
            VisitSyntax(node);
        }

        return new Activities(found, callees);
    }

    private void VisitSyntax(SyntaxNode node)
    {
        if (sources.OperationOf(node) is { } operation)
        {
            Visit(operation);
            return;
        }

        foreach (var child in node.ChildNodes())
        {
            VisitSyntax(child);
        }
    }

    private void Record(ActivityKind kind, IOperation operation, ISymbol? variable = null) =>
        found.Add(new Activity(kind, operation) { Variable = variable });

    private void Visit(IOperation operation) => WithinBudget(operation, Classify);

    private void WithinBudget(IOperation operation, Action<IOperation> visit)
    {
        token.ThrowIfCancellationRequested();
        if (++steps > Budget || depth > MaxDepth)
        {
            Record(ActivityKind.GaveUp, operation);
            return;
        }

        depth++;
        visit(operation);
        depth--;
    }

    private void Classify(IOperation operation)
    {
        switch (operation)
        {
            case { ConstantValue.HasValue: true } or ILocalFunctionOperation:
                return;
            case var _ when Skipped.Contains(operation.Syntax):
                VisitDeferred(operation);
                return;
            case IAssignmentOperation assignment:
                Visit(assignment.Value);
                VisitOperator(assignment, (assignment as ICompoundAssignmentOperation)?.OperatorMethod);
                VisitTarget(assignment.Target, assignment);
                return;
            case IIncrementOrDecrementOperation step:
                VisitTarget(step.Target, step);
                return;
            case IArgumentOperation { Parameter.RefKind: RefKind.Out or RefKind.Ref } argument:
                VisitTarget(argument.Value, argument);
                return;
        }

        foreach (var child in operation.Children)
        {
            Visit(child);
        }

        ClassifyItself(operation);
    }

    private void ClassifyItself(IOperation operation)
    {
        switch (operation)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation:
                VisitRead(operation);
                break;
            case IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation or IMethodReferenceOperation:
                VisitCall(operation);
                break;
            case IBinaryOperation binary:
                VisitOperator(binary, binary.OperatorMethod);
                VisitFormatted(binary.Type?.SpecialType == SpecialType.System_String ? binary.Children : []);
                break;
            case IUnaryOperation unary:
                VisitOperator(unary, unary.OperatorMethod);
                break;
            case IConversionOperation conversion:
                VisitOperator(conversion, conversion.OperatorMethod);
                break;
            case IInterpolationOperation hole:
                VisitFormatted([hole.Expression]);
                break;
            case IForEachLoopOperation loop:
                VisitEnumerated(loop.Collection);
                break;
            case IUsingOperation or IUsingDeclarationOperation:
                VisitDisposed(operation);
                break;
            case IAwaitOperation wait when wait.Operation.Unconverted() is not IInvocationOperation:
                // The task was started elsewhere, by code that is not in view.
                Record(ActivityKind.Unknown, wait);
                break;
            case ICatchClauseOperation:
                Record(ActivityKind.Catches, operation);
                break;
            case IEventReferenceOperation:
                Record(ActivityKind.CallsBack, operation);
                break;
            case { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax }:
                break;
            case var _ when !Structural.Contains(operation.Kind.ToString()):
                Record(ActivityKind.Unknown, operation);
                break;
        }
    }

    private void VisitRead(IOperation reference)
    {
        var variable = reference.Variable()!;
        if (!IsCovered(variable))
        {
            Record(ActivityKind.ReadsVariable, reference, variable);
        }

        if (reference.Type.IsDeferred())
        {
            VisitDeferred(reference);
        }
    }

    /// <summary>Whether the variable is declared in the code that is being run.</summary>
    private bool IsCovered(ISymbol variable) =>
        variable is ILocalSymbol or IParameterSymbol && variable.Locations.FirstOrDefault() is { SourceTree: { } file } place
        && file.GetRoot(token).FindToken(place.SourceSpan.Start).Parent!.AncestorsAndSelf().Any(covered.Contains);
}
