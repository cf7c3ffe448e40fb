using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Adds the commit that a <c>Stage</c> lacks.</summary>
internal static class MissingCommit
{
    public static Proposal? For(RepairContext context)
    {
        var model = context.Model;
        if (context.Call?.Syntax is not { Parent: EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declarator } } stage
            || model.GetDeclaredSymbol(declarator) is not { } staged || BodyOf(Statements.Around(stage)!) is not { } body)
        {
            return null;
        }

        var mentions = model.Mentions(staged, Statements.MemberOf(stage)).ToList();
        var writes = context.Events.Where(write =>
            write.Writes && body.Contains(write.Site) && NamesStagedFile(context, write.Site, staged)).ToList();
        var first = writes.FirstOrDefault()?.Site
            ?? mentions.Select(mention => SaveByLibrary(context, mention)).FirstOrDefault(save => save is not null);
        if (first is null || !mentions.TrueForAll(mention => body.Contains(mention) && IsPath(mention)) || MayBeHandledOtherwise(context, staged))
        {
            return Refusals.DependsOnIntent.At(stage);
        }

        // Where the write is conditional, a commit at the end would replace the file with nothing.
        var start = body.Members.First(statement => statement.Contains(first));
        if (!Statements.AlwaysReaches(start, first))
        {
            return Refusals.WriteIsConditional.At(first);
        }

        if (writes.Select(write => RefusalOf(context, write)).FirstOrDefault(found => found is not null) is { } unfinished)
        {
            return unfinished;
        }

        var writers = Containment.WritersOf(context, writes);
        var readers = new TargetReaders(context, context.Event, context.Flow.After(context.Event)
            .Where(read => writes.Exists(write => write.AllContent.Contains(read))));
        List<SyntaxNode> needed = [first, .. mentions, .. mentions.SelectMany(mention => CopiesOf(model, mention))];
        if (new CommitPlanner(context, writers, readers.Files) { Needed = needed }.Find(start, out var refusal) is not { } point)
        {
            return refusal;
        }

        // Whoever stages a file by hand may leave early in order to discard it.
        var exit = point.Run.Exits().FirstOrDefault(jump => jump.SpanStart < point.Statement.Span.End);
        return exit is null ? Draft(context, declarator, point) : Refusals.DependsOnIntent.At(exit);
    }

    private static Proposal Draft(RepairContext context, VariableDeclaratorSyntax declarator, CommitPoint point)
    {
        var draft = new RepairDraft(context, declarator);
        if (declarator.Parent!.Parent is LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1, UsingKeyword.RawKind: 0 } declaration
            && Statements.CanDeclareUsing(declaration, context.Language))
        {
            // Only disposing it discards what a failed write leaves.
            draft.Edit.Prepend(declaration, "using ");
        }

        new StagedBlock(draft, point, declarator.Identifier.Text).Write(null);
        return draft.Finish("Commit the staged file", Doubts.DiscardMayBeMeant.At(context.Site));
    }

    /// <summary>The statements during which the staged file exists.</summary>
    private static StatementRun? BodyOf(SyntaxNode declaration)
    {
        var first = declaration is UsingStatementSyntax scope
            ? (Statements.Of(scope.Statement) is [var inner, ..] ? inner : null)
            : Statements.Next(declaration);
        return first is null ? null : StatementRun.Of(first).ToEnd();
    }

    private static bool IsPath(IdentifierNameSyntax staged) => staged.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Path" };

    /// <summary>The write must have succeeded once its statement, or its handle, has ended.</summary>
    private static Obstacle? RefusalOf(RepairContext context, FileEvent write) =>
        Containment.RefusalOf(context, write)
            ?? (write.IsDirect || PathArgument.Of(context, write) is not null ? null : Refusals.PathIsUsedOtherwise.At(write));

    /// <summary>Whether the code moves or deletes the staged file itself, or leaves it to a child process.</summary>
    private static bool MayBeHandledOtherwise(RepairContext context, ISymbol staged) => context.Events.Any(other => other.Effect switch
    {
        Effect.Launch => other.Follows(context.Event),
        Effect.Move => NamesStagedFile(context, other.Site, staged),
        Effect.Delete => NamesStagedFile(context, other.Site, staged) && !context.Flow.After(other).Any(write => write.Writes),
        _ => false,
    });

    /// <summary>For an API that the catalog lacks. Were it to write nothing, the commit would empty the target.</summary>
    private static ExpressionSyntax? SaveByLibrary(RepairContext context, SyntaxNode staged) =>
        context.CallAt(staged.Parent?.Parent?.Parent?.Parent)
            is { Method: { ReturnsVoid: true, Name: "Save" or "SaveAs" or "Export" or "WriteToFile" or "SaveToFile" } method } call
        && !context.Sources.IsOwn(method) && !KnownTypes.IsInFramework(method.ContainingType)
            ? call.Syntax
            : null;

    /// <summary>The uses of the local, if any, that is given the staged path.</summary>
    private static IEnumerable<IdentifierNameSyntax> CopiesOf(SemanticModel model, SyntaxNode staged) =>
        staged.Parent!.Parent is EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax copy }
            ? model.Mentions(model.GetDeclaredSymbol(copy)!, Statements.MemberOf(copy))
            : [];

    private static bool NamesStagedFile(RepairContext context, SyntaxNode call, ISymbol staged) =>
        context.CallAt(call)?.Arguments.Any(argument =>
            context.Model.ValueOf(argument.Expression) is MemberAccessExpressionSyntax path
                && staged.Is(context.Model.SymbolOf(path.Expression))) == true;
}
