using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>A call on the way down to a write.</summary>
/// <param name="Call">The write itself, or a call that leads to it.</param>
/// <param name="Paths">What the path is made from at that call: arguments, or the object that knows it.</param>
internal sealed record RouteStop(IOperation Call, IReadOnlyList<IOperation> Paths)
{
    /// <summary>
    /// Whether the caller can tell which file its call writes: it has the path, or it calls the very type that chooses it.
    /// Further up, a caller knows only the object that it has set to work.
    /// </summary>
    public bool KnowsFile { get; init; } = true;

    /// <summary>Whether the caller has the path itself in hand, or a part of it.</summary>
    public bool HasPath => KnowsFile && Paths.Any(path => KnownTypes.CarriesPath(path.Type));
}

/// <summary>The callers that can know which file a write is about: those that hand its path down, and whoever calls them.</summary>
internal sealed class PathRoute
{
    private const int Budget = 500;

    private readonly ValueSources sources;
    private readonly List<RouteStop> stops = [];

    /// <summary>For each call, the next ones down.</summary>
    private readonly ILookup<IOperation, IOperation> below;
    private readonly HashSet<ISymbol> carriers = new(SymbolEqualityComparer.Default);
    private readonly Lazy<bool> writesManyFiles;

    public PathRoute(ValueSources sources, IOperation? write, IOperation? path)
    {
        this.sources = sources;
        var pending = new Queue<RouteStop>(write is null ? [] : [new RouteStop(write, path is null ? [] : [path])]);
        var seen = new HashSet<(IOperation Call, bool KnowsFile)>();
        var steps = new List<(IOperation Caller, IOperation Callee)>();
        while (pending.Count > 0 && stops.Count < Budget)
        {
            var stop = pending.Dequeue();
            if (!seen.Contains((stop.Call, KnowsFile: true)) && seen.Add((stop.Call, stop.KnowsFile)))
            {
                stops.Add(stop);
                foreach (var caller in CallersOf(stop))
                {
                    pending.Enqueue(caller);
                    steps.Add((caller.Call, stop.Call));
                }
            }
        }

        GaveUp = pending.Count > 0;
        below = steps.ToLookup(step => step.Caller, step => step.Callee);
        var handedDown = stops.SelectMany(stop => stop.Paths.Append(stop.Call.Receiver()));
        carriers.UnionWith(handedDown.Select(value => value?.Unconverted().Variable()).OfType<ISymbol>());
        writesManyFiles = new(() => stops.Exists(stop => Ingredients(stop.Paths).Any(part => VariesAround(stop.Call, part))));
    }

    public IReadOnlyList<RouteStop> Stops => stops;

    public bool GaveUp { get; }

    /// <summary>Whether a loop on the way gives the write another file on each pass.</summary>
    public bool WritesManyFiles => writesManyFiles.Value;

    /// <summary>Whether some call on the way is made on the value, or hands the path down in it.</summary>
    public bool Carries(IOperation value) => value.Unconverted().Variable() is { } variable && carriers.Contains(variable);

    /// <summary>The calls between this one and the write, and the write itself.</summary>
    public List<IOperation> CallsBelow(RouteStop stop)
    {
        var found = below[stop.Call].Distinct().ToList();
        var seen = new HashSet<IOperation>(found);
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(below[found[index]].Where(seen.Add));
        }

