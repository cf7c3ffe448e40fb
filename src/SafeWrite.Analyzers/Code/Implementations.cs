using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>Finds the code behind an abstract or virtual member, among the declarations of its name.</summary>
internal sealed class Implementations(SourceCode code)
{
    private readonly ConcurrentDictionary<ISymbol, ISymbol?> only = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, SyntaxNode[]> namesakes = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a call to the member can end up in another.</summary>
    public static bool IsDispatched(ISymbol member) =>
        (member.IsAbstract || member.IsVirtual || (member.IsOverride && !member.IsSealed)) && Solution.Has(member);

    /// <summary>Whether a call to the member can end up in the method.</summary>
    public static bool CanReach(ISymbol member, ISymbol method) =>
        Same(member.OriginalDefinition, method) || Overrides(method, member.OriginalDefinition)
        || Implements(method, member.OriginalDefinition);

    /// <summary>The member that a call ends up in, on an object of exactly that type.</summary>
    public static ISymbol In(INamedTypeSymbol type, ISymbol member)
    {
        member = member.ContainingType.TypeKind == TypeKind.Interface
            ? type.FindImplementationForInterfaceMember(member) ?? member
            : member;
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            if (owner.GetMembers(member.Name)
                .FirstOrDefault(candidate => Overrides(candidate, member.OriginalDefinition)) is { } overrider)
            {
                return overrider;
            }
        }

        return member;
    }

    /// <summary>
    /// The member that a call ends up in: itself, or the only implementation of an abstract one. Null where there are
    /// several.
    /// </summary>
    public ISymbol? Of(ISymbol member) =>
        !IsDispatched(member) ? member : only.GetOrAdd(member.OriginalDefinition, FindOnly);

    /// <summary>The members of this project, with a body, that a call to an abstract or virtual one can end up in.</summary>
    public IEnumerable<ISymbol> AllOf(ISymbol member) => Among(NamesakesOf(member), member);

    /// <summary>
    /// The bodies that a call to the member can run: of a property, both accessors'. Only wanted ones are looked up.
    /// </summary>
    public IEnumerable<SyntaxNode> BodiesOf(ISymbol member, Func<SyntaxNode, bool> isWanted)
    {
        if (!IsDispatched(member))
        {
            return Declarations.AllOf(member).Where(isWanted);
        }

        var declared = (member as IMethodSymbol)?.AssociatedSymbol ?? member;
        var wanted = NamesakesOf(declared).Where(node => Declarations.BodiesIn(node).Any(isWanted));
        return Among(wanted, declared).SelectMany(Declarations.AllOf).Where(isWanted);
    }

    private static bool Same(ISymbol? first, ISymbol? second) => SymbolEqualityComparer.Default.Equals(first, second);

    private static bool Fits(SyntaxNode node, ISymbol member) => member is IMethodSymbol method
        ? (node as MethodDeclarationSyntax)?.ParameterList.Parameters.Count == method.Parameters.Length
        : node is PropertyDeclarationSyntax or ParameterSyntax;

    private static bool Overrides(ISymbol? candidate, ISymbol member)
    {
        while ((candidate = Overridden(candidate)) is not null)
        {
            if (Same(candidate.OriginalDefinition, member))
            {
                return true;
            }
        }

        return false;
    }

    private static ISymbol? Overridden(ISymbol? member) =>
        (ISymbol?)(member as IMethodSymbol)?.OverriddenMethod ?? (member as IPropertySymbol)?.OverriddenProperty;

    private static bool Implements(ISymbol candidate, ISymbol member) =>
        member.ContainingType?.TypeKind == TypeKind.Interface && candidate.ContainingType is not null
        && candidate.ContainingType.AllInterfaces
            .Where(type => Same(type.OriginalDefinition, member.ContainingType))
            .SelectMany(type => type.GetMembers(member.Name))
            .Where(declared => Same(declared.OriginalDefinition, member))
            .Select(candidate.ContainingType.FindImplementationForInterfaceMember)
            .Any(found => found is not null && (Same(found, candidate) || Overrides(candidate, found.OriginalDefinition)));

    private SyntaxNode[] NamesakesOf(ISymbol member) =>
        namesakes.GetOrAdd(member.OriginalDefinition, key =>
            [.. code.Names.Declared(key.Name).Where(node => Fits(node, key))]);

    private IEnumerable<ISymbol> Among(IEnumerable<SyntaxNode> declarations, ISymbol member) => declarations
        .Select(node => node is ParameterSyntax
            ? (code.TypeAround(node) as ITypeSymbol)?.GetMembers(member.Name).FirstOrDefault()
            : code.ModelOf(node.SyntaxTree).GetDeclaredSymbol(node))
        .OfType<ISymbol>()
        .Where(candidate => candidate is { IsAbstract: false, ContainingType: not null } && CanReach(member, candidate));

    /// <summary>Another project's virtual member has a body that is not among this one's.</summary>
    private ISymbol? FindOnly(ISymbol member) =>
        (member.IsAbstract || code.Declares(member)) && AllOf(member).Take(2).ToList() is { Count: 1 } found ? found[0] : null;
}
