using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>What the code around a write, and around its callers, does once the write has failed.</summary>
internal static class Handlers
{
    /// <summary>These can be how a loop that has no other end is meant to stop.</summary>
    private static readonly string[] Endings = ["OperationCanceledException", "TaskCanceledException", "EndOfStreamException", "ThreadInterruptedException"];

    /// <summary>After a repair, a handler finds the whole old file where it found half of the new one.</summary>
    /// <param name="context">The finding.</param>
    /// <param name="target">The file.</param>
    /// <param name="isRemoved">Whether the repair takes the code away.</param>
    public static IEnumerable<Obstacle?> Of(RepairContext context, TargetFile target, Func<SyntaxNode, bool> isRemoved)
    {
        yield return target.Route.GaveUp ? Doubts.TooMuchCode.At(context.Site) : null;
        foreach (var handler in Around(target).SelectMany(attempt => attempt.ChildNodes().Where(part => part != attempt.Block)))
        {
            var activities = context.ActivitiesOf([.. handler.ChildNodes().Where(part => part is BlockSyntax or CatchFilterClauseSyntax)]);
            yield return Obstacle.Worst(activities.All.Where(activity => !isRemoved(activity.Syntax)).Select(activity => Judge(activity, target)));
        }

        yield return DeleteAfterFailureResult(context, target, isRemoved);
    }

    /// <summary>For content that a loop makes: a handler that takes the end of the input, or a cancellation, in its stride.</summary>
    public static Obstacle? AcceptedEnding(RepairContext context, TargetFile target) => Obstacle.Worst(
        from clause in Around(target).SelectMany(attempt => attempt.Catches)
        where AcceptsEnding(context, clause)
        let isEndOfInput = clause.Declaration?.Type.GetLastToken().ValueText == nameof(EndOfStreamException)
        select (isEndOfInput ? Refusals.NeverFinishes : Doubts.ExceptionMayEndContent).At(clause));

    public static bool AcceptsEnding(RepairContext context, CatchClauseSyntax clause)
    {
        var named = clause.ChildNodes().Where(part => part != clause.Block).SelectMany(part => part.DescendantTokens());
        return named.Any(name => Endings.Contains(name.ValueText)) && Swallows(context, clause);
    }

    public static bool Swallows(RepairContext context, CatchClauseSyntax clause) =>
        Statements.EndIsReachable(context.ModelOf(clause), clause.Block) || StatementRun.Of(clause.Block).Exits().Any();

    public static bool CatchesFileErrors(RepairContext context, CatchClauseSyntax clause) =>
        clause.Declaration is not { Type: var type }
        || context.ModelOf(clause).GetTypeInfo(type).Type.FullName() is "System.Exception" or "System.SystemException" or "System.IO.IOException";

    private static IEnumerable<TryStatementSyntax> Around(TargetFile target) =>
        target.Route.Stops.Select(stop => stop.Call.Syntax).Concat(target.Write.Chain)
            .SelectMany(call => call.Ancestors().OfType<TryStatementSyntax>().Where(attempt => attempt.Block.Contains(call))).Distinct();

    private static Obstacle? Judge(Activity activity, TargetFile target) => activity switch
    {
        { Kind: ActivityKind.GaveUp } => Doubts.TooMuchCode.At(activity),
        { Kind: ActivityKind.DeletesFile } when target.IsUsedBy(activity) => Refusals.DeletedOnFailure.At(activity),
        { IsOnFolder: true } => null,
        { IsOnFile: true } when activity.Syntax != target.Write.Origin && target.MayBeUsedBy(activity) => Doubts.HandlerUsesFile.At(activity),
        _ => null,
    };

    /// <summary>A failure that a caller learns of from a result or a flag, and answers with a delete.</summary>
    private static Obstacle? DeleteAfterFailureResult(RepairContext context, TargetFile target, Func<SyntaxNode, bool> isRemoved)
    {
        var swallows = Around(target).SelectMany(attempt => attempt.Catches).Any(clause => Swallows(context, clause));
        var deletes =
            from stop in swallows ? target.Route.Stops : []
            let flow = context.Project.FlowOf(context.Project.BodyOf(Declarations.Around(stop.Call.Syntax), context.Token), context.Token)
            from delete in flow?.With(Effect.Delete) ?? []
            where delete.Site.SpanStart > stop.Call.Syntax.SpanStart && !isRemoved(delete.Site)
            where context.Sources.OperationOf(delete.PathSyntax) is { } path && target.MayBe(path, delete.Path)
            select Doubts.HandlerUsesFile.At(delete);
        return deletes.FirstOrDefault();
    }
}
