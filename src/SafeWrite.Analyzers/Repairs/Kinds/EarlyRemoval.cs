using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Keeps a file in place until its replacement is ready.</summary>
internal static class EarlyRemoval
{
    private const string KeepTitle = "Keep the file until it is replaced";

    public static IEnumerable<Proposal?> For(RepairContext context)
    {
        if (context.Event.Effect == Effect.Copy)
        {
            yield return TempFile.ToStage(context, context.Event);
            yield return Swap.For(context) ?? Swap.InWrapper(context);
        }
        else if (Removal.OfRunningProgram(context) is { } refusal)
        {
            yield return refusal;
        }
        else if (context.Related is { Entry.IsExported: true } exported && !exported.ReplacesSafely())
        {
            yield return Refusals.InOtherProject.At(exported);
        }
        else if (context.Related is { Effect: Effect.Append } refill)
        {
            yield return Refusals.DependsOnIntent.At(refill);
        }
        else if (context is { Related: { } replacement, Event.Effect: Effect.Move })
        {
            yield return BackupByCopy(context, replacement);
        }
        else if (context.Related is { Source: not null, IsDirect: true } transfer)
        {
            yield return TempFile.ToStage(context, transfer);
            yield return OverwritingTransfer(context, transfer);
        }
        else if (context.Related is { Mode: not (FileMode.Open or FileMode.Truncate) } write && !write.ChoosesMode())
        {
            yield return WithoutDelete(context, write);
        }
    }

    /// <summary>For a file that is deleted, read and then written anew: the write alone replaces it, once the read is over.</summary>
    public static Proposal? BeforeRead(RepairContext context)
    {
        var removal = context.Event;
        var write = context.Flow.After(removal).FirstOrDefault(later => later.Writes);
        if (removal.Effect != Effect.Delete || write?.CreatesOrEmpties() != true || Removal.StatementOf(context, removal) is not { } delete)
        {
            return null;
        }

        var draft = new RepairDraft(context, delete);
        draft.Edit.Delete(delete);
        return draft.Finish(KeepTitle, Doubts.EmptyingMayBeMeant.At(removal), Removal.OnTheWay(context, removal, delete, write, despiteReads: true));
    }

    /// <summary>Drops a statement that empties the file just before <paramref name="write"/> does so again.</summary>
    public static Proposal? WithoutEmptying(RepairContext context, FileEvent write, bool isPreparation = false)
    {
        var emptying = context.Flow.LastWrite(write.Path!, write);
        if (!write.IsDirect || !write.CreatesOrEmpties() || emptying?.CreatesOrEmpties() != true || !emptying.WritesNothing())
        {
            return null;
        }

        if (context.CallOf(emptying) is not { IsOfFile: true } call || !call.Arguments.All(argument => context.IsPure(argument.Expression))
            || Statements.MadeOf(DropInCall.EmptyFileIdiom(call) ?? call.Syntax) is not StatementSyntax statement
            || Statements.Next(statement) != Statements.Around(write.Site))
        {
            return null;
        }

        var draft = new RepairDraft(context, statement) { IsPreparation = isPreparation };
        draft.Edit.Delete(statement);
        return draft.Finish(KeepTitle, Doubts.EmptyingMayBeMeant.At(emptying), Removal.OnTheWay(context, emptying, statement, write));
    }

    /// <summary>For a write that replaces the file in one step, or that a swap, a stage or a repair of its wrapper makes do so.</summary>
    private static Proposal? WithoutDelete(RepairContext context, FileEvent write)
    {
        if (Removal.StatementOf(context, context.Event) is not { } delete)
        {
            return null;
        }

        var link = OtherUsers.LinkTo(context, new TargetFile(context, write));
        var obstacle = Obstacle.Worst([link, Doubts.DeleteMayBeMeant.At(context.Site), Removal.OnTheWay(context, context.Event, delete, write)])!;
        if (obstacle.Refuses)
        {
            return obstacle;
        }

        var draft = new RepairDraft(context, write.Site);
        draft.Edit.Delete(delete);
        var appends = Stage.AppendsAfter(context, write);
        var atOnce = appends.Count > 0 ? null : InOneStep(context, write, draft);
        var staged = new StagedWrite(context, write)
        {
            FollowsRemoval = true,
            Additions = appends,
            OtherEdits = staging => staging.Edit.Delete(delete),
        };
        return (atOnce ?? staged.Propose()).Presuming(obstacle);
    }

    private static Proposal? InOneStep(RepairContext context, FileEvent write, RepairDraft draft)
    {
        if (write.Effect == Effect.Truncate && context.CallOf(write) is { } call)
        {
            return Swap.For(write, call, draft);
        }

        var isSafe = write.ReplacesSafely()
            || (write.Effect == Effect.Truncate && context.WrappersOf(write).Any(inner => new RepairPlan(inner).Best.Repair is not null));
        return isSafe && write.Chain.Skip(1).All(IsSureToRun) ? draft.Finish(KeepTitle) : null;
    }

    private static bool IsSureToRun(SyntaxNode call) =>
        Statements.AllAround(call).LastOrDefault() is { } body && Statements.AlwaysReaches(body, call)
        && !StatementRun.Of(body).Exits().Any(exit => exit.Span.End < call.SpanStart);

