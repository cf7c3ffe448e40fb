using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Does without the delete of a folder: its replacement is moved over it, or is made in a staged folder.</summary>
/// <param name="Context">The finding.</param>
/// <param name="Path">The folder, as the delete spells it.</param>
/// <param name="Removal">The delete, with the test that guards it.</param>
/// <param name="Run">From the statement after that to the last that fills the folder.</param>
internal sealed record FolderReplacement(RepairContext Context, ExpressionSyntax Path, SyntaxNode Removal, StatementRun Run)
{
    public PathKey Folder => Context.Event.Path!;

    /// <summary>Where the run spells the folder as the delete does.</summary>
    public IEnumerable<ExpressionSyntax> Mentions =>
        Run.Members.SelectMany(statement => statement.DescendantNodes()).OfType<ExpressionSyntax>().Where(IsPath);

    /// <summary>What the run does to the folder and to the files in it.</summary>
    public IEnumerable<FileEvent> Uses => UsesAfterRemoval(Context).Where(use => Run.Contains(use.Site));

    public Activities Activities => Context.ActivitiesOf([.. Run.Members]);

    public static Proposal? For(RepairContext context)
    {
        if (context.Event.Effect != Effect.DeleteFolder)
        {
            return Refusals.DependsOnIntent.At(context.Site);
        }

        if (FolderGiven(context.Call, nameof(Directory.Delete)) is not { } path || context.Call!.Flag("recursive") != true
            || Statements.MadeOf(context.Site) is not StatementSyntax delete)
        {
            return null;
        }

        var guard = Statements.SoleBranchOf(delete);
        var tested = FolderGiven(context.CallAt(guard?.Condition), nameof(Directory.Exists));
        var removal = SyntaxFactory.AreEquivalent(tested, path) ? guard! : delete;
        var isMoved = context.Related!.Effect == Effect.MoveFolder;
        var last = isMoved ? context.Related : UsesAfterRemoval(context).Last(use => use.Writes || use.Effect == Effect.FillFolder);
        if (Statements.Next(removal) is not { } first || StatementRun.Of(first).Through(last.Site) is not { } run)
        {
            return Refusals.ReplacementMayNotCome.At(last);
        }

        var replacement = new FolderReplacement(context, path, removal, run);
        return replacement.RefusalOnTheWay() ?? (isMoved ? replacement.ByMove(last) : new FolderStaging(replacement).Propose());
    }

    /// <summary>The first argument, if the call is that method of <c>Directory</c>.</summary>
    public static ExpressionSyntax? FolderGiven(CallSite? call, string method) =>
        call is { TypeName: "System.IO.Directory" } && call.Name == method ? call.Argument(0) : null;

    public bool IsPath(ExpressionSyntax node)
    {
        var isNameOfSomethingElse = node.Parent is NameColonSyntax || (node is SimpleNameSyntax name && name.Qualified() != name);
        return !isNameOfSomethingElse && SyntaxFactory.AreEquivalent(node, Path);
    }

    private static IEnumerable<FileEvent> UsesAfterRemoval(RepairContext context) => context.Events.Where(use =>
        use.Follows(context.Event) && new[] { use.Path, use.Source }.Any(used => used?.IsWithin(context.Event.Path!) == true));

    private static bool IsForParent(SyntaxNode mention) =>
        Functions.NameCalledBy(mention.Parent?.Parent?.Parent) is "GetDirectoryName" or "GetParent";

    private Obstacle? RefusalOnTheWay()
    {
        var (root, whole) = (Removal.SyntaxTree.GetRoot(), StatementRun.Of(Removal).Through(Run.Last)!.Span);
        var handlers = Activities.Of(ActivityKind.Catches).Select(handler => handler.Syntax).Concat(Run.Nodes.OfType<CatchClauseSyntax>());
        var isHidden = !Directives.AreBalanced(root, whole) || Directives.InactiveTokens(root, whole).Any();
        return Refusals.ReplacementMayNotCome.AtAny(Run.Exits())
            ?? Refusals.SwallowsWriteErrors.AtAny(handlers)
            ?? (isHidden ? Refusals.HiddenByDirective.At(Removal) : null)
            ?? (Context.IsUnchangedBy(Path, [.. Run.Members]) ? null : Refusals.PathIsNotAtHand.At(Path));
    }

    private Proposal? ByMove(FileEvent move)
    {
        var call = Context.CallOf(move);
        if (FolderGiven(call, nameof(Directory.Move)) is null || move.Path != Folder)
        {
            return null;
        }

        if (Statements.MadeOf(move.Site) != Run.Last)
        {
            return Refusals.ReplacementMayNotCome.At(move);
        }

        var earlier = Uses.Where(use => use.Number < move.Number).Select(use => use.Site);
        var others = Mentions.Where(mention => !move.Site.Contains(mention) && !IsForParent(mention));
        if (Refusals.UsesFileMeanwhile.AtAny(earlier.Concat(others)) is { } refusal)
        {
            return refusal;
        }

        var draft = new RepairDraft(Context, Removal);
        draft.Edit.Remove(Removal);
        draft.Edit.Replace(((InvocationExpressionSyntax)call!.Syntax).Expression, $"{draft.Helper.SafeFile}.ReplaceDirectory");
        return draft.Finish("Replace the folder in one step", Doubts.DeleteMayBeMeant.At(Context.Site));
    }
}
