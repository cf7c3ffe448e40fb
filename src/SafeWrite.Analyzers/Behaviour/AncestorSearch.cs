using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>Follows paths back to the variables and names that they are made from, the nearest first.</summary>
internal sealed class AncestorSearch
{
    public const string WorkingFolder = ".";

    private readonly ValueSources sources;
    private readonly bool isOfName;
    private readonly HashSet<ISymbol> helpers = new(SymbolEqualityComparer.Default);

    /// <summary>The arguments of helpers, each until the helper's result turns out to depend on its parameter; then null.</summary>
    private readonly Dictionary<ISymbol, List<IOperation>?> waiting = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> expanded = new(SymbolEqualityComparer.Default);
    private readonly HashSet<IOperation> seen = [];
    private readonly Queue<IOperation> pending = new();
    private readonly List<object> ancestors = [];

    public AncestorSearch(ValueSources sources, IEnumerable<IOperation> paths, bool isOfName)
    {
        (this.sources, this.isOfName) = (sources, isOfName);
        Follow(paths);
    }

    /// <summary>Stands among the ancestors where a part of the path is found by listing a folder.</summary>
    public static object Listing { get; } = new();

    public bool IsComplete => pending.Count == 0;

    /// <summary>How many values it has come upon.</summary>
    public int Size => seen.Count;

    /// <summary>Goes on until it is complete or has that size, and gives the ancestors that it has not given yet.</summary>
    public List<object> GrowTo(int size, CancellationToken token)
    {
        while (!IsComplete && Size < size)
        {
            token.ThrowIfCancellationRequested();
            Visit(pending.Dequeue());
        }

        List<object> met = [.. ancestors];
        ancestors.Clear();
        return met;
    }

    /// <summary>Numbers and flags pick among names, and are no part of where a file lies.</summary>
    private static bool CanCarryPath(IOperation value) => value.Type is not INamedTypeSymbol { IsValueType: true, IsGenericType: false };

    private void Follow(IEnumerable<IOperation> values)
    {
        foreach (var value in values.Where(seen.Add))
        {
            pending.Enqueue(value);
        }
    }

    private void Visit(IOperation value)
    {
        if (value.ConstantValue is { HasValue: true, Value: var constant })
        {
            AddText(constant as string, value);
        }
        else if (isOfName && LastSegment.Of(value) is { } parts)
        {
            Follow(parts);
        }
        else if (value.Variable() is ILocalSymbol or IParameterSymbol)
        {
            AddVariable(value.Variable()!);
        }
        else if (value.Member() is { } member)
        {
            AddMember(member, value);
        }
        else
        {
            Follow(value.Children);
        }
    }

    private void AddText(string? text, IOperation value)
    {
        if (text is null || value.Parent is IArgumentOperation { Parameter.Name: "searchPattern" or "format" })
        {
            return;
        }

        var segments = text.Split('/', '\\');
        ancestors.AddRange(segments.Skip(isOfName ? segments.Length - 1 : 0).Where(PathShape.HasName).Select(segment => segment.ToUpperInvariant()));
        if (segments[0] == WorkingFolder && !isOfName)
        {
            ancestors.Add(WorkingFolder);
        }
    }

    private void AddVariable(ISymbol variable)
    {
        // A helper's other callers have nothing to do with this path.
        var isInHelper = helpers.Contains(variable.ContainingSymbol.OriginalDefinition);
        if (isInHelper && variable is IParameterSymbol)
        {
            Follow(waiting.TryGetValue(variable, out var arguments) ? arguments ?? [] : []);
            waiting[variable] = null;
            return;
        }

        if (!isInHelper)
        {
            ancestors.Add(variable);
        }

        Follow(expanded.Add(variable) ? sources.ValuesOf(variable).Found : []);
    }

    private void AddMember(ISymbol member, IOperation use)
    {
        if (!sources.IsOwn(member))
        {
            AddLibraryMember(member, use);
            return;
        }

        // A member that has a thousand uses has the same values and bodies at each.
        if (expanded.Add(member))
        {
            Expand(member);
        }

        foreach (var argument in use.Arguments().Where(argument => CanCarryPath(argument.Value)))
        {
            AddArgument(member, argument);
        }
    }

    private void Expand(ISymbol member)
    {
        if (member is IFieldSymbol or IPropertySymbol)
        {
            ancestors.Add(member.OriginalDefinition);
            Follow(sources.ValuesOf(member).Found);
        }

        foreach (var implementation in sources.ImplementationsOf(member))
        {
            helpers.Add(implementation.OriginalDefinition);
            ancestors.AddRange(implementation is IPropertySymbol ? [implementation.OriginalDefinition] : []);
            Follow(sources.ResultsOf(implementation));
        }
    }

    /// <summary>Of what a helper is given, only a part may end up in the name, as when it puts a file of its own into a folder.</summary>
    private void AddArgument(ISymbol helper, IArgumentOperation argument)
    {
        var isInView = sources.ImplementationsOf(helper).ToList() is [IMethodSymbol only] && only.Is(helper) && sources.BodyOf(only) is not null;
        var canWait = isOfName && isInView && helper is not IMethodSymbol { MethodKind: MethodKind.Constructor };
        if (!canWait || argument.Parameter?.OriginalDefinition is not { } parameter)
        {
            Follow([argument.Value]);
        }
        else if (!waiting.TryGetValue(parameter, out var arguments))
        {
            waiting[parameter] = [argument.Value];
        }
        else if (arguments is null)
        {
            Follow([argument.Value]);
        }
        else
        {
            arguments.Add(argument.Value);
        }
    }

    private void AddLibraryMember(ISymbol member, IOperation use)
    {
        var operands = use.Operands().Where(CanCarryPath).ToList();
        if (LibraryBehaviour.ListsFolder(member.Name))
        {
            ancestors.Add(Listing);
        }

        if (member.Name is "CurrentDirectory" or "GetCurrentDirectory")
        {
            ancestors.Add(WorkingFolder);
        }
        else if (NamesPlace(member, use, operands))
        {
            ancestors.Add(member.OriginalDefinition);
        }

        Follow(isOfName && IsOpenContent(use.Type) ? [] : operands);
    }

    /// <summary>A name that comes out of a reader or an archive is not the name of the file that was opened.</summary>
    private static bool IsOpenContent(ITypeSymbol? type) =>
        KnownTypes.IsDisposable(type) && !KnownTypes.IsTask(type) && !type.IsDeferred() && type?.Name != nameof(FileStream);

    /// <summary>A well-known folder, or a setting that another project declares.</summary>
    private static bool NamesPlace(ISymbol member, IOperation use, List<IOperation> operands) =>
        KnownTypes.CarriesPath(use.Type) && member.Name is not ("Empty" or "GetTempFileName" or "GetRandomFileName" or "ToString")
        && (operands.Count == 0 || (member is not IMethodSymbol && !KnownTypes.IsInFramework(member.ContainingType)));
}
