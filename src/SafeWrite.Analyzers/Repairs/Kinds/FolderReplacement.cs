using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Does without the delete of a folder: its replacement is moved over it, or is made in a staged folder.</summary>
internal sealed class FolderReplacement
{
    private readonly RepairContext context;
    private readonly ExpressionSyntax path;

    /// <summary>The delete, with the test that guards it.</summary>
    private readonly SyntaxNode removal;

    /// <summary>From the statement after that to the last that fills the folder.</summary>
    private readonly StatementRun run;

    private FolderReplacement(RepairContext context, ExpressionSyntax path, SyntaxNode removal, StatementRun run) =>
        (this.context, this.path, this.removal, this.run) = (context, path, removal, run);

    private List<ExpressionSyntax> Mentions =>
        [.. run.Members.SelectMany(statement => statement.DescendantNodes()).OfType<ExpressionSyntax>().Where(IsPath)];

    public static Proposal? For(RepairContext context)
    {
        if (context.Event.Effect != Effect.DeleteFolder)
        {
            return Refusals.DependsOnIntent.At(context.Site);
        }

        if (context.Call is not { TypeName: "System.IO.Directory" } delete || delete.Flag("recursive") != true
            || delete.Argument(0) is not { } path || !context.IsPure(path)
            || Statements.MadeOf(delete.Syntax) is not StatementSyntax statement)
        {
            return null;
        }

        var removal = Statements.SoleBranchOf(statement) is { } test && IsCallOn(context, test.Condition, "Exists", path) ? test : statement;
        var last = context.Related!.Effect == Effect.MoveFolder ? context.Related : UsesAfterRemoval(context).Last(use => use.Writes || use.Effect == Effect.FillFolder);
        if (Statements.Next(removal) is not { } first || StatementRun.Of(first).Through(last.Site) is not { } run)
        {
            return Refusals.ReplacementMayNotCome.At(last);
        }

        var replacement = new FolderReplacement(context, path, removal, run);
        return replacement.ObstacleOnTheWay() ?? (last.Effect == Effect.MoveFolder ? replacement.ByMove(last) : replacement.ByStaging());
    }

    private static IEnumerable<FileEvent> UsesAfterRemoval(RepairContext context) => context.Events.Where(use =>
        use.Follows(context.Event) && new[] { use.Path, use.Source }.Any(used => used?.IsWithin(context.Event.Path!) == true));

    private static bool IsCallOn(RepairContext context, SyntaxNode? node, string method, ExpressionSyntax path) =>
        context.CallAt(node) is { TypeName: "System.IO.Directory" } call && call.Name == method
        && call.Arguments is [var only] && SyntaxFactory.AreEquivalent(only.Expression, path);

    private bool IsPath(ExpressionSyntax node) =>
        SyntaxFactory.AreEquivalent(node, path) && node.Parent is not NameColonSyntax && (node as SimpleNameSyntax)?.Qualified().Equals(node) != false;

    private Obstacle? ObstacleOnTheWay()
    {
        var root = removal.SyntaxTree.GetRoot();
        var whole = StatementRun.Of(removal).Through(run.Last)!.Span;
        return Refusals.ReplacementMayNotCome.AtAny(run.Exits())
            ?? Refusals.SwallowsWriteErrors.AtAny(context.ActivitiesOf([.. run.Members]).Of(ActivityKind.Catches).Select(handler => handler.Syntax))
            ?? Refusals.SwallowsWriteErrors.AtAny(run.Nodes.OfType<CatchClauseSyntax>())
            ?? (Directives.AreBalanced(root, whole) && !Directives.InactiveTokens(root, whole).Any() ? null : Refusals.HiddenByDirective.At(removal))
            ?? (context.IsUnchangedBy(path, [.. run.Members]) ? null : Refusals.PathIsNotAtHand.At(path));
    }

    private Proposal? ByMove(FileEvent move)
    {
        if (context.CallOf(move) is not { TypeName: "System.IO.Directory", Syntax: InvocationExpressionSyntax call } || move.Path != context.Event.Path)
        {
            return null;
        }

        if (Statements.MadeOf(call) != run.Last)
        {
            return Refusals.ReplacementMayNotCome.At(move);
        }

        var between = UsesAfterRemoval(context).Where(use => use.Number < move.Number).Select(use => use.Site);
        if (Refusals.UsesFileMeanwhile.AtAny(between.Concat(Mentions.Where(mention => !call.Contains(mention) && !IsForParent(mention)))) is { } refusal)
        {
            return refusal;
        }

        var draft = new RepairDraft(context, removal);
        draft.Edit.Remove(removal);
        draft.Edit.Replace(call.Expression, $"{draft.Helper.SafeFile}.ReplaceDirectory");
        return draft.Finish("Replace the folder in one step", Doubts.DeleteMayBeMeant.At(context.Site));
    }

