using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>
/// For a write that a wrapper in another project of the solution makes. A build does not see that code, so this judges only
/// what the caller adds, and names the wrapper for the code fix to repair.
/// </summary>
internal static class InOtherProject
{
    /// <summary>Null where the wrapper comes from a package, or where no repair inside it would take the finding away.</summary>
    public static Proposal? For(RepairContext context, IEnumerable<Obstacle?> callersDoubts)
    {
        var write = context.Event;
        if (write is not { Entry: { IsExported: true } line, Effect: Effect.Truncate or Effect.Copy, Handle: null })
        {
            return null;
        }

        if (context.Finding.IsLowered || context.CallAt(write.Origin) is not { } call || !context.IsInSolution(call.Method))
        {
            return null;
        }

        var target = new TargetFile(context, write);
        var wrapper = new Wrapper(call.Method, line);
        var repair = new Repair($"Repair {call.Name}", context.Site.SyntaxTree, [], context.Site.Span, null) { Wrapper = wrapper };
        var slowness = target.Route.WritesManyFiles ? Doubts.SlowInBulk.At(write) : null;
        var obstacles = callersDoubts.Concat(Handlers.Of(context, target, _ => false)).Concat(OtherUsers.Of(context, target));
        return Proposal.Of(repair, obstacles.Append(Handlers.SwallowedBefore(context, write)).Append(slowness));
    }
}

/// <summary>A member of another project, with the exported line that tells of its write.</summary>
internal sealed record Wrapper(IMethodSymbol Method, CatalogEntry Line);
