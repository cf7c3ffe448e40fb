using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>Checks an entry against the type that it names.</summary>
internal static class EntryCheck
{
    /// <param name="entry">The entry.</param>
    /// <param name="types">The types of its name, which differ in arity.</param>
    /// <returns>Why the entry can match no call; null if it can, or if there is no type to tell by.</returns>
    public static string? Mismatch(CatalogEntry entry, IReadOnlyList<INamedTypeSymbol> types)
    {
        if (types.Count == 0)
        {
            return null;
        }

        var names = entry.Member == CatalogEntry.Constructor ? [WellKnownMemberNames.InstanceConstructorName]
            : new[] { entry.Member, entry.Member + CatalogEntry.AsyncSuffix };
        var members = types.SelectMany(type => names.SelectMany(name => type.GetMembers(name)))
            .Where(member => member is IMethodSymbol or IPropertySymbol or IEventSymbol).ToList();
        if (members.Count == 0)
        {
            return $"'{entry.TypeName}' declares no method or property '{Excerpt.Of(entry.Member)}'"
                + (entry.Member == "New" || entry.Member == entry.TypeName ? "; a constructor is written 'new'" : "");
        }

        if (entry.Overload is { } overload && !members.Exists(entry.Admits))
        {
            return $"'{entry.TypeName}.{entry.Member}' has no overload {Excerpt.Of(overload)}; one is {SymbolNames.OfOverload(members[0])}";
        }

        var member = $"'{entry.TypeName}.{entry.Member}'";
        var parameters = members.SelectMany(ParametersOf)
            .ToLookup(parameter => parameter.Name, parameter => parameter.Type, StringComparer.OrdinalIgnoreCase);
        var operands = entry.Target.Concat(entry.Source)
            .Where(name => name is not (CatalogEntry.Receiver or CatalogEntry.Result) && !PathTemplate.IsSpelledBy(name)).ToList();
        var holes = entry.Templates.SelectMany(template => template.Holes)
            .Where(name => name != CatalogEntry.Receiver && SyntaxFacts.IsValidIdentifier(name));
        if (operands.Concat(holes).Append(entry.Condition?.Parameter).Append(entry.Overloads?.Parameter)
            .FirstOrDefault(name => name is not null && !parameters.Contains(name)) is { } missing)
        {
            return $"{member} has no parameter '{Excerpt.Of(missing)}'";
        }

        if (entry.IsOnPath
            && operands.Find(name =>
                !parameters[name].Any(type => KnownTypes.IsPath(type) || type.TypeKind == TypeKind.Error)) is { } other)
        {
            return $"the parameter '{other}' of {member} is neither a string nor a FileInfo";
        }

        var hasReceiver = members.Exists(one => !one.IsStatic)
            || types.Any(type => type.GetTypeMembers().Any(ApiCatalog.IsExtensionBlock));
        if (!hasReceiver && entry.Target.Concat(entry.Source).Contains(CatalogEntry.Receiver))
        {
            return $"{member} is static, so it has no 'this'; name the parameter";
        }

        return entry.Condition is { } condition && !parameters[condition.Parameter].Any(type => CanBe(type, condition.Value))
            ? $"the parameter '{condition.Parameter}' of {member} cannot be '{Excerpt.Of(condition.Value)}'"
            : null;
    }

    private static bool CanBe(ITypeSymbol type, string value) =>
        type.SpecialType == SpecialType.System_Boolean ? bool.TryParse(value, out _)
            : type.TypeKind != TypeKind.Enum
                || type.GetMembers().Any(field => field.Name.Equals(value, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<IParameterSymbol> ParametersOf(ISymbol member) =>
        (member as IMethodSymbol ?? (member as IPropertySymbol)?.SetMethod)?.Parameters
            ?? Enumerable.Empty<IParameterSymbol>();
}
