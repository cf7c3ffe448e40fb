using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>The lambda or declaration that a piece of code runs in, and what that does with its tasks.</summary>
internal static class Functions
{
    /// <summary>The innermost lambda around the node, or else its declaration.</summary>
    public static SyntaxNode Around(SyntaxNode node)
    {
        var declaration = Declarations.Around(node);
        return node.Ancestors().FirstOrDefault(outer => outer == declaration || outer is AnonymousFunctionExpressionSyntax)
            ?? node.SyntaxTree.GetRoot();
    }

    /// <summary>The nodes of the function itself, without those of the functions in it.</summary>
    public static IEnumerable<SyntaxNode> NodesOf(SyntaxNode function) => function.DescendantNodes(node =>
        node == function
        || node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseTypeDeclarationSyntax));

    public static bool IsLoop(SyntaxNode node) =>
        node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax;

    public static bool IsAsync(SyntaxNode function) => function.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword));

    /// <summary>The call can return before its work is done.</summary>
    public static bool IsAsyncCall(SyntaxNode call, SemanticModel model, CancellationToken token) =>
        model.GetSymbolInfo(call, token).Symbol is IMethodSymbol method && (method.IsAsync || KnownTypes.IsTask(method.ReturnType));

    /// <summary>Its function can have given up its thread before the call is over.</summary>
    public static bool AwaitsBy(SyntaxNode call) =>
        NodesOf(Around(call)).Any(node => node is AwaitExpressionSyntax && node.SpanStart < call.Span.End);

    /// <summary>The last identifier before the argument list: of a method, or of the type that is made.</summary>
    public static string? NameCalledBy(SyntaxNode? call) => call switch
    {
        InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax binding } => binding.Name.Identifier.ValueText,
        InvocationExpressionSyntax invocation => Declarations.NameOfType(invocation.Expression),
        ObjectCreationExpressionSyntax creation => Declarations.NameOfType(creation.Type),
        ImplicitObjectCreationExpressionSyntax creation => WrittenCall.NameOf(creation),
        _ => null,
    };

    /// <summary>The call with what is put around it that leaves it the same task.</summary>
    public static SyntaxNode WholeTask(SyntaxNode call) => call.Parent switch
    {
        ParenthesizedExpressionSyntax or ConditionalAccessExpressionSyntax => WholeTask(call.Parent),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait" or "AsTask", Parent: { } outer } =>
            WholeTask(outer),
        _ => call,
    };

    /// <summary>Nothing takes the call's result: it is a statement, is discarded, or goes to a local that is never used.</summary>
    public static bool IsDropped(SyntaxNode call) => WholeTask(call).Parent switch
    {
        ExpressionStatementSyntax => true,
        AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.ValueText: "_" } } => true,
        EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax } local } =>
            !TreeNames.Find(Around(local), local.Identifier.ValueText).Skip(1).Any(),
        _ => false,
    };

    /// <summary>The call's result is that of its function.</summary>
    public static bool IsReturned(SyntaxNode call) =>
        WholeTask(call).Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax;

    /// <summary>The function waits for the task on the spot.</summary>
    public static bool IsWaitedFor(SyntaxNode call) => WholeTask(call).Parent
        is AwaitExpressionSyntax or MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Wait" or "Result" or "GetAwaiter" };

    /// <summary>The <c>using</c> statement or declaration that has the call in its resource.</summary>
    public static StatementSyntax? UsingOf(SyntaxNode call) =>
        call.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or AnonymousFunctionExpressionSyntax) switch
        {
            UsingStatementSyntax scope => scope,
            LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 } declaration => declaration,
            _ => null,
        };

    /// <summary>The lambda or method group, with a delegate's <c>new</c> or a cast around it.</summary>
    public static SyntaxNode WholeCallback(SyntaxNode callback) => callback.Parent switch
    {
        ParenthesizedExpressionSyntax or CastExpressionSyntax => WholeCallback(callback.Parent),
        ArgumentSyntax { Parent: ArgumentListSyntax { Arguments.Count: 1, Parent: ObjectCreationExpressionSyntax creation } }
            when IsDelegateName(NameCalledBy(creation)) => WholeCallback(creation),
        _ => callback,
    };

    /// <summary>The call that the callback is an argument of.</summary>
    public static SyntaxNode? CallGiven(SyntaxNode callback) => (WholeCallback(callback).Parent as ArgumentSyntax)?.Parent?.Parent;

    /// <summary>The event that the callback is added to.</summary>
    public static ExpressionSyntax? EventGiven(SyntaxNode callback) =>
        WholeCallback(callback).Parent is AssignmentExpressionSyntax subscription
        && subscription.IsKind(SyntaxKind.AddAssignmentExpression) ? subscription.Left : null;

    private static bool IsDelegateName(string? type) => type is "Action" or "ThreadStart"
        || type?.EndsWith("Handler", StringComparison.Ordinal) == true || type?.EndsWith("Callback", StringComparison.Ordinal) == true;
}
