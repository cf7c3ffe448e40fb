using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Writes the <c>Stage</c> ahead of a run of statements, and a commit at each place where the run succeeds.</summary>
/// <param name="draft">The repair to add to.</param>
/// <param name="run">From the statement that opens the file to the last one that needs it open.</param>
/// <param name="name">The staged file's variable.</param>
/// <param name="closings">For the writers, and for every reader of the target.</param>
/// <param name="failures">The exits that commit nothing.</param>
internal sealed class StagedBlock(RepairDraft draft, StatementRun run, string name, Closings closings, Failures failures)
{
    private string? flag;

    /// <summary>Lines that come before the <c>Stage</c>.</summary>
    public IReadOnlyList<string> BeforeStage { get; init; } = [];

    public IReadOnlyList<string> AfterStage { get; init; } = [];

    public IReadOnlyList<string> BeforeCommit { get; init; } = [];

    public IReadOnlyList<string> AfterCommit { get; init; } = [];

    /// <summary>The reads that must see the old content, even in the value of a return.</summary>
    public IReadOnlyList<SyntaxNode> OldReads { get; init; } = [];

    private SemanticModel Model => draft.Model;

    private string CommitCall => Awaits.AreUsedIn(run) ? $"await {name}.CommitAsync(){Awaits.ConfigurationAt(run.First)};" : $"{name}.Commit();";

    /// <summary>Stages the run and commits at its exits. The forms are tried from the one that changes least.</summary>
    /// <param name="stage">The call of <c>Stage</c>.</param>
    public bool TryWrap(string stage)
    {
        if (TryCommitAtExits())
        {
            Declare(stage, EndCommit() ?? []);
            return true;
        }

        return TryEndDeclarationsEarly(stage) || TryCommitInFinally(stage);
    }

    /// <summary>Commits at the exits of a run whose <c>Stage</c> is already there.</summary>
    public bool TryAddCommits()
    {
        if (!TryCommitAtExits())
        {
            return false;
        }

        var last = EndCommit()!;
        if (flag != null || last.Count > 0)
        {
            draft.Edit.Surround(run.First, run.Last, FlagDeclaration(), last);
        }

        return true;
    }

    /// <summary>Stages the run and commits in the place of one statement only.</summary>
    public bool TryWrapReplacing(string stage, SyntaxNode publication)
    {
        if (closings.Before(publication) is not { } closes)
        {
            return false;
        }

        MarkFailures(publication.SpanStart);
        var lines = Commit(closes);
        var statement = lines.LastIndexOf(CommitCall);
        draft.Edit.Replace(publication, lines[statement]);
        if (lines.Count > 1)
        {
            draft.Edit.Surround(publication, publication, lines.Take(statement), lines.Skip(statement + 1));
        }

        Declare(stage, []);
        return true;
    }

    private static bool IsPlain(ExpressionSyntax? value) =>
        value is null || value.DescendantNodesAndSelf().All(node => node is IdentifierNameSyntax or LiteralExpressionSyntax or TupleExpressionSyntax or ArgumentSyntax or NameColonSyntax);

    private bool TryCommitAtExits()
    {
        var exits = failures.SuccessfulExits().Select(exit => (Exit: exit, Closes: closings.Before(exit))).ToList();

        // Inside a try, a failed commit would reach catch clauses that a failed Dispose never did.
        if (exits.Any(item => item.Closes is null || IsUnderCatch(item.Exit))
            || (Statements.EndIsReachable(Model, run.Last) && closings.After(run.Last) is null))
        {
            return false;
        }

        MarkFailures(int.MaxValue);
        foreach (var (exit, closes) in exits)
        {
            if (exit is ReturnStatementSyntax { Expression: { } value } statement && (closes!.Count > 0 || exit == run.First || OldReads.Any(exit.Contains)) && !IsSettled(value))
            {
                var result = draft.Spelling.NewLocal("result");
                draft.Edit.Replace(statement.ReturnKeyword, $"{ResultType(value)} {result} ={(statement.ReturnKeyword.HasTrailingTrivia ? "" : " ")}");
                draft.Edit.InsertAfter(exit, [.. Commit(closes), $"return {result};"]);
            }
            else
            {
                draft.Edit.InsertBefore(exit, Commit(closes!));
            }
        }

        return true;
    }

    private bool IsUnderCatch(SyntaxNode exit) =>
        exit.Ancestors().TakeWhile(run.Contains).Any(outer => outer is TryStatementSyntax { Catches.Count: > 0 } attempt && attempt.Block.Span.Contains(exit.Span));

