using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>The ways in which a body's signature lets its callers have a say in a file.</summary>
internal sealed class Signature
{
    private readonly SyntaxNode declaration;
    private readonly SourceCode code;
    private readonly Operands paths;
    private bool? canGiveHandle;
    private bool? isIterator;

    public Signature(SyntaxNode declaration, SourceCode code)
    {
        (this.declaration, this.code) = (declaration, code);
        paths = Operands.Union(
            from operand in Declarations.NameOf(declaration) is null ? [] : Declarations.OperandsOf(declaration)
            where MayCarryPath(operand.Type, code.Names)
            select operand.Operand);
        IsPredicate = Meanings(Awaited(Declarations.ResultOf(declaration)), code.Names).Contains(nameof(Boolean));
    }

    /// <summary>Its result can be the answer of an existence test.</summary>
    public bool IsPredicate { get; }

    /// <summary>
    /// Its result can be a file that is open, or a sequence that reads one. No spelling tells that, so the type is
    /// looked up.
    /// </summary>
    private bool CanGiveHandle => canGiveHandle ??= ResultType() is { TypeKind: not TypeKind.Error } result
        && (KnownTypes.IsDeferredSequence(result) || (KnownTypes.IsDisposable(result) && !KnownTypes.IsTask(result)));

    public static bool MayCarryPath(TypeSyntax? type, NameTable names) =>
        Meanings(type, names).Any(name => KnownTypes.MayNamePathType(name) || names.ConvertsToText(name));

    /// <summary>What a call in the body adds to the use that the body's own callers see.</summary>
    /// <param name="call">A call in the body.</param>
    /// <param name="use">What that call does.</param>
    /// <param name="parameters">The parameters of its callee, if they are known.</param>
    public FileUse HandedOn(WrittenCall call, FileUse use, ImmutableArray<IParameterSymbol> parameters = default)
    {
        // An existence test matters to a caller only as the answer of a predicate.
        use = IsPredicate ? use : use.Without(FileAccessKinds.Tests);
        var staysOpen = use.Has(FileAccessKinds.Holds)
            && (!call.IsDisposedOf || (isIterator ??= Declarations.IsIterator(declaration)));
        use = staysOpen ? use : use.Without(FileAccessKinds.Holds | FileAccessKinds.Fetches);
        var origins = use.IsEmpty ? default : OriginsOf(call, use, parameters);
        return !origins.IsEmpty || (staysOpen && CanGiveHandle) ? use with { Paths = origins } : default;
    }

    private static IEnumerable<string> Meanings(TypeSyntax? type, NameTable names) =>
        Declarations.NameOfType(type) is { } name ? names.TypesCalled(name).Prepend(name) : [];

    private static TypeSyntax? Awaited(TypeSyntax? type) => ((type as QualifiedNameSyntax)?.Right ?? type) switch
    {
        GenericNameSyntax task when KnownTypes.NamesTask(task.Identifier.ValueText) =>
            task.TypeArgumentList.Arguments.FirstOrDefault(),
        _ => type,
    };

    private ITypeSymbol? ResultType()
    {
        if (declaration is ConstructorDeclarationSyntax)
        {
            return code.TypeAround(declaration) as ITypeSymbol;
        }

        var isPlain = Awaited(Declarations.ResultOf(declaration)) is null or PredefinedTypeSyntax or ArrayTypeSyntax
            or IdentifierNameSyntax
        {
            Identifier.ValueText: nameof(Task),
        };
        if (isPlain || Declarations.NameOf(declaration) is null || Declarations.IsSetter(declaration))
        {
            return null;
        }

        var member = declaration is ArrowExpressionClauseSyntax ? declaration.Parent! : declaration;
        var symbol = code.ModelOf(member.SyntaxTree).GetDeclaredSymbol(member);
        return KnownTypes.Awaited((symbol as IMethodSymbol)?.ReturnType ?? (symbol as IPropertySymbol)?.Type);
    }

    private Operands OriginsOf(WrittenCall call, FileUse use, ImmutableArray<IParameterSymbol> parameters) =>
        paths.IsEmpty || use.Paths == Operands.All
            ? paths
            : paths & Operands.Union(call.Given(use.Paths, parameters).Select(OperandOrigins.In(declaration).Of));
}
