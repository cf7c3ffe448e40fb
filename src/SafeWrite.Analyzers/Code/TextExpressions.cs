using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// Tells without binding that an expression is a string. Strings share <c>Replace</c> with <c>FileInfo</c>, and would
/// otherwise bring most of the code that handles text through the filter.
/// </summary>
internal static class TextExpressions
{
    private static readonly HashSet<string> GivingText =
        ["Replace", "Trim", "TrimStart", "TrimEnd", "ToLower", "ToLowerInvariant", "ToUpper", "ToUpperInvariant",
            "Substring", "Remove"];

    /// <returns>False where it is not known.</returns>
    public static bool IsText(ExpressionSyntax? expression, SyntaxNode body)
    {
        // Each step goes to something earlier in the source, so this ends.
        while (true)
        {
            switch (expression)
            {
                case LiteralExpressionSyntax { Token.Value: string } or InterpolatedStringExpressionSyntax:
                    return true;
                case InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }:
                    if (!GivingText.Contains(access.Name.Identifier.ValueText))
                    {
                        return access.Name.Identifier.ValueText == nameof(ToString);
                    }

                    expression = access.Expression;
                    break;
                case IdentifierNameSyntax name when VariableOf(name, body) is ({ } type, var initial):
                    if (!type.IsVar)
                    {
                        return Declarations.NameOfType(type) == nameof(String);
                    }

                    expression = initial;
                    break;
                default:
                    return false;
            }
        }
    }

    /// <summary>The type and initial value of the body's only variable of that name, if it is in scope there.</summary>
    private static (TypeSyntax? Type, ExpressionSyntax? Initial) VariableOf(IdentifierNameSyntax name, SyntaxNode body)
    {
        var declared = TreeNames.Find(body, name.Identifier.ValueText).Select(token => token.Parent)
            .Where(node => node is not SimpleNameSyntax);
        return (declared.Take(2).ToList() is { Count: 1 } only && only[0]!.Span.End <= name.SpanStart
            ? only[0]
            : null) switch
        {
            ParameterSyntax parameter when parameter.Parent!.Parent!.Contains(name) => (parameter.Type, null),
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Parent.Parent: BlockSyntax scope } declaration } variable
                when scope.Contains(name) => (declaration.Type, variable.Initializer?.Value),
            _ => default,
        };
    }
}
