using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Stages a write in the method that makes it.</summary>
/// <param name="context">The finding.</param>
/// <param name="write">The event that opens or writes the file.</param>
internal sealed class StagedWrite(RepairContext context, FileEvent write)
{
    private readonly TargetFile target = new(context, write);

    /// <summary>Later writes to the same path that become part of the staged content.</summary>
    public IReadOnlyList<FileEvent> Additions { get; init; } = [];

    /// <summary>Reads after the write that are meant to see the old content.</summary>
    public IReadOnlyList<FileEvent> LateReads { get; init; } = [];

    /// <summary>The file was known to be missing, and must still be at the commit.</summary>
    public bool IsNew { get; init; }

    /// <summary>The handle works on the old content, so the staged file starts as a copy.</summary>
    public bool StartsAsCopy { get; init; }

    /// <summary>The file was removed just before, so the call has never had to cope with an existing one.</summary>
    public bool FollowsRemoval { get; init; }

    /// <summary>What else belongs to the repair.</summary>
    public Action<RepairDraft>? OtherEdits { get; init; }

    private List<FileEvent> Writes => [write, .. Additions];

    private List<FileEvent> OldReads => [.. LateReads, .. context.LazyReadsAfter(write)];

    public Proposal Propose()
    {
        if (Writes.Select(RefusalOf).FirstOrDefault(found => found is not null) is { } refusal)
        {
            return refusal;
        }

        // Where the content comes from elsewhere, each of many new files would be written twice, only for the read to find it empty.
        var isFedByOldContent = LateReads.Any(read => write.Handle?.Content.Contains(read) != false);
        if (ReadsNeedTheFileMade() && target.Route.WritesManyFiles && !isFedByOldContent)
        {
            return Refusals.DependsOnIntent.At(write);
        }

        var path = PathArgument.Of(context, write)!;
        var writers = Containment.WritersOf(context, Writes);
        var readers = new TargetReaders(context, write, OldReads);
        if (readers.Refusal is { } unreachable)
        {
            return unreachable;
        }

        var statement = Statements.Around(write.Site)!;
        List<SyntaxNode> needed = [.. Writes.Concat(OldReads).Select(each => each.Site)];
        needed.AddRange(ProducerStatus.DecisionAfter(context, write) is { } decision ? [decision] : []);
        var planner = new CommitPlanner(context, writers, readers.Files) { Needed = needed, CanStack = !NeedsPreparation(path) };
        Obstacle? first = null;
        foreach (var start in Starts(statement, path, readers.Files).Where(readers.AllowStageAt))
        {
            if (planner.Find(start, out var reason) is { } point)
            {
                return Draft(readers.WithLookAlikes(point), path, writers);
            }

            first ??= reason;
        }

        return first ?? Refusals.ReaderStaysOpen.At(write);
    }

    private Obstacle? RefusalOf(FileEvent each)
    {
        if (Containment.RefusalOf(context, each) is { } refusal)
        {
            return refusal;
        }

        if (!Statements.AlwaysReaches(Statements.Around(each.Site)!, each.Site))
        {
            return Refusals.WriteIsConditional.At(each);
        }

        if (PathArgument.Of(context, each) is null)
        {
            return (each.IsDirect ? Refusals.NoRepairFits : Refusals.PathIsUsedOtherwise).At(each);
        }

        if (each.ChoosesMode() && each != write)
        {
            return Refusals.NoRepairFits.At(each);
        }

        return each.ChoosesMode() && ChosenMode() is null ? Refusals.ArgumentsNeedVariables.At(each) : null;
    }

    /// <summary>The write's own statement, and then the outer ones whose end closes what cannot be closed by name.</summary>
    private IEnumerable<SyntaxNode> Starts(SyntaxNode statement, PathArgument path, IReadOnlyList<OpenFile> readers)
    {
        yield return statement;
        foreach (var outer in statement.Ancestors()
            .TakeWhile(outer => outer is BlockSyntax or UsingStatementSyntax or TryStatementSyntax { Catches.Count: 0 }))
        {
            var earlier = Evaluation.CodeBefore(statement, outer).ToList();
            var maySkipWrite = StatementRun.Of(outer).Exits().Any(exit => exit.SpanStart < statement.SpanStart);
            if (maySkipWrite || !context.IsUnchangedBy(path.Syntax, earlier) || context.MayPrepareFile(earlier))
            {
                yield break;
            }

            if (outer is TryStatementSyntax || (outer is UsingStatementSyntax && readers.Any(reader => outer.Contains(reader.Site))))
            {
                yield return outer;
            }
        }
    }

