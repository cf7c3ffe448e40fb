using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>The ways in which a run of statements gives up on a write without letting an exception out.</summary>
internal sealed class Failures
{
    private readonly SemanticModel model;
    private readonly StatementRun run;
    private readonly List<CatchClauseSyntax> clauses;

    private Failures(SemanticModel model, StatementRun run, List<CatchClauseSyntax> clauses, List<CatchClauseSyntax> swallowing) =>
        (this.model, this.run, this.clauses, Swallowing) = (model, run, clauses, swallowing);

    /// <summary>The failing catch clauses after which the run goes on.</summary>
    public IReadOnlyList<CatchClauseSyntax> Swallowing { get; }

    /// <summary>Null where a catch clause or an exit can stand for a failed write as well as for a finished one, and where the run never succeeds.</summary>
    public static Failures? In(SemanticModel model, StatementRun run, IReadOnlyList<OpenFile> writers)
    {
        List<CatchClauseSyntax> failing = [];
        List<CatchClauseSyntax> swallowing = [];
        foreach (var clause in run.Nodes.OfType<CatchClauseSyntax>())
        {
            var attempt = (TryStatementSyntax)clause.Parent!;
            var writes = writers.Any(writer => writer.IsTouchedBy(attempt.Block));
            var staysInRun = Statements.EndIsReachable(model, clause.Block) || StatementRun.Of(clause.Block).Exits().Except(run.Exits()).Any();
            if (!Swallows(model, clause) && writers.Any(writer => writer.Uses.Any(use => clause.Contains(use) && !use.IsFlush())))
            {
                // The error is written down for someone to read, and would be discarded.
                return null;
            }

            if (staysInRun ? !writes : !StatementRun.Of(clause.Block).Exits().Any())
            {
                continue;
            }

            var writingGoesOn = writers.Any(writer => writer.IsTouchedBy(clause))
                || (staysInRun && (attempt.Ancestors().TakeWhile(run.Contains).Any(Statements.IsLoop)
                    || writers.SelectMany(writer => writer.Uses).Any(use => use.SpanStart > attempt.Span.End && run.Contains(use) && !use.IsFlush()
                        && Statements.FunctionOf(use) is var function && (function is not LocalFunctionStatementSyntax || function.Contains(attempt)))));
            if (!writingGoesOn && !EndsOnlyByException(model, attempt, clause))
            {
                failing.Add(clause);
                swallowing.AddRange(staysInRun ? [clause] : []);
            }
            else if (writes && CatchesWriteErrors(model, clause))
            {
                return null;
            }
        }

        var failures = new Failures(model, run, failing, swallowing);
        return (Statements.EndIsReachable(model, run.Last) || failures.SuccessfulExits().Any()) && !Verdict.MayMeanDone(model, run, writers) ? failures : null;
    }

    /// <summary>Whether a method that is given the writer can catch its own failure and return, after which half a file would be committed.</summary>
    public static bool AreHiddenByCallee(SemanticModel model, FileEvent opening) =>
        opening.Handle?.All(Effect.Put).SelectMany(put => put.Chain.Skip(1)).SelectMany(call => Statements.AllAround(call).OfType<TryStatementSyntax>()
            .Where(attempt => attempt.Block.Contains(call) && !attempt.Contains(opening.Site))
            .SelectMany(attempt => attempt.Catches.Where(clause => !Statements.AllAround(attempt).Any(Statements.IsLoop) || CatchesWriteErrors(model.For(clause), clause))))
            .Any(clause => Swallows(model.For(clause), clause)) == true;

    /// <summary>Whether a try statement inside the run keeps the file errors of <paramref name="call"/> from getting out.</summary>
    public static bool AreSwallowedAt(SemanticModel model, StatementRun run, SyntaxNode call) =>
        call.Ancestors().TakeWhile(run.Contains).OfType<TryStatementSyntax>().SelectMany(attempt => attempt.Catches)
            .Any(clause => CatchesWriteErrors(model, clause) && Swallows(model, clause));

    public static bool RunsUntilCancelled(SyntaxNode loop) =>
        ((loop as WhileStatementSyntax)?.Condition ?? (loop as DoStatementSyntax)?.Condition)
            is PrefixUnaryExpressionSyntax { Operand: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "IsCancellationRequested" } };

    public static bool AcceptsEndOfStream(SemanticModel model, CatchClauseSyntax clause) => Caught(model, clause).Name == nameof(EndOfStreamException) && Swallows(model, clause);

    /// <summary>The exits of the run that keep what was written.</summary>
    public IEnumerable<StatementSyntax> SuccessfulExits() => run.Exits().Except(FailingExits());

    public IEnumerable<StatementSyntax> FailingExits()
    {
        List<SyntaxNode> handlings = [.. clauses, .. Verdict.OnFailure(model, run)];
        return run.Exits().Where(exit => handlings.Any(handling => handling.Contains(exit)));
    }

    /// <summary>Some loops have no other end: they read until the stream runs out, or until they are cancelled.</summary>
    private static bool EndsOnlyByException(SemanticModel model, TryStatementSyntax attempt, CatchClauseSyntax clause) =>
        Caught(model, clause).Name == "EndOfStreamException"
        || Statements.RunBy(attempt.Block).Any(node => node is StatementSyntax && Statements.IsLoop(node)
            && ((!Statements.EndIsReachable(model, node) && !StatementRun.Of(node).Exits().Any()) || RunsUntilCancelled(node)));

    private static bool Swallows(SemanticModel model, CatchClauseSyntax clause) => Statements.EndIsReachable(model, clause.Block) || StatementRun.Of(clause.Block).Exits().Any();

    private static bool CatchesWriteErrors(SemanticModel model, CatchClauseSyntax clause) =>
        Caught(model, clause).FullName() is "System.Exception" or "System.SystemException" or "System.IO.IOException";

    private static ITypeSymbol Caught(SemanticModel model, CatchClauseSyntax clause) =>
        (clause.Declaration is { } declaration ? model.GetTypeInfo(declaration.Type).Type : null) ?? model.Compilation.GetTypeByMetadataName("System.Exception")!;
}
