using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>The code that finds out whether a child process or a request has delivered all of the content.</summary>
internal static class Verdict
{
    /// <summary>
    /// The statement after the run that gives up if the child that fed the write has failed. A child that dies
    /// just ends its output, so the commit must wait for this.
    /// </summary>
    public static SyntaxNode? After(Hazard hazard, StatementRun run, FileEvent write)
    {
        var isFedByChild = hazard.SourcesOf(write).Any(source => source.Effect is Effect.Pull or Effect.Launch)
            && hazard.Events.Any(launch => launch.Effect == Effect.Launch && launch.Site.SpanStart < run.Span.End);
        var nextChild = hazard.Events.FirstOrDefault(launch => launch.Effect == Effect.Launch && launch.Site.SpanStart >= run.Span.End);
        return hazard.Events.Where(check => isFedByChild && check.Effect == Effect.ExitCode && check.Follows(write) && (nextChild is null || check.Number < nextChild.Number))
            .SelectMany(check => Decisions(hazard.Model, check)).FirstOrDefault(statement => statement.SpanStart >= run.Span.End);
    }

    /// <summary>The statements of the run that are reached only once the producer has said that it failed.</summary>
    public static IEnumerable<SyntaxNode> OnFailure(SemanticModel model, StatementRun run) =>
        run.Nodes.OfType<IfStatementSyntax>().SelectMany(test => OnFailure(model, test, run));

    /// <summary>Whether the output is wanted after a failure: it is a log, is given the error, or is named where that is reported.</summary>
    public static bool NeedsOutput(SemanticModel model, StatementRun run, FileEvent write, OpenFile writer)
    {
        var handling = OnFailure(model, run).ToList();
        var givesUp = handling.Any(statement => !Statements.EndIsReachable(model, statement) || run.Exits().Any(statement.Contains));
        return givesUp && (write.IsLog() || writer.Uses.Any(use => !use.IsFlush() && handling.Any(statement => statement.Contains(use)))
            || handling.SelectMany(statement => statement.DescendantNodes()).Any(node => node != write.PathSyntax && SyntaxFactory.AreEquivalent(node, write.PathSyntax))
            || writer.Uses.Select(Statements.Around).Any(statement => statement?.DescendantTokens().Any(token => token.ValueText == "StandardError") == true));
    }

    /// <summary>
    /// Whether the writing can end early with nothing thrown: on a cancellation or a time limit, which may be a failure
    /// or the usual end of a recording, or because only a producer's success leads to it.
    /// </summary>
    public static bool MayStopShort(SemanticModel model, StatementRun run, OpenFile writer) =>
        run.Nodes.OfType<MemberAccessExpressionSyntax>().Where(IsStopSignal).Select(Statements.Around).Any(statement => statement switch
        {
            IfStatementSyntax test => !AlwaysThrows(test.Statement),
            _ => statement != null && Statements.IsLoop(statement),
        })
        || run.Nodes.OfType<IfStatementSyntax>().Any(test => StatusTest.FailingValue(model, test.Condition) is { } fails && !test.Ancestors().TakeWhile(run.Contains).Any(Statements.IsLoop)
            && (fails ? test.Else?.Statement : test.Statement) is { } success && writer.Uses.Any(success.Contains) && writer.Uses.All(use => success.Contains(use) || use.IsFlush())
            && !OnFailure(model, StatementRun.Of(test).ToEnd()).Any(statement => !Statements.EndIsReachable(model, statement)));

    /// <summary>Whether a failure that throws nothing may just end the content, as a missing page ends a list of pages.</summary>
    public static bool MayMeanDone(SemanticModel model, StatementRun run, IReadOnlyList<OpenFile> writers) =>
        run.Nodes.OfType<IfStatementSyntax>().Where(test => OnFailure(model, test, run).Any(handling => run.Exits().Any(handling.Contains))).Any(test =>
            test.Ancestors().TakeWhile(run.Contains).Any(outer => Statements.IsLoop(outer) && writers.Any(writer => writer.IsTouchedBy(outer)))
            || (!StatusTest.IsOfExitCode(model, test.Condition) && writers.SelectMany(writer => writer.Uses)
                .Any(use => use.SpanStart < test.SpanStart && use.Parent?.Parent?.Parent is not BaseObjectCreationExpressionSyntax)));

    public static bool IsWaitedForBy(IMethodSymbol method) => method.ContainingType.FullName() == "System.Diagnostics.Process" && method.Name.StartsWith("WaitForExit", StringComparison.Ordinal);

    private static IEnumerable<SyntaxNode> OnFailure(SemanticModel model, IfStatementSyntax test, StatementRun run) => StatusTest.FailingValue(model, test.Condition) switch
    {
        true => [test.Statement],
        false when test.Else != null => [test.Else.Statement],
        false when !Statements.EndIsReachable(model, test.Statement) => StatementRun.Of(test).Following.Where(run.Contains),
        _ => [],
    };

    private static bool IsStopSignal(MemberAccessExpressionSyntax member) =>
        member.Name.Identifier.ValueText is "IsCancellationRequested" or "CancellationPending"
        || (member.Name.Identifier.ValueText == "WaitForExit" && member.Parent is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 1 });

    private static bool AlwaysThrows(StatementSyntax branch) =>
        Statements.Of(branch) is [.., var last] && !StatementRun.Of(branch).Exits().Any()
        && (last is ThrowStatementSyntax || (last is ExpressionStatementSyntax && last.DescendantTokens().Any(token => token.ValueText == "ThrowIfCancellationRequested")));

    /// <summary>The statements that can leave because of the exit code, which a local may hold in between.</summary>
    private static IEnumerable<SyntaxNode> Decisions(SemanticModel model, FileEvent check)
    {
        IEnumerable<SyntaxNode> uses = Statements.Around(check.Site) is LocalDeclarationStatementSyntax { Declaration.Variables: [var variable] }
            ? model.Mentions(model.GetDeclaredSymbol(variable)!, Statements.MemberOf(variable))
            : [check.Site];
        foreach (var statement in uses.Select(Statements.Around).OfType<SyntaxNode>())
        {
            var leavesOnSuccess = statement is IfStatementSyntax { Else: null } test && StatusTest.FailingValue(model, test.Condition) == false && !Statements.EndIsReachable(model, test.Statement);
            var run = leavesOnSuccess ? StatementRun.Of(statement).ToEnd() : StatementRun.Of(statement);
            if (Callees.Reach(model, run.Members).SelectMany(reached => reached.Code.DescendantNodesAndSelf())
                    .Any(node => node is ThrowStatementSyntax or ThrowExpressionSyntax or IdentifierNameSyntax { Identifier.ValueText: "Exit" })
                || (statement is IfStatementSyntax && run.Exits().Any()))
            {
                yield return run.Last;
            }
        }
    }
}
