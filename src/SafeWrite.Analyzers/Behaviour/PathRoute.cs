using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>A call on the way down to a write.</summary>
/// <param name="Call">The write itself, or a call that leads to it.</param>
/// <param name="Paths">What the path is made from at that call: arguments, or the object that knows it.</param>
internal sealed record RouteStop(IOperation Call, IReadOnlyList<IOperation> Paths);

/// <summary>The callers that can know which file a write is about: those that hand its path down, and whoever calls them.</summary>
internal sealed class PathRoute
{
    private const int Budget = 500;

    private readonly ValueSources sources;
    private readonly List<RouteStop> stops = [];

    public PathRoute(ValueSources sources, IOperation? write, IOperation? path)
    {
        this.sources = sources;
        var pending = new Queue<RouteStop>(write is null ? [] : [new RouteStop(write, path is null ? [] : [path])]);
        var seen = new HashSet<IOperation>();
        while (pending.Count > 0 && stops.Count < Budget)
        {
            var stop = pending.Dequeue();
            if (seen.Add(stop.Call))
            {
                stops.Add(stop);
                CallersOf(stop).ToList().ForEach(pending.Enqueue);
            }
        }

        GaveUp = pending.Count > 0;
    }

    public IReadOnlyList<RouteStop> Stops => stops;

    public bool GaveUp { get; }

    /// <summary>Whether a loop on the way gives the write another file on each pass.</summary>
    public bool WritesManyFiles => stops.Exists(stop => Ingredients(stop.Paths).Any(part => VariesAround(stop.Call, part)));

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
        if (stops.Count > 1 && !handsPathDown && method.DeclaredAccessibility != Accessibility.Private)
        {
            return [];
        }

        return sources.CallersOf(method).Found.Select(call => new RouteStop(call, [.. Given(call, parameters, usesThis)]));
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