        return found;
    }

    /// <summary>The paths that the calls can have written. What a wrapper's other callers give it is not among them.</summary>
    public List<IOperation> PathsWrittenBy(IEnumerable<RouteStop> calls)
    {
        var known = new Dictionary<IOperation, IReadOnlyList<IOperation>> { [stops[0].Call] = stops[0].Paths };
        return [.. calls.SelectMany(stop => PathsAt(stop.Call)).Distinct()];

        IReadOnlyList<IOperation> PathsAt(IOperation call)
        {
            if (known.TryGetValue(call, out var paths))
            {
                return paths;
            }

            // A recursion that comes back here gets the write's own path, which stands for them all.
            known[call] = stops[0].Paths;
            return known[call] = [.. below[call].SelectMany(PathsAt).Distinct().Select(path => ArgumentFor(path, call) ?? path)];
        }
    }

    /// <summary>What the call gives for a path that is just a parameter of its callee.</summary>
    private IOperation? ArgumentFor(IOperation path, IOperation call) =>
        path.Unconverted().Variable() is IParameterSymbol parameter && !sources.IsAssigned(parameter)
            ? call.Arguments().FirstOrDefault(argument => parameter.Is(argument.Parameter))?.Value
            : null;

    /// <summary>The values, with those of the locals that they are made of.</summary>
    private List<IOperation> Ingredients(IEnumerable<IOperation> values)
    {
        var found = values.SelectMany(value => value.DescendantsAndSelf()).ToList();
        var locals = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        for (var index = 0; index < found.Count; index++)
        {
            if (found[index] is ILocalReferenceOperation { Local: var local } && locals.Add(local))
            {
                found.AddRange(sources.ValuesOf(local).Found.SelectMany(value => value.DescendantsAndSelf()));
            }
        }

        return found;
    }

    private IEnumerable<RouteStop> CallersOf(RouteStop stop)
    {
        if (sources.MethodAround(stop.Call.Syntax) is not { } method)
        {
            return [];
        }

        var parts = Ingredients(stop.Paths);
        var parameters = parts.OfType<IParameterReferenceOperation>().Select(part => part.Parameter)
            .Where(one => method.Is(one.ContainingSymbol)).ToList();
        var usesThis = parts.Exists(part => part is IInstanceReferenceOperation);
        var handsPathDown = parameters.Exists(parameter => KnownTypes.CarriesPath(parameter.Type))
            || stop.Paths.Any(path => path is IInstanceReferenceOperation);

        // A method that gives its path to a wrapper has the same callers as one that writes by itself.
        var hasPath = stops.Count == 1 || stop.HasPath;
        if (!hasPath && !handsPathDown && method.DeclaredAccessibility != Accessibility.Private)
        {
            return [];
        }

        var staysInType = method.ContainingType.Inherits(stop.Call.Member()?.ContainingType.FullName() ?? "");
        var knowsFile = hasPath || (stop.KnowsFile && staysInType);
        return sources.CallersOf(method).Found
            .Select(call => new RouteStop(call, [.. Given(call, parameters, usesThis)]) { KnowsFile = knowsFile });
    }

    private static IEnumerable<IOperation> Given(IOperation call, List<IParameterSymbol> parameters, bool usesThis)
    {
        if (call is IMethodReferenceOperation)
        {
            return parameters.Count > 0 ? [call] : [];
        }

        var arguments = call.Arguments()
            .Where(argument => parameters.Exists(one => one.Ordinal == argument.Parameter?.Ordinal)).Select(argument => argument.Value);
        return usesThis && call.Receiver() is { } receiver ? arguments.Append(receiver) : arguments;
    }

    private bool VariesAround(IOperation call, IOperation part) => part switch
    {
        IMethodReferenceOperation => Declarations.IsRepeated(part.Syntax),
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } } =>
            Declarations.IsRepeated(part.Syntax),
        ILocalReferenceOperation { Local: var local } => call.Ancestors().OfType<ILoopOperation>().Any(loop => IsRenewedBy(loop, local)),
        _ => false,
    };

    /// <summary>A name that a retry loop puts together anew is still the same name.</summary>
    private bool IsRenewedBy(ILoopOperation loop, ILocalSymbol local) =>
        sources.ValuesOf(local).Found.Where(value => loop.Syntax.Span.Contains(value.Syntax.Span)).Any(value =>
            value.Consumer() is IForEachLoopOperation || value.DescendantsAndSelf().Any(IsStep) || value.Parent is ICompoundAssignmentOperation);

    private static bool IsStep(IOperation value) =>
        value is IIncrementOrDecrementOperation or IInvocationOperation { Instance: not (null or IInstanceReferenceOperation) }
            or IPropertyReferenceOperation { Property.Name: "Current" } or IAwaitOperation;
}
