using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Finds the place for the commit: directly after the last write, or else the first place after it where the files can be closed.</summary>
/// <param name="context">The finding.</param>
/// <param name="writers">The handles that write the staged file.</param>
/// <param name="readers">The handles that read the target, which the commit must wait for.</param>
internal sealed class CommitPlanner(RepairContext context, IReadOnlyList<OpenFile> writers, IReadOnlyList<OpenFile> readers)
{
    private readonly List<OpenFile> files = [.. writers, .. readers];
    private readonly Closings closings = new(context, [.. writers, .. readers]);

    /// <summary>Other code that must come before the commit: writes in one call, late reads, the test of an exit code.</summary>
    public IReadOnlyList<SyntaxNode> Needed { get; init; } = [];

    /// <summary>Whether the <c>Stage</c> needs no lines of its own around it, and so can join a stack of using statements.</summary>
    public bool CanStack { get; init; }

    /// <param name="start">The statement that the <c>Stage</c> is to precede.</param>
    /// <param name="refusal">Why there is no place, if there is none.</param>
    public CommitPoint? Find(SyntaxNode start, out Obstacle refusal)
    {
        var work = Needed.Concat(files.SelectMany(LastUses)).Where(use => use.Span.End > start.SpanStart).ToList();
        var rest = StatementRun.Of(start).ToEnd();
        if (work.Find(use => !rest.Contains(use)) is { } outside)
        {
            refusal = RefusalFor(outside);
            return null;
        }

        if (readers.FirstOrDefault(reader => IsReadAgain(reader, start)) is { } looping)
        {
            refusal = Refusals.ReaderStaysOpen.At(looping.Site);
            return null;
        }

        work.AddRange([.. rest.Gotos.Where(jump => RepeatsWork(jump, rest, work))]);
        var last = work.OrderBy(use => use.Span.End).Last();
        var run = StatementRun.Of(start).Through(last)!;
        var writing = Innermost(run.Last, last);
        var exits = new EarlyExits(context, run, writing, files);
        refusal = exits.Refusal ?? (writers.Count == 0 ? Refusals.ReaderStaysOpen : Refusals.CannotBeClosed).At(writing);
        if (exits.Refusal is not null)
        {
            return null;
        }

        var point = exits.AreSimple ? Directly(run, writing) ?? AtOwnClose(run, writing) : null;
        return point is not null ? point with { EarlyExits = exits.AsBreaks } : InFunction(run);
    }

    private Obstacle RefusalFor(SyntaxNode outside) =>
        readers.Any(reader => reader.Uses.Contains(outside)) ? Refusals.ReaderStaysOpen.At(outside)
        : writers.Any(writer => writer.Uses.Contains(outside)) ? Refusals.WriteIsConditional.At(outside)
        : Refusals.ExitCodeComesTooLate.At(outside);

    /// <summary>Where a file can be used out of sight, only the program's own close shows that it is done with.</summary>
    private static IEnumerable<SyntaxNode> LastUses(OpenFile file)
    {
        var uses = file.Uses.Append(file.Site);
        return file.IsUsedOutOfSight ? uses.Concat(file.Holders.SelectMany(holder => holder.Disposals).Select(LastStatementBefore)) : uses;
    }

    private static SyntaxNode LastStatementBefore(SyntaxNode disposal)
    {
        var statement = Closings.StatementOf(disposal);
        if (Statements.IsUsingDeclaration(statement))
        {
            var rest = StatementRun.Of(statement).ToEnd();
            return CleanUp.CannotFail(rest.Last) ? rest.WithoutLast().Last : rest.Last;
        }

        return Statements.AllAround(statement).FirstOrDefault(outer => outer.Parent is FinallyClauseSyntax)?.Parent!.Parent ?? statement;
    }

    private static bool RepeatsWork(GotoStatementSyntax jump, StatementRun rest, List<SyntaxNode> work) =>
        Statements.TargetOf(jump) is { } label
            && rest.Contains(label)
            && work.Exists(use => use.SpanStart >= label.SpanStart && use.SpanStart < jump.SpanStart);

