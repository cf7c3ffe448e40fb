using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>Small questions about expressions and the symbols they name.</summary>
internal static class Expressions
{
    public static ExpressionSyntax Bare(this ExpressionSyntax expression) => expression switch
    {
        ParenthesizedExpressionSyntax inner => inner.Expression.Bare(),
        PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.SuppressNullableWarningExpression } inner => inner.Operand.Bare(),
        _ => expression,
    };

    /// <summary>The call together with whatever waits for it: <c>await</c>, <c>Wait()</c> or <c>GetAwaiter().GetResult()</c>.</summary>
    public static SyntaxNode Completed(SyntaxNode call) => call.Parent switch
    {
        AwaitExpressionSyntax or ParenthesizedExpressionSyntax => Completed(call.Parent),
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax outer } when PassesTaskOn(outer) => Completed(outer),
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax outer } when WaitsWithoutLimit(outer) => outer,
        _ => call,
    };

    /// <summary>The name after the dot in a call; null for any other node.</summary>
    public static string? MethodNameOf(SyntaxNode call) =>
        call is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } ? access.Name.Identifier.ValueText : null;

    /// <summary>The text of an expression, fit to stand before a dot.</summary>
    public static string AsReceiver(this ExpressionSyntax expression) =>
        expression is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or ObjectCreationExpressionSyntax or ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax
            ? expression.ToString()
            : $"({expression})";

    /// <summary>The text of a string, fit to be joined to others with a plus.</summary>
    public static string AsTerm(this ExpressionSyntax text) =>
        text is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax
        || (text is BinaryExpressionSyntax { RawKind: (int)SyntaxKind.AddExpression } && text.GetFirstToken().IsKind(SyntaxKind.StringLiteralToken))
            ? text.ToString()
            : text.AsReceiver();

    public static ISymbol? SymbolOf(this SemanticModel model, SyntaxNode node) => model.GetSymbolInfo(node).Symbol;

    public static bool IsNull(this ExpressionSyntax value) =>
        value.Bare().Kind() is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression or SyntaxKind.DefaultExpression;

    /// <summary>The places inside <paramref name="scope"/> that name a symbol.</summary>
    public static IEnumerable<IdentifierNameSyntax> Mentions(this SemanticModel model, ISymbol symbol, SyntaxNode scope) =>
        NamesIn(symbol.Scope() is { } own && scope.Contains(own) ? own : scope, symbol.Name)
            .Where(name => name.Parent is not NameColonSyntax && symbol.Is(model.SymbolOf(name)));

    /// <summary>The places inside <paramref name="scope"/> that spell a name, found without walking it.</summary>
    public static IEnumerable<IdentifierNameSyntax> NamesIn(SyntaxNode scope, string name) =>
        TreeNames.Find(scope, name).Select(token => token.Parent).OfType<IdentifierNameSyntax>();

    /// <summary>A member's name together with what it is a member of.</summary>
    public static ExpressionSyntax Qualified(this SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    /// <summary>The initializer of a local that is never assigned again.</summary>
    public static ExpressionSyntax? OnlyValueOf(this SemanticModel model, ISymbol? symbol) =>
        symbol is ILocalSymbol { DeclaringSyntaxReferences: [var reference] }
        && reference.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value } declarator
        && !model.Mentions(symbol, Statements.MemberOf(declarator)).Any(Declarations.IsAssigned)
            ? value
            : null;

    /// <summary>The expression, or the only value of the local that it names.</summary>
    public static ExpressionSyntax ValueOf(this SemanticModel model, ExpressionSyntax expression) =>
        model.OnlyValueOf(model.SymbolOf(expression)) ?? expression;

    /// <summary>Whether the compiler turns the node into data that something else may inspect.</summary>
    public static bool IsInExpressionTree(this SemanticModel model, SyntaxNode node) =>
        node.Ancestors().OfType<LambdaExpressionSyntax>()
            .Any(lambda => model.GetTypeInfo(lambda).ConvertedType.Inherits("System.Linq.Expressions.Expression"));

    private static bool PassesTaskOn(InvocationExpressionSyntax call) => MethodNameOf(call) is "ConfigureAwait" or "GetAwaiter" or "GetResult";

    private static bool WaitsWithoutLimit(InvocationExpressionSyntax call) => MethodNameOf(call) == "Wait" && call.ArgumentList.Arguments.Count == 0;
}
