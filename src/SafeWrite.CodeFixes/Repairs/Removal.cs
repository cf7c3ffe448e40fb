using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Whether the code that deletes a file, or moves it away, can be done without.</summary>
internal static class Removal
{
    private static readonly string[] LinkWords = ["LinkTarget", "ReparsePoint", "SymbolicLink", "Symlink", "HardLink"];

    private static readonly string[] ProgramWords = ["ProcessPath", "MainModule", "ExecutablePath", "GetExecutingAssembly", "GetEntryAssembly"];

    private static readonly string[] ProgramExtensions = [".exe", ".dll", ".so", ".dylib"];

    /// <summary>
    /// Whether the hazard's removal may do more than make room. A delete keeps new content from going through a link, and
    /// a running program can be deleted on Linux and moved on Windows where it cannot be written.
    /// </summary>
    public static bool MayBeMeant(Hazard hazard)
    {
        var names = Statements.MemberOf(hazard.Site).DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).ToList();
        var file = (hazard.Event.Source ?? hazard.Event.Path)?.FileName ?? "";
        var isProgram = names.Any(ProgramWords.Contains) || ProgramExtensions.Any(extension => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        var mindsLinks = names.Any(name => LinkWords.Any(word => name.IndexOf(word, StringComparison.OrdinalIgnoreCase) >= 0));

        // A rename replaces the name, just as the delete did.
        return hazard.Related?.Effect == Effect.Move ? isProgram && hazard.Event.Effect == Effect.Move : isProgram || mindsLinks;
    }

    /// <summary>The statement that does nothing but <paramref name="removal"/>, with the existence test that guards it.</summary>
    public static SyntaxNode? StatementOf(Hazard hazard, FileEvent removal)
    {
        if (hazard.CallOf(removal) is not { } call || Statements.MadeOf(call.Syntax) is not StatementSyntax statement
            || (removal.Effect == Effect.Delete && !Evaluation.IsPure(hazard.Model, removal.PathSyntax!)) || FileInfoCache.IsNeededFresh(hazard.Model, call, call.Syntax.Span.End))
        {
            return null;
        }

        // What keeps a file from being deleted keeps it from being replaced too, so an ignored error only comes later.
        return IgnoringErrors(Guarded(IgnoringErrors(statement)));

        SyntaxNode Guarded(SyntaxNode inner) =>
            ExistenceGuard.SoleBranchOf(inner) is { } test && hazard.IsExistenceTest(test.Condition, removal.Source ?? removal.Path) ? test : inner;

        SyntaxNode IgnoringErrors(SyntaxNode inner) =>
            removal.Effect == Effect.Delete && inner.Parent?.Parent is TryStatementSyntax { Block.Statements.Count: 1, Finally: null } attempt
            && attempt.Catches.All(clause => clause is { Block.Statements.Count: 0, Filter: null }) ? attempt : inner;
    }

    /// <summary>Whether <paramref name="replacement"/> is sure to follow, with nothing between that would see the file still there.</summary>
    public static bool LeadsTo(Hazard hazard, FileEvent removal, SyntaxNode statement, FileEvent replacement, bool despiteReads = false)
    {
        if (Statements.Around(replacement.Site) is not { } last || (StatementRun.Of(statement).Through(last) ?? AfterOwnTest(hazard, statement, replacement)) is not { } run)
        {
            return false;
        }

        // A file that cannot be removed will now fail the replacement, and that error must get as far as it did.
        if (statement is not TryStatementSyntax && Failures.AreSwallowedAt(hazard.Model, run, replacement.Site))
        {
            return false;
        }

        var between = run.Members.Skip(1).TakeWhile(other => other != run.Last).ToList();
        return Statements.AlwaysReaches(run.Last, replacement.Site) && !run.Exits().Any(exit => exit.SpanStart > statement.Span.End && exit.Span.End < replacement.Site.SpanStart)
            && Directives.AreBalanced(statement.SyntaxTree.GetRoot(), TextSpan.FromBounds(statement.SpanStart, replacement.Site.Span.End))
            && !Directives.InactiveTokens(statement.SyntaxTree.GetRoot(), TextSpan.FromBounds(statement.SpanStart, replacement.Site.SpanStart)).Any()
            && !hazard.Between(removal, replacement).Any(other => other.Effect == Effect.Launch)
            && !hazard.Between(removal, replacement).Any(other => other.Effect != Effect.Stage && Concerns(other) && (other.Effect != Effect.Pass || !Observers.OnlyMentions(hazard.Model, other)))
            && !(between.Count > 0 && replacement.PathSyntax is ExpressionSyntax path && replacement.IsDirect && Observers.AnyIn(hazard.Model, StatementRun.Of(between[0]).Through(between[between.Count - 1])!, path, []));

        bool Concerns(FileEvent other) => Hazard.Concerns(other, removal.Source ?? removal.Path) && !(despiteReads && other.Effect is Effect.Read or Effect.Defer);
    }

    /// <summary>For a delete among other statements under the test of its own file, with at most messages after it.</summary>
    private static StatementRun? AfterOwnTest(Hazard hazard, SyntaxNode statement, FileEvent replacement) =>
        statement.Parent?.Parent is IfStatementSyntax { Else: null } test
        && StatementRun.Of(statement).Following.All(next => IsMessage(hazard.Model, next)) && hazard.IsExistenceTest(test.Condition, replacement.Path)
            ? StatementRun.Of(test).Through(replacement.Site)
            : null;

    private static bool IsMessage(SemanticModel model, SyntaxNode statement) =>
        statement is ExpressionStatementSyntax { Expression: var value } && CallSite.At(model, value) is { } call
        && (call.TypeName == "System.Console" ? call.Name.StartsWith("Write", StringComparison.Ordinal)
            : Observers.IsLogging(call.Method) && !call.TypeName.StartsWith("System.IO.", StringComparison.Ordinal) && !Observers.ReachesFiles(call.TypeName))
        && call.Arguments.All(argument => Evaluation.IsPure(model, argument));
}
