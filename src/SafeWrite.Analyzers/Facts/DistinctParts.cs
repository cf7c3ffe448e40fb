using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Facts;

/// <summary>
/// The variables that go into a path whole, so that another value of one gives another path. It is an allow-list: a choice,
/// a remainder or a property can give one file for two values.
/// </summary>
internal static class DistinctParts
{
    public static IEnumerable<ISymbol> Of(SyntaxNode path, SemanticModel model)
    {
        if (path is not IdentifierNameSyntax name)
        {
            return WholeOperandsOf(path, model).SelectMany(operand => Of(operand, model));
        }

        if (model.GetSymbolInfo(name).Symbol is not ((ILocalSymbol or IParameterSymbol or IRangeVariableSymbol) and var variable))
        {
            return [];
        }

        return variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            VariableDeclaratorSyntax { Parent.Parent: ForStatementSyntax } => [variable],
            { } declared when IsAssigned(variable, declared) => [],
            VariableDeclaratorSyntax { Initializer.Value: var value } when !value.Contains(name) => Of(value, model),
            _ => [variable],
        };
    }

    private static bool IsAssigned(ISymbol variable, SyntaxNode declared) =>
        Functions.Around(declared).DescendantNodes().OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == variable.Name && Declarations.IsAssigned(name));

    private static IEnumerable<SyntaxNode> WholeOperandsOf(SyntaxNode path, SemanticModel model) => path switch
    {
        ParenthesizedExpressionSyntax inner => [inner.Expression],
        InterpolatedStringExpressionSyntax text => text.Contents.OfType<InterpolationSyntax>().Select(hole => hole.Expression),
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => [sum.Left, sum.Right],
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "FullName" } file
            when KnownTypes.IsPath(model.GetTypeInfo(file.Expression).Type) => [file.Expression],
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: var index }] }
            when model.GetTypeInfo(index).Type?.SpecialType == SpecialType.System_Int32 => [index],
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ToString" } value } =>
            model.GetTypeInfo(value.Expression).Type?.SpecialType is null or SpecialType.None ? [] : [value.Expression],
        InvocationExpressionSyntax call when JoinsPath(model.GetSymbolInfo(call).Symbol) =>
            call.ArgumentList.Arguments.Select(argument => argument.Expression),
        _ => [],
    };

    private static bool JoinsPath(ISymbol? method) =>
        method is { ContainingType.Name: "Path", Name: "Combine" or "Join" or "GetFullPath" };
}