    private Proposal Draft(CommitPoint point, PathArgument path, List<OpenFile> writers)
    {
        var draft = new RepairDraft(context, write.Site);
        OtherEdits?.Invoke(draft);
        var statement = Statements.Around(write.Site)!;
        var hoisted = new Hoisting(draft, path.Syntax, statement);
        var isPathRepeated = StartsAsCopy || path.IsFileInfo || ReadsNeedTheFileMade();
        var hasRoomForLocals = point.Run.First == statement && point.Form != CommitForm.Stacked;
        var keepsOrder = hoisted.IsPossible && (hoisted.Operands.Count == 0 || hasRoomForLocals);
        if (!keepsOrder || (isPathRepeated && !context.IsPure(path.Syntax)) || !CanRepeatFileSystem(point))
        {
            return Refusals.ArgumentsNeedVariables.At(write);
        }

        var name = StagedBlock.NameFor(draft, write.Site, path.Syntax);
        Writes.ForEach(each => PathArgument.Of(context, each)!.Redirect(draft, $"{name}.Path"));
        if (FollowsRemoval)
        {
            path.AcceptExistingFile(draft);
        }

        var cleanUp = CleanUp.OfHandlers(context, point.Run, write);
        cleanUp.RemoveWhere(draft.Edit, point.Run.Contains);
        var block = new StagedBlock(draft, point, name)
        {
            BeforeStage = hoisted.Declare(),
            AfterStage = Preparation(draft, path, name),
            AfterCommit = path.NeedsRefreshAfter(point.Run) ? [$"{path.Syntax.AsReceiver()}.Refresh();"] : [],
        };
        block.Write(StageCall(draft, path));
        cleanUp.RemoveWhere(draft.Edit, node => !point.Run.Contains(node));
        var ownEvents = Writes.Concat(OldReads).Concat(context.ReadersOpenAt(write));
        var proof = new StagingProof(context, target, point, writers)
        {
            OwnCalls = [.. ownEvents.SelectMany(each => new[] { each.Origin, each.Cause?.Origin }).OfType<SyntaxNode>()],
            Additions = Additions,
            OldReads = OldReads,
            EvaluatedFirst = [path.Syntax, .. hoisted.Operands],
            CleanUp = cleanUp,
        };
        var proposal = draft.Finish(Stage.Title, proof.Obstacles().Prepend(StartsAsCopy ? Doubts.UpdatesThroughHandle.At(write) : null));
        return proposal.Confidence == Confidence.Proven && StandsAlone(point, writers) ? proposal.ConfinedTo(point.Run.Span) : proposal;
    }

    /// <summary>The <c>Stage</c> spells the file system once more, and every write must find the same one.</summary>
    private bool CanRepeatFileSystem(CommitPoint point) =>
        context.FileSystem is not { } fileSystem
        || context.IsUnchangedBy(fileSystem, [.. point.Run.Members.SelectMany(CodeUpToLastWrite)]);

    private IEnumerable<SyntaxNode> CodeUpToLastWrite(SyntaxNode statement)
    {
        var last = Writes[^1].Site;
        return statement.Contains(last) ? Evaluation.CodeBefore(last, statement) : statement.SpanStart < last.SpanStart ? [statement] : [];
    }

    /// <summary>Whether the repair only adds lines around its own statements, and closes nothing that another repair might.</summary>
    private bool StandsAlone(CommitPoint point, List<OpenFile> writers)
    {
        var onlyAddsLines = point.Form is CommitForm.After or CommitForm.Stacked && OtherEdits is null;
        var standsInList = point.Run.First.Parent is BlockSyntax or GlobalStatementSyntax;
        var closesOnlyItsWriters = new Closings(context, writers).After(point.Statement)?.Count == point.Closes.Count;
        return onlyAddsLines && standsInList && closesOnlyItsWriters;
    }

    private string StageCall(RepairDraft draft, PathArgument path)
    {
        var mode = IsNew ? FileMode.CreateNew : write.Mode is FileMode.Open or FileMode.Truncate ? write.Mode : null;

        // A program that writes through to the disk has chosen to wait for it.
        var mustBeQuick = target.Route.WritesManyFiles
            && write.Handle?.Any(Effect.Sync) != true
            && write.Handle?.Mode.Has(FileOptions.WriteThrough) != true;
        var modeText = write.ChoosesMode() ? ChosenMode() : draft.Spelling.Mode(mode);
        return context.FileSystem is { } fileSystem
            ? draft.StageCall(fileSystem, path.Text, modeText, mustBeQuick)
            : draft.StageCall(path.Text, modeText, mustBeQuick);
    }

    /// <summary>
    /// A mode that is picked at run time must be given to the <c>Stage</c> too, which is then the one to find the target there
    /// or missing.
    /// </summary>
    private string? ChosenMode() =>
        !IsNew && !FollowsRemoval && context.CallOf(write)?.ArgumentOfType(nameof(FileMode)) is { } mode && context.IsUnchangedBy(mode, [write.Site])
            ? mode.ToString()
            : null;

    private bool NeedsPreparation(PathArgument path) => StartsAsCopy || (path.NeedsFreePath && !IsNew) || ReadsNeedTheFileMade();

    private List<string> Preparation(RepairDraft draft, PathArgument path, string name)
    {
        if (StartsAsCopy)
        {
            var file = draft.Spelling.IO("File");
            var copy = $"{file}.Copy({path.Text}, {name}.Path, overwrite: true);";
            return write.Mode == FileMode.Open ? [copy] : [$"if ({file}.Exists({path.Text}))", "{", copy, "}"];
        }

        if (path.NeedsFreePath && !IsNew)
        {
            return [$"{draft.Spelling.IO("File")}.Delete({name}.Path);"];
        }

        var options = target.Route.WritesManyFiles ? $", {draft.WithoutWaiting}" : "";
        return ReadsNeedTheFileMade() ? [$"{draft.Helper.SafeFile}.TryCreate({path.Text}, string.Empty{options});"] : [];
    }

    /// <summary>On a first run, the late reads have found the empty file that the write made. They must not start to throw.</summary>
    private bool ReadsNeedTheFileMade()
    {
        // Where the paths are two, an empty output is of no use to the read, and a failure would leave it behind.
        if (context.Finding.PathsMayDiffer)
        {
            return false;
        }

        var proofs = context.Flow.On(write.Path).Where(proof => proof.Effect is Effect.Present or Effect.Read).ToList();
        return write.Mode != FileMode.Truncate
            && LateReads.Any(read => read.Effect == Effect.Read && !proofs.Exists(proof => proof != read && read.AlwaysFollows(proof)));
    }
}
