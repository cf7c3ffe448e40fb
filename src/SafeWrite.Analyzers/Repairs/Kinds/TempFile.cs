using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Turns a home-made temp-and-rename into <c>Stage</c>, and removes the temp name and its clean-up.</summary>
internal sealed class TempFile
{
    private readonly RepairContext context;
    private readonly FileEvent transfer;
    private readonly Publication publication;
    private readonly TempUses uses;

    private TempFile(RepairContext context, FileEvent transfer, Publication publication, TempUses uses) =>
        (this.context, this.transfer, this.publication, this.uses) = (context, transfer, publication, uses);

    private FileEvent First => uses.FirstWrite;

    /// <param name="context">The finding.</param>
    /// <param name="transfer">The move or copy of the temp file onto its target.</param>
    /// <returns>Null where the temp file must stay.</returns>
    public static Proposal? ToStage(RepairContext context, FileEvent transfer) =>
        transfer.Source is not null && Publication.Of(context, transfer) is { } publication && TempUses.Of(context, transfer, publication) is { } uses
            ? new TempFile(context, transfer, publication, uses).Rewrite()
            : null;

    private Proposal? Rewrite()
    {
        var readers = new TargetReaders(context, transfer, []);
        if (readers.Refusal is not null || PointOf(readers.Files) is not { } point)
        {
            return null;
        }

        var cleanUp = Removing(point.Form == CommitForm.Instead ? uses.Needless : [.. uses.Needless, publication.Statement]);
        if (uses.IsMentionedBeyond(cleanUp) || !KeepsMeaning(point, cleanUp))
        {
            return null;
        }

        var draft = new RepairDraft(context, First.Site)
        {
            Territory = uses.Name.Declarations.OfType<MemberDeclarationSyntax>().FirstOrDefault()?.Parent!.Span,
        };
        var doubt = Doubts.TempFileIsReplaced.At(publication.Statement);
        return readers.Files.Count == 0 && OneCallOf(point, cleanUp) is { } call
            ? AsOneCall(draft, call, doubt)
            : AsStage(draft, point, cleanUp, doubt);
    }

    /// <summary>The commit takes the publication's place, unless that also runs after a failed write.</summary>
    private CommitPoint? PointOf(IReadOnlyList<OpenFile> readers)
    {
        var covering = StatementRun.Covering(First.Site, publication.Statement);
        if (!publication.IsInFinally && (covering is null || !Swallowing(covering).Any()))
        {
            var closes = new Closings(context, [.. uses.Files, .. readers]).Before(publication.Statement);
            var isUsedLater = uses.Files.Concat(readers).SelectMany(file => file.Uses).Any(use => use.SpanStart > publication.Statement.SpanStart);
            return covering is null || closes is null || isUsedLater
                ? null
                : new CommitPoint(covering, publication.Statement, closes, CommitForm.Instead);
        }

        var isAlone = publication.IsInFinally
            || (covering!.Last == publication.Statement && covering.Members.Reverse().Skip(1).First() is TryStatementSyntax);
        var planner = new CommitPlanner(context, uses.Files, readers) { Needed = [.. uses.Kept.Select(use => use.Site)] };
        return isAlone && planner.Find(Statements.Around(First.Site)!, out _) is { EarlyExits: [] } point ? point : null;
    }

    private IEnumerable<CatchClauseSyntax> Swallowing(StatementRun run) =>
        run.Nodes.OfType<TryStatementSyntax>().Where(attempt => attempt.Span.End <= publication.Statement.SpanStart && WritesLast(attempt))
            .SelectMany(attempt => attempt.Catches).Where(clause => Statements.EndIsReachable(context.Model, clause.Block));

