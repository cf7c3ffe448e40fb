using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>The code that finds out whether a child process or a request has delivered all of the content.</summary>
internal static class ProducerStatus
{
    /// <summary>A child that dies just ends its output, and only the program knows which exit codes mean that.</summary>
    public static Obstacle? ChildOf(RepairContext context, FileEvent write) =>
        IsFedByChild(context, write) ? Doubts.FedByChild.At(context.Flow.With(Effect.Launch).First()) : null;

    /// <summary>The statement after the write that gives up if the child which fed it has failed. The commit must wait for it.</summary>
    public static SyntaxNode? DecisionAfter(RepairContext context, FileEvent write)
    {
        if (!IsFedByChild(context, write))
        {
            return null;
        }

        var lastPut = write.Handle?.All(Effect.HandleWrite).LastOrDefault() ?? write;
        var nextChild = context.Flow.With(Effect.Launch).FirstOrDefault(launch => launch.Number > lastPut.Number);
        return context.Flow.With(Effect.ExitCode).Where(check => check.Follows(write) && (nextChild is null || check.Number < nextChild.Number))
            .SelectMany(check => Decisions(context, check)).FirstOrDefault();
    }

    /// <summary>The statements of the run that are reached only once the producer has said that it failed.</summary>
    public static IEnumerable<SyntaxNode> FailureBranches(RepairContext context, StatementRun run) =>
        run.Nodes.OfType<IfStatementSyntax>().SelectMany(test => FailureBranches(context.Model, test, run));

    /// <summary>Where a failed status gives up on the write, and discarding the content would be wrong.</summary>
    public static Obstacle? RefusalOf(RepairContext context, CommitPoint point, TargetFile target, IReadOnlyList<OpenFile> writers)
    {
        var uses = writers.SelectMany(writer => writer.Uses).Where(use => !OpenFile.IsFlush(use)).ToList();
        foreach (var test in point.Code.SelectMany(Statements.RunBy).OfType<IfStatementSyntax>())
        {
            var failure = FailureBranches(context.Model, test, point.Run).ToList();
            if (failure.TrueForAll(branch => Statements.EndIsReachable(context.Model, branch)))
            {
                continue;
            }

            var isUsedOnFailure = failure.Exists(branch => uses.Exists(branch.Contains) || Names(branch, target));
            if (isUsedOnFailure || uses.Exists(CarriesErrors) || new FilePurpose(trustsNames: true).IsLog(target.Write))
            {
                return Refusals.OutputExplainsFailure.At(test);
            }

            if (MayMeanDone(context, test, point.Run, uses) && failure.Exists(branch => point.Run.Exits().Any(branch.Contains)))
            {
                return Refusals.LeavesInSeveralWays.At(test);
            }
        }

        return null;
    }

    private static bool IsFedByChild(RepairContext context, FileEvent write) =>
        context.Flow.With(Effect.Launch).Any(launch => write.Handle?.All(Effect.HandleWrite).Any(put => put.Number > launch.Number) == true)
        && context.Flow.In(write.Handle!.Content)
            .Any(source => source.Number > write.Number && source.Effect is Effect.ExternalRead or Effect.Launch);

    private static bool CarriesErrors(SyntaxNode use) =>
        Statements.Around(use)?.DescendantTokens().Any(token => token.ValueText == "StandardError") == true;

    private static bool Names(SyntaxNode branch, TargetFile target) =>
        branch.DescendantNodes().Any(node => node != target.Write.PathSyntax && SyntaxFactory.AreEquivalent(node, target.Write.PathSyntax));

    /// <summary>A failed request can just end the content, as a missing page ends a list of pages.</summary>
    private static bool MayMeanDone(RepairContext context, IfStatementSyntax test, StatementRun run, List<SyntaxNode> uses) =>
        test.Ancestors().TakeWhile(run.Contains).Any(outer => Statements.IsLoop(outer) && uses.Exists(outer.Contains))
        || (!StatusTest.IsOfExitCode(context.Model, test.Condition)
            && uses.Exists(use => use.SpanStart < test.SpanStart && use.Parent?.Parent?.Parent is not BaseObjectCreationExpressionSyntax));

    private static IEnumerable<SyntaxNode> FailureBranches(SemanticModel model, IfStatementSyntax test, StatementRun run) =>
        StatusTest.FailingValue(model, test.Condition) switch
        {
            true => [test.Statement],
            false when test.Else is { } other => [other.Statement],
            false when !Statements.EndIsReachable(model, test.Statement) => StatementRun.Of(test).Following.Where(run.Contains),
            _ => [],
        };

    /// <summary>The statements that can leave because of the exit code, which a local may hold in between.</summary>
    private static IEnumerable<SyntaxNode> Decisions(RepairContext context, FileEvent check)
    {
        var model = context.Model;
        IEnumerable<SyntaxNode> uses = Statements.Around(check.Site) is LocalDeclarationStatementSyntax { Declaration.Variables: [var variable] }
            ? model.Mentions(model.GetDeclaredSymbol(variable)!, Statements.MemberOf(variable))
            : [check.Site];
        foreach (var statement in uses.Select(Statements.Around).OfType<SyntaxNode>())
        {
            var leavesOnSuccess = statement is IfStatementSyntax { Else: null } test
                && StatusTest.FailingValue(model, test.Condition) == false && !Statements.EndIsReachable(model, test.Statement);
            var run = leavesOnSuccess ? StatementRun.Of(statement).ToEnd() : StatementRun.Of(statement);
            if (CanFail(context, run) || (statement is IfStatementSyntax && run.Exits().Any()))
            {
                yield return run.Last;
            }
        }
    }

    private static bool CanFail(RepairContext context, StatementRun run)
    {
        var activities = context.ActivitiesOf([.. run.Members]);
        var code = run.Members.Concat(activities.Callees.Select(body => body.Syntax));
        return activities.Include(ActivityKind.EndsProcess)
            || code.SelectMany(part => part.DescendantNodesAndSelf()).Any(node => node is ThrowStatementSyntax or ThrowExpressionSyntax);
    }
}