    private Proposal? ByStaging()
    {
        var uses = UsesAfterRemoval(context).Where(use => run.Contains(use.Site)).ToList();

        // Code that is not seen can know a member's value without being given it.
        var unseen = context.ActivitiesOf([.. run.Members]).All.Where(one => one.IsUnseen).Select(one => one.Syntax).ToList();
        var isPrivate = context.Event.Path!.Parts[0] is Term { IsParameter: true };
        var refusal = Refusals.MovesIntoStagedFolder.AtAny(uses.Where(use => use.Effect is Effect.Move or Effect.MoveFolder).Select(use => use.Site))
            ?? Refusals.FolderIsUsedOtherwise.AtAny(uses.Where(use => use.Entry?.IsOnPath == true && !IsGivenPath(use)).Select(use => use.Site))
            ?? Refusals.FolderIsUsedOtherwise.AtAny(Mentions.Where(mention => !OnlyNamesFiles(mention, uses)))
            ?? Refusals.FolderIsUsedOtherwise.AtAny(isPrivate ? [] : unseen)
            ?? Refusals.CannotBeClosed.AtAny(uses.Where(use => use.Opens && !IsClosedWithinRun(use.Handle!)).Select(use => use.Site))
            ?? Refusals.CannotBeClosed.AtAny(uses.Select(use => use.Site).Where(context.IsLeftRunning));
        if (refusal is not null)
        {
            return refusal;
        }

        if (run.WithScope(context.Model).Last != run.Last)
        {
            return null;
        }

        var draft = new RepairDraft(context, removal);
        var staged = draft.Spelling.NewLocal("staged");
        var type = draft.Spelling.LocalType(draft.Helper.StagedDirectory);
        draft.Edit.Remove(removal);
        Mentions.ForEach(mention => draft.Edit.Replace(mention, $"{staged}.Path"));
        draft.Edit.Surround(
            run.First, run.Last, [$"using ({type} {staged} = {draft.Helper.SafeFile}.StageDirectory({path}))", "{"], [$"{staged}.Commit();", "}"]);
        return draft.Finish("Fill a staged folder", Doubts.RunsUnknownCode.AtAny(unseen), Doubts.DeleteMayBeMeant.At(context.Site));
    }

    private static bool IsForParent(SyntaxNode mention) => Functions.NameCalledBy(mention.Parent?.Parent?.Parent) is "GetDirectoryName" or "GetParent";

    /// <summary>What is not given the staged path would write into the old folder, and be deleted with it.</summary>
    private bool IsGivenPath(FileEvent use)
    {
        if (use.IsDirect)
        {
            return use.Path!.IsWithin(context.Event.Path!) && use.PathSyntax is { } spelled && Carries(spelled);
        }

        var inCallee = context.Project.FlowOf(use.Frame.Outermost.Body, context.Token)?.At(use.Origin).ToList();
        return Carries(use.Site) && inCallee is { Count: > 0 } && inCallee.TrueForAll(inner => inner.Path?.Parts[0] is Term { IsParameter: true })
            && use.Frame.Outermost.Call!.Arguments.All(given => given.Operation is not { } value || Carries(value.Syntax)
                || PathResolver.Resolve(given.Value, [])?.IsWithin(context.Event.Path!) != true);
    }

    /// <summary>The code has a mention of the folder in it, or a local that the run has made from one.</summary>
    private bool Carries(SyntaxNode code) => code.DescendantNodesAndSelf().OfType<ExpressionSyntax>().Any(part => IsPath(part)
        || (part is IdentifierNameSyntax && context.Model.OnlyValueOf(context.Model.SymbolOf(part)) is { } value && run.Contains(value)
            && !value.Contains(part) && Carries(value)));

    /// <summary>The staged name must not end up in content, in a message or in a field.</summary>
    private bool OnlyNamesFiles(SyntaxNode mention, List<FileEvent> uses)
    {
        if (uses.Exists(use => use.IsDirect ? use.PathSyntax?.Contains(mention) == true : use.Site.Contains(mention)))
        {
            return true;
        }

        var call = mention.Ancestors().OfType<InvocationExpressionSyntax>().LastOrDefault(Statements.Around(mention)!.Contains);
        if (call?.Parent is ExpressionStatementSyntax && context.CallAt(call) is { TypeName: "System.IO.Directory", Name: "CreateDirectory" })
        {
            return true;
        }

        return mention.FirstAncestorOrSelf<VariableDeclaratorSyntax>() is { } declared && run.Contains(declared)
            && context.Model.GetDeclaredSymbol(declared) is { } local
            && context.Model.Mentions(local, Statements.MemberOf(declared)).All(later => OnlyNamesFiles(later, uses));
    }

    /// <summary>A <c>using</c> declaration of the run itself would close it only after the commit.</summary>
    private bool IsClosedWithinRun(Handle file) => file.IsClosed && !file.Outlives
        && file.All(Effect.Close).All(close => run.Contains(close.Site))
        && !run.Members.Any(statement => Statements.IsUsingDeclaration(statement) && statement.Contains(file.Opening.Site));
}
