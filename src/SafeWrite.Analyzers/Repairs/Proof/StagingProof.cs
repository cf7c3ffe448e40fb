using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>Everything that speaks against staging a write and committing it at a given point.</summary>
/// <param name="context">The finding.</param>
/// <param name="target">The file.</param>
/// <param name="point">Where the commit goes.</param>
/// <param name="writers">The handles that write it; none for a write in one call.</param>
internal sealed class StagingProof(RepairContext context, TargetFile target, CommitPoint point, IReadOnlyList<OpenFile> writers)
{
    private readonly List<SyntaxNode> code = point.Code;

    /// <summary>The file operations that are part of the repair.</summary>
    public IReadOnlyList<SyntaxNode> OwnCalls { get; init; } = [];

    /// <summary>The later writes to the same path that are staged with the first.</summary>
    public IReadOnlyList<FileEvent> Additions { get; init; } = [];

    /// <summary>The reads after the write that the commit waits for.</summary>
    public IReadOnlyList<FileEvent> OldReads { get; init; } = [];

    /// <summary>The path and what precedes it, which move up out of the staged code.</summary>
    public IReadOnlyList<SyntaxNode> EvaluatedFirst { get; init; } = [target.Write.Site];

    /// <summary>What the repair removes.</summary>
    public CleanUp? CleanUp { get; init; }

    private IEnumerable<SyntaxNode> Nodes => code.SelectMany(Statements.RunBy);

    private IEnumerable<SyntaxNode> Uses => writers.SelectMany(writer => writer.Uses);

    /// <summary>The files of the method that a statement of its own closes.</summary>
    private List<OpenFile> ClosedByHand => field ??=
        [.. context.Events.Where(opening => opening.Opens).Select(opening => opening.Handle!).Where(HasClosingStatement).Select(context.FileOf)];

    public IEnumerable<Obstacle?> Obstacles() => OfShape().Concat(OfCode()).Concat(OfSurroundings());

    private bool IsRemoved(SyntaxNode node) => CleanUp?.Removes(node) == true;

    private IEnumerable<Obstacle?> OfShape()
    {
        yield return Containment.HiddenCode(point.Run, writers, EvaluatedFirst[0]);
        yield return Obstacle.Worst(writers.Select(writer => HandleSettings.ObstacleOf(context, writer)));
        yield return Obstacle.Worst(point.Run.Nodes.OfType<CatchClauseSyntax>().Where(clause => !IsRemoved(clause)).Select(JudgeHandler));
        yield return ProducerStatus.RefusalOf(context, point, target, writers);
        yield return ProducerStatus.ChildOf(context, target.Write);
        yield return Doubts.LeavesEarly.AtAny(point.Run.Exits().Where(IsBeforeCommit));
        yield return Doubts.PausesAtYield.AtAny(Nodes.Where(node => node.IsKind(SyntaxKind.YieldReturnStatement)));
        yield return Doubts.WriteIsNotAwaited.AtAny(writers.Select(writer => writer.UnawaitedUse));
        yield return Doubts.WriterIsLeftOpen.AtAny(writers.Select(writer => writer.WriterLeftOpen));
        yield return Doubts.MayWriteNothing.AtAny(writers.Take(1).Where(first => !IsSureToWrite(first)).Select(first => first.Site));
        yield return Doubts.CommitComesLate.AtAny([RiskToFinishedContent()]);
    }

    private bool IsBeforeCommit(SyntaxNode exit) => exit.SpanStart < point.Statement.Span.End && exit != point.Statement;

    private IEnumerable<Obstacle?> OfCode()
    {
        var skipped = EvaluatedFirst.Concat(code.SelectMany(part => part.DescendantNodesAndSelf())
            .Where(node => node is StatementSyntax && IsRemoved(node)));
        var activities = ActivityFinder.In(context.Project, context.Sources, code, [.. skipped], context.Token);
        var checks = new WhileWriting(context, target, code, activities) { OwnCalls = OwnCalls, IsFinalFlush = IsFinalFlush };
        yield return Obstacle.Worst(checks.Obstacles());

        var staged = TextSpan.FromBounds(point.Run.Span.Start, point.Statement.Span.End);
        var hasHiddenCode = Directives.InactiveTokens(point.Run.First.SyntaxTree.GetRoot(), staged).Any();
        yield return hasHiddenCode ? Doubts.RunsUnknownCode.At(point.Run.First) : null;

        var loops = Nodes.Any(Statements.IsLoop) || activities.Callees.Any(body => body.Descendants().Any(step => step is ILoopOperation));
        yield return loops ? Handlers.AcceptedEnding(context, target) : null;
        yield return AfterWriting.WhileStillOpen(context, target, CodeWhileStillOpen(), WasFlushed());
        yield return AfterWriting.LateJudgement(context, code);
    }

    private IEnumerable<Obstacle?> OfSurroundings() =>
        Handlers.Of(context, target, IsRemoved).Concat(OtherUsers.Of(context, target)).Prepend(CleanUp?.Doubt);

