using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Has the code that refills a deleted folder fill a staged one.</summary>
internal sealed class FolderStaging(FolderReplacement replacement)
{
    private readonly RepairContext context = replacement.Context;
    private readonly StatementRun run = replacement.Run;
    private readonly List<FileEvent> uses = [.. replacement.Uses];

    public Proposal? Propose()
    {
        var unseen = replacement.Activities.All.Where(one => one.IsUnseen).Select(one => one.Syntax).ToList();
        if (Obstacle.Worst(RefusalsDespite(unseen)) is { } refusal)
        {
            return refusal;
        }

        if (run.WithScope(context.Model).Last != run.Last)
        {
            return null;
        }

        var draft = new RepairDraft(context, replacement.Removal);
        var staged = draft.Spelling.NewLocal("staged");
        draft.Edit.Remove(replacement.Removal);
        foreach (var mention in replacement.Mentions)
        {
            draft.Edit.Replace(mention, $"{staged}.Path");
        }

        var type = draft.Spelling.LocalType(draft.Helper.StagedDirectory);
        var header = $"using ({type} {staged} = {draft.Helper.SafeFile}.StageDirectory({replacement.Path}))";
        draft.Edit.Surround(run.First, run.Last, [header, "{"], [$"{staged}.Commit();", "}"]);
        return draft.Finish("Fill a staged folder", Doubts.RunsUnknownCode.AtAny(unseen), Doubts.DeleteMayBeMeant.At(context.Site));
    }

    private IEnumerable<Obstacle?> RefusalsDespite(List<SyntaxNode> unseen)
    {
        // Code that is not seen can know a member's value without being given it.
        var mayKnowFolder = replacement.Folder.Parts[0] is Term { IsParameter: true } ? [] : unseen;
        yield return Refusals.MovesIntoStagedFolder.AtAny(SitesOf(use => use.Effect is Effect.Move or Effect.MoveFolder));
        yield return Refusals.FolderIsUsedOtherwise.AtAny(SitesOf(use => use.Entry?.IsOnPath == true && !IsGivenPath(use)));
        yield return Refusals.FolderIsUsedOtherwise.AtAny(replacement.Mentions.Where(mention => !OnlyNamesFiles(mention)));
        yield return Refusals.FolderIsUsedOtherwise.AtAny(mayKnowFolder);
        yield return Refusals.CannotBeClosed.AtAny(SitesOf(use => use.Opens && !IsClosedWithinRun(use.Handle!)));
        yield return Refusals.CannotBeClosed.AtAny(SitesOf(use => context.IsLeftRunning(use.Site)));
    }

    private IEnumerable<SyntaxNode> SitesOf(Func<FileEvent, bool> test) => uses.Where(test).Select(use => use.Site);

    /// <summary>What is not given the staged path would write into the old folder, and be deleted with it.</summary>
    private bool IsGivenPath(FileEvent use)
    {
        if (use.IsDirect)
        {
            return use.Path!.IsWithin(replacement.Folder) && use.PathSyntax is { } spelled && Carries(spelled);
        }

        var callee = use.Frame.Outermost;
        var inCallee = context.Project.FlowOf(callee.Body, context.Token)?.At(use.Origin).ToList() ?? [];
        var given = callee.Call!.Arguments
            .Where(argument => PathResolver.Resolve(argument.Value, [])?.IsWithin(replacement.Folder) == true).ToList();
        return inCallee.Count > 0 && inCallee.TrueForAll(inner => inner.Path?.Parts[0] is Term { IsParameter: true })
            && given.Count > 0 && given.TrueForAll(argument => argument.Operation is { } value && Carries(value.Syntax));
    }

    /// <summary>The code has a mention of the folder in it, or a local that the run has made from one.</summary>
    private bool Carries(SyntaxNode code) =>
        code.DescendantNodesAndSelf().OfType<ExpressionSyntax>().Any(part => replacement.IsPath(part) || IsCarrier(part));

    private bool IsCarrier(ExpressionSyntax name) =>
        name is IdentifierNameSyntax && context.Model.OnlyValueOf(context.Model.SymbolOf(name)) is { } value
        && run.Contains(value) && value.Span.End <= name.SpanStart && Carries(value);

    /// <summary>The staged name must not end up in content, in a message or in a field.</summary>
    private bool OnlyNamesFiles(SyntaxNode mention)
    {
        if (uses.Exists(use => (use.IsDirect ? use.PathSyntax : use.Site)?.Contains(mention) == true))
        {
            return true;
        }

        var call = context.CallAt((Statements.Around(mention) as ExpressionStatementSyntax)?.Expression);
        if (FolderReplacement.FolderGiven(call, nameof(Directory.CreateDirectory)) is not null)
        {
            return true;
        }

        return mention.FirstAncestorOrSelf<VariableDeclaratorSyntax>() is { } declared && run.Contains(declared)
            && context.Model.GetDeclaredSymbol(declared) is { } local
            && context.Model.Mentions(local, Statements.MemberOf(declared))
                .All(later => later.SpanStart >= declared.Span.End && OnlyNamesFiles(later));
    }

    /// <summary>A <c>using</c> declaration of the run itself would close it only after the commit.</summary>
    private bool IsClosedWithinRun(Handle file) => file.IsClosed && !file.Outlives
        && file.All(Effect.Close).All(close => run.Contains(close.Site))
        && !run.Members.Any(statement => Statements.IsUsingDeclaration(statement) && statement.Contains(file.Opening.Site));
}
