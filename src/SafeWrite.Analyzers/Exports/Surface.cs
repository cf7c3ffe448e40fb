using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Exports;

/// <summary>The members through which other projects can come to this one's code.</summary>
internal sealed class Surface(SourceCode code)
{
    private readonly bool hasFriends = code.HasFriends;

    /// <summary>A build works out the lines before any generator's output exists, so an editor leaves that out too.</summary>
    public static bool IsGenerated(SyntaxTree file) => file.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase);

    /// <summary>The method, constructor or property that a call spells to run the body. Null for any other body.</summary>
    public ISymbol? MemberWith(SyntaxNode body, CancellationToken token)
    {
        var declaration = body is BaseMethodDeclarationSyntax ? body : body.FirstAncestorOrSelf<PropertyDeclarationSyntax>();
        var isCalled = Declarations.NameOf(body) is not null && !Declarations.IsSetter(body) && body is not LocalFunctionStatementSyntax;
        return isCalled && declaration is not null ? code.ModelOf(body.SyntaxTree).GetDeclaredSymbol(declaration, token) : null;
    }

    /// <summary>The member and those that it overrides or implements, as far as another project can call them.</summary>
    public IEnumerable<ISymbol> CalledAs(ISymbol member)
    {
        var type = member.ContainingType;
        var inherited =
            from owner in BasesOf(type).Concat(type.AllInterfaces)
            where !member.IsStatic && Solution.Has(owner)
            from declared in owner.OriginalDefinition.GetMembers(member.Name.Substring(member.Name.LastIndexOf('.') + 1))
            where Implementations.CanReach(declared, member)

            // The implementation of IHandler<Order> says nothing of IHandler<T>.
            where SymbolNames.OfOverload(declared) == SymbolNames.OfOverload(member)
            select declared;
        return inherited.Prepend(member).Where(name => IsVisible(name) && !IsCatalogued(name));
    }

    /// <summary>Whether a call to <paramref name="name"/> can end up in no other code that is known.</summary>
    public bool IsAlwaysRunBy(ISymbol member, ISymbol name) =>
        code.Declares(name) && SymbolEqualityComparer.Default.Equals(code.Implementations.Of(name), member);

    private static IEnumerable<INamedTypeSymbol> BasesOf(INamedTypeSymbol type) =>
        type.BaseType is { } parent ? BasesOf(parent).Prepend(parent) : [];

    private bool IsCatalogued(ISymbol member) => code.Catalog.EntriesFor(member).Any(entry => !entry.IsExported);

    private bool IsVisible(ISymbol? symbol) => symbol is null || (IsVisible(symbol.ContainingType) && symbol.DeclaredAccessibility switch
    {
        Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal => true,
        Accessibility.Internal or Accessibility.ProtectedAndInternal => hasFriends,
        _ => false,
    });
}