    private bool WritesLast(TryStatementSyntax attempt)
    {
        var last = uses.Files.SelectMany(file => file.Uses).Concat(uses.Kept.Select(use => use.Site)).OrderBy(use => use.SpanStart).Last();
        return attempt.Block.Contains(last) && !attempt.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Contains(First.Site));
    }

    private CleanUp Removing(IEnumerable<SyntaxNode> dead) => new(context, dead, test => context.IsExistenceTest(test, transfer.Source));

    private bool KeepsMeaning(CommitPoint point, CleanUp cleanUp)
    {
        var run = point.Run;
        var code = point.Code.FindAll(statement => !cleanUp.Removes(statement));
        var isWrittenOnEveryWay = Statements.AlwaysReaches(run.First, First.Site) && !run.Exits().Any(exit => exit.SpanStart < First.Site.SpanStart);
        var repeats = publication.Statement.Ancestors().TakeWhile(run.Contains).Any(Statements.IsLoop);
        if (!isWrittenOnEveryWay
            || repeats
            || cleanUp.EmptiesFirstBranch
            || StageMayThrowTooSoon(point, cleanUp)
            || uses.IsMeantToBeSeen(MaySkipPublication(point)))
        {
            return false;
        }

        if (!context.IsUnchangedBy(publication.Target, code) || Containment.HiddenCode(run, uses.Files, publication.Temp) is not null)
        {
            return false;
        }

        var target = new TargetFile(context, transfer);
        var hasSettings = uses.Files.Any(file => HandleSettings.ObstacleOf(context, file) is not null);
        return !hasSettings && context.ActivitiesOf(code).All.All(activity => cleanUp.Removes(activity.Syntax) || !IsInTheWay(activity, target));
    }

    /// <summary>What may make the target writable must come before the <c>Stage</c>, and nothing may see the staged name.</summary>
    private bool IsInTheWay(Activity activity, TargetFile target) => activity.Kind switch
    {
        ActivityKind.ListsFolder => target.MayLieIn(activity),
        ActivityKind.PreparesFile or ActivityKind.UncoversStream or ActivityKind.DeletesFile or ActivityKind.EndsProcess => true,
        ActivityKind.ChangesFile or ActivityKind.OpensOutput => target.IsUsedBy(activity),
        _ => MayReleaseTarget(activity),
    };

    /// <summary>Something other than the files that the repair knows is closed or stopped, which may be what holds the target open.</summary>
    private bool MayReleaseTarget(Activity activity) =>
        activity.Operation.Member()?.Name is "Close" or "Dispose" or "DisposeAsync" or "Kill" or "Stop" or "StopAsync"
            or "Shutdown" or "Unload" or "ClearAllPools"
        && Statements.MemberOf(First.Site).Contains(activity.Syntax)
        && !context.Events.Any(opening => opening.Opens && context.FileOf(opening.Handle!).IsDisposal(activity.Syntax));

    private bool MaySkipPublication(CommitPoint point) =>
        point.Form == CommitForm.Instead
        && (!Statements.AlwaysReaches(point.Run.Last, publication.Statement)
            || point.Run.Exits().Any(exit => exit.SpanStart < publication.Statement.SpanStart));

    /// <summary><c>Stage</c> throws what the open did, and also what the move did about a target that is read-only, there or missing.</summary>
    private bool StageMayThrowTooSoon(CommitPoint point, CleanUp cleanUp)
    {
        return ClausesAround(First.Site).Any()
            || ClausesAround(publication.Statement).Any()
            || (publication.Mode is not null && MaySkipPublication(point));

        IEnumerable<CatchClauseSyntax> ClausesAround(SyntaxNode code) =>
            code.Ancestors().TakeWhile(point.Run.Contains).OfType<TryStatementSyntax>()
                .SelectMany(attempt => attempt.Catches).Where(clause => !cleanUp.Removes(clause));
    }

    /// <summary>The call that writes the whole temp file, if the publication is all that follows it.</summary>
    private CallSite? OneCallOf(CommitPoint point, CleanUp cleanUp)
    {
        var isPair = point.Run.Members.Where(statement => !cleanUp.Removes(statement)).ToList() is [var only, var last]
            && only == Statements.MadeOf(First.Site) && last == publication.Statement;
        var isPlain = uses.Kept.Count == 1 && publication is { Mode: null, Backup: null } && First.Effect != Effect.Create;
        return isPair && isPlain && context.CallOf(First) is { IsOfFile: true } call && Swap.HasDropIn(call) ? call : null;
    }

    private Proposal AsOneCall(RepairDraft draft, CallSite call, Obstacle doubt)
    {
        draft.Edit.ReplaceMoved(uses.Paths[0].Syntax, publication.Target.ToString());
        Removing([.. uses.Needless, publication.Statement]).RemoveWhere(draft.Edit, _ => true);
        DropInCall.Redirect(draft, call, call.Name);
        DropInCall.KeepQuick(draft, call, new TargetFile(context, transfer));
        return draft.Finish($"Use SafeFile.{call.Name}", doubt);
    }

    private Proposal AsStage(RepairDraft draft, CommitPoint point, CleanUp cleanUp, Obstacle doubt)
    {
        var name = StagedBlock.NameFor(draft, First.Site, publication.Target, context.Model.SymbolOf(publication.Temp) as ILocalSymbol);
        uses.Paths.ForEach(path => path.Redirect(draft, $"{name}.Path"));
        var (first, isNew) = (uses.Paths[uses.Kept.IndexOf(First)], publication.Mode == FileMode.CreateNew);
        if (!isNew)
        {
            first.AcceptExistingFile(draft);
        }

        cleanUp.RemoveWhere(draft.Edit, point.Run.Contains);
        var block = new StagedBlock(draft, point, name)
        {
            AfterStage = first.NeedsFreePath && !isNew ? [$"{draft.Spelling.IO("File")}.Delete({name}.Path);"] : [],
            BeforeCommit = publication.BackupLines(draft),
        };
        var mustBeQuick = new TargetFile(context, transfer).Route.WritesManyFiles && context.Finding.Severity != DiagnosticSeverity.Info;
        block.Write(draft.StageCall(publication.Target.ToString(), draft.Spelling.Mode(publication.Mode), mustBeQuick));
        cleanUp.RemoveWhere(draft.Edit, node => !point.Run.Contains(node));
        return draft.Finish(Stage.Title, doubt);
    }
}
