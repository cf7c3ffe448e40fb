namespace SafeWrite.Analyzers.Catalog;

/// <summary>How a catalog line spells a symbol. It is the same for one from source and one from metadata.</summary>
internal static class SymbolNames
{
    public static string OfType(INamedTypeSymbol type) =>
        ApiCatalog.IsExtensionBlock(type) ? OfType(type.ContainingType) : type.ContainingSymbol switch
        {
            INamedTypeSymbol outer => $"{OfType(outer)}.{type.Name}",
            INamespaceSymbol { IsGlobalNamespace: false } space => $"{OfNamespace(space)}.{type.Name}",
            _ => type.Name,
        };

    public static string OfMember(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? CatalogEntry.Constructor : member.Name;

    /// <summary>A member with its type. A constructor's parameter is <c>Type.new.name</c>.</summary>
    public static string InFull(ISymbol symbol) => symbol is IParameterSymbol
        ? $"{InFull(symbol.ContainingSymbol)}.{symbol.Name}"
        : $"{OfType(symbol.ContainingType)}.{OfMember(symbol)}";

    /// <summary>The types of the parameters, as in <c>(String,IEnumerable&lt;String&gt;)</c>.</summary>
    public static string OfOverload(ISymbol member) => $"({List(ParametersOf(member).Select(parameter => parameter.Type))})";

    public static ImmutableArray<IParameterSymbol> ParametersOf(ISymbol member) =>
        (member as IMethodSymbol)?.Parameters ?? ImmutableArray<IParameterSymbol>.Empty;

    /// <summary>What <see cref="InFull"/> can have stood for, among the symbols that the compilation may use.</summary>
    public static IEnumerable<ISymbol> Find(Compilation compilation, string fullName)
    {
        var dot = fullName.LastIndexOf('.');
        var (owner, name) = (fullName.Substring(0, Math.Max(dot, 0)), fullName.Substring(dot + 1));
        var ofConstructor = "." + CatalogEntry.Constructor;
        bool IsUsable(ISymbol member) => compilation.IsSymbolAccessibleWithin(member, compilation.Assembly);
        return owner.EndsWith(ofConstructor, StringComparison.Ordinal)
            ? UserCatalog.FindTypes(compilation, owner.Substring(0, owner.Length - ofConstructor.Length))
                .SelectMany(type => type.InstanceConstructors).Where(IsUsable)
                .SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Name == name)
            : UserCatalog.FindTypes(compilation, owner).SelectMany(type => type.GetMembers(name)).Where(IsUsable);
    }

    private static string OfNamespace(INamespaceSymbol space) =>
        space.ContainingNamespace.IsGlobalNamespace ? space.Name : $"{OfNamespace(space.ContainingNamespace)}.{space.Name}";

    private static string List(IEnumerable<ITypeSymbol> types) => string.Join(",", types.Select(Briefly));

    private static string Briefly(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Briefly(array.ElementType) + "[]",
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic => $"{generic.Name}<{List(generic.TypeArguments)}>",
        _ => type.Name,
    };
}
