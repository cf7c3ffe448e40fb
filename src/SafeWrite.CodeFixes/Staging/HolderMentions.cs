using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Tells the code that closes a holder from the code that uses it.</summary>
internal static class HolderMentions
{
    /// <summary>The <c>Close</c> or <c>Dispose</c> that is called on the expression.</summary>
    public static ExpressionSyntax? ClosingCall(this ExpressionSyntax value) => value.Parent switch
    {
        ParenthesizedExpressionSyntax or CastExpressionSyntax or PostfixUnaryExpressionSyntax => ((ExpressionSyntax)value.Parent).ClosingCall(),
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } access when access.Expression == value && IsClose(access.Name) => call,
        ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax member } } access
            when IsClose(member.Name) => access,
        _ => null,
    };

    /// <summary>The using statement whose resource is this expression.</summary>
    public static UsingStatementSyntax? UsingOf(this ExpressionSyntax value) => value.Parent switch
    {
        UsingStatementSyntax statement => statement,
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait", Parent: InvocationExpressionSyntax call } => call.UsingOf(),
        AssignmentExpressionSyntax assignment => assignment.UsingOf(),
        EqualsValueClauseSyntax { Parent.Parent.Parent: UsingStatementSyntax statement } => statement,
        _ => null,
    };

    public static LocalDeclarationStatementSyntax? UsingDeclarationOf(this ExpressionSyntax value) =>
        value.Parent is EqualsValueClauseSyntax { Parent.Parent.Parent: LocalDeclarationStatementSyntax declaration } && Statements.IsUsingDeclaration(declaration)
            ? declaration
            : null;

    public static bool IsFlush(this ExpressionSyntax mention) => mention.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Flush" or "FlushAsync" };

    public static bool IsNullTest(this ExpressionSyntax mention) => mention.Parent switch
    {
        BinaryExpressionSyntax comparison => IsNull(comparison.Left) || IsNull(comparison.Right),
        IsPatternExpressionSyntax test => test.Pattern is ConstantPatternSyntax or UnaryPatternSyntax { Pattern: ConstantPatternSyntax },
        _ => false,
    };

    /// <summary>Whether the mention still works, and does nothing, once the file is closed.</summary>
    public static bool IsCleanUp(this ExpressionSyntax mention) =>
        mention.ClosingCall() != null || mention.IsNullTest() || (mention.Parent is AssignmentExpressionSyntax assignment && IsNull(assignment.Right));

    public static bool IsNull(ExpressionSyntax value) =>
        value.Bare().Kind() is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression or SyntaxKind.DefaultExpression;

    private static bool IsClose(SimpleNameSyntax name) => name.Identifier.ValueText is "Close" or "Dispose" or "DisposeAsync";
}
