using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Adds the commits that a <c>Stage</c> lacks.</summary>
internal static class MissingCommit
{
    public static Repair? For(Hazard hazard)
    {
        var model = hazard.Model;
        if (hazard.Call?.Syntax is not { Parent: EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declarator } } stage
            || model.GetDeclaredSymbol(declarator) is not { } staged)
        {
            return null;
        }

        var mentions = model.Mentions(staged, Statements.MemberOf(stage)).ToList();
        var paths = mentions.Where(mention => mention.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Path" }).ToList();
        var body = stage.UsingOf()?.Statement is { } scope ? scope is BlockSyntax block ? block.Statements.FirstOrDefault() : scope : Statements.Next(Statements.Around(stage)!);
        if (paths.Count == 0 || paths.Count != mentions.Count || body is null || StatementRun.Of(body).ToEnd() is not { } all || !paths.All(all.Contains))
        {
            return null;
        }

        // Where the write is conditional, a commit at the end would replace the file with nothing.
        var writes = hazard.Events.Where(write => write.Writes && all.Contains(write.Site) && NamesStagedFile(model, write.Site, staged)).ToList();
        var first = writes.FirstOrDefault()?.Site ?? paths.FirstOrDefault(path => IsSavedToByLibrary(model, path));
        var start = first is null ? null : Statements.AllAround(first).FirstOrDefault(statement =>
            StatementRun.Of(statement).ToEnd() is var rest && paths.Where(path => path.SpanStart >= first.SpanStart).All(rest.Contains) && all.Contains(statement)
            && Statements.Siblings(statement).Contains(body));
        if (start is null || !Statements.AlwaysReaches(start, first!) || !writes.All(write => IsFinished(hazard, write)) || MayBeHandledOtherwise(hazard, staged))
        {
            return null;
        }

        var writers = writes.Select(write => hazard.Follow(write.Site)).ToList();
        var readers = hazard.Events.Where(read => read is { Opens: true, Effect: Effect.Read, Cause: null } && read.Path == hazard.Event.Path).Select(read => hazard.Follow(read.Site)).ToList();
        var run = StatementRun.Of(start).ToEnd();
        var lastUse = writers.SelectMany(writer => writer.Mentions).Concat(paths).Concat(paths.SelectMany(path => CopiesOf(model, path)))
            .Concat(readers.SelectMany(reader => reader.Uses)).OrderBy(use => use.SpanStart).Last();
        if (writes.Count > 0 && !run.Members.Any(Statements.IsUsingDeclaration) && StatementRun.Of(start).Through(lastUse) is { } shorter
            && !shorter.Following.SelectMany(Statements.RunBy).Any(node => node is ThrowStatementSyntax))
        {
            run = shorter;
        }

        // Whoever stages a file by hand may leave early in order to discard it.
        if (writers.Any(writer => writer.Escapes) || !run.Contains(lastUse) || Failures.In(model, run, writers) is not { } failures
            || failures.SuccessfulExits().Any(exit => !Statements.AlwaysReaches(run.Last, exit)) || writes.Any(write => Failures.AreHiddenByCallee(model, write)))
        {
            return null;
        }

        var draft = new RepairDraft(model, stage);
        var commits = new StagedBlock(draft, run, declarator.Identifier.Text, new Closings(model, [.. writers, .. readers]), failures);
        if (declarator.Parent!.Parent is LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1 } declaration && !Statements.IsUsingDeclaration(declaration)
            && Statements.CanDeclareUsing(declaration))
        {
            // Only disposing it discards what a failed write leaves.
            draft.Edit.Prepend(declaration, "using ");
        }

        return commits.TryAddCommits() ? draft.Finish("Commit the staged file") : null;
    }

    /// <summary>Whether the write has succeeded once its statement, or its handle, has ended.</summary>
    private static bool IsFinished(Hazard hazard, FileEvent write) =>
        (write.IsDirect || PathArgument.Of(hazard.Model, write) != null)
        && (Expressions.Completed(write.Site) != write.Site || hazard.Model.GetTypeInfo(write.Site).Type?.Name is not ("Task" or "ValueTask"));

    /// <summary>Whether the code moves or deletes the staged file itself, or leaves it to a child process.</summary>
    private static bool MayBeHandledOtherwise(Hazard hazard, ISymbol staged) =>
        hazard.Events.Any(other => (other.Effect == Effect.Launch && other.Follows(hazard.Event))
            || (other.Effect == Effect.Move && NamesStagedFile(hazard.Model, other.Site, staged))
            || (other.Effect == Effect.Delete && NamesStagedFile(hazard.Model, other.Site, staged) && !hazard.Events.Any(write => write.Writes && write.Path == other.Path && write.Follows(other))));

    /// <summary>For an API that the catalog lacks. Were it to write nothing, the commit would empty the target.</summary>
    private static bool IsSavedToByLibrary(SemanticModel model, SyntaxNode staged) =>
        CallSite.At(model, staged.Parent?.Parent?.Parent?.Parent) is { Method: { ReturnsVoid: true, DeclaringSyntaxReferences.IsEmpty: true } method } call
        && !call.TypeName.StartsWith("System.", StringComparison.Ordinal) && !Observers.IsLogging(method) && method.Name is "Save" or "SaveAs" or "Export" or "WriteToFile" or "SaveToFile";

    /// <summary>The uses of the local, if any, that is given the staged path.</summary>
    private static IEnumerable<IdentifierNameSyntax> CopiesOf(SemanticModel model, SyntaxNode staged) =>
        staged.Parent!.Parent is EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax copy } ? model.Mentions(model.GetDeclaredSymbol(copy)!, Statements.MemberOf(copy)) : [];

    private static bool NamesStagedFile(SemanticModel model, SyntaxNode call, ISymbol staged) =>
        CallSite.At(model, call)?.Arguments.Any(argument =>
            model.ValueOf(argument.Expression) is MemberAccessExpressionSyntax path && staged.Is(model.SymbolOf(path.Expression))) == true;
}
