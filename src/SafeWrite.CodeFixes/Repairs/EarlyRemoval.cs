using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Keeps a file in place until its replacement is ready.</summary>
internal static class EarlyRemoval
{
    private const string KeepTitle = "Keep the file until it is replaced";

    public static IEnumerable<Repair?> For(Hazard hazard)
    {
        if (hazard.Event.Effect == Effect.Copy)
        {
            yield return TempFile.ToStage(hazard, hazard.Event);
            yield return Swap.For(hazard);
            yield return Swap.InWrapper(hazard);
        }
        else if (Removal.MayBeMeant(hazard))
        {
            yield break;
        }
        else if (hazard.Related is { } replacement && hazard.Event.Effect == Effect.Move)
        {
            yield return BackupByCopy(hazard, replacement);
        }
        else if (hazard.Related is { Source: not null, IsDirect: true })
        {
            yield return TempFile.ToStage(hazard, hazard.Related);
            yield return OverwritingTransfer(hazard, hazard.Related);
        }
        else if (hazard.Related is { Mode: not (FileMode.Open or FileMode.Truncate) } write && !Hazard.ChoosesMode(write)
            && Removal.StatementOf(hazard, hazard.Event) is { } delete && Removal.LeadsTo(hazard, hazard.Event, delete, write))
        {
            yield return WithoutDelete(hazard, write, delete);
            yield return new StagedWrite(hazard, write) { FollowsDelete = true, Additions = Stage.AppendsAfter(hazard, write) }.ToRepair(draft => draft.Edit.Remove(delete));
        }
    }

