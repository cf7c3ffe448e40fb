using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Editing;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Turns a home-made temp-and-rename into <c>Stage</c>, and removes the temp name and its clean-up.</summary>
internal sealed class TempFile
{
    private readonly Hazard hazard;
    private readonly FileEvent transfer;
    private readonly Publication publication;
    private readonly List<FileEvent> uses;

    private TempFile(Hazard hazard, FileEvent transfer, Publication publication)
    {
        (this.hazard, this.transfer, this.publication) = (hazard, transfer, publication);
        uses = [.. hazard.Events.Where(use => use.Path == transfer.Source && (use.Handle is null || use.Opens) && use.Effect is not (Effect.Present or Effect.Absent)
            && !publication.Statement.Span.Contains(use.Site.Span))];
    }

    private SemanticModel Model => hazard.Model;

    /// <param name="hazard">The finding.</param>
    /// <param name="transfer">The move or copy of the temp file onto its target.</param>
    public static Repair? ToStage(Hazard hazard, FileEvent transfer) =>
        transfer.Source != null && Publication.Of(hazard, transfer) is { } publication ? new TempFile(hazard, transfer, publication).Rewrite() : null;

    private Repair? Rewrite()
    {
        var writes = uses.Where(use => use.Writes).ToList();
        var kept = uses.Where(use => use.Writes || use.Effect is Effect.Read or Effect.Defer && use.Cause is null).ToList();
        var paths = kept.Select(use => PathArgument.Of(Model, use)).OfType<PathArgument>().ToList();
        var deletes = uses.Where(use => use.Effect == Effect.Delete).Select(delete => Removal.StatementOf(hazard, delete)).ToList();

        // What is appended to, or opened as it is, may be the remains of an earlier attempt that the code means to resume.
        if (writes is not [{ Effect: Effect.Truncate or Effect.Create or Effect.Copy or Effect.Overwrite } first, ..] || paths.Count < kept.Count || deletes.Contains(null)
            || first.Handle?.Uses.Any(use => first.Effect == Effect.Overwrite && use.Effect is Effect.Seek or Effect.Take) == true
            || !writes.All(write => write.Effect != Effect.Move && !Hazard.ChoosesMode(write) && Lifetime.IsContained(hazard, write)) || HasUncheckedChild() || kept.Any(MayGoByExtension)
            || (transfer.Effect != Effect.Move && !uses.Any(use => use.Effect == Effect.Delete && use.Follows(transfer)))
            || Covered(first) is not { } run || !kept.All(use => run.Contains(use.Site) && !use.Follows(transfer))
            || paths.Any(path => path.Text != publication.Temp.ToString()) || TempName.Of(Model, publication.Temp) is not { } temp)
        {
            return null;
        }

        List<SyntaxNode> dead = [.. deletes.OfType<SyntaxNode>(), .. publication.Preparations, .. temp.Declarations];
        var cleanUp = Removing(publication.IsInFinally ? [.. dead, publication.Statement] : dead);
        var files = kept.Where(use => use.Opens || use.Writes).Select(use => hazard.Follow(use.Site)).ToList();
        var readers = hazard.ReadersOpenAt(transfer).Select(read => (read.Cause ?? read).Site).OfType<ExpressionSyntax>().Select(hazard.Follow).ToList();
        var leftOver = temp.Mentions
            .Concat(uses.Where(use => use.Effect is Effect.Exists or Effect.Pass or Effect.Open).Select(use => use.Site))
            .Where(mention => !cleanUp.Removes(mention) && !publication.Statement.Span.Contains(mention.Span) && !paths.Any(path => path.Syntax.Span.Contains(mention.Span)));
        if (leftOver.Any() || !KeepsMeaning(run, first, files, readers, cleanUp) || Failures.In(Model, run, files) is not { } failures)
        {
            return null;
        }

        var draft = new RepairDraft(Model, first.Site);
        var territory = temp.Declarations.OfType<MemberDeclarationSyntax>().FirstOrDefault()?.Parent!.Span;
        if (kept.Count == 1 && run.Members.Where(statement => !cleanUp.Removes(statement)).ToList() is [var only, var last] && only == Statements.MadeOf(first.Site) && last == publication.Statement
            && publication is { Mode: null, Backup: null, HasCaption: false } && readers.Count == 0 && first.Effect != Effect.Create && hazard.CallOf(first) is { IsOfFile: true } call && Swap.HasDropIn(call))
        {
            draft.Edit.ReplaceMoved(paths[0].Syntax, publication.Target.ToString());
            Removing([.. dead, last]).RemoveWhere(draft.Edit, _ => true);
            Swap.Redirect(draft, call, call.Name);
            return draft.Finish($"Use SafeFile.{call.Name}", territory);
        }

        var name = draft.Spelling.NewLocal("staged", Model.SymbolOf(publication.Temp) as ILocalSymbol);
        paths.ForEach(path => path.Redirect(draft, $"{name}.Path"));
        var isNew = publication.Mode == FileMode.CreateNew;
        if (!isNew)
        {
            paths[kept.IndexOf(first)].AcceptExistingFile(draft);
        }

        cleanUp.RemoveWhere(draft.Edit, run.Contains);
        var block = new StagedBlock(draft, run, name, new Closings(Model, [.. files, .. readers]), failures)
        {
            AfterStage = paths[kept.IndexOf(first)].NeedsFreePath && !isNew ? [$"{draft.Spelling.IO("File")}.Delete({name}.Path);"] : [],
            BeforeCommit = publication.BackupLines(draft),
        };
        var stage = draft.StageCall(publication.Target.ToString(), publication.Mode);
        if (!(publication.IsInFinally ? block.TryWrap(stage) : block.TryWrapReplacing(stage, publication.Statement)))
        {
            return null;
        }

        cleanUp.RemoveWhere(draft.Edit, node => !run.Contains(node));
        return draft.Finish(Stage.Title, territory);
    }