    private Obstacle? JudgeHandler(CatchClauseSyntax clause)
    {
        var attempt = (TryStatementSyntax)clause.Parent!;
        if (attempt.SpanStart > point.Statement.Span.End)
        {
            return null;
        }

        if (!Handlers.Swallows(context, clause))
        {
            return Uses.Any(use => clause.Contains(use) && !OpenFile.IsFlush(use))
                ? Refusals.OutputExplainsFailure.At(clause)
                : Doubts.HandlesErrors.At(clause);
        }

        var carriesOn = !attempt.Block.Contains(point.Statement) && (Statements.EndIsReachable(context.Model, clause.Block) || IsInLoop(attempt));
        var coversWrite = writers.Any(writer => writer.IsTouchedBy(attempt.Block)) || attempt.Block.Contains(target.Write.Site);
        var coversLastWrite = !IsInLoop(attempt)
            && !Uses.Any(use => use.SpanStart > attempt.Block.Span.End)
            && !Handlers.AcceptsEnding(context, clause);
        return carriesOn && coversWrite && (coversLastWrite || Handlers.CatchesFileErrors(context, clause))
            ? Refusals.SwallowsWriteErrors.At(clause)
            : Doubts.HandlesErrors.At(clause);
    }

    private bool IsInLoop(SyntaxNode node) => node.Ancestors().TakeWhile(point.Run.Contains).Any(Statements.IsLoop);

    private bool IsFinalFlush(SyntaxNode call) =>
        Uses.FirstOrDefault(use => call.Contains(use) && OpenFile.IsFlush(use)) is { } flush && !IsInLoop(flush)
        && Uses.All(use => use.SpanStart <= flush.SpanStart || OpenFile.IsFlush(use));

    /// <summary>Whether the program's last use of the writer has pushed everything out.</summary>
    private bool WasFlushed() =>
        Uses.OrderBy(use => use.SpanStart).LastOrDefault() is { } last && OpenFile.IsFlush(last) && writers.All(writer => writer.IsWholeOnceFlushed);

    /// <summary>A loop counts as sure, whatever it skips: no items are meant to give an empty file.</summary>
    private bool IsSureToWrite(OpenFile writer)
    {
        var writes = writer.Uses.Where(use =>
            !OpenFile.IsFlush(use) && use.FirstAncestorOrSelf<VariableDeclaratorSyntax>() is var made && !IsHolder(writer, made)).ToList();
        return writes.Count == 0 || Writes(writer, point.Run.Members, writes);
    }

    private static bool IsHolder(OpenFile writer, SyntaxNode? declarator) =>
        declarator is not null && writer.Holders.Any(holder => declarator.Contains(holder.Syntax));

    private static bool Writes(OpenFile writer, IEnumerable<SyntaxNode> statements, List<SyntaxNode> writes) =>
        statements.Any(statement => statement switch
    {
        _ when !writes.Exists(statement.Contains) => false,
        IfStatementSyntax test =>
            writes.Exists(test.Condition.Contains)
                || (test.Else is { } other && Writes(writer, [test.Statement], writes) && Writes(writer, [other.Statement], writes)),
        SwitchStatementSyntax choice => choice.Sections.All(section => Writes(writer, section.Statements, writes)),
        BlockSyntax or UsingStatementSyntax or LockStatementSyntax or TryStatementSyntax => Writes(writer, statement.ChildNodes(), writes),
        _ => Statements.IsLoop(statement) || writes.Exists(write => statement.Contains(write) && Statements.AlwaysReaches(statement, write)),
    });

    private SyntaxNode? RiskToFinishedContent() =>
        new FinishedContent(context, code, node => IsClosing(node) || IsRemoved(node) || WaitsForWrite(node))
            .FirstRisk([target.Write, .. Additions], OldReads);

    /// <summary>A write that was not awaited where it started goes on until the statement that uses its task.</summary>
    private bool WaitsForWrite(SyntaxNode statement) => statement is ExpressionStatementSyntax && writers
        .Select(writer => writer.UnawaitedUse?.FirstAncestorOrSelf<VariableDeclaratorSyntax>()).OfType<VariableDeclaratorSyntax>()
        .Any(task => Expressions.NamesIn(statement, task.Identifier.ValueText).Any());

    private bool IsClosing(SyntaxNode statement) => ClosedByHand.Exists(file => statement.AncestorsAndSelf().Any(file.IsCleanUp));

    private bool HasClosingStatement(Handle handle) =>
        context.Flow.HoldersOf(handle).SelectMany(holder => holder.Disposals)
            .Any(disposal => disposal.FirstAncestorOrSelf<ExpressionStatementSyntax>() is not null);

    /// <summary>What follows the commit and used to run before the program closed the file.</summary>
    private List<SyntaxNode> CodeWhileStillOpen()
    {
        var closings = new Closings(context, writers);
        List<SyntaxNode> later = [];
        foreach (var outer in Statements.AllAround(point.Statement))
        {
            if (writers.All(writer => closings.IsClosedAfter(writer, outer)))
            {
                break;
            }

            later.AddRange(outer is TryStatementSyntax { Finally: { } last } && outer != point.Statement ? last.Block.Statements : []);
            var following = StatementRun.Of(outer).Following.ToList();
            var open = following.TakeWhile(next => !writers.All(writer => closings.IsClosedAfter(writer, next))).ToList();
            later.AddRange(open);
            if (open.Count < following.Count)
            {
                break;
            }
        }

        return [.. later.Where(statement => !IsClosing(statement) && !IsRemoved(statement))];
    }
}