    /// <summary>For a file that is deleted, read and then written anew: the write alone replaces it, once the read is over.</summary>
    public static Repair? BeforeRead(Hazard hazard)
    {
        var write = hazard.Events.FirstOrDefault(later => later.Writes && later.Path == hazard.Event.Path && later.Follows(hazard.Event));
        if (hazard.Event.Effect != Effect.Delete || write is null || !Hazard.StartsAfresh(write) || Removal.StatementOf(hazard, hazard.Event) is not { } delete
            || !Removal.LeadsTo(hazard, hazard.Event, delete, write, despiteReads: true))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, delete);
        draft.Edit.Remove(delete);
        return draft.Finish(KeepTitle);
    }

    /// <summary>Drops a statement that empties the file just before <paramref name="write"/> does so again.</summary>
    public static Repair? WithoutEmptying(Hazard hazard, FileEvent write)
    {
        var emptying = hazard.Events.LastOrDefault(earlier => earlier.Writes && earlier.Path == write.Path && write.Follows(earlier));
        if (!write.IsDirect || !Hazard.StartsAfresh(write) || emptying is null || !Hazard.StartsAfresh(emptying)
            || !emptying.WritesNothing() || hazard.CallOf(emptying) is not { IsOfFile: true } call || !call.Arguments.All(argument => Evaluation.IsPure(hazard.Model, argument))
            || Statements.MadeOf(Swap.EmptyFileIdiom(call) ?? call.Syntax) is not StatementSyntax statement
            || Statements.Next(statement) != Statements.Around(write.Site) || !Removal.LeadsTo(hazard, emptying, statement, write))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, statement);
        draft.Edit.Remove(statement);
        return draft.Finish(KeepTitle);
    }

    /// <summary>Turns a move or a copy into the helper's, which replaces the target in one step.</summary>
    private static bool TryOverwrite(Hazard hazard, RepairDraft draft, FileEvent transfer, string overwrite)
    {
        if (hazard.CallOf(transfer) is not { Name: "Move" or "MoveTo" or "Copy" or "CopyTo" } call || !Swap.CanLoseItsFileInfo(hazard.Model, call))
        {
            return false;
        }

        Swap.Redirect(draft, call, call.Name.Substring(0, 4));
        if (call.Argument("overwrite") is not { } given)
        {
            draft.Edit.AddArgument(call, "overwrite", overwrite, named: overwrite != "overwrite");
        }
        else if (call.Flag("overwrite") != true)
        {
            draft.Edit.Replace(given, overwrite);
        }

        return call.Flag("overwrite") != null;
    }

    /// <summary>For a write that replaces the file in one step, or that a swap or a repair of its wrapper makes do so.</summary>
    private static Repair? WithoutDelete(Hazard hazard, FileEvent write, SyntaxNode delete)
    {
        var draft = new RepairDraft(hazard.Model, write.Site);
        draft.Edit.Remove(delete);
        if (Stage.AppendsAfter(hazard, write).Count > 0 || (write.Effect != Effect.Truncate && !Hazard.Replaces(write)))
        {
            return null;
        }

        if (hazard.CallOf(write) is { } call && write.Effect == Effect.Truncate)
        {
            return Swap.For(hazard, write, call, draft);
        }

        var alwaysWrites = write.Chain.Skip(1).All(inner => Statements.AllAround(inner).LastOrDefault() is { } body && Statements.AlwaysReaches(body, inner)
            && !StatementRun.Of(body).Exits().Any(exit => exit.Span.End < inner.SpanStart));
        return alwaysWrites && (Hazard.Replaces(write) || hazard.WrappersOf(write).Any(inner => RepairTable.For(inner).Any())) ? draft.Finish(KeepTitle) : null;
    }

    private static Repair? OverwritingTransfer(Hazard hazard, FileEvent transfer)
    {
        if (Removal.StatementOf(hazard, hazard.Event) is not { } delete)
        {
            return null;
        }

        // Where an option decides whether the old file may go, it now decides whether the move may overwrite.
        var overwrite = "true";
        if (!Removal.LeadsTo(hazard, hazard.Event, delete, transfer))
        {
            if (ExistenceGuard.SoleBranchOf(delete) is not { } test || Option(hazard, test.Condition) is not { } option || hazard.CallOf(transfer) is not { } call
                || call.Flag("overwrite") != false || !Evaluation.IsUnchangedBy(hazard.Model, option, [.. call.Arguments])
                || Statements.Next(test) != Statements.Around(transfer.Site) || !Removal.LeadsTo(hazard, hazard.Event, test, transfer))
            {
                return null;
            }

            (delete, overwrite) = (test, option.ToString());
        }

        var draft = new RepairDraft(hazard.Model, transfer.Site);
        draft.Edit.Remove(delete);
        return TryOverwrite(hazard, draft, transfer, overwrite) ? draft.Finish("Replace the file in one step") : null;
    }

    private static ExpressionSyntax? Option(Hazard hazard, ExpressionSyntax condition)
    {
        var option = condition.Bare() is BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression } both
            ? hazard.IsExistenceTest(both.Left, hazard.Event.Path) ? both.Right : hazard.IsExistenceTest(both.Right, hazard.Event.Path) ? both.Left : condition
            : condition;
        return Evaluation.IsPure(hazard.Model, option) ? option : null;
    }

    /// <summary>The backup becomes a copy, so that the file never leaves its place.</summary>
    private static Repair? BackupByCopy(Hazard hazard, FileEvent replacement)
    {
        var backup = hazard.Event;
        var restores = hazard.Events.Any(other => other != replacement && other.Source == backup.Path && other.Path == backup.Source);

        // Where the folder is missing, a move complains of the file and a copy of the folder.
        var tellsErrorsApart = Statements.MemberOf(hazard.Site).DescendantNodes().OfType<CatchDeclarationSyntax>().Any(caught => caught.Type.ToString().Contains("NotFound"));
        if (restores || tellsErrorsApart || hazard.Call is not { Name: "Move", Receiver: null } move || Removal.StatementOf(hazard, backup) is not { } statement || !Removal.LeadsTo(hazard, backup, statement, replacement))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, hazard.Site);
        Swap.Redirect(draft, move, "Copy");
        if (replacement.Source != null)
        {
            return TryOverwrite(hazard, draft, replacement, "true") ? draft.Finish("Copy the backup, and replace the file in one step") : null;
        }

        var appends = Stage.AppendsAfter(hazard, replacement);
        return appends.Count == 0 && replacement.Effect == Effect.Truncate && hazard.CallOf(replacement) is { } call && Swap.HasDropIn(call)
            ? Swap.For(hazard, replacement, call, draft)
            : new StagedWrite(hazard, replacement) { FollowsDelete = true, Additions = appends }.ToRepair(staging => Swap.Redirect(staging, move, "Copy"));
    }
}
