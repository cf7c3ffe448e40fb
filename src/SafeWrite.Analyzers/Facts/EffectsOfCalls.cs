using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Facts;

/// <summary>An event with the pass that recorded it.</summary>
internal sealed record Sighting(MethodFlow Flow, FileEvent Event);

/// <summary>What one call does to files, also where its callee picks them and so is not walked.</summary>
internal static class EffectsOfCalls
{
    /// <summary>False, without binding it, where the call certainly does nothing of those kinds.</summary>
    public static bool MayDo(this WrittenCall call, FileAccessKinds kinds, SourceCode code) =>
        code.Sites.AtMost(call).Has(kinds) || code.Sites.MayGoToAnyType(call, kinds);

    /// <summary>The events as the caller's pass saw them, or else as the callee's own did.</summary>
    public static IEnumerable<Sighting> EventsOf(
        this WrittenCall call, FileAccessKinds kinds, Func<FileEvent, bool> isWanted,
        CompilationContext project, CancellationToken token)
    {
        IEnumerable<Sighting> In(SyntaxNode body) =>
            project.FlowOf(project.BodyOf(body, token), token) is { } flow
                ? flow.Events.Where(isWanted).Select(happened => new Sighting(flow, happened))
                : [];

        var targets = project.Sites.TargetsOf(call, token);
        var callees = targets.Callees.Where(callee => project.FileUses.HasInView(callee.Body, kinds, token)).ToList();
        if (!targets.Catalogued.Has(kinds) && callees.Count == 0)
        {
            return [];
        }

        var here = In(call.Declaration).Where(seen => seen.Event.Site == call.Syntax).ToList();
        return here.Count > 0 ? here : callees.SelectMany(callee => In(callee.Body));
    }
}
