using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Decides which statements a write must be staged across, and whether staging them changes what they mean.</summary>
/// <param name="hazard">The finding.</param>
/// <param name="write">The event that opens or writes the file.</param>
internal sealed class StagedWrite(Hazard hazard, FileEvent write)
{
    /// <summary>What the staged statements take in, where the commit cannot close the files by name.</summary>
    private enum Extent
    {
        Write,
        Finally,
        ReaderDeclarations,
    }

    /// <summary>Later writes to the same path that become part of the staged content.</summary>
    public IReadOnlyList<FileEvent> Additions { get; init; } = [];

    /// <summary>Reads after the write that are meant to see the old content.</summary>
    public IReadOnlyList<FileEvent> LateReads { get; init; } = [];

    /// <summary>The file was known to be missing, and must still be at the commit.</summary>
    public bool IsNew { get; init; }

    /// <summary>The handle works on the old content, so the staged file starts as a copy.</summary>
    public bool StartsAsCopy { get; init; }

    /// <summary>The file was deleted just before, so the call has never had to cope with an existing one.</summary>
    public bool FollowsDelete { get; init; }

    private SemanticModel Model => hazard.Model;

    /// <param name="otherEdits">What else belongs to the repair.</param>
    public Repair? ToRepair(Action<RepairDraft>? otherEdits = null)
    {
        return Attempt(Extent.Write) ?? Attempt(Extent.Finally) ?? Attempt(Extent.ReaderDeclarations);

        Repair? Attempt(Extent extent)
        {
            var draft = new RepairDraft(Model, write.Site);
            otherEdits?.Invoke(draft);
            return TryAddTo(draft, extent) ? draft.Finish(Stage.Title) : null;
        }
    }

    private StatementRun? StartOf(Extent extent, SyntaxNode statement, List<OpenFile> readers, PathArgument path)
    {
        if (extent == Extent.ReaderDeclarations)
        {
            var declarations = readers.SelectMany(reader => reader.Holders).Select(holder => holder.Value.UsingDeclarationOf()).ToList();
            var earlier = Statements.Siblings(statement).TakeWhile(other => other != statement).SkipWhile(other => !declarations.Contains(other)).ToList();
            return earlier.Count > 0 && !earlier.Any(other => StatementRun.Of(other).Exits().Any()) && CanStageBefore(path, earlier) ? StatementRun.Of(earlier[0]).ToEnd() : null;
        }

        return extent == Extent.Write ? StatementRun.Of(statement)
            : statement.Parent?.Parent is TryStatementSyntax { Catches.Count: 0, Block.Statements: [var first, ..] } attempt && first == statement ? StatementRun.Of(attempt)
            : null;
    }

    private bool CanStageBefore(PathArgument path, List<SyntaxNode> code) => Evaluation.IsUnchangedBy(Model, path.Syntax, code) && !Groundwork.MayBeIn(Model, code);

