using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <param name="Parameter">Null for a receiver, and where the call did not resolve.</param>
/// <param name="Value">What is passed.</param>
/// <param name="Operation">The expression; null where a delegate stands between it and the call.</param>
internal sealed record Argument(IParameterSymbol? Parameter, Value Value, IOperation? Operation)
{
    /// <summary>The expression's own type, before it is converted to the parameter's.</summary>
    public ITypeSymbol? Type =>
        (Operation is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : Operation)?.Type
            ?? Parameter?.Type;
}

/// <summary>A use of a method, constructor, operator, property or event, with its operands evaluated.</summary>
internal sealed class Call(ISymbol member, SyntaxNode syntax, Argument? instance, Argument[] arguments)
{
    public ISymbol Member => member;

    /// <summary>The member as it is declared: for an accessor, its property.</summary>
    public ISymbol Declared => (member as IMethodSymbol)?.AssociatedSymbol ?? member;

    /// <summary>The identifier that the call spells.</summary>
    public string Name =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? member.ContainingType.Name : Declared.Name;

    public bool IsAssignment => member is IMethodSymbol { MethodKind: MethodKind.PropertySet };

    /// <summary>
    /// The source does not spell the member: the compiler calls it for a <c>using</c>, a <c>foreach</c> or an index.
    /// </summary>
    public bool IsImplicit { get; init; }

    public SyntaxNode Syntax => syntax;

    public Argument? Instance => instance;

    public Value? Receiver => instance?.Value;

    public Argument[] Arguments => arguments;

    /// <summary>Makes a new object, rather than chaining to another constructor.</summary>
    public bool IsCreation => instance is null && member is IMethodSymbol { MethodKind: MethodKind.Constructor };

    /// <summary>With any task around it taken off.</summary>
    public ITypeSymbol? ResultType => field ??= IsCreation ? member.ContainingType : KnownTypes.Awaited(member switch
    {
        IMethodSymbol method => method.ReturnType,
        IPropertySymbol property => property.Type,
        IFieldSymbol variable => variable.Type,
        _ => null,
    });

    /// <summary>The receiver, then the arguments.</summary>
    public Argument[] Operands { get; } = instance is null ? arguments : [instance, .. arguments];

    public Value[] Values => field ??= Array.ConvertAll(Operands, operand => operand.Value);

    /// <summary>The operand for a parameter name in the catalog.</summary>
    public Argument? Named(string name)
    {
        foreach (var argument in arguments)
        {
            if (name != CatalogEntry.Receiver && name.Equals(argument.Parameter?.Name, StringComparison.OrdinalIgnoreCase))
            {
                return argument;
            }
        }

        return name == CatalogEntry.Receiver ? instance : null;
    }

    public bool NameStartsWith(params string[] prefixes)
    {
        var name = member.Name;
        foreach (var prefix in prefixes)
        {
            if (name.Length > 0 && name[0] == prefix[0] && name.StartsWith(prefix, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
