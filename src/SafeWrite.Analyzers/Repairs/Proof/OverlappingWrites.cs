using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Writes in place that overlap fail on each other's open handle. Once they are repaired nothing fails, and the last to
/// finish undoes the others.
/// </summary>
internal static class OverlappingWrites
{
    /// <summary>An update, here or in a caller, whose rivals may use its file and of which SFW022 gives no warning.</summary>
    public static SyntaxNode? RacingUpdate(RepairContext context, TargetFile target)
    {
        var flows = target.Route.Stops.Select(stop => context.FlowAround(stop.Call.Syntax)).Prepend(context.Flow);
        var racing =
            from flow in flows.OfType<MethodFlow>().Distinct()
            from write in flow.At(target.Write.Origin)
            where write.Path is not null && (write.Writes || write.Truncates)
            let read = flow.ReadsBehind(write).FirstOrDefault()
            where read is not null && LostUpdate.ExemptionOf(read, write) is null && HasUnreportedRivals(context, read, write)
            select write.Site;
        return racing.FirstOrDefault();
    }

    /// <summary>The call, from an async write up through its callers, whose task nothing waits for.</summary>
    public static SyntaxNode? DroppedTask(RepairContext context, TargetFile target)
    {
        var steps = (target.Write.Handle?.All(Effect.HandleWrite) ?? []).Append(target.Write);
        return steps.Any(step => IsAsync(step.Origin))
            ? target.Route.Stops.Select(stop => stop.Call.Syntax).OfType<InvocationExpressionSyntax>()
                .FirstOrDefault(call => IsAsync(call) && IsDropped(call, context.ModelOf(call)))
            : null;

        bool IsAsync(SyntaxNode call) => context.Project.Compilation.ContainsSyntaxTree(call.SyntaxTree)
            && Functions.IsAsyncCall(call, context.ModelOf(call), context.Token);
    }

    private static bool HasUnreportedRivals(RepairContext context, FileEvent read, FileEvent write)
    {
        var reported = new RivalFinder(context.Project, read, write, context.Token);
        if (reported.Find() is not null) return reported.AreRemote;
        return new RivalFinder(context.Project, read, write, context.Token) { WantsProof = true }.Find() is not null;
    }

    private static bool IsDropped(SyntaxNode call, SemanticModel model) => Functions.WholeTask(call).Parent switch
    {
        _ when Functions.IsDropped(call) => true,
        AssignmentExpressionSyntax store => model.GetSymbolInfo(store.Left).Symbol is IFieldSymbol or IPropertySymbol,
        LambdaExpressionSyntax lambda => model.GetSymbolInfo(lambda).Symbol is IMethodSymbol { ReturnsVoid: true },
        ArrowExpressionClauseSyntax body => model.GetDeclaredSymbol(body.Parent!) is IMethodSymbol { ReturnsVoid: true },
        _ => false,
    };
}