    private bool TryAddTo(RepairDraft draft, Extent extent)
    {
        var writes = Additions.Prepend(write).ToList();
        var paths = writes.Select(each => PathArgument.Of(Model, each)).OfType<PathArgument>().ToList();
        if (paths.Count < writes.Count || Statements.Around(write.Site) is not { } statement || !Statements.AlwaysReaches(statement, write.Site)
            || !writes.All(each => Lifetime.IsContained(hazard, each)) || Readers(statement) is not { } readers)
        {
            return false;
        }

        var (path, writers) = (paths[0], writes.Select(each => hazard.Follow(each.Site)).ToList());
        var needed = Additions.Concat(LateReads).Concat(hazard.LazyReadsAfter(write)).Select(each => each.Site);
        if (StartOf(extent, statement, readers, path) is not { } start
            || Lifetime.Of(Model, start, writers, needed) is not { } written || AroundReaders(written, readers, path) is not { } closed)
        {
            return false;
        }

        var verdict = Verdict.After(hazard, closed, write);
        if ((verdict is null ? closed : closed.Through(verdict)) is not { } run)
        {
            return false;
        }

        var chosenMode = ChosenMode(run);
        if (Additions.Any(Hazard.ChoosesMode) || (Hazard.ChoosesMode(write) && chosenMode is null))
        {
            return false;
        }

        readers.AddRange(LookAlikeReaders(run, [.. writers, .. readers]));
        if (!Lifetime.IsVisibleInEveryConfiguration(run, writers.Concat(readers), path.Syntax) || IsObserved(run, path, writers, awaitsChild: verdict != null)
            || Failures.AreHiddenByCallee(Model, write) || Failures.In(Model, run, writers) is not { } failures || Hoisting.OperandsBefore(draft, path.Syntax, statement) is not { } hoisted
            || (hoisted.Count > 0 && run.First != statement) || ((StartsAsCopy || path.IsFileInfo || ReadsNeedTheFileMade()) && !Evaluation.IsPure(Model, path.Syntax))
            || CleanUp.OfHandlers(hazard, run, write) is not { } cleanUp)
        {
            return false;
        }

        var name = draft.Spelling.NewLocal("staged");
        foreach (var each in paths)
        {
            each.Redirect(draft, $"{name}.Path");
        }

        if (FollowsDelete)
        {
            path.AcceptExistingFile(draft);
        }

        run = cleanUp.Removes(run.Last) ? run.WithoutLast() : run;
        cleanUp.RemoveWhere(draft.Edit, run.Contains);
        var mode = IsNew ? FileMode.CreateNew : write.Mode is FileMode.Open or FileMode.Truncate ? write.Mode : null;
        var block = new StagedBlock(draft, run, name, new Closings(Model, [.. writers, .. readers]), failures)
        {
            BeforeStage = hoisted,
            OldReads = [.. LateReads.Concat(hazard.LazyReadsAfter(write)).Select(read => read.Site)],
            AfterStage = Preparation(draft, path, name),
            AfterCommit = path.NeedsRefreshAfter(run) ? [$"{path.Syntax.AsReceiver()}.Refresh();"] : [],
        };
        var wrapped = block.TryWrap(chosenMode is null ? draft.StageCall(path.Text, mode) : draft.StageCall(path.Text, chosenMode));
        cleanUp.RemoveWhere(draft.Edit, node => !run.Contains(node));
        return wrapped;
    }

    /// <summary>A mode that is picked at run time must be given to the <c>Stage</c> too, which is then the one to find the target there or missing.</summary>
    private string? ChosenMode(StatementRun run) =>
        Hazard.ChoosesMode(write) && !IsNew && !FollowsDelete && hazard.CallOf(write)?.ArgumentOfType(nameof(FileMode)) is { } mode && Evaluation.IsUnchangedBy(Model, mode, [.. run.Members])
            ? mode.ToString()
            : null;

    private List<string> Preparation(RepairDraft draft, PathArgument path, string name)
    {
        var file = draft.Spelling.IO("File");
        var copy = $"{file}.Copy({path.Text}, {name}.Path, overwrite: true);";
        return StartsAsCopy ? write.Mode == FileMode.Open ? [copy] : [$"if ({file}.Exists({path.Text}))", "{", copy, "}"]
            : path.NeedsFreePath && !IsNew ? [$"{file}.Delete({name}.Path);"]
            : ReadsNeedTheFileMade() ? [$"{draft.Helper.SafeFile}.TryCreate({path.Text}, string.Empty);"]
            : [];
    }

    /// <summary>On a first run, the late reads have found the empty file that the write made. They must not start to throw.</summary>
    private bool ReadsNeedTheFileMade()
    {
        var proofs = hazard.Events.Where(proof => proof.Effect is Effect.Present or Effect.Read && proof.Path == write.Path).ToList();
        var isExclusive = write.Handle?.Mode.Share is { } share ? share == FileShare.None : write.Entry?.Member is "Create" or "Open";
        return write.Mode != FileMode.Truncate && LateReads.Any(read => read.Effect == Effect.Read && !proofs.Any(proof => proof != read && read.AlwaysFollows(proof))
            && !(isExclusive && write.Handle is { } handle && Hazard.IsOpenAt(handle, read)));
    }

    /// <summary>The readers of the target that the commit must wait for; null if one is out of reach.</summary>
    private List<OpenFile>? Readers(SyntaxNode statement)
    {
        List<OpenFile> readers = [];
        foreach (var read in hazard.ReadersOpenAt(write).Concat(hazard.LazyReadsAfter(write)).Concat(LateReads))
        {
            var site = (read.Cause ?? read).Site;
            var endsWithItsCall = read.Handle is null ? read.Cause is null || read.Site == site : read.Handle.All(Effect.Close).Any(close => close.Site.Contains(site) && !close.IsDirect);
            if (endsWithItsCall || site is not ExpressionSyntax)
            {
                continue;
            }

            var reader = hazard.Follow(site);
            if (reader.Escapes || (read.Cause is null && (!reader.IsHandle || (read.Handle!.Outlives && !reader.IsEverClosed))) || Statements.MemberOf(site) != Statements.MemberOf(statement))
            {
                return null;
            }

            readers.Add(reader);
        }

        return [.. readers.Distinct()];
    }