    /// <summary>Whether the value is the same after the files are closed as before.</summary>
    private bool IsSettled(ExpressionSyntax value) =>
        Model.GetConstantValue(value).HasValue || Model.SymbolOf(value) is IPropertySymbol { Name: "CompletedTask" }
        || (IsPlain(value) && value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().All(variable => Model.SymbolOf(variable) is not IPropertySymbol));

    private string ResultType(ExpressionSyntax value)
    {
        // A conversion may run code, and null or new() have no type of their own.
        var type = Model.GetTypeInfo(value);
        return type.Type != null && Model.GetConversion(value).IsIdentity
            ? draft.Spelling.LocalType(type.Type!)
            : type.ConvertedType is { } wanted ? draft.Spelling.Type(wanted) : "var";
    }

    private List<string>? EndCommit() =>
        !Statements.EndIsReachable(Model, run.Last) ? [] : closings.After(run.Last) is { } closes ? Commit(closes) : null;

    /// <summary>Where a second Dispose might do harm, the using declarations become statements that end before the commit.</summary>
    private bool TryEndDeclarationsEarly(string stage)
    {
        var body = run.WithoutFinalReturn(Model);
        var declarations = body.Members.SkipWhile(statement => !Statements.IsUsingDeclaration(statement)).TakeWhile(Statements.IsUsingDeclaration).ToList();
        if (declarations.Count == 0 || failures.SuccessfulExits().Any(body.Contains) || closings.AfterBlockOf(body) is not { } closes)
        {
            return false;
        }

        MarkFailures(int.MaxValue);
        draft.Edit.StackUsings([.. declarations.Cast<LocalDeclarationStatementSyntax>()], body.Last);
        draft.Edit.Surround(body.First, body.Last, [.. Header(stage), .. FlagDeclaration()], [.. Commit(closes), "}"]);
        return true;
    }

    /// <summary>The form that fits any control flow: the run closes its files itself, however it is left.</summary>
    private bool TryCommitInFinally(string stage)
    {
        if (run.Nodes.Any(node => node.IsKind(SyntaxKind.YieldReturnStatement)) || closings.AfterBlockOf(run) is not { } closes
            || failures.SuccessfulExits().Any(exit => !closings.AreClosedByLeaving(exit, run)))
        {
            return false;
        }

        flag = draft.Spelling.NewLocal("failed");
        MarkFailures(int.MaxValue);
        foreach (var exit in failures.FailingExits().Where(exit => !failures.Swallowing.Any(clause => clause.Span.Contains(exit.Span))))
        {
            draft.Edit.InsertBefore(exit, [$"{flag} = true;"]);
        }

        draft.Edit.Surround(
            run.First,
            run.Last,
            [.. Header(stage), .. FlagDeclaration(), "try", "{"],
            ["}", "catch", "{", $"{flag} = true;", "throw;", "}", "finally", "{", .. Commit(closes), "}", "}"]);
        return true;
    }

    private void MarkFailures(int before)
    {
        foreach (var clause in failures.Swallowing.Where(clause => clause.SpanStart < before))
        {
            flag ??= draft.Spelling.NewLocal("failed");
            draft.Edit.InsertFirst(clause.Block, $"{flag} = true;");
        }
    }

    private List<string> Commit(List<string> closes)
    {
        List<string> commit = [.. BeforeCommit, CommitCall, .. AfterCommit];
        return flag is null ? [.. closes, .. commit] : [.. closes, $"if (!{flag})", "{", .. commit, "}"];
    }

    private List<string> FlagDeclaration() => flag is null ? [] : [$"{draft.Spelling.LocalType("bool")} {flag} = false;"];

    private string Declaration(string stage) => $"{draft.Spelling.LocalType(draft.Helper.StagedFile)} {name} = {stage}";

    private List<string> Header(string stage) => [.. BeforeStage, $"using ({Declaration(stage)})", "{", .. AfterStage];

    private void Declare(string stage, List<string> commit)
    {
        var scope = run.WithScope(Model);
        if (Statements.CanDeclareUsing(run.First) && (scope.Last != run.Last || run.Members.Any(Statements.IsUsingDeclaration)))
        {
            draft.Edit.Surround(run.First, run.Last, [.. BeforeStage, $"using {Declaration(stage)};", .. AfterStage, .. FlagDeclaration()], commit);
        }
        else if (scope.Last == run.Last)
        {
            draft.Edit.Surround(run.First, run.Last, [.. Header(stage), .. FlagDeclaration()], [.. commit, "}"]);
        }
        else
        {
            draft.Edit.InsertAfter(run.Last, commit);
            draft.Edit.Surround(scope.First, scope.Last, [.. Header(stage), .. FlagDeclaration()], ["}"]);
        }
    }
}
