using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Editing;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Removes statements that staging has made needless, and with them the guards and try statements that they leave empty.</summary>
internal sealed class CleanUp(RepairContext context, IEnumerable<SyntaxNode> statements, Func<ExpressionSyntax, bool> isNeedlessTest)
{
    private readonly HashSet<SyntaxNode> dead = [.. statements];

    /// <summary>That a handler's delete was only for a half-written file is a guess.</summary>
    public Obstacle? Doubt { get; private init; }

    /// <summary>Whether an <c>if</c> would be left with nothing but its <c>else</c>.</summary>
    public bool EmptiesFirstBranch =>
        dead.SelectMany(statement => statement.Ancestors())
            .Any(outer => outer is IfStatementSyntax { Else: not null } test && IsEmptied(test.Statement));

    /// <summary>
    /// A handler that deletes the half-written file would now delete the whole old one. The delete goes if it can only
    /// have been meant for a failure of this write. Any other stays, and <see cref="Handlers"/> refuses the repair.
    /// </summary>
    public static CleanUp OfHandlers(RepairContext context, StatementRun run, FileEvent write)
    {
        var target = new TargetFile(context, write);
        var attempt = run.First.Parent is BlockSyntax { Parent: TryStatementSyntax owner } ? owner : null;
        var deletes = (attempt is null
            ? []
            : FileCalls(attempt.ChildNodes().Where(part => part != attempt.Block), ActivityKind.DeletesFile)).ToList();
        var flags = deletes.Where(delete => attempt!.Finally?.Contains(delete) == true)
            .ToDictionary(delete => delete, delete => SuccessFlag.Guarding(context.Model, delete, run));
        var coversOnlyTheWrite = run.Following.All(CannotFail);
        var needless = deletes.Where(delete =>
            flags.TryGetValue(delete, out var flag) ? flag is not null : coversOnlyTheWrite).Select(Statements.MadeOf)
                .OfType<StatementSyntax>().ToList();
        var cleanUp = new CleanUp(context, needless, test => FileCalls([test], ActivityKind.LooksAtFile).Contains(test))
        {
            Doubt = needless is [var first, ..] ? Doubts.HandlerUsesFile.At(first) : null,
        };
        var unread = flags.Values.OfType<SuccessFlag>().Where(flag => flag.Reads.All(cleanUp.Removes)).ToList();
        cleanUp.dead.UnionWith(unread.SelectMany(flag => new[] { flag.Declaration, flag.Assignment }));
        return cleanUp.EmptiesFirstBranch ? new CleanUp(context, [], _ => false) : cleanUp;

        IEnumerable<SyntaxNode> FileCalls(IEnumerable<SyntaxNode> code, ActivityKind kind) =>
            context.ActivitiesOf([.. code]).Of(kind).Where(target.IsUsedBy).Select(call => call.Syntax)
                .Where(call => code.Any(part => part.Contains(call)));
    }

    public static bool CannotFail(SyntaxNode statement) =>
        statement is ReturnStatementSyntax { Expression: null or LiteralExpressionSyntax or IdentifierNameSyntax };

    /// <summary>Whether the node is part of what goes.</summary>
    public bool Removes(SyntaxNode node) => dead.Count > 0 && node.AncestorsAndSelf().Any(IsDead);

    /// <summary>Edits nest from the inside out, so a caller that wraps statements removes what is inside them first.</summary>
    public void RemoveWhere(SourceEdit edit, Func<SyntaxNode, bool> wanted)
    {
        var outermost = dead.Select(statement => statement.AncestorsAndSelf().Last(IsDead)).Distinct().ToList();
        var bare = outermost.Select(node => node.Parent).OfType<TryStatementSyntax>().Distinct().Where(HasNoHandlerLeft)
            .ToDictionary(attempt => attempt, Remainder);
        foreach (var node in outermost.Where(node => wanted(node) && !bare.Any(attempt => GoesWith(node, attempt.Key, attempt.Value))))
        {
            edit.Delete(node);
        }

        foreach (var attempt in bare.Where(attempt => wanted(attempt.Key)))
        {
            edit.Unwrap(attempt.Key, attempt.Value.First, attempt.Value.Last, outermost);
        }
    }

    private static bool GoesWith(SyntaxNode node, TryStatementSyntax attempt, (SyntaxNode First, SyntaxNode Last) kept) =>
        node.Parent == attempt || (node.Parent == attempt.Block && (node.Span.End <= kept.First.SpanStart || node.SpanStart >= kept.Last.Span.End));

    private bool HasNoHandlerLeft(TryStatementSyntax attempt) => attempt.Catches.All(IsDead) && (attempt.Finally is null || IsDead(attempt.Finally));

    /// <summary>What stays of a try statement. Its braces do too where they are the body of an outer statement.</summary>
    private (SyntaxNode First, SyntaxNode Last) Remainder(TryStatementSyntax attempt)
    {
        var live = attempt.Block.Statements.Where(statement => !IsDead(statement)).ToList();
        return live.Count == 0 || Statements.IsEmbedded(attempt) || attempt.Parent is SwitchSectionSyntax
            ? (attempt.Block, attempt.Block)
            : (live[0], live[^1]);
    }

    private bool IsDead(SyntaxNode node) => dead.Contains(node) || node switch
    {
        IfStatementSyntax { Else: null } test => IsEmptied(test.Statement) && IsNeedless(test.Condition),
        TryStatementSyntax attempt => IsEmptied(attempt.Block) && attempt.Finally is null,
        ElseClauseSyntax other => IsEmptied(other.Statement) && !Statements.PrecedesElse(other),
        FinallyClauseSyntax last => IsEmptied(last.Block),

        // A clause that only rethrows still keeps its exception from the clauses below it.
        CatchClauseSyntax { Filter: null, Block.Statements: [_, .., ThrowStatementSyntax { Expression: null }] } clause =>
            clause == ((TryStatementSyntax)clause.Parent!).Catches.Last()
                && clause.Block.Statements.Take(clause.Block.Statements.Count - 1).All(IsDead),
        _ => false,
    };

    private bool IsEmptied(StatementSyntax body) => Statements.Of(body) is [_, ..] inner && inner.All(IsDead);

    private bool IsNeedless(ExpressionSyntax condition) => condition.Bare() switch
    {
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression } both => IsNeedless(both.Left) && IsNeedless(both.Right),
        var test => isNeedlessTest(test) || context.IsPure(test),
    };
}
