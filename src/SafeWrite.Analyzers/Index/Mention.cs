using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>A use of a name, and what its syntax alone says about the member that it could mean.</summary>
internal sealed class Mention
{
    public Mention(ImplicitObjectCreationExpressionSyntax creation) => (Whole, IsCreation, Arguments) = (creation, true, creation.ArgumentList);

    private Mention(SimpleNameSyntax name)
    {
        SyntaxNode whole = name;
        switch (name.Parent)
        {
            case MemberAccessExpressionSyntax access when access.Name == name:
                (whole, IsQualified) = (access, access.Expression is not InstanceExpressionSyntax);
                Qualifier = (access.Expression as SimpleNameSyntax ?? (access.Expression as MemberAccessExpressionSyntax)?.Name)?.Identifier.ValueText;
                break;
            case MemberBindingExpressionSyntax:
                (whole, IsQualified) = (name.Parent, true);
                break;
            case QualifiedNameSyntax qualified when qualified.Right == name:
                whole = qualified;
                break;
        }

        Whole = whole;
        IsCreation = whole.Parent is ObjectCreationExpressionSyntax;
        Arguments = (whole.Parent as InvocationExpressionSyntax)?.ArgumentList ?? (whole.Parent as ObjectCreationExpressionSyntax)?.ArgumentList;
    }

    /// <summary>The name with what qualifies it.</summary>
    public SyntaxNode Whole { get; }

    /// <summary>Whether something other than <c>this</c> or <c>base</c> stands before the name.</summary>
    public bool IsQualified { get; }

    /// <summary>The identifier just before the dot.</summary>
    public string? Qualifier { get; }

    public bool IsCreation { get; }

    public ArgumentListSyntax? Arguments { get; }

    /// <summary>The invocation or creation that the name belongs to; the name itself where there is none.</summary>
    public SyntaxNode Call => Arguments?.Parent ?? Whole.Parent as ObjectCreationExpressionSyntax ?? Whole;

    public SyntaxNode? Receiver =>
        Whole is MemberBindingExpressionSyntax ? Whole.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression : (Whole as MemberAccessExpressionSyntax)?.Expression;

    public static IEnumerable<Mention> Of(NameIndex names, string word, Func<SyntaxTree, int, bool>? accepts = null) =>
        from token in names.Find(word, accepts)
        where token.Parent is SimpleNameSyntax && token.ValueText == word
        select new Mention((SimpleNameSyntax)token.Parent!);

    /// <summary>What is passed by that name or at that position. The receiver of an extension method is at -1.</summary>
    public SyntaxNode? Argument(int position, string name)
    {
        var arguments = Arguments?.Arguments ?? default;
        return position < 0 ? Receiver
            : (arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.ValueText == name) ?? (position < arguments.Count ? arguments[position] : null))?.Expression;
    }

    /// <summary>False where the mention certainly means something else than this declaration.</summary>
    public bool CouldCall(SyntaxNode declaration)
    {
        if (IsCreation != declaration is ConstructorDeclarationSyntax)
        {
            return false;
        }

        if (Declarations.ParametersOf(declaration) is not { Parameters: var parameters })
        {
            return Arguments is null && Whole.Parent is not (VariableDeclarationSyntax or ParameterSyntax);
        }

        if (declaration is LocalFunctionStatementSyntax && (IsQualified || !IsWithin(declaration.Parent is GlobalStatementSyntax ? declaration.Parent.Parent : declaration.Parent)))
        {
            return false;
        }

        var isExtension = Declarations.IsExtension(declaration);
        if (declaration is MethodDeclarationSyntax method && !isExtension && IsQualified
            && method.Modifiers.Any(SyntaxKind.StaticKeyword) && Qualifier != Declarations.TypeAround(method)?.Identifier.ValueText)
        {
            return false;
        }

        if (Arguments is not { Arguments.Count: var count })
        {
            return IsCreation ? parameters.Count == 0 : Whole.Parent is ArgumentSyntax or EqualsValueClauseSyntax or AssignmentExpressionSyntax && !IsQualified;
        }

        var hasParams = parameters.Count > 0 && parameters[^1].Modifiers.Any(SyntaxKind.ParamsKeyword);
        var required = parameters.Count(parameter => parameter.Default is null) - (hasParams ? 1 : 0) - (isExtension ? 1 : 0);
        return count >= required && (hasParams || count <= parameters.Count);
    }

    private bool IsWithin(SyntaxNode? scope) => scope?.SyntaxTree == Whole.SyntaxTree && scope.Span.Contains(Whole.Span);
}
