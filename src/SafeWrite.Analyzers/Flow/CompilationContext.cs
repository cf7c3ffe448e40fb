using System.Collections.Concurrent;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>One compilation's code, with the flows and definitions that have been worked out in it.</summary>
internal sealed class CompilationContext(
    Compilation compilation, ApiCatalog catalog, bool isFiltered, CancellationToken token)
    : SourceCode(compilation, catalog, isFiltered, token)
{
    private readonly ConcurrentDictionary<Body, MethodFlow?> flows = new();
    private readonly ConcurrentDictionary<(MethodFlow, PathKey, PathKey), MethodFlow?> joined = new();

    /// <summary>
    /// What a use of a helper or member stands for, given the members assigned so far and the depth that it was asked
    /// at.
    /// </summary>
    public ConcurrentDictionary<(Term Use, Bindings Assigned, int Depth), Definition?> Definitions { get; } = new();

    /// <summary>The bodies that a pass has gone over.</summary>
    public IEnumerable<Body> Analysed => flows.Keys;

    /// <summary>
    /// The body's summary: its events in terms of its own parameters and members. Null where it is unknown.
    /// </summary>
    public MethodFlow? FlowOf(Body? body, CancellationToken token) =>
        body is null ? null : flows.TryGetValue(body, out var flow)
            ? flow
            : flows.GetOrAdd(body, Evaluator.Analyze(this, body, token));

    /// <summary>
    /// The flow of a run in which two paths name one file. Its events have the same numbers, and all take the first path.
    /// </summary>
    public MethodFlow? FlowWithOneFile(MethodFlow flow, PathKey kept, PathKey other, CancellationToken token) =>
        joined.GetOrAdd((flow, kept, other), _ =>
        {
            // The values of a second pass are not those of the first, so the paths are found again by their events.
            if (Evaluator.Walk(this, flow.Body, token) is not { } pass || pass.Events.Count != flow.Events.Count)
            {
                return null;
            }

            var path = pass.Events[flow.On(kept).First().Number].Path;
            foreach (var happened in flow.On(other))
            {
                pass.Events[happened.Number].Path = path;
            }

            return new MethodFlow(flow.Body, pass);
        });
}
