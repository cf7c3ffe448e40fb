using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The second filter: one look at a body's calls, by symbol, to see whether a graph is worth building.</summary>
internal static class CallSurvey
{
    public static bool CanHoldHazard(Body body, Project project, CancellationToken token)
    {
        var (calls, changes, launches, redirects) = (0, false, false, false);
        foreach (var operation in body.Operation.Descendants())
        {
            redirects |= operation.ConstantValue is { HasValue: true, Value: string text } && (text.Contains(">") || text.Contains("tee "));
            if (Target(operation, body, project, token) is not { } member)
            {
                continue;
            }

            var reach = Reach.None;
            foreach (var entry in project.Catalog.EntriesFor(member))
            {
                reach |= ReachIndex.Of(entry);
                changes |= entry.Effect is Effect.Move;
                calls += entry.Effect is Effect.Move || (entry.Effect is Effect.Append or Effect.Create or Effect.Replace && (entry.Has(EntryFlags.Held) || entry.Effect == Effect.Replace)) ? 1 : 0;
            }

            var isDirect = reach != Reach.None;
            if (!isDirect && project.Reach.HasName(member.Name) && project.Dispatch(member) is { } callee)
            {
                reach = project.Reach.Of(Declarations.Of(callee as IMethodSymbol ?? (callee as IPropertySymbol)?.GetMethod));
            }

            // A call that takes no arguments overwrites the same file for every caller, and answers for that itself.
            if ((reach & Reach.Overwrites) != 0 && (isDirect || member is IMethodSymbol { Parameters.IsEmpty: false } || KnownTypes.IsChannel((member as IMethodSymbol)?.ReturnType)))
            {
                return true;
            }

            calls += (reach & ~Reach.Launches) != 0 ? 1 : 0;
            changes |= (reach & (Reach.Changes | Reach.Overwrites)) != 0;
            launches |= (reach & Reach.Launches) != 0;
        }

        return (changes && calls > 1) || (launches && redirects);
    }

    private static ISymbol? Target(IOperation operation, Body body, Project project, CancellationToken token) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IPropertyReferenceOperation property => property.Property,
        IMethodReferenceOperation group => group.Method,
        IInvalidOperation invalid => BrokenCall.Resolve(invalid, body.Model, project, token)?.Method,
        _ => null,
    };
}
