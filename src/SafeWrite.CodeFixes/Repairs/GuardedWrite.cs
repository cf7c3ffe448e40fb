using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>
/// Makes one step of an existence test and the write that it guards. Whoever loses the race takes the branch that the
/// test would have sent them down a moment later; where there is no such branch to take, they get an exception.
/// </summary>
internal static class GuardedWrite
{
    public static IEnumerable<Repair?> For(Hazard hazard)
    {
        if (hazard.Call is not { } call || hazard.Related is not { IsDirect: true } test
            || ExistenceGuard.Between(hazard.Model, test.Site, call.Syntax) is not { } guard || MayRunTwice(call.Syntax, guard)
            || MayChangeTheAnswer(hazard, test) || DeletesOnFailure(hazard))
        {
            yield break;
        }

        if (Attempt.For(hazard.Model, call, guard.Exists) is { } attempt)
        {
            yield return Merged(hazard.Model, attempt, guard);
            yield return InPlace(hazard.Model, attempt, guard);
        }
        else if (hazard.Event.Effect == Effect.Append)
        {
            yield return AppendingWriter.AsOneCall(hazard, call);
        }
        else if (!guard.Exists)
        {
            yield return Reopening.CreateNew(hazard);
            yield return Stage.IfAbsent(hazard);
        }
    }

    private static bool MayRunTwice(SyntaxNode write, ExistenceGuard guard) =>
        write.Ancestors().TakeWhile(outer => !outer.Span.Contains(guard.Owner.Span)).Any(outer => Statements.IsLoop(outer) || outer is LabeledStatementSyntax);

    /// <summary>Whether the program itself may make or remove the file between the test and the write.</summary>
    private static bool MayChangeTheAnswer(Hazard hazard, FileEvent test)
    {
        var calls = Statements.MemberOf(hazard.Site).DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => call.SpanStart >= test.Site.Span.End && call.Span.End <= hazard.Site.SpanStart);
        return hazard.Between(test, hazard.Event).Any(other => Hazard.Concerns(other, hazard.Event.Path) && (other.Writes || other.Effect == Effect.Delete))
            || Callees.Named(hazard.Model, calls, "Start", "Move", "MoveTo", "Delete").Any(named => Observers.ReachesFiles(named.Symbol.ContainingType.FullName()));
    }

    /// <summary>The loser of the race would delete the winner's file.</summary>
    private static bool DeletesOnFailure(Hazard hazard) =>
        hazard.Events.Any(delete => delete.Effect == Effect.Delete && delete.Path == hazard.Event.Path
            && hazard.Site.Ancestors().OfType<TryStatementSyntax>().Any(attempt => attempt.Block.Contains(hazard.Site) && attempt.Contains(delete.Site) && !attempt.Block.Contains(delete.Site)));

    /// <summary>The attempt takes the place of the test, where the write is the first thing on its side of it.</summary>
    private static Repair? Merged(SemanticModel model, Attempt attempt, ExistenceGuard guard)
    {
        var draft = new RepairDraft(model, attempt.Statement);
        var branch = guard.Owner is IfStatementSyntax test ? guard.PassesWhen ? test.Statement : test.Else?.Statement : null;
        var inBranch = branch != null && Statements.Of(branch) is [var first, ..] && first == attempt.Statement;
        if ((!inBranch && (branch != null || Statements.Next(guard.Owner) != attempt.Statement)) || Directives.AnyIn(guard.Owner) || Statements.PrecedesElse(guard.Owner)
            || !Directives.AreBalanced(guard.Owner.SyntaxTree.GetRoot(), TextSpan.FromBounds(guard.Owner.SpanStart, Math.Max(guard.Owner.Span.End, attempt.Statement.Span.End))))
        {
            return null;
        }

        // File.Exists also says no to a path that is null or empty, which is how many programs switch a log off.
        var dropsTest = guard is { IsPlain: true, Exists: false, Test: InvocationExpressionSyntax } && attempt.HasInertArguments && Evaluation.IsPure(model, TestedPath(guard.Test));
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

    private static Repair? Unguarded(RepairDraft draft, Attempt attempt, IfStatementSyntax test)
    {
        draft.Edit.Replace(test, attempt.Text(draft) + ";");
        return draft.Finish($"Use SafeFile.{attempt.Verb}");
    }

    /// <summary>The test stays, and the attempt deals with a file that came or went since.</summary>
    private static Repair? InPlace(SemanticModel model, Attempt attempt, ExistenceGuard guard)
    {
        var draft = new RepairDraft(model, attempt.Statement);
        attempt.Rewrite(draft);
        var endsBranch = guard.Owner is IfStatementSyntax { Else: null } test && guard.PassesWhen && Statements.Of(test.Statement) is [.., var last] && last == attempt.Statement;
        if (!endsBranch)
        {
            var statement = (ExpressionStatementSyntax)attempt.Statement;
            var otherwise = SkippingJump(model, guard, statement) ?? Complaint(draft, attempt, guard);
            draft.Edit.Prepend(statement, "if (!");
            draft.Edit.Replace(statement.SemicolonToken, ")");
            draft.Edit.InsertAfter(statement, ["{", otherwise, "}"]);
        }

        return draft.Finish($"Use SafeFile.{attempt.Verb}");
    }

    /// <summary>The jump that an early test takes, if it means the same from where the write stands.</summary>
    private static string? SkippingJump(SemanticModel model, ExistenceGuard guard, SyntaxNode write) =>
        guard is { Owner: IfStatementSyntax test, PassesWhen: false } && Statements.Of(test.Statement) is [var jump]
        && jump is ReturnStatementSyntax or ThrowStatementSyntax or ContinueStatementSyntax or BreakStatementSyntax
        && Statements.Siblings(test).Contains(write) && !Statements.EndIsReachable(model, jump)
            ? jump.ToString()
            : null;

    private static string Complaint(RepairDraft draft, Attempt attempt, ExistenceGuard guard)
    {
        var path = attempt.Arguments.First();
        var (type, what) = guard.Exists ? ("FileNotFoundException", "no longer exists") : ("IOException", "already exists");
        var message = path is IdentifierNameSyntax ? $"$\"The file '{{{path}}}' {what}.\"" : $"\"The file {what}.\"";
        return $"throw new {draft.Spelling.IO(type)}({message});";
    }

    private static ExpressionSyntax TestedPath(ExpressionSyntax test) => test is InvocationExpressionSyntax { ArgumentList.Arguments: [var path] } ? path.Expression : test;

    private static string Operand(ExpressionSyntax condition, bool ofAnd) =>
        ofAnd && condition.IsKind(SyntaxKind.LogicalOrExpression) ? $"({condition})" : condition.ToString();

    private static string Negated(ExpressionSyntax condition) =>
        condition is PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } negation ? negation.Operand.ToString() : "!" + condition.AsReceiver();
}
