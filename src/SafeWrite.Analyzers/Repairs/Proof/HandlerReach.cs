using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Which of a handler's calls can clean up after a failed write. Showing an error can lead to every part of a program, and
/// what is done to files there is not about a partial one: it happens as before.
/// </summary>
/// <param name="context">The finding.</param>
/// <param name="file">The file, as the guarded calls choose it.</param>
/// <param name="guarded">The calls in the <c>try</c> block that lead to the write.</param>
internal sealed class HandlerReach(RepairContext context, TargetFile file, IReadOnlyList<RouteStop> guarded)
{
    private readonly bool hasPath = guarded.Count == 0 || guarded.Any(stop => stop.HasPath);
    private readonly bool knowsFile = guarded.Any(stop => stop.KnowsFile);

    /// <summary>Whether it also follows a call that is given a path which may be the file's.</summary>
    public bool TracesPaths { get; init; }

    public Activities ActivitiesOf(IReadOnlyCollection<SyntaxNode> handler) =>
        ActivityFinder.Through(context.Project, context.Sources, handler, MayCleanUp, context.Token);

    private static bool IsOwnHelper(IOperation call) =>
        call is not IObjectCreationOperation && call.Receiver() is null or IInstanceReferenceOperation;

    private bool MayCleanUp(IOperation call)
    {
        if (hasPath || IsOwnHelper(call))
        {
            return true;
        }

        return (knowsFile && !HasSeveralTargets(call)) || call.Operands().Any(LeadsToFile);
    }

    private bool HasSeveralTargets(IOperation call) => call.Member() is { } member && context.Sources.ImplementationsOf(member).Skip(1).Any();

    private bool LeadsToFile(IOperation value) =>
        file.Route.Carries(value) || (TracesPaths && KnownTypes.CarriesPath(value.Type) && file.MayBeNamedBy(value));
}
