using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Puts a read and the write that depends on it under the file's update lock.</summary>
internal static class TurnTaking
{
    public static Proposal? For(RepairContext context)
    {
        if (RunOf(context) is not { } run
            || (run.First is ExpressionSyntax body && !Containment.ReturnsNothing(context.Model, body)))
        {
            return null;
        }

        SyntaxNode[] code = [.. run.Members];
        var path = SpelledPath.Of(context, context.Event, run.First, code)
            ?? SpelledPath.Of(context, context.Related!, run.First, code);
        if (path is null)
        {
            return Refusals.PathIsNotAtHand.At(context.Site);
        }

        var draft = new RepairDraft(context, run.First);
        var taking = Awaits.AreUsedIn(code, run.First)
            ? $"await {draft.Helper.SafeFile}.LockAsync({path}){Awaits.ConfigurationAt(run.First)}"
            : $"{draft.Helper.SafeFile}.Lock({path})";
        draft.Edit.Surround(run.First, run.Last, [$"using ({taking})", "{"], ["}"]);
        return draft.Finish("Take turns at the file", ObstaclesIn(context, run));
    }

    /// <summary>From the first use of the file, such as a test for it, to the end of the write.</summary>
    private static StatementRun? RunOf(RepairContext context)
    {
        var write = context.Event;
        var uses = context.Flow.Before(write).Where(use => use.Effect == Effect.Exists).Append(context.Related!).Append(write)
            .Concat(write.Handle?.Uses ?? []).Select(use => use.Site)
            .Where(site => Functions.Around(site) == Functions.Around(write.Site)).OrderBy(site => site.SpanStart).ToList();
        return uses.Contains(context.Related!.Site) ? StatementRun.Covering(uses[0], uses[^1])?.WithScope(context.Model) : null;
    }

    private static IEnumerable<Obstacle?> ObstaclesIn(RepairContext context, StatementRun run)
    {
        var (write, root) = (context.Event, context.Site.SyntaxTree.GetRoot());
        var steps = (write.Handle?.All(Effect.HandleWrite) ?? []).Append(write).Select(step => step.Site);
        yield return Refusals.WriteOutlastsLock.AtAny(steps.Where(context.IsLeftRunning));
        yield return write.Handle?.Outlives == true ? Refusals.WriteOutlastsLock.At(write) : null;
        yield return Refusals.WriteOutlastsLock.AtAny(run.Nodes.OfType<YieldStatementSyntax>());
        yield return Directives.AreBalanced(root, run.Span) ? null : Refusals.HiddenByDirective.At(run.First);

        foreach (var activity in context.ActivitiesOf([.. run.Members]).All)
        {
            yield return activity switch
            {
                _ when TakesUpdateLock(activity) => Refusals.LockWouldNest.At(activity),
                { Kind: ActivityKind.PreparesFile, IsOnFolder: true } => Refusals.FolderIsMadeMeanwhile.At(activity),
                { IsUnseen: true } => Doubts.RunsUnderLock.At(activity),
                { Kind: ActivityKind.Waits or ActivityKind.UsesProcess or ActivityKind.ListsFolder or ActivityKind.Catches } =>
                    Doubts.RunsUnderLock.At(activity),
                _ => null,
            };
        }

        // Taking the lock needs the file's folder, which code that does not always write may do without.
        var alwaysWrites = !run.Exits().Any(exit => exit.Span.End < write.Site.SpanStart)
            && Statements.AlwaysReaches(run.Members.First(statement => statement.Contains(write.Site)), write.Site);
        yield return alwaysWrites ? null : Doubts.RunsUnderLock.At(write);
        yield return Doubts.RunsUnderLock.AtAny(run.Nodes.OfType<LockStatementSyntax>());
    }

    private static bool TakesUpdateLock(Activity activity) =>
        activity.Operation.Member() is { ContainingType.Name: "SafeFile", Name: var name }
        && (name.StartsWith("Update", StringComparison.Ordinal) || name.StartsWith("TryAppend", StringComparison.Ordinal)
            || name.StartsWith("Lock", StringComparison.Ordinal));
}
