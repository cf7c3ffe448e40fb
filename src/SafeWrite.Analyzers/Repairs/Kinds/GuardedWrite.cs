using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>
/// Makes one step of an existence test and the write that it guards. Whoever loses the race takes the branch that the
/// test would have sent them down a moment later; where there is no such branch to take, they get an exception.
/// </summary>
internal static class GuardedWrite
{
    public static IEnumerable<Proposal?> For(RepairContext context)
    {
        if (context.Call is not { } call || context.Related is not { IsDirect: true } test || GuardStatement.Of(context, test) is not { } guard)
        {
            return [];
        }

        var obstacle = Obstacle.Worst(Obstacles(context, call, test, guard));
        return obstacle is { Refuses: true } ? [obstacle] : Candidates(context, call, guard).Select(proposal => proposal?.Despite(obstacle));
    }

    private static IEnumerable<Proposal?> Candidates(RepairContext context, CallSite call, GuardStatement guard)
    {
        if (TryWriteCall.For(context, call, guard.Exists) is { } attempt)
        {
            yield return (Merged(context, attempt, guard) ?? InPlace(context, attempt, guard))?.Despite(attempt.Doubt);
        }
        else if (context.Event.Effect == Effect.Append)
        {
            yield return AppendingWriter.AsOneCall(context, call);
        }
        else if (!guard.Exists)
        {
            yield return Reopening.CreateNew(context) ?? Stage.IfAbsent(context);
        }
    }

    private static IEnumerable<Obstacle?> Obstacles(RepairContext context, CallSite call, FileEvent test, GuardStatement guard)
    {
        var target = new TargetFile(context, context.Event);
        yield return MayRunTwice(call.Syntax, guard) ? Refusals.AnswerMayChange.At(call.Syntax) : null;
        yield return Obstacle.Worst(context.ActivitiesOf(CodeBetween(test, call)).All.Select(activity => Judge(activity, target)));

        // TryAppend takes the update lock.
        yield return context.Event.Effect == Effect.Append ? Obstacle.Worst(HeldLocks.Around(context, call.Syntax)) : null;

        // The loser of the race would delete the winner's file.
        yield return Obstacle.Worst(Handlers.Of(context, target, _ => false));
        yield return Obstacle.Worst(OtherUsers.Of(context, target).Concat(Swap.OfLazyContent(context, target, call)));
        yield return target.Route.WritesManyFiles && call.Method.Parameters.Any(one => one.Type.IsRefLikeType)
            ? Doubts.SlowInBulk.At(call.Syntax)
            : null;
    }

    /// <summary>What runs after the test and before the write, the write's own arguments included.</summary>
    private static List<SyntaxNode> CodeBetween(FileEvent test, CallSite call) =>
    [
        .. Evaluation.CodeBefore(call.Syntax, Statements.FunctionOf(call.Syntax))
            .Where(code => code.SpanStart >= test.Site.Span.End && !IsOtherBranch(code, call)),
        .. call.Arguments.Select(argument => argument.Expression),
    ];

    private static bool IsOtherBranch(SyntaxNode code, CallSite call) =>
        code.Parent is IfStatementSyntax test && test.Statement == code && test.Contains(call.Syntax);

    /// <summary>Whether the program itself may make or remove the file between the test and the write.</summary>
    private static Obstacle? Judge(Activity activity, TargetFile target) => activity.Kind switch
    {
        ActivityKind.UsesProcess => Refusals.AnswerMayChange.At(activity),
        ActivityKind.OpensOutput or ActivityKind.ChangesFile or ActivityKind.DeletesFile when target.MayBeUsedBy(activity) =>
            Refusals.AnswerMayChange.At(activity),
        ActivityKind.ChangesFile or ActivityKind.DeletesFile or ActivityKind.ListsFolder => Doubts.UsesFiles.At(activity),
        _ => activity.IsUnseen ? Doubts.RunsUnknownCode.At(activity) : null,
    };

    private static bool MayRunTwice(SyntaxNode write, GuardStatement guard) =>
        write.Ancestors().TakeWhile(outer => !outer.Span.Contains(guard.Owner.Span))
            .Any(outer => Statements.IsLoop(outer) || outer is LabeledStatementSyntax);

