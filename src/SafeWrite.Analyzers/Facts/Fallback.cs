using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Whether a program goes on from a <c>catch</c> with the state of a first run, in place of what it failed to load.</summary>
internal sealed class Fallback(CatchClauseSyntax clause, IEnumerable<SyntaxNode> loads, SourceCode code, CancellationToken token)
{
    private readonly SyntaxNode function = Functions.Around(clause);
    private readonly LoadedValues loaded = new(loads, Functions.Around(clause));

    /// <summary>What the function runs once the load has failed: the catch, and unless that leaves, what follows its try.</summary>
    private List<SyntaxNode> Onward => field ??=
    [
        .. Functions.NodesOf(function)
            .Where(node => clause.Block.Contains(node) || (!Leaves && node.SpanStart >= clause.Parent!.Span.End)),
    ];

    private bool Leaves =>
        clause.Block.Statements.LastOrDefault() is ReturnStatementSyntax or ContinueStatementSyntax or BreakStatementSyntax;

    /// <summary>The load leaves its result in members, and the catch sets those up anew.</summary>
    private bool ResetsState => loads.Any(Functions.IsDropped)
        && clause.Block.Statements.OfType<ExpressionStatementSyntax>().Any(step => IsFresh(step.Expression));

    private IEnumerable<ExpressionSyntax> Results =>
        Onward.OfType<ReturnStatementSyntax>().Select(exit => exit.Expression).OfType<ExpressionSyntax>();

    private bool ReturnsWhatItLoads => Functions.NodesOf(function).OfType<ReturnStatementSyntax>().Any(loaded.Reach);

    public bool StartsAfresh() =>
        (ReturnsWhatItLoads && Results.Any(result => IsFresh(ValueOf(result))))
        || Onward.OfType<AssignmentExpressionSyntax>().Any(ReplacesWhatIsLoaded)
        || ResetsState
        || (Results.Any(IsFailure) ? CallersMakeUpForIt() : Filled().Any(HasInitialState));

    /// <summary>It gives a number or a text. That is a default only to a caller that saves what it makes of it.</summary>
    public bool GivesPlainValue() => ReturnsWhatItLoads && Results.Any(result =>
        result.Kind() is SyntaxKind.NumericLiteralExpression or SyntaxKind.StringLiteralExpression
        || result is MemberAccessExpressionSyntax { Expression: PredefinedTypeSyntax });

    private static bool IsNothing(ExpressionSyntax value) =>
        value.Kind() is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression or SyntaxKind.DefaultExpression
        || (value is PostfixUnaryExpressionSyntax forgiven && IsNothing(forgiven.Operand));

    private static bool IsFailure(ExpressionSyntax value) => value is LiteralExpressionSyntax || IsNothing(value);

