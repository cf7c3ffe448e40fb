using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>Reads a condition on a child's exit code or an HTTP status.</summary>
internal static class StatusTest
{
    public static bool IsOfExitCode(SemanticModel model, ExpressionSyntax condition) =>
        condition.DescendantNodesAndSelf().OfType<ExpressionSyntax>()
            .SelectMany(part => model.ValueOf(part).DescendantNodesAndSelf()).OfType<ExpressionSyntax>()
            .Any(part => IsExitCode(model, part));

    /// <summary>The value of the condition that means failure, or null if neither does.</summary>
    public static bool? FailingValue(SemanticModel model, ExpressionSyntax condition) => condition.Bare() switch
    {
        IdentifierNameSyntax name when model.OnlyValueOf(model.SymbolOf(name)) is { } value && value.Span.End <= name.SpanStart =>
            FailingValue(model, value),
        PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } not => !FailingValue(model, not.Operand),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "IsSuccessStatusCode" } => false,
        BinaryExpressionSyntax test when IsExitCode(model, test.Left) && model.GetConstantValue(test.Right).Value is 0 =>
            test.Kind() switch { SyntaxKind.NotEqualsExpression or SyntaxKind.GreaterThanExpression => true, SyntaxKind.EqualsExpression => false, _ => null },
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.EqualsExpression or (int)SyntaxKind.NotEqualsExpression } test
            when model.GetTypeInfo(test.Right).Type.FullName() == "System.Net.HttpStatusCode"
                && model.GetConstantValue(test.Right).Value is int status and (200 or >= 300) =>
            test.IsKind(SyntaxKind.EqualsExpression) == (status != 200),
        IsPatternExpressionSyntax test when IsExitCode(model, test.Expression) =>
            test.Pattern.ToString() switch { "not 0" => true, "0" => false, _ => null },
        _ => null,
    };

    private static bool IsExitCode(SemanticModel model, ExpressionSyntax value) =>
        model.ValueOf(value) is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ExitCode" };
}
