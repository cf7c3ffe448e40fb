using Microsoft.CodeAnalysis.Operations;

namespace SafeWrite.CodeFixes.Code;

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
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait" or "GetAwaiter" or "GetResult", Parent: InvocationExpressionSyntax outer } => Completed(outer),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Wait", Parent: InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0 } outer } => outer,
        _ => call,
    };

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

    public static bool Is(this ISymbol? one, ISymbol? other) => one != null && SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other?.OriginalDefinition);

    public static string FullName(this ITypeSymbol? type) =>
        type?.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space.ToDisplayString()}.{type.Name}" : type?.Name ?? "";

    public static bool Inherits(this ITypeSymbol? type, string fullName) =>
        type != null && (type.FullName() == fullName || type.BaseType.Inherits(fullName));

    public static bool IsDisposable(this ITypeSymbol? type) =>
        type != null && !type.Inherits("System.Threading.Tasks.Task")
        && (type.Name == "ConfiguredAsyncDisposable" || type.AllInterfaces.Prepend(type).Any(face => face.FullName() is "System.IDisposable" or "System.IAsyncDisposable"));

    /// <summary>The places inside <paramref name="scope"/> that name a symbol.</summary>
    public static IEnumerable<IdentifierNameSyntax> Mentions(this SemanticModel model, ISymbol symbol, SyntaxNode scope) =>
        scope.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == symbol.Name && name.Parent is not NameColonSyntax && symbol.Is(model.SymbolOf(name)));

    /// <summary>A member's name together with what it is a member of.</summary>
    public static ExpressionSyntax Qualified(this SimpleNameSyntax name) => name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    public static bool IsAssigned(this ExpressionSyntax expression) => expression.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == expression,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => tuple.IsAssigned(),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        var parent => parent?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
            or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression,
    };

    /// <summary>The initializer of a local that is never assigned again.</summary>
    public static ExpressionSyntax? OnlyValueOf(this SemanticModel model, ISymbol? symbol) =>
        symbol is ILocalSymbol { DeclaringSyntaxReferences: [var reference] }
        && reference.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value } declarator
        && !model.Mentions(symbol, Statements.MemberOf(declarator)).Any(IsAssigned)
            ? value
            : null;

    /// <summary>The expression, or the only value of the local that it names.</summary>
    public static ExpressionSyntax ValueOf(this SemanticModel model, ExpressionSyntax expression) => model.OnlyValueOf(model.SymbolOf(expression)) ?? expression;

    /// <summary>Whether the compiler turns the node into data that something else may inspect.</summary>
    public static bool IsInExpressionTree(this SemanticModel model, SyntaxNode node) =>
        node.Ancestors().OfType<LambdaExpressionSyntax>().Any(lambda => model.GetTypeInfo(lambda).ConvertedType.Inherits("System.Linq.Expressions.Expression"));

    /// <summary>The parameter that an argument is passed to, the elements of a params array included.</summary>
    public static IParameterSymbol? ParameterOf(this SemanticModel model, ArgumentSyntax argument) =>
        (model.GetOperation(argument) as IArgumentOperation)?.Parameter
        ?? (argument.Parent?.Parent is { } call && model.SymbolOf(call) is IMethodSymbol { Parameters: [.., { IsParams: true } rest] } ? rest : null);
}
