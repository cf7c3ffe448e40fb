using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>A method that returns an open file on every way but an exception.</summary>
/// <param name="Symbol">The method.</param>
/// <param name="Declaration">Its code.</param>
/// <param name="Opening">The statement, or the expression body, that opens the file.</param>
/// <param name="Path">What names the file there.</param>
/// <param name="TakesPath">Whether that is just a parameter.</param>
internal sealed record OpeningMethod(
    IMethodSymbol Symbol, MethodDeclarationSyntax Declaration, SyntaxNode Opening, ExpressionSyntax Path, bool TakesPath)
{
    /// <summary>The statements before the opening.</summary>
    public List<SyntaxNode> Head => [.. Statements.Siblings(Opening).TakeWhile(statement => statement != Opening)];

    public static OpeningMethod? Of(RepairContext context, ExpressionSyntax path)
    {
        if (Statements.FunctionOf(context.Site) is not MethodDeclarationSyntax declaration
            || context.Flow.Body.Symbol is not IMethodSymbol { IsAsync: false, IsVirtual: false, IsOverride: false } method
            || Statements.Around(context.Site) is not { } opening)
        {
            return null;
        }

        var standsAtTop = opening.Parent == declaration.Body || opening.Parent == declaration.ExpressionBody;
        var isAlwaysOpened = standsAtTop && Statements.AlwaysReaches(opening, context.Site);
        var returnsIt = ResultOf(declaration) is { } result && IsOneObject(result) && IsReturnedBy(context, result);
        return isAlwaysOpened && returnsIt
            ? new OpeningMethod(method, declaration, opening, path, context.Model.SymbolOf(path) is IParameterSymbol)
            : null;
    }

    public bool Contains(SyntaxNode node) => Declaration.Contains(node);

    /// <summary>The value of the one return, where that is the last statement and nothing jumps.</summary>
    private static ExpressionSyntax? ResultOf(MethodDeclarationSyntax declaration)
    {
        if (declaration.Body is not { Statements: [.., ReturnStatementSyntax last] } body)
        {
            return declaration.ExpressionBody?.Expression;
        }

        var hasOtherWay = Statements.RunBy(body).Any(node => node != last && node is ReturnStatementSyntax or GotoStatementSyntax);
        return hasOtherWay ? null : last.Expression;
    }

    private static bool IsOneObject(ExpressionSyntax result) =>
        result.Bare() is IdentifierNameSyntax or BaseObjectCreationExpressionSyntax or InvocationExpressionSyntax;

    /// <summary>The flow records an <c>out</c> parameter as it does a result.</summary>
    private static bool IsReturnedBy(RepairContext context, ExpressionSyntax result) =>
        context.Event.Handle!.All(Flow.Effect.HandleStored).All(store => store.Origin.Span.OverlapsWith(result.Span));
}