    /// <summary>Turns a move or a copy into the helper's, which replaces the target in one step.</summary>
    private static Proposal? Overwriting(RepairDraft draft, FileEvent transfer, string overwrite, string title,
        params IEnumerable<Obstacle?> obstacles)
    {
        var context = draft.Context;
        if (context.CallOf(transfer) is not { Name: "Move" or "MoveTo" or "Copy" or "CopyTo" } call
            || !DropInCall.CanLoseItsFileInfo(context, call)
            || call.Flag("overwrite") is null)
        {
            return null;
        }

        DropInCall.Redirect(draft, call, call.Name.Substring(0, 4));
        if (call.Argument("overwrite") is not { } given)
        {
            draft.Edit.AddArgument(call, "overwrite", overwrite, named: overwrite != "overwrite");
        }
        else if (call.Flag("overwrite") != true)
        {
            draft.Edit.Replace(given, overwrite);
        }

        var target = new TargetFile(context, transfer);
        var slowness = DropInCall.KeepQuick(draft, call, target, hasOverwrite: true);
        var others = OtherUsers.Of(context, target).Concat(Handlers.Of(context, target, _ => false))
            .Append(Handlers.SwallowedBefore(context, transfer));
        return draft.Finish(title, obstacles.Concat(others).Append(OtherUsers.LinkTo(context, target)).Append(slowness));
    }

    private static Proposal? OverwritingTransfer(RepairContext context, FileEvent transfer)
    {
        if (Removal.StatementOf(context, context.Event) is not { } delete)
        {
            return null;
        }

        // Where an option decides whether the old file may go, it now decides whether the move may overwrite.
        var option = Statements.SoleBranchOf(delete) is { } test && OptionOf(context, test, transfer) is { } found
            ? (Test: test, Value: found.ToString())
            : default;
        var removed = option.Test ?? delete;
        var draft = new RepairDraft(context, transfer.Site);
        draft.Edit.Delete(removed);

        // A move replaces the name, as the delete did. A copy writes through a link, and into a read-only file.
        var meaning = transfer.Effect == Effect.Move ? null : Doubts.DeleteMayBeMeant.At(context.Site);
        var ignored = removed is TryStatementSyntax ? Doubts.HandlesErrors.At(removed) : null;
        var between = Removal.OnTheWay(context, context.Event, removed, transfer);
        return Overwriting(draft, transfer, option.Value ?? "true", "Replace the file in one step", between, meaning, ignored);
    }

    private static ExpressionSyntax? OptionOf(RepairContext context, IfStatementSyntax test, FileEvent transfer)
    {
        var option = test.Condition;
        if (option.Bare() is BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression } both)
        {
            option = IsTest(both.Left) ? both.Right : IsTest(both.Right) ? both.Left : option;
        }

        var isNext = Statements.Next(test) == Statements.Around(transfer.Site);
        return isNext && context.CallOf(transfer) is { } call && call.Flag("overwrite") == false && context.IsUnchangedBy(option, [call.ArgumentList!])
            ? option
            : null;

        bool IsTest(ExpressionSyntax operand) => context.IsExistenceTest(operand, context.Event.Path);
    }

    /// <summary>The backup becomes a copy, so that the file never leaves its place.</summary>
    private static Proposal? BackupByCopy(RepairContext context, FileEvent replacement)
    {
        var backup = context.Event;
        if (context.Flow.From(backup.Path).FirstOrDefault(other => other != replacement && other.Path == backup.Source) is { } rollback)
        {
            return Refusals.HasOwnRollback.At(rollback);
        }

        // Where the folder is missing, a move complains of the file and a copy of the folder.
        var tellsErrorsApart = Statements.MemberOf(context.Site).DescendantNodes().OfType<CatchDeclarationSyntax>()
            .Any(caught => caught.Type.ToString().Contains("NotFound"));
        if (tellsErrorsApart
            || context.Call is not { Name: "Move" } move
            || Removal.StatementOf(context, backup) is not { } statement)
        {
            return null;
        }

        var obstacle = Obstacle.Worst([Doubts.BackupIsCopied.At(backup), Removal.OnTheWay(context, backup, statement, replacement)])!;
        var draft = new RepairDraft(context, context.Site);
        DropInCall.Redirect(draft, move, "Copy");
        if (obstacle.Refuses || replacement.Source is not null)
        {
            return obstacle.Refuses
                ? obstacle
                : Overwriting(draft, replacement, "true", "Copy the backup, and replace the file in one step", obstacle);
        }

        var appends = Stage.AppendsAfter(context, replacement);
        var swap = appends.Count == 0 && replacement.Effect == Effect.Truncate && context.CallOf(replacement) is { } call
            ? Swap.For(replacement, call, draft)
            : null;
        var staged = new StagedWrite(context, replacement)
        {
            FollowsRemoval = true,
            Additions = appends,
            OtherEdits = staging => DropInCall.Redirect(staging, move, "Copy"),
        };
        return (swap ?? staged.Propose()).Presuming(obstacle);
    }
}