    private static bool IsFresh(ExpressionSyntax value) => value switch
    {
        BaseObjectCreationExpressionSyntax creation => !ReportsFailure(creation),
        ArrayCreationExpressionSyntax => true,
        BinaryExpressionSyntax either when either.IsKind(SyntaxKind.CoalesceExpression) => IsFresh(either.Right),
        AssignmentExpressionSyntax assignment => IsFresh(assignment.Right),
        AwaitExpressionSyntax wait => IsFresh(wait.Expression),

        // A collection expression is newer than the Roslyn that this assembly is built against.
        _ when value.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) => true,
        MemberAccessExpressionSyntax { Expression: PredefinedTypeSyntax } => false,
        _ => RecoveryNames.Afresh.AnyIn(Functions.NameCalledBy(value) ?? Declarations.NameOfType(value) ?? ""),
    };

    /// <summary>An object that is made from the error, or from a <c>false</c>, reports the failure.</summary>
    private static bool ReportsFailure(BaseObjectCreationExpressionSyntax creation)
    {
        var error = creation.FirstAncestorOrSelf<CatchClauseSyntax>()?.Declaration?.Identifier.ValueText;
        return (error is { Length: > 0 } && TreeNames.Find(creation, error).Any())
            || creation.ArgumentList?.Arguments.FirstOrDefault()?.Expression.IsKind(SyntaxKind.FalseLiteralExpression) == true;
    }

    /// <summary>The variable or member that a chain of members and elements starts from.</summary>
    private static ExpressionSyntax RootOf(ExpressionSyntax target) => target switch
    {
        MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } member => RootOf(member.Expression),
        ElementAccessExpressionSyntax element => RootOf(element.Expression),
        _ => target,
    };

    /// <summary>Some use of the call's result falls back on a fresh value: at once, or through its variable, which can be an <c>out</c> argument.</summary>
    private static bool IsMadeUpFor(SyntaxNode call)
    {
        var result = Functions.WholeTask(call);
        result = result.Parent is AwaitExpressionSyntax wait ? Functions.WholeTask(wait) : result;
        var variable = result.Parent switch
        {
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declared } => declared.Identifier.ValueText,
            AssignmentExpressionSyntax assignment => Declarations.NameOfType(assignment.Left),
            _ => (call as InvocationExpressionSyntax)?.ArgumentList.Arguments
                .FirstOrDefault(argument => argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword))?.GetLastToken().ValueText,
        };
        var uses = TreeNames.Find(Functions.Around(call), variable ?? "").Where(use => use.SpanStart > call.SpanStart);
        return uses.Select(use => use.Parent!).Append(result).Any(use => use.Parent switch
        {
            BinaryExpressionSyntax either => either.Left == use && IsFresh(either),
            AssignmentExpressionSyntax assignment => assignment.Left == use && IsFresh(assignment.Right),
            _ => false,
        });
    }

    private bool ReplacesWhatIsLoaded(AssignmentExpressionSyntax assignment) =>
        (IsFresh(assignment.Right) || (assignment.Right.IsKind(SyntaxKind.NumericLiteralExpression) && clause.Contains(assignment)))
        && Filled().Any(target => SyntaxFactory.AreEquivalent(target, assignment.Left));

    /// <summary>The expression, or what its local was declared with after the failure.</summary>
    private ExpressionSyntax ValueOf(ExpressionSyntax result) => Onward.OfType<VariableDeclaratorSyntax>()
        .FirstOrDefault(local => local.Identifier.ValueText == (result as IdentifierNameSyntax)?.Identifier.ValueText)
        ?.Initializer?.Value ?? result;

    private bool CallersMakeUpForIt() =>
        function is not AnonymousFunctionExpressionSyntax && (ReturnsWhatItLoads || Filled().Any())
        && code.Names.NamesOfCallsTo(function).SelectMany(code.Names.Calls)
            .Any(call => IsMadeUpFor(call.Syntax) && code.Callers.Runs(call, function, token));

    /// <summary>The variables and members that the <c>try</c> puts something from the load into.</summary>
    private IEnumerable<ExpressionSyntax> Filled() => Functions.NodesOf(clause.Attempt()).Select(node => node switch
    {
        AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment
            when assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) && loaded.Reach(assignment.Right) => assignment.Left,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member } call when Fills(call) => member.Expression,
        _ => null,
    }).OfType<ExpressionSyntax>();

    private bool Fills(InvocationExpressionSyntax call) => Functions.NameCalledBy(call) switch
    {
        "Load" => loads.Contains(call),
        "AddRange" => loaded.Reach(call.ArgumentList),

        // Where one file gives one item, its failure leaves the others as they are.
        "Add" or "TryAdd" => loaded.Reach(call.ArgumentList)
            && call.Ancestors().TakeWhile(outer => outer != clause.Parent).Any(Functions.IsLoop),
        _ => false,
    };

    /// <summary>It was there before the <c>try</c>, and so stays as it began.</summary>
    private bool HasInitialState(ExpressionSyntax target) => SymbolOf(RootOf(target)) switch
    {
        ILocalSymbol local => local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(token)
            is VariableDeclaratorSyntax { Initializer.Value: var first } && !clause.Attempt().Contains(first)
            && (IsFresh(first) || first.IsKind(SyntaxKind.NumericLiteralExpression)),
        IFieldSymbol or IPropertySymbol => true,
        INamedTypeSymbol type => target is MemberAccessExpressionSyntax && Solution.Has(type),
        _ => false,
    };

    private ISymbol? SymbolOf(ExpressionSyntax name) => code.ModelOf(name.SyntaxTree).GetSymbolInfo(name, token).Symbol;
}