    /// <summary>The attempt takes the place of the test, where the write is the first thing on its side of it.</summary>
    private static Proposal? Merged(RepairContext context, TryWriteCall attempt, GuardStatement guard)
    {
        var draft = new RepairDraft(context, attempt.Statement);
        var branch = guard.Owner is IfStatementSyntax test ? guard.PassesWhen ? test.Statement : test.Else?.Statement : null;
        var inBranch = branch != null && Statements.Of(branch) is [var first, ..] && first == attempt.Statement;
        var isFirst = inBranch || (branch is null && Statements.Next(guard.Owner) == attempt.Statement);
        var span = TextSpan.FromBounds(guard.Owner.SpanStart, Math.Max(guard.Owner.Span.End, attempt.Statement.Span.End));
        var hasDirectives = Directives.AnyIn(guard.Owner) || !Directives.AreBalanced(guard.Owner.SyntaxTree.GetRoot(), span);
        if (!isFirst || hasDirectives || Statements.PrecedesElse(guard.Owner))
        {
            return null;
        }

        // File.Exists also says no to a path that is null or empty, which is how many programs switch a log off.
        var dropsTest = guard is { IsPlain: true, Exists: false, Test: InvocationExpressionSyntax }
            && attempt.HasInertArguments
            && context.IsPure(TestedPath(guard.Test));
        var alone = inBranch && Statements.Of(branch!).Count == 1;
        if (alone && guard is { Owner: IfStatementSyntax { Else: null } only })
        {
            return dropsTest ? Unguarded(draft, attempt, only) : null;
        }

        // What is left of the condition is the case in which nothing was written, unless its first branch has more to do.
        var meansWritten = guard.PassesWhen && !alone;
        var attempted = meansWritten ? attempt.Text(draft) : "!" + attempt.Text(draft);
        var condition = guard.PassesWhen == meansWritten ? Operand(guard.Condition, meansWritten) : Negated(guard.Condition);
        draft.Edit.Replace(guard.Condition, dropsTest ? attempted : $"{condition} {(meansWritten ? "&&" : "||")} {attempted}");
        if (guard.PassesWhen && !inBranch)
        {
            draft.Edit.Remove(attempt.Statement);
        }
        else if (alone && guard.PassesWhen)
        {
            var other = ((IfStatementSyntax)guard.Owner).Else!;
            draft.Edit.Remove(guard.Owner, TextSpan.FromBounds(branch!.SpanStart, other.ElseKeyword.Span.End));
        }
        else
        {
            draft.Edit.Remove(alone ? branch!.Parent! : attempt.Statement);
        }

        return draft.Finish($"Use SafeFile.{attempt.Verb}");
    }

    private static Proposal? Unguarded(RepairDraft draft, TryWriteCall attempt, IfStatementSyntax test)
    {
        draft.Edit.Replace(test, attempt.Text(draft) + ";");
        return draft.Finish($"Use SafeFile.{attempt.Verb}");
    }

    /// <summary>The test stays, and the attempt deals with a file that came or went since.</summary>
    private static Proposal? InPlace(RepairContext context, TryWriteCall attempt, GuardStatement guard)
    {
        var draft = new RepairDraft(context, attempt.Statement);
        attempt.Rewrite(draft);
        var endsBranch = guard.Owner is IfStatementSyntax { Else: null } test
            && guard.PassesWhen
            && Statements.Of(test.Statement) is [.., var last]
            && last == attempt.Statement;
        if (endsBranch)
        {
            return draft.Finish($"Use SafeFile.{attempt.Verb}");
        }

        var statement = (ExpressionStatementSyntax)attempt.Statement;
        var jump = SkippingJump(context.Model, guard, statement);
        draft.Edit.Prepend(statement, "if (!");
        draft.Edit.Replace(statement.SemicolonToken, ")");
        draft.Edit.InsertAfter(statement, ["{", jump ?? Complaint(draft, attempt, guard), "}"]);
        return draft.Finish($"Use SafeFile.{attempt.Verb}", jump is null ? Doubts.LoserGetsException.At(statement) : null);
    }

    /// <summary>The jump that an early test takes, if it means the same from where the write stands.</summary>
    private static string? SkippingJump(SemanticModel model, GuardStatement guard, SyntaxNode write) =>
        guard is { Owner: IfStatementSyntax test, PassesWhen: false } && Statements.Of(test.Statement) is [var jump]
        && jump is ReturnStatementSyntax or ThrowStatementSyntax or ContinueStatementSyntax or BreakStatementSyntax
        && Statements.Siblings(test).Contains(write) && !Statements.EndIsReachable(model, jump)
            ? jump.ToString()
            : null;

    private static string Complaint(RepairDraft draft, TryWriteCall attempt, GuardStatement guard)
    {
        var path = attempt.Arguments.First();
        var (type, what) = guard.Exists ? ("FileNotFoundException", "no longer exists") : ("IOException", "already exists");
        var message = path is IdentifierNameSyntax ? $"$\"The file '{{{path}}}' {what}.\"" : $"\"The file {what}.\"";
        return $"throw new {draft.Spelling.IO(type)}({message});";
    }

    private static ExpressionSyntax TestedPath(ExpressionSyntax test) =>
        test is InvocationExpressionSyntax { ArgumentList.Arguments: [var path] } ? path.Expression : test;

    private static string Operand(ExpressionSyntax condition, bool ofAnd) =>
        ofAnd && condition.IsKind(SyntaxKind.LogicalOrExpression) ? $"({condition})" : condition.ToString();

    private static string Negated(ExpressionSyntax condition) =>
        condition is PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } negation
            ? negation.Operand.ToString()
            : "!" + condition.AsReceiver();
}
