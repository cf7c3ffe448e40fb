using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// A use of a name that can run code, as its syntax shows it: a call, a creation, a property or a method group.
/// </summary>
internal sealed class WrittenCall
{
    /// <summary>The name of a constructor call whose type the syntax does not show.</summary>
    public const string AnyConstructor = "new";

    // The Count of a name without an argument list: what is done with it says which members it can mean.
    public const int Read = -1;
    public const int Assigned = -2;
    public const int ReadOrMethodGroup = -3;

    private bool? isOnText;

    private WrittenCall(string name, SyntaxNode syntax, SyntaxNode declaration)
    {
        (Name, Syntax, Declaration) = (name, syntax, declaration);
        Owner = Declarations.TypeNameAround(declaration);
        Arguments = syntax.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault()?.Arguments.ToArray();
        Count = Arguments?.Length ?? (IsCreation ? 0 : CountWithoutList(syntax));
    }

    public string Name { get; }

    /// <summary>The node whose symbol is the member that runs.</summary>
    public SyntaxNode Syntax { get; }

    /// <summary>The innermost body that it stands in.</summary>
    public SyntaxNode Declaration { get; }

    /// <summary>The name of the type that it stands in.</summary>
    public string Owner { get; }

    /// <summary>What stands before the dot.</summary>
    public ExpressionSyntax? Receiver { get; private init; }

    public ArgumentSyntax[]? Arguments { get; }

    /// <summary>How many arguments it has.</summary>
    public int Count { get; }

    public bool IsCreation => Syntax is BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax;

    /// <summary>
    /// What it opens is closed before the body ends, because a <c>using</c> or a <c>foreach</c> takes charge of it.
    /// </summary>
    public bool IsDisposedOf => Syntax.FirstAncestorOrSelf<StatementSyntax>()
        is UsingStatementSyntax or CommonForEachStatementSyntax
            or LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 };

    /// <summary>Its receiver is a string, as far as the declarations in its body show.</summary>
    public bool IsOnText => isOnText ??= TextExpressions.IsText(Receiver, Declaration);

    /// <summary>It opens a file with <c>FileAccess.Read</c>.</summary>
    public bool AsksOnlyToRead => Arguments?.Any(argument =>
        argument.Expression is MemberAccessExpressionSyntax { Name.Identifier.ValueText: nameof(FileAccess.Read) } access
        && Declarations.NameOfType(access.Expression) == nameof(FileAccess)) == true;

    /// <summary>The body that it stands in, and for a local function the bodies around that.</summary>
    public IEnumerable<SyntaxNode> Bodies
    {
        get
        {
            for (var body = Declaration; body is not null; body = Declarations.OuterOf(body))
            {
                yield return body;
            }
        }
    }

    /// <returns>Null where the token is a declaration or a type, or stands outside any body.</returns>
    public static WrittenCall? At(SyntaxToken token, string name)
    {
        var (whole, receiver) = WithReceiver(token.Parent!);
        var syntax = whole switch
        {
            ImplicitObjectCreationExpressionSyntax or ConstructorInitializerSyntax => whole,
            { Parent: InvocationExpressionSyntax or ObjectCreationExpressionSyntax } => whole.Parent,
            ExpressionSyntax expression when !SyntaxFacts.IsInNamespaceOrTypeContext(expression) => whole,
            _ => null,
        };
        return syntax is not null && Declarations.Around(syntax) is { } declaration
            ? new WrittenCall(name, syntax, declaration) { Receiver = receiver }
            : null;
    }

    /// <summary>The type that a declaration or a signature gives to a <c>new()</c>.</summary>
    public static string NameOf(ImplicitObjectCreationExpressionSyntax creation)
    {
        var type = creation.Parent switch
        {
            EqualsValueClauseSyntax { Parent.Parent: VariableDeclarationSyntax variables } => variables.Type,
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => property.Type,
            ArrowExpressionClauseSyntax { Parent: PropertyDeclarationSyntax property } => property.Type,
            _ => null,
        };
        return Declarations.NameOfType(type) ?? AnyConstructor;
    }

    public static string NameOf(ConstructorInitializerSyntax initializer) =>
        initializer.IsKind(SyntaxKind.ThisConstructorInitializer)
        ? Declarations.TypeNameAround(initializer)
        : Declarations.NameOfType(Declarations.TypeAround(initializer)?.BaseList?.Types.FirstOrDefault()?.Type)
            ?? AnyConstructor;

    /// <summary>The expressions that may be given for the operands.</summary>
    /// <param name="operands">As the call is written, so an extension's receiver is not among its parameters.</param>
    /// <param name="parameters">The callee's, if they are known. Without them, an argument with a name can be for
    /// any.</param>
    public IEnumerable<SyntaxNode> Given(Operands operands, ImmutableArray<IParameterSymbol> parameters)
    {
        if (Receiver is not null && operands.HasReceiver)
        {
            yield return Receiver;
        }

        if (Arguments is null && operands.HasParameters)
        {
            // A setter gets what is assigned, and a method group whatever the call around it has.
            yield return Syntax.Parent is ArgumentSyntax { Parent.Parent: { } outer } ? outer : Syntax.Parent!;
        }

        for (var index = 0; index < Arguments?.Length; index++)
        {
            if (IsFor(operands, index, parameters))
            {
                yield return Arguments[index].Expression;
            }
        }
    }

    private static int CountWithoutList(SyntaxNode name) => name.Parent switch
    {
        _ when Declarations.IsAssigned(name) => Assigned,
        MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax or ElementAccessExpressionSyntax
            or InterpolationSyntax => Read,
        _ => ReadOrMethodGroup,
    };

    private static (SyntaxNode Whole, ExpressionSyntax? Receiver) WithReceiver(SyntaxNode name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => (access, access.Expression),
        MemberBindingExpressionSyntax binding => (binding, TestedBefore(binding)),
        QualifiedNameSyntax qualified when qualified.Right == name => (qualified, null),
        AliasQualifiedNameSyntax qualified when qualified.Name == name => (qualified, null),
        _ => (name, null),
    };

    /// <summary>The whole of <c>a?.b?.c</c>, which has every part that the receiver can come from.</summary>
    private static ConditionalAccessExpressionSyntax? TestedBefore(MemberBindingExpressionSyntax binding) =>
        binding.Ancestors().TakeWhile(node => node is ExpressionSyntax).OfType<ConditionalAccessExpressionSyntax>()
            .LastOrDefault();

    private bool IsFor(Operands operands, int index, ImmutableArray<IParameterSymbol> parameters)
    {
        if (Arguments![index].NameColon?.Name.Identifier.ValueText is not { } name)
        {
            return operands.HasParameter(index);
        }

        return parameters.IsDefault
            ? operands.HasParameters
            : parameters.Any(parameter => parameter.Name == name && operands.HasParameter(parameter.Ordinal));
    }
}
