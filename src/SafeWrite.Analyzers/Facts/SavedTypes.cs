using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Compares the type that one method saves with the type that another loads.</summary>
internal static class SavedTypes
{
    /// <summary>The project's type that it is, or is a collection of. One that stands for a path is not data.</summary>
    public static ITypeSymbol? OwnTypeIn(ITypeSymbol type) =>
        Element(type) is { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface, IsAnonymousType: false } element
        && Solution.Has(element) && !KnownTypes.IsPathWrapper(element)
            ? element
            : null;

    /// <summary>Two generic methods each have a type parameter of their own, and a caller can give both one type.</summary>
    public static bool AreAlike(ITypeSymbol saved, ITypeSymbol loaded) =>
        (saved is ITypeParameterSymbol && loaded is ITypeParameterSymbol)
        || SymbolEqualityComparer.Default.Equals(Element(saved), Element(loaded));

    /// <summary>
    /// A list of records is saved as a sequence and loaded as an array, so collections count as their items.
    /// </summary>
    public static ITypeSymbol Element(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic when KnownTypes.IsInFramework(generic) =>
            generic.TypeArguments[^1],
        _ => type.OriginalDefinition,
    };
}