    /// <summary>A reader of another parameter is of the same file when a caller passes one path twice.</summary>
    private IEnumerable<OpenFile> LookAlikeReaders(StatementRun run, List<OpenFile> known) =>
        from read in hazard.Events
        where read is { Effect: Effect.Read, Opens: true, Cause: null, Path.Parts: [Analyzers.Paths.Term { IsParameter: true }] }
            && write.Path is { Parts: [Analyzers.Paths.Term { IsParameter: true }] } && read.Site is ExpressionSyntax && Hazard.IsOpenAt(read.Handle!, write)
        let reader = hazard.Follow(read.Site)
        where !known.Contains(reader) && reader is { IsHandle: true, IsEverClosed: true, Escapes: false } && reader.Holders.All(holder => holder is { Local: not null, CanCloseTwice: true })
            && !Lifetime.IsUsedAfter(reader, run)
        select reader;

    /// <summary>Takes in the using statements of readers where it can, and otherwise the statements that still read.</summary>
    private StatementRun? AroundReaders(StatementRun run, List<OpenFile> readers, PathArgument path)
    {
        var stacked = readers.Concat(LookAlikeReaders(run, readers)).SelectMany(reader => reader.Holders.SelectMany(reader.SpellingsOf)).Select(value => value.UsingOf()).ToList();
        var widened = run;
        foreach (var outer in run.First.Ancestors().TakeWhile(outer => outer is BlockSyntax or UsingStatementSyntax).Where(stacked.Contains))
        {
            var earlier = Evaluation.StatementsBefore(run.First, outer);
            var isUsedLater = readers.Any(reader => Lifetime.IsUsedAfter(reader, run));
            if (StatementRun.Of(outer).Exits().Any(exit => exit.SpanStart < write.Site.SpanStart) || !CanStageBefore(path, earlier)
                || (!isUsedLater && Statements.RunBy(outer).Any(node => node is StatementSyntax && node.SpanStart > run.Span.End)))
            {
                break;
            }

            widened = StatementRun.Of(outer);
        }

        var through = readers.SelectMany(reader => reader.Uses).Where(use => use.SpanStart > widened.Span.End).Aggregate((StatementRun?)widened, (sofar, use) => sofar?.Through(use));
        return through is null || readers.Any(reader => Lifetime.IsUsedAfter(reader, through)) ? null : through;
    }

    private bool IsObserved(StatementRun run, PathArgument path, List<OpenFile> writers, bool awaitsChild)
    {
        var allowed = Additions.Concat(LateReads).Concat(hazard.LazyReadsAfter(write)).Append(write).ToList();
        var inRun = hazard.Events.Where(other => run.Contains(other.Site) && Hazard.Concerns(other, write.Path) && !allowed.Contains(other));
        var triesLock = write.Handle?.Mode.Share == FileShare.None && LateReads.Any(read => read.Site.Ancestors().TakeWhile(run.Contains).Any(outer => outer is TryStatementSyntax));
        return triesLock || Recording.IsMadeBy(hazard, run, write, writers[0]) || Recording.ConsumesItsSources(hazard, run, write, write.Path) || HandleSettings.Matter(Model, write, writers[0])
            || (write.Handle != null && hazard.Rule != "SFW002" && Aftermath.ReliesOnFile(Model, run, writers[0], write.Handle, awaitsChild))
            || Verdict.NeedsOutput(Model, run, write, writers[0]) || (hazard.Rule is not ("SFW001" or "SFW002") && Verdict.MayStopShort(Model, run, writers[0]))
            || Observers.AnyIn(Model, run, path.Syntax, writers) || !Lifetime.AlwaysResumes(Model, run)
            || inRun.Any(other => other.Effect switch
            {
                Effect.Pass => !Observers.OnlyMentions(Model, other),
                Effect.Defer => other.Follows(write) && !allowed.Any(read => read.Cause == other),
                Effect.Read or Effect.Exists => other.Follows(write) && !IsInClosedExit(other, run, writers),
                _ => !IsInClosedExit(other, run, writers),
            });
    }

    /// <summary>The value of a return that follows the close is computed after the commit.</summary>
    private bool IsInClosedExit(FileEvent other, StatementRun run, List<OpenFile> writers) =>
        Statements.Around(other.Site) is ReturnStatementSyntax exit && exit != run.First && !hazard.ReadersOpenAt(write).Any() && new Closings(Model, writers).Before(exit) is [];
}
