using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Editing;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Removes statements that staging has made needless, and with them the guards and try statements that they leave empty.</summary>
internal sealed class CleanUp(SemanticModel model, IEnumerable<SyntaxNode> statements, Func<ExpressionSyntax, bool> isNeedlessTest)
{
    private readonly HashSet<SyntaxNode> dead = [.. statements];

    /// <summary>Whether an <c>if</c> would be left with nothing but its <c>else</c>.</summary>
    public bool EmptiesFirstBranch =>
        dead.SelectMany(statement => statement.Ancestors()).Any(outer => outer is IfStatementSyntax { Else: not null } test && IsEmptied(test.Statement));

    /// <summary>
    /// A handler that deletes the half-written file would now delete the whole old one. The delete goes if it can only
    /// have been meant for a failure of this write. Otherwise the result is null, which allows no fix.
    /// </summary>
    public static CleanUp? OfHandlers(Hazard hazard, StatementRun run, FileEvent write)
    {
        var model = hazard.Model;
        var handlers = run.First.Ancestors().OfType<TryStatementSyntax>().Where(attempt => attempt.Block.Span.Contains(run.Span)).ToList();

        // The analysis follows a finally clause with the flags of a run that succeeded, and so can pass over its calls.
        var final = handlers.Concat(run.Nodes.OfType<TryStatementSyntax>()).SelectMany(attempt => attempt.Finally?.DescendantNodes() ?? []).Where(node => IsOnTarget(node, "Delete")).ToList();
        var flags = final.Select(delete => CallSite.At(model, delete)!.IsOfFile && Evaluation.IsUnchangedBy(model, (ExpressionSyntax)write.PathSyntax!, [.. handlers])
            ? SuccessFlag.Guarding(model, delete, run)
            : null).ToList();
        var caught = hazard.Events.Where(delete => delete.Effect == Effect.Delete && delete.Path == write.Path && !final.Contains(delete.Site)
            && handlers.Any(attempt => attempt.Contains(delete.Site) && !attempt.Block.Contains(delete.Site))).ToList();
        var statements = caught.Where(delete => delete.IsDirect).Select(delete => delete.Site).Concat(final).Select(Statements.MadeOf).OfType<StatementSyntax>().ToList();
        if (flags.Contains(null) || statements.Count < caught.Count + final.Count
            || (caught.Count > 0 && !(run.First.Parent?.Parent == handlers[0] && caught.All(delete => handlers[0].Catches.Any(clause => clause.Contains(delete.Site))) && run.Following.All(CannotFail))))
        {
            return null;
        }

        var cleanUp = new CleanUp(model, statements, test => hazard.IsExistenceTest(test, write.Path) || (IsOnTarget(test, "Exists") && final.Count > 0));
        cleanUp.dead.UnionWith([.. flags.Where(flag => flag!.Reads.All(cleanUp.Removes)).SelectMany(flag => new[] { flag!.Declaration, flag.Assignment })]);
        return cleanUp.EmptiesFirstBranch && final.Count > 0 ? null : cleanUp;

        bool IsOnTarget(SyntaxNode node, string name) =>
            CallSite.At(model, node) is { } call && call.Name == name && SyntaxFactory.AreEquivalent(call.Receiver ?? call.Argument(0), write.PathSyntax);
    }

    public static bool CannotFail(SyntaxNode statement) => statement is ReturnStatementSyntax { Expression: null or LiteralExpressionSyntax or IdentifierNameSyntax };

    /// <summary>Whether the node is part of what goes.</summary>
    public bool Removes(SyntaxNode node) => node.AncestorsAndSelf().Any(IsDead);

    /// <summary>Edits nest from the inside out, so a caller that wraps statements removes what is inside them first.</summary>
    public void RemoveWhere(SourceEdit edit, Func<SyntaxNode, bool> wanted)
    {
        var outermost = dead.Select(statement => statement.AncestorsAndSelf().Last(IsDead)).Distinct().ToList();
        var bare = outermost.Select(node => node.Parent).OfType<TryStatementSyntax>().Distinct()
            .Where(attempt => attempt.Catches.All(IsDead) && (attempt.Finally is null || IsDead(attempt.Finally))).ToList();
        var unwrapped = bare.ToDictionary(attempt => attempt, Remainder);
        foreach (var node in outermost.Where(node => wanted(node) && !bare.Any(attempt => node.Parent == attempt || (node.Parent == attempt.Block && IsOutside(node, unwrapped[attempt])))))
        {
            edit.Remove(node);
        }

        foreach (var attempt in bare.Where(attempt => wanted(attempt)))
        {
            edit.Unwrap(attempt, unwrapped[attempt].First, unwrapped[attempt].Last);
        }

        static bool IsOutside(SyntaxNode node, (SyntaxNode First, SyntaxNode Last) kept) => node.Span.End <= kept.First.SpanStart || node.SpanStart >= kept.Last.Span.End;
    }

    /// <summary>What stays of a try statement. Its braces do too where they end a using declaration, or the grammar needs them.</summary>
    private (SyntaxNode First, SyntaxNode Last) Remainder(TryStatementSyntax attempt)
    {
        var live = attempt.Block.Statements.Where(statement => !IsDead(statement)).ToList();
        return live.Count == 0 || Statements.IsEmbedded(attempt) || (live.Any(Statements.IsUsingDeclaration) && (Statements.Next(attempt) != null || attempt.Parent is SwitchSectionSyntax))
            ? (attempt.Block, attempt.Block)
            : (live[0], live[live.Count - 1]);
    }

    private bool IsDead(SyntaxNode node) => dead.Contains(node) || node switch
    {
        IfStatementSyntax { Else: null } test => IsEmptied(test.Statement) && IsNeedless(test.Condition),
        TryStatementSyntax attempt => IsEmptied(attempt.Block) && attempt.Finally is null,
        ElseClauseSyntax other => IsEmptied(other.Statement) && !Statements.PrecedesElse(other),
        FinallyClauseSyntax last => IsEmptied(last.Block),

        // A clause that only rethrows still keeps its exception from the clauses below it.
        CatchClauseSyntax { Filter: null, Block.Statements: [_, .., ThrowStatementSyntax { Expression: null }] } clause =>
            clause == ((TryStatementSyntax)clause.Parent!).Catches.Last() && clause.Block.Statements.Take(clause.Block.Statements.Count - 1).All(IsDead),
        _ => false,
    };

    private bool IsEmptied(StatementSyntax body) => Statements.Of(body) is [_, ..] inner && inner.All(IsDead);

    private bool IsNeedless(ExpressionSyntax condition) => condition.Bare() switch
    {
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression } both => IsNeedless(both.Left) && IsNeedless(both.Right),
        var test => isNeedlessTest(test) || Evaluation.IsPure(model, test),
    };
}