    private CleanUp Removing(List<SyntaxNode> dead) => new(Model, dead, test => hazard.IsExistenceTest(test, transfer.Source));

    /// <summary>The staged file has the target's extension instead of the temp file's, from which a library may pick its format.</summary>
    private bool MayGoByExtension(FileEvent use) =>
        CallSite.At(Model, use.Origin) is { } call && !call.TypeName.StartsWith("System.", StringComparison.Ordinal) && !HelperName.IsHelperType(call.Method.ContainingType);

    /// <summary>Staging cannot tell which exit codes of a child process mean failure, so that hole would only be hidden.</summary>
    private bool HasUncheckedChild() =>
        hazard.Events.Any(launch => launch.Effect == Effect.Launch && transfer.Follows(launch))
        && !hazard.Events.Any(check => check.Effect == Effect.ExitCode && transfer.Follows(check));

    /// <summary>From the first write to the publication, provided that the one always precedes the other.</summary>
    private StatementRun? Covered(FileEvent first)
    {
        var run = publication.IsInFinally && publication.Statement.Parent!.Parent!.Parent is TryStatementSyntax { Catches.Count: 0 } attempt
            && !attempt.Finally!.DescendantNodes().OfType<ExpressionSyntax>().Any(value => value.ClosingCall() != null)
            && attempt.Block.Statements.FirstOrDefault(statement => statement.Span.Contains(first.Site.Span)) is { } write
                ? StatementRun.Of(write).ToEnd()
                : StatementRun.Covering(first.Site, publication.Statement);
        return run != null && Statements.AlwaysReaches(run.First, first.Site) && !run.Exits().Any(exit => exit.SpanStart < first.Site.SpanStart) ? run : null;
    }

    private bool KeepsMeaning(StatementRun run, FileEvent first, List<OpenFile> files, List<OpenFile> readers, CleanUp cleanUp)
    {
        var code = run.Members.Where(statement => statement != publication.Statement).ToList();
        var sources = hazard.Events.Where(read => read is { Effect: Effect.Read, Opens: true, Cause: null, Site: ExpressionSyntax }).Select(read => hazard.Follow(read.Site));
        var repeats = publication.Statement.Ancestors().TakeWhile(run.Contains).Any(Statements.IsLoop);

        // A file of a known name that is neither moved nor deleted is there for someone to look at, as after a dry run.
        var isKnown = Evaluation.IsPure(Model, Model.ValueOf(publication.Temp));
        var mayStay = isKnown && MaySkipPublication(run) && !uses.Any(use => use.Effect == Effect.Delete);

        // Whoever creates a file of a known name holds a lock until the rename.
        var isLock = isKnown && first.Mode == FileMode.CreateNew && !uses.Any(use => use.Effect == Effect.Delete && first.Follows(use));
        return !repeats && !mayStay && !isLock && !StageMayThrowTooSoon(run, first, cleanUp) && Evaluation.IsUnchangedBy(Model, publication.Target, code)
            && !Groundwork.MayBeIn(Model, code) && !Groundwork.MayReleaseTarget(Model, run, files, sources) && !cleanUp.EmptiesFirstBranch
            && (!publication.IsInFinally || publication.Statement.Parent!.ChildNodes().All(other => cleanUp.Removes(other) || (run.Contains(other) && other.SpanStart < publication.Statement.SpanStart)))
            && files.Concat(readers).All(file => !file.Escapes && (publication.IsInFinally || !file.Uses.Any(use => use.SpanStart > publication.Statement.Span.End)))
            && Lifetime.IsVisibleInEveryConfiguration(run, files, publication.Temp) && Lifetime.AlwaysResumes(Model, run)
            && !Observers.AnyIn(Model, run, publication.Temp, files) && !HandleSettings.Matter(Model, first, hazard.Follow(first.Site))
            && !Recording.ConsumesItsSources(hazard, run, first, transfer.Path)
            && !hazard.Events.Any(other => run.Contains(other.Site) && !cleanUp.Removes(other.Site) && !publication.Statement.Span.Contains(other.Site.Span)
                && Hazard.Concerns(other, transfer.Path) && (other.Effect is Effect.Delete or Effect.Move || other.Writes && other.Path == transfer.Path));
    }

    private bool MaySkipPublication(StatementRun run) =>
        !publication.IsInFinally && (!Statements.AlwaysReaches(run.Last, publication.Statement) || run.Exits().Any(exit => exit.SpanStart < publication.Statement.SpanStart));

    /// <summary><c>Stage</c> throws what the open did, and also what the move did about a target that is read-only, there or missing.</summary>
    private bool StageMayThrowTooSoon(StatementRun run, FileEvent first, CleanUp cleanUp)
    {
        // Outside the try, only a clause that lets the run go on to fail anyway may miss an error of the open.
        return ClausesAround(first.Site).Any(clause => !Statements.EndIsReachable(Model, clause.Block) || StatementRun.Of(clause.Block).Exits().Any())
            || ClausesAround(publication.Statement).Any() || (publication.Mode != null && MaySkipPublication(run));

        IEnumerable<CatchClauseSyntax> ClausesAround(SyntaxNode code) =>
            code.Ancestors().TakeWhile(run.Contains).OfType<TryStatementSyntax>().SelectMany(attempt => attempt.Catches).Where(clause => !cleanUp.Removes(clause));
    }
}