    private static bool IsReadAgain(OpenFile reader, SyntaxNode start) =>
        start.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Contains(reader.Site) && reader.IsTouchedBy(outer));

    /// <summary>The innermost statement around the last write that is sure to be reached, and to be reached once.</summary>
    private SyntaxNode Innermost(SyntaxNode statement, SyntaxNode last)
    {
        var body = statement switch
        {
            BlockSyntax block => block.Statements.FirstOrDefault(inner => inner.Contains(last)),
            UsingStatementSyntax scope => scope.Statement,
            LockStatementSyntax guarded => guarded.Statement,
            LabeledStatementSyntax label => label.Statement,
            TryStatementSyntax attempt when !attempt.Catches.Any(clause => Handlers.AcceptsEnding(context, clause)) => attempt.Block,
            _ => null,
        };
        return body?.Contains(last) == true ? Innermost(body, last) : statement;
    }

    private CommitPoint? Directly(StatementRun run, SyntaxNode writing)
    {
        if (writing is ReturnStatementSyntax)
        {
            return closings.Before(writing) is { } first ? new CommitPoint(run, writing, first, CommitForm.InsideReturn) : null;
        }

        var start = run.First;
        var wouldIndent = start.Parent is UsingStatementSyntax || !Statements.CanDeclareUsing(start, context.Language);
        var writesInsideUsing = start is UsingStatementSyntax && start != writing && start.Contains(writing);
        if (CanStack
            && wouldIndent
            && writesInsideUsing
            && At(run, PastCleanUp(writing, outer => outer != start && start.Contains(outer))) is { } stacked)
        {
            return stacked with { Form = CommitForm.Stacked };
        }

        return At(run, PastCleanUp(writing, run.ToEnd().Contains));
    }

    /// <summary>The commit must be compiled whenever the <c>Stage</c> is.</summary>
    private CommitPoint? At(StatementRun run, SyntaxNode statement) =>
        Directives.AreBalanced(statement.SyntaxTree.GetRoot(), TextSpan.FromBounds(run.Span.Start, statement.Span.End))
            && closings.After(statement) is { } closes
            ? new CommitPoint(run.Through(statement)!, statement, closes, CommitForm.After)
            : null;

    /// <summary>Lets the program close what it closes next anyway, and leave the blocks that have nothing more in them.</summary>
    private SyntaxNode PastCleanUp(SyntaxNode statement, Func<SyntaxNode, bool> mayLeave)
    {
        if (Statements.Next(statement) is { } next and not LocalFunctionStatementSyntax)
        {
            return IsCleanUp(next) ? PastCleanUp(next, mayLeave) : statement;
        }

        var outer = statement.Parent is BlockSyntax { Parent: UsingStatementSyntax or TryStatementSyntax or LockStatementSyntax } body
            ? body.Parent
            : statement.Parent;
        var isDone = outer is BlockSyntax or UsingStatementSyntax
            || (outer is TryStatementSyntax { Catches.Count: 0, Finally: { } last } && IsCleanUp(last.Block));
        return isDone && mayLeave(outer!) ? PastCleanUp(outer!, mayLeave) : statement;
    }

    private bool IsCleanUp(SyntaxNode statement) =>
        statement is BlockSyntax block
            ? block.Statements.Count > 0 && block.Statements.All(IsCleanUp)
            : files.Exists(file => file.IsCleanUp(statement));

    /// <summary>For objects that cannot be closed by name: the commit waits until the program has closed them.</summary>
    private CommitPoint? AtOwnClose(StatementRun run, SyntaxNode writing)
    {
        var rest = run.ToEnd();
        var later = Statements.AllAround(writing).TakeWhile(rest.Contains)
            .Where(outer => outer.Parent is not (TryStatementSyntax or UsingStatementSyntax or LockStatementSyntax))
            .SelectMany(outer => StatementRun.Of(outer).ToEnd().Members);
        var points = later.Where(statement => Statements.EndIsReachable(context.Model, statement))
            .Select(statement => At(run, statement)).OfType<CommitPoint>().Append(AfterUsings(run));
        return points.FirstOrDefault(point =>
            point is not null && new EarlyExits(context, point.Run, point.Statement, files) is { AreNone: true, Refusal: null });
    }

    private CommitPoint? AfterUsings(StatementRun run)
    {
        var block = run.WithUsersOfItsVariables(context.Model);
        var declarations = block.Members.SkipWhile(statement => !Statements.IsUsingDeclaration(statement))
            .TakeWhile(Statements.IsUsingDeclaration).ToList();
        if (declarations.Count == 0 || declarations[^1] == block.Last || EndsOtherResource(block) || closings.AfterBlockOf(block) is not { } closes)
        {
            return null;
        }

        return new CommitPoint(block, block.Last, closes, CommitForm.AfterUsings);
    }

    /// <summary>Whether a block around the run would cut short the life of a resource that is none of the files.</summary>
    private bool EndsOtherResource(StatementRun run) =>
        run.Members.Any(statement =>
            Statements.IsUsingDeclaration(statement)
                && !files.Exists(file => file.Holders.Any(holder => statement.Contains(holder.Syntax))))
        && run.ToEnd().WithoutFinalReturn(context.Model).Last != run.Last && run.ToEnd().Last != run.Last;

    private CommitPoint? InFunction(StatementRun writing)
    {
        var closing = writing.ToEnd().Members.FirstOrDefault(statement => writers.All(writer => closings.IsClosedAfter(writer, statement)));
        var run = writing.Through(closing ?? writing.Last)!;
        run = (IsCleanUp(Statements.Next(run.Last) ?? run.Last) ? run.Through(PastCleanUp(run.Last, _ => false))! : run)
            .WithUsersOfItsVariables(context.Model);
        run = EndsOtherResource(run) ? run.ToEnd() : run;
        var exits = new EarlyExits(context, run, run.Last, files);
        var isClosed = exits.Successful.All(exit => writers.All(writer => closings.IsClosedByLeaving(writer, exit, run)));
        if (exits.Successful.Count == 0 || !exits.FitFunction || !isClosed)
        {
            return null;
        }

        var outer = new Closings(context, Statements.EndIsReachable(context.Model, run.Last)
            ? files
            : [.. readers.Where(reader => !run.Contains(reader.Site))]);
        return outer.AfterBlockOf(run) is { } closes
            ? new CommitPoint(run, run.Last, closes, CommitForm.AfterFunction) { EarlyExits = exits.Successful }
            : null;
    }
}
