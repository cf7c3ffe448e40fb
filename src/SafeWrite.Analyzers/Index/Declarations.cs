using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>The syntax that owns a body of code: a method, accessor, local function, initializer or top-level program.</summary>
internal static class Declarations
{
    public static SyntaxNode? Around(SyntaxNode? node)
    {
        for (; node is not null; node = node.Parent)
        {
            switch (node)
            {
                case BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax:
                case ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax }:
                case EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax } }:
                    return node;
                case GlobalStatementSyntax:
                    return node.Parent;
            }
        }

        return null;
    }

    /// <returns>Null where the method, or the property's getter, has no body in source.</returns>
    public static SyntaxNode? Of(ISymbol? member)
    {
        var method = member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;
        method = (method?.ReducedFrom ?? method)?.OriginalDefinition;
        var references = (method?.PartialImplementationPart ?? method)?.DeclaringSyntaxReferences ?? ImmutableArray<SyntaxReference>.Empty;
        return references.IsEmpty ? null : references[0].GetSyntax() switch
        {
            BaseMethodDeclarationSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            AccessorDeclarationSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            LocalFunctionStatementSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            ArrowExpressionClauseSyntax node => node,
            _ => null,
        };
    }

    /// <summary>Whether this project declares it, or another that an IDE hands over as source.</summary>
    public static bool IsInSource(ISymbol symbol) => symbol.Locations is { IsEmpty: false } places && places[0].IsInSource;

    /// <summary>The identifier by which other code calls the declaration.</summary>
    public static string? NameOf(SyntaxNode declaration) => declaration switch
    {
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        ConstructorDeclarationSyntax constructor => constructor.Identifier.ValueText,
        LocalFunctionStatementSyntax function => function.Identifier.ValueText,
        ArrowExpressionClauseSyntax { Parent: PropertyDeclarationSyntax property } => property.Identifier.ValueText,
        AccessorDeclarationSyntax { Parent.Parent: PropertyDeclarationSyntax property } => property.Identifier.ValueText,
        _ => null,
    };

    public static ParameterListSyntax? ParametersOf(SyntaxNode declaration) =>
        (declaration as BaseMethodDeclarationSyntax)?.ParameterList ?? (declaration as LocalFunctionStatementSyntax)?.ParameterList;

    public static bool IsExtension(SyntaxNode declaration) => ParametersOf(declaration)?.Parameters.FirstOrDefault()?.Modifiers.Any(SyntaxKind.ThisKeyword) == true;

    /// <summary>For a local function, the declaration that it stands in; null for any other.</summary>
    public static SyntaxNode? OuterOf(SyntaxNode declaration) => declaration is LocalFunctionStatementSyntax ? Around(declaration.Parent) : null;

    public static TypeDeclarationSyntax? TypeAround(SyntaxNode node) => node.FirstAncestorOrSelf<TypeDeclarationSyntax>();

    /// <summary>The type declaration that the node is in, or else its file, which stands for a top-level program's class.</summary>
    public static SyntaxNode TypeOrFileAround(SyntaxNode node) => TypeAround(node) ?? node.SyntaxTree.GetRoot();

    public static bool IsIterator(SyntaxNode declaration) =>
        declaration.DescendantNodes(node => node == declaration || node is not (ExpressionSyntax or LocalFunctionStatementSyntax)).Any(node => node is YieldStatementSyntax);

    /// <summary>Whether the call stands in a loop, or in what a <c>ForEach</c> or a query runs for each item.</summary>
    public static bool IsRepeated(SyntaxNode call) => call.Ancestors().Any(node =>
        node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax
            or ArgumentListSyntax { Parent: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "For" or "ForEach" or "ForEachAsync" or "ForAll" or "Select" } } });

    /// <summary>Whether the expression is being given a value.</summary>
    public static bool IsAssigned(SyntaxNode expression)
    {
        var target = expression.Parent is MemberAccessExpressionSyntax access && access.Name == expression ? access : expression;
        return target.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == target,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsAssigned(tuple),
            ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
            { } parent => parent.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression,
            null => false,
        };
    }
}
