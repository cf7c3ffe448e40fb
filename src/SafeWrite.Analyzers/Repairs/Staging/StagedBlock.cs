using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Writes the <c>Stage</c> ahead of a run of statements, and its one commit.</summary>
/// <param name="draft">The repair to add to.</param>
/// <param name="point">Where the commit goes.</param>
/// <param name="name">The staged file's variable.</param>
internal sealed class StagedBlock(RepairDraft draft, CommitPoint point, string name)
{
    /// <summary>Lines that come before the <c>Stage</c>.</summary>
    public IReadOnlyList<string> BeforeStage { get; init; } = [];

    public IReadOnlyList<string> AfterStage { get; init; } = [];

    public IReadOnlyList<string> BeforeCommit { get; init; } = [];

    public IReadOnlyList<string> AfterCommit { get; init; } = [];

    private StatementRun Run => point.Run;

    private string CommitCall =>
        Awaits.AreUsedIn(point.Code, point.Statement) ? $"await {name}.CommitAsync(){Awaits.ConfigurationAt(Run.First)};" : $"{name}.Commit();";

    private List<string> Commit => [.. point.Closes, .. BeforeCommit, CommitCall, .. AfterCommit];

    /// <summary>
    /// The first staged file of a member is <c>staged</c>, and the others are named after their files, whichever is repaired
    /// first.
    /// </summary>
    public static string NameFor(RepairDraft draft, SyntaxNode site, SyntaxNode path, ISymbol? retired = null)
    {
        var (context, function) = (draft.Context, Statements.FunctionOf(site));
        var stages = Expressions.NamesIn(function, "Stage").Select(stage => stage.Qualified().Parent).OfType<InvocationExpressionSyntax>();
        var earlier =
            from other in stages.Concat(context.SitesToStageBeside(site))
            where other.Span.End <= site.SpanStart && other != context.Site
            where Statements.FunctionOf(other) == function
            select other;
        if (!earlier.Any())
        {
            return draft.Spelling.NewLocal("staged", retired);
        }

        var named = "staged" + NounOf(path);
        return draft.Spelling.NewLocal(draft.Spelling.IsFree(named) && named != "staged" ? named : $"staged{earlier.Count() + 1}");
    }

    /// <param name="stage">The call of <c>Stage</c>; null if the code has one already.</param>
    public void Write(string? stage)
    {
        var (before, after) = EditCommit();
        if (stage is null)
        {
            Surround(Run, before, after);
            return;
        }

        var declaration = $"{draft.Spelling.LocalType(draft.Helper.StagedFile)} {name} = {stage}";
        if (point.Form == CommitForm.Stacked)
        {
            draft.Edit.InsertBefore(Run.First, [$"using ({declaration})"]);
        }
        else if (Statements.CanDeclareUsing(Run.First, draft.Context.Language))
        {
            Surround(Run, [.. BeforeStage, $"using {declaration};", .. AfterStage, .. before], after);
        }
        else
        {
            WrapInUsing([.. BeforeStage, $"using ({declaration})", "{", .. AfterStage], before, after);
        }
    }

    private static string NounOf(SyntaxNode path)
    {
        var last = path.DescendantTokens().LastOrDefault(token => token.Value is string text && text.Any(char.IsLetter));
        var text = last.ValueText ?? "";
        var stem = text.Split('/', '\\').Last().Split('.').FirstOrDefault(part => part.Any(char.IsLetter)) ?? "";
        var words = Words.Of(stem).Where(word => word.ToUpperInvariant() is not ("PATH" or "FILE" or "NAME" or "FULL"));
        return string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
    }

    private void Surround(StatementRun run, List<string> before, List<string> after)
    {
        if (before.Count + after.Count > 0)
        {
            draft.Edit.Surround(run.First, run.Last, before, after);
        }
    }

    /// <summary>The block takes in the later statements that use a variable of the run.</summary>
    private void WrapInUsing(List<string> header, List<string> before, List<string> after)
    {
        var scope = before.Count > 0 || point.Form == CommitForm.AfterUsings ? Run : Run.WithScope(draft.Model);
        if (scope.Last == Run.Last)
        {
            Surround(Run, [.. header, .. before], [.. after, "}"]);
            return;
        }

        Surround(StatementRun.Of(Run.Last), [], after);
        Surround(scope, header, ["}"]);
    }

    /// <summary>Makes the edits inside the run, and gives the lines that must stand around it.</summary>
    private (List<string> Before, List<string> After) EditCommit()
    {
        switch (point.Form)
        {
            case CommitForm.AfterFunction:
                return new WritingFunction(draft, point).Around(Commit);
            case CommitForm.AfterUsings:
                var declarations = Run.Members.SkipWhile(statement => !Statements.IsUsingDeclaration(statement))
                    .TakeWhile(Statements.IsUsingDeclaration);
                draft.Edit.StackUsings([.. declarations.Cast<LocalDeclarationStatementSyntax>()], Run.Last);
                return ([], Commit);
            case CommitForm.Instead:
                draft.Edit.Replace(point.Statement, CommitCall);
                return AroundStatement([.. point.Closes, .. BeforeCommit], []);
            case CommitForm.InsideReturn:
                return AroundStatement([], [.. Commit, $"return {KeepResult((ReturnStatementSyntax)point.Statement)};"]);
            default:
                point.EarlyExits.ToList().ForEach(exit => draft.Edit.Replace(exit, "break;"));
                return AroundStatement([], Commit);
        }
    }

    private (List<string> Before, List<string> After) AroundStatement(List<string> before, List<string> after)
    {
        if (point.Statement == Run.Last && before.Count == 0)
        {
            return ([], after);
        }

        Surround(StatementRun.Of(point.Statement), before, after);
        return ([], []);
    }

    /// <summary>Turns the return into the declaration of a local, and gives its name.</summary>
    private string KeepResult(ReturnStatementSyntax exit)
    {
        // A conversion may run code, and null or new() have no type of their own.
        var type = draft.Model.GetTypeInfo(exit.Expression!);
        var spelled = type.Type is not null && draft.Model.GetConversion(exit.Expression!).IsIdentity
            ? draft.Spelling.LocalType(type.Type)
            : type.ConvertedType is { } wanted ? draft.Spelling.Type(wanted) : "var";
        var result = draft.Spelling.NewLocal("result");
        draft.Edit.Replace(exit.ReturnKeyword, $"{spelled} {result} ={(exit.ReturnKeyword.HasTrailingTrivia ? "" : " ")}");
        return result;
    }
}
