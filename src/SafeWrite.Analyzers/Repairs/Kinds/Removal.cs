using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Whether the code that deletes a file, or moves it away, can be done without.</summary>
internal static class Removal
{
    private static readonly string[] ProgramMembers = ["ProcessPath", "MainModule", "ExecutablePath", "GetExecutingAssembly", "GetEntryAssembly"];
    private static readonly string[] ProgramExtensions = [".exe", ".dll", ".so", ".dylib"];

    /// <summary>A running program can be deleted on Linux, and moved on Windows, where it cannot be written.</summary>
    public static Obstacle? OfRunningProgram(RepairContext context)
    {
        var file = (context.Event.Source ?? context.Event.Path)?.FileName ?? "";
        var isProgram = ProgramExtensions.Any(extension => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            || Statements.MemberOf(context.Site).DescendantTokens().Any(token => ProgramMembers.Contains(token.ValueText));

        // A rename replaces the name, just as the delete did.
        var isRenamedOver = context.Event.Effect == Effect.Delete && context.Related?.Effect == Effect.Move;
        return isProgram && !isRenamedOver ? Refusals.ProgramMayBeRunning.At(context.Site) : null;
    }

    /// <summary>The statement that does nothing but <paramref name="removal"/>, with the existence test that guards it.</summary>
    public static SyntaxNode? StatementOf(RepairContext context, FileEvent removal)
    {
        var call = context.CallOf(removal) ?? DeletingWrapper.CallOf(context, removal);
        if (call is null || Statements.MadeOf(call.Syntax) is not StatementSyntax statement)
        {
            return null;
        }

        if ((removal is { Effect: Effect.Delete, PathSyntax: { } path } && !context.IsPure(path))
            || FileInfoCache.IsNeededFresh(context.Model, call, call.Syntax.Span.End))
        {
            return null;
        }

        return IgnoringErrors(Guarded(IgnoringErrors(statement)));

        SyntaxNode Guarded(SyntaxNode inner) =>
            Statements.SoleBranchOf(inner) is { } test && context.IsExistenceTest(test.Condition, removal.Source ?? removal.Path) ? test : inner;

        // What keeps a file from being deleted keeps it from being replaced too, so an ignored error only comes later.
        SyntaxNode IgnoringErrors(SyntaxNode inner) =>
            removal.Effect == Effect.Delete && inner.Parent?.Parent is TryStatementSyntax { Block.Statements.Count: 1, Finally: null } attempt
            && attempt.Catches.All(clause => clause is { Block.Statements.Count: 0, Filter: null }) ? attempt : inner;
    }

    /// <summary>Null if <paramref name="replacement"/> is sure to follow, with nothing between that could see the file still there.</summary>
    /// <param name="context">The finding.</param>
    /// <param name="removal">The delete or move.</param>
    /// <param name="statement">What the repair takes away or changes for it.</param>
    /// <param name="replacement">The write that follows.</param>
    /// <param name="despiteReads">Whether reads in between are meant to find the old content.</param>
    public static Obstacle? OnTheWay(RepairContext context, FileEvent removal, SyntaxNode statement, FileEvent replacement, bool despiteReads = false)
    {
        var run = StatementRun.Of(statement).Through(replacement.Site) ?? AfterOwnTest(context, statement, replacement);
        if (run is null || !Statements.AlwaysReaches(run.Last, replacement.Site))
        {
            return Refusals.ReplacementMayNotCome.At(replacement);
        }

        var gap = TextSpan.FromBounds(statement.Span.End, Math.Max(statement.Span.End, replacement.Site.SpanStart));
        if (run.Exits().FirstOrDefault(exit => gap.Contains(exit.Span)) is { } early)
        {
            return Refusals.ReplacementMayNotCome.At(early);
        }

        // A file that cannot be removed will now fail the replacement, and that error must get as far as it did.
        if (statement is not TryStatementSyntax && HandlerInside(context, run, replacement.Site) is { } handler)
        {
            return Refusals.SwallowsWriteErrors.At(handler);
        }

        var root = statement.SyntaxTree.GetRoot();
        if (!Directives.AreBalanced(root, TextSpan.FromBounds(statement.SpanStart, replacement.Site.Span.End))
            || Directives.InactiveTokens(root, gap).Any())
        {
            return Refusals.HiddenByDirective.At(statement);
        }

        var target = new TargetFile(context, replacement);
        var between = context.ActivitiesOf(CodeBetween(run, statement, replacement)).All
            .Select(activity => Judge(activity, target, despiteReads));
        return Obstacle.Worst(between.Prepend(DeletingWrapper.Doubt(context, removal)));
    }

    /// <summary>The replacement's arguments are evaluated while the file is gone, too.</summary>
    private static List<SyntaxNode> CodeBetween(StatementRun run, SyntaxNode statement, FileEvent replacement) =>
    [
        .. run.First == statement ? [] : StatementRun.Of(statement).Following,
        .. run.Members.Skip(1).TakeWhile(other => other != run.Last),
        .. Evaluation.CodeBefore(replacement.Site, run.Last),
        .. replacement.Site.ChildNodes().OfType<ArgumentListSyntax>().SelectMany(list => list.Arguments).Select(argument => argument.Expression),
    ];

    private static Obstacle? Judge(Activity activity, TargetFile target, bool despiteReads) => activity.Kind switch
    {
        ActivityKind.ReadsFile when despiteReads => null,
        ActivityKind.UsesProcess => Refusals.UsesFileMeanwhile.At(activity),
        ActivityKind.EndsProcess => Refusals.ReplacementMayNotCome.At(activity),
        ActivityKind.ListsFolder => (target.MayLieIn(activity) ? Refusals.ListsItsFolder : Doubts.UsesFiles).At(activity),
        _ when activity.IsOnFile && target.IsUsedBy(activity) => Refusals.UsesFileMeanwhile.At(activity),
        _ when activity.IsOnFile => target.MayBeUsedBy(activity) ? Doubts.UsesFiles.At(activity) : null,
        _ when activity.IsUnseen || activity.Kind == ActivityKind.Waits => Doubts.RunsUnknownCode.At(activity),
        _ => null,
    };

    private static CatchClauseSyntax? HandlerInside(RepairContext context, StatementRun run, SyntaxNode call) =>
        call.Ancestors().TakeWhile(run.Contains).OfType<TryStatementSyntax>().SelectMany(attempt => attempt.Catches)
            .FirstOrDefault(clause => Handlers.CatchesFileErrors(context, clause) && Handlers.Swallows(context, clause));

    /// <summary>For a delete among other statements under the test of its own file.</summary>
    private static StatementRun? AfterOwnTest(RepairContext context, SyntaxNode statement, FileEvent replacement) =>
        statement.Parent?.Parent is IfStatementSyntax { Else: null } test && context.IsExistenceTest(test.Condition, replacement.Path)
            ? StatementRun.Of(test).Through(replacement.Site)
            : null;
}
