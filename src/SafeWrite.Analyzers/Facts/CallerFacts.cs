using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>
/// What holds of an event in every caller of its method, however many there are. An answer is true only if there is a
/// caller, and null where none speaks against it but one could not be analysed.
/// </summary>
internal sealed class CallerFacts(CompilationContext project)
{
    /// <summary>Whether the event meets the test as each direct caller sees it.</summary>
    public bool? AllSee(MethodFlow flow, FileEvent inner, Func<MethodFlow, FileEvent, bool> test, CancellationToken token)
    {
        var (hasCaller, isKnown) = (false, true);
        foreach (var caller in CallersOf(flow, token))
        {
            isKnown &= caller is not null;
            foreach (var outer in caller is null ? [] : AsSeenBy(caller, flow, inner))
            {
                if (!test(caller!, outer))
                {
                    return false;
                }

                hasCaller = true;
            }
        }

        return isKnown ? hasCaller : null;
    }

    public bool Exist(MethodFlow flow, CancellationToken token) => project.Callers.Of(flow.Body, token).Any();

    /// <summary>Whether there are callers, and each sees the event and finds that it meets the test.</summary>
    public bool EachConfirms(MethodFlow flow, FileEvent inner, Func<MethodFlow, FileEvent, bool> test, CancellationToken token) =>
        Exist(flow, token) && CallersOf(flow, token).All(caller => caller is not null
            && AsSeenBy(caller, flow, inner).ToList() is { Count: > 0 } seen && seen.TrueForAll(outer => test(caller, outer)));

    /// <summary>Two events of a method, as each call of it sees them.</summary>
    public IEnumerable<(MethodFlow Caller, FileEvent First, FileEvent Second)> Pairs(
        MethodFlow flow, FileEvent first, FileEvent second, CancellationToken token) =>
        from caller in CallersOf(flow, token).OfType<MethodFlow>()
        from one in AsSeenBy(caller, flow, first)
        from other in AsSeenBy(caller, flow, second)
        where one.Site == other.Site
        select (caller, one, other);

    /// <summary>
    /// Whether whoever chooses the event's path, through any number of wrappers, chooses one that is excused.
    /// </summary>
    /// <param name="flow">The method.</param>
    /// <param name="inner">An event of it.</param>
    /// <param name="excusesPath">Excuses a path by what it is.</param>
    /// <param name="excusesEvent">Excuses the event by what a caller does around it.</param>
    /// <param name="token">Cancels the search.</param>
    public bool? AllGive(
        MethodFlow flow, FileEvent inner, Func<PathKey, bool> excusesPath, Func<MethodFlow, FileEvent, bool> excusesEvent,
            CancellationToken token)
    {
        var (pending, seen, isKnown) =
            (new Stack<(MethodFlow, FileEvent)>([(flow, inner)]), new HashSet<(Body, SyntaxNode)>(), true);
        while (pending.Count > 0)
        {
            var (callee, happened) = pending.Pop();
            var hasCaller = false;
            foreach (var caller in happened.Path!.DependsOnParameter ? CallersOf(callee, token) : [])
            {
                if (caller is null)
                {
                    (hasCaller, isKnown) = (true, false);
                    continue;
                }

                var (outers, given) =
                    (AsSeenBy(caller, callee, happened).ToList(), PathsGiven(caller, callee, happened).ToList());
                var open = outers.FindAll(outer => !excusesPath(outer.Path!) && !excusesEvent(caller, outer));
                if (given.Exists(path => path is null || !excusesPath(path))
                    || open.Exists(outer => !outer.Path!.DependsOnParameter))
                {
                    return false;
                }

                hasCaller |= outers.Count + given.Count > 0;
                foreach (var outer in open.Where(outer => seen.Add((caller.Body, outer.Site))))
                {
                    pending.Push((caller, outer));
                }
            }

            if (!hasCaller)
            {
                return false;
            }
        }

        return isKnown ? true : null;
    }

    private static IEnumerable<FileEvent> AsSeenBy(MethodFlow caller, MethodFlow callee, FileEvent inner) =>
        caller.At(inner.Origin)
        .Where(outer => outer.Effect == inner.Effect && outer.Path is not null
            && outer.Frames.Any(frame => frame.Body == callee.Body));

    private IEnumerable<MethodFlow?> CallersOf(MethodFlow flow, CancellationToken token) =>
        project.Callers.Of(flow.Body, token).Select(caller => project.FlowOf(project.BodyOf(caller, token), token));

    /// <summary>The paths that a caller gives to the method where it does not see through it.</summary>
    private IEnumerable<PathKey?> PathsGiven(MethodFlow caller, MethodFlow callee, FileEvent inner) =>
        inner.Path!.Parts[0] is not Term { IsParameter: true, Head: IParameterSymbol parameter } ? [] :
        from call in caller.UnfollowedPathCalls
        where Implementations.CanReach(call.Member, callee.Body.Symbol)
        from argument in call.Arguments
        where argument.Parameter?.Ordinal == parameter.Ordinal
        select PathResolver.Resolve(argument.Value, project.Catalog.ScratchPatterns);
}
