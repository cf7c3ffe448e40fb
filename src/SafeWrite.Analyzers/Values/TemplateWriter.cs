using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Values;

/// <summary>The head of a term for a field or property of another project that this one cannot see.</summary>
internal sealed record HiddenMember(string FullName);

/// <summary>Spells a path as a catalog line does, so that it can cross into another project.</summary>
internal sealed class TemplateWriter
{
    private const string AnyParameter = "_";

    private readonly ISymbol? member;
    private readonly ISymbol? calledAs;

    private TemplateWriter(ISymbol? member, ISymbol? calledAs) => (this.member, this.calledAs) = (member, calledAs);

    /// <summary>The path as the operand of a line. Null where only its own method can tell which file it is.</summary>
    /// <param name="path">A path in terms of the member's parameters and object.</param>
    /// <param name="member">The method or property that has it.</param>
    /// <param name="calledAs">The member itself, or one that it implements, whose parameters can have other names.</param>
    public static string? Operand(PathKey path, ISymbol member, ISymbol calledAs)
    {
        if (new TemplateWriter(member, calledAs).Write(path.Parts) is not { } template)
        {
            return null;
        }

        var isGiven = template.Parts is { Count: 1 } parts && parts[0].Operands is { Length: 0 }
            && SymbolNames.ParametersOf(calledAs).Any(parameter => parameter.Name == parts[0].Text && KnownTypes.IsPath(parameter.Type));
        var text = template.ToString();
        return isGiven ? template.Parts[0].Text : PathTemplate.IsSpelledBy(text) ? text : "./" + text;
    }

    /// <summary>
    /// The same text for the paths of any two methods that name one file, as <see cref="PathShape.Matches(PathKey, PathKey, bool)"/>
    /// compares those of two types. Null where the path does not say which file it is.
    /// </summary>
    public static string? Shape(PathKey path)
    {
        if (!PathShape.IsAnchored(path, inOneType: false) || new TemplateWriter(null, null).Write(path.Parts) is not { } template)
        {
            return null;
        }

        // One name under two folders is the template and its copy.
        return path.Parts[0] is Term { IsParameter: true, Head: IParameterSymbol folder }
            ? new PathTemplate([Hole(folder.Name.ToLowerInvariant()), .. template.Parts.Skip(1)]).ToString()
            : template.ToString();
    }

    private static TemplatePart Hole(string name) => new(name, []);

    /// <summary>A name has no room for type arguments, and these mean another file for each.</summary>
    private static bool DependsOnTypeArguments(object head) => head switch
    {
        IMethodSymbol { IsGenericMethod: true } or ISymbol { IsStatic: true, ContainingType.IsGenericType: true } => true,
        _ => head is string function && function.StartsWith("typeof", StringComparison.Ordinal),
    };

    private static string? NameOf(object head) => head switch
    {
        HiddenMember hidden => hidden.FullName,
        IFieldSymbol or IPropertySymbol or IMethodSymbol { DeclaredAccessibility: Accessibility.Public } or IParameterSymbol
        {
            ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor },
        } => SymbolNames.InFull((ISymbol)head),
        IMethodSymbol method => PathTemplate.FunctionMark + SymbolNames.InFull(method),
        string function => PathTemplate.FunctionMark + function,
        _ => null,
    };

    private PathTemplate? Write(Value[] values)
    {
        var parts = values.Select(Write).ToList();
        return parts.TrueForAll(part => part is not null && PathTemplate.CanSpell(part.Text)) ? new PathTemplate(parts!) : null;
    }

    private TemplatePart? Write(Value value) => value switch
    {
        Constant { Content: string text } => new TemplatePart(text),
        Term term when DependsOnTypeArguments(term.Head) => null,
        Term term when OperandOfCall(term) is { } name => Hole(name),
        Term term when NameOf(term.Head) is { } name => Apply(name, term),
        _ => null,
    };

    private string? OperandOfCall(Term term) => term.Head switch
    {
        _ when member is null => term.IsParameter ? AnyParameter : null,
        IParameterSymbol parameter when SymbolEqualityComparer.Default.Equals(parameter.ContainingSymbol, member) =>
            SymbolNames.ParametersOf(calledAs!)[parameter.Ordinal].Name,

        // A constructor's caller has no object to give, and an extension block calls its object a parameter.
        ITypeSymbol when member is not IMethodSymbol { MethodKind: MethodKind.Constructor } => CatalogEntry.Receiver,
        IParameterSymbol { ContainingSymbol: INamedTypeSymbol } => CatalogEntry.Receiver,
        _ => null,
    };

    private TemplatePart? Apply(string name, Term term)
    {
        // Two types reach one settings object through members of their own.
        var isOfAnyObject = member is null && PathShape.IsMemberOfProgram(term) && term.Inputs.All(input => input is Term);
        var operands = isOfAnyObject ? [] : term.Inputs.Select(input => Write(input is Concatenation ? input.Inputs : [input])).ToArray();
        return operands.Contains(null) ? null : new TemplatePart(name, operands!);
    }
}
