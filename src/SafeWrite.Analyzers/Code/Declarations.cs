using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// The syntax that owns a body of code: a method, accessor, local function, initializer or top-level program.
/// </summary>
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
                case EqualsValueClauseSyntax
                {
                    Parent: PropertyDeclarationSyntax
                    or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax }
                }:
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
        var references = (method?.PartialImplementationPart ?? method)?.DeclaringSyntaxReferences
            ?? ImmutableArray<SyntaxReference>.Empty;
        return references.IsEmpty ? null : references[0].GetSyntax() switch
        {
            BaseMethodDeclarationSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            AccessorDeclarationSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            LocalFunctionStatementSyntax node when node.Body is not null || node.ExpressionBody is not null => node,
            ArrowExpressionClauseSyntax node => node,
            _ => null,
        };
    }

    /// <summary>A method's body, or those of a property's accessors.</summary>
    public static IEnumerable<SyntaxNode> AllOf(ISymbol member) =>
        new[] { Of(member), Of((member as IPropertySymbol)?.SetMethod) }.OfType<SyntaxNode>();

    /// <summary>The same for the member's syntax.</summary>
    public static IEnumerable<SyntaxNode> BodiesIn(SyntaxNode member) => member switch
    {
        PropertyDeclarationSyntax { ExpressionBody: { } getter } => [getter],
        PropertyDeclarationSyntax { AccessorList: { } accessors } => accessors.Accessors,
        _ => [member],
    };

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
        (declaration as BaseMethodDeclarationSyntax)?.ParameterList
            ?? (declaration as LocalFunctionStatementSyntax)?.ParameterList;

    /// <summary>
    /// What a call gives the body: its parameters, a setter's value, and the receiver of an extension block.
    /// </summary>
    public static IEnumerable<(string Name, TypeSyntax? Type, Operands Operand)> OperandsOf(SyntaxNode declaration)
    {
        if (ExtendedBy(declaration) is { } receiver)
        {
            yield return (receiver.Identifier.ValueText, receiver.Type, Operands.Receiver);
        }

        if (IsSetter(declaration))
        {
            yield return ("value", ResultOf(declaration), Operands.Parameter(0));
        }

        var parameters = ParametersOf(declaration)?.Parameters ?? default;
        for (var ordinal = 0; ordinal < parameters.Count; ordinal++)
        {
            yield return (parameters[ordinal].Identifier.ValueText, parameters[ordinal].Type, Operands.Parameter(ordinal));
        }
    }

    /// <summary>The return type, or the type of the property or field that the body belongs to.</summary>
    public static TypeSyntax? ResultOf(SyntaxNode declaration) => declaration switch
    {
        MethodDeclarationSyntax method => method.ReturnType,
        LocalFunctionStatementSyntax function => function.ReturnType,
        { Parent.Parent: VariableDeclarationSyntax field } => field.Type,
        _ => declaration.FirstAncestorOrSelf<BasePropertyDeclarationSyntax>()?.Type,
    };

    /// <summary>The last identifier of a type's name, however it is qualified.</summary>
    public static string? NameOfType(SyntaxNode? type) => type switch
    {
        SimpleNameSyntax name => name.Identifier.ValueText,
        QualifiedNameSyntax qualified => NameOfType(qualified.Right),
        AliasQualifiedNameSyntax qualified => NameOfType(qualified.Name),
        MemberAccessExpressionSyntax access => NameOfType(access.Name),
        NullableTypeSyntax nullable => NameOfType(nullable.ElementType),
        RefTypeSyntax reference => NameOfType(reference.Type),
        PredefinedTypeSyntax { Keyword.ValueText: "string" } => nameof(String),
        PredefinedTypeSyntax { Keyword.ValueText: "bool" } => nameof(Boolean),
        _ => null,
    };

    public static bool IsSetter(SyntaxNode declaration) =>
        declaration.Kind() is SyntaxKind.SetAccessorDeclaration or SyntaxKind.InitAccessorDeclaration;

    /// <summary>
    /// The receiver of the C# 14 <c>extension</c> block that the body is a member of. To older Roslyn, that is a type
    /// without a name.
    /// </summary>
    public static ParameterSyntax? ExtendedBy(SyntaxNode declaration) =>
        declaration is not LocalFunctionStatementSyntax
        && TypeAround(declaration) is { Identifier.ValueText: null or "" } block
            ? block.ChildNodes().OfType<ParameterListSyntax>().FirstOrDefault()?.Parameters.FirstOrDefault()
            : null;

    /// <summary>
    /// The call names a member of an extension block through its class, and gives the receiver as the first argument.
    /// </summary>
    public static bool IsStaticFormOfExtension(ISymbol called, SyntaxNode declaration) =>
        called is IMethodSymbol { IsStatic: true } method
        && ExtendedBy(declaration) is not null
        && method.Parameters.Length > (ParametersOf(declaration)?.Parameters.Count ?? (IsSetter(declaration) ? 1 : 0));

    public static bool IsExtension(SyntaxNode declaration) =>
        ParametersOf(declaration)?.Parameters.FirstOrDefault()?.Modifiers.Any(SyntaxKind.ThisKeyword) == true;

    /// <summary>For a local function, the declaration that it stands in; null for any other.</summary>
    public static SyntaxNode? OuterOf(SyntaxNode declaration) =>
        declaration is LocalFunctionStatementSyntax ? Around(declaration.Parent) : null;

    public static TypeDeclarationSyntax? TypeAround(SyntaxNode node) => node.FirstAncestorOrSelf<TypeDeclarationSyntax>();

    /// <summary>
    /// The type declaration that the node is in, or else its file, which stands for a top-level program's class.
    /// </summary>
    public static SyntaxNode TypeOrFileAround(SyntaxNode node) => TypeAround(node) ?? node.SyntaxTree.GetRoot();

    /// <summary>Empty in a top-level program.</summary>
    public static string TypeNameAround(SyntaxNode node) => TypeAround(node)?.Identifier.ValueText ?? "";

    public static bool IsIterator(SyntaxNode declaration) =>
        declaration.DescendantNodes(node => node == declaration
            || node is not (ExpressionSyntax or LocalFunctionStatementSyntax)).Any(node => node is YieldStatementSyntax);

    /// <summary>Whether the call stands in a loop, or in what a <c>ForEach</c> or a query runs for each item.</summary>
    public static bool IsRepeated(SyntaxNode call) => call.Ancestors().Any(node =>
        node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax
            or ArgumentListSyntax { Parent: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "For" or "ForEach" or "ForEachAsync" or "ForAll" or "Select" } } });

    /// <summary>Whether the expression is being given a value.</summary>
    public static bool IsAssigned(SyntaxNode expression)
    {
        var target = expression.Parent is MemberAccessExpressionSyntax access && access.Name == expression
            ? access
            : expression;
        return target.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == target,
            RefExpressionSyntax => true,
            ParenthesizedExpressionSyntax parenthesized => IsAssigned(parenthesized),
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsAssigned(tuple),
            ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
            { } parent => parent.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression,
            null => false,
        };
    }
}
