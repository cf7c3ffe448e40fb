using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>Code elsewhere in the project that can tell a replaced file from one that was written in place.</summary>
internal static class OtherUsers
{
    private static readonly string[] LinkMembers = ["CreateSymbolicLink", "CreateAsSymbolicLink", "CreateHardLink",
        "LinkTarget", "ResolveLinkTarget"];

    public static IEnumerable<Obstacle?> Of(RepairContext context, TargetFile target)
    {
        yield return new Suspicion(context.Site, () => Doubts.IsWatched.AtAny([Watcher.Of(context, target)]));
        yield return new Suspicion(context.Site, () => Doubts.IsShared.AtAny([SharerOf(context, target)]));
        yield return new Suspicion(context.Site, () => Obstacle.Worst(Callers.Of(context, target)));
        yield return new Suspicion(context.Site, () => Doubts.RivalsMayShareFile.AtAny([OverlappingWrites.RacingUpdate(context, target)]));
        yield return new Suspicion(context.Site, () => Doubts.TaskIsDropped.AtAny([OverlappingWrites.DroppedTask(context, target)]));
        yield return RetryOfUpdate(context, target) is { } retry ? Doubts.TakesTurns.At(retry) : null;
    }

    /// <summary>For a repair that can write through a link which the old code removed.</summary>
    public static Obstacle? LinkTo(RepairContext context, TargetFile target) =>
        LinkMembers.SelectMany(context.Sources.UsesOf).FirstOrDefault(use => target.IsRelatedTo(use.Operands())) is { } link
            ? Doubts.MayBeLink.At(link.Syntax)
            : null;

    /// <summary>The loop whose <c>catch</c> tries a call again when its file is busy.</summary>
    public static TryStatementSyntax? RetryAround(RepairContext context, SyntaxNode call) =>
        call.Ancestors().OfType<TryStatementSyntax>().FirstOrDefault(attempt =>
            attempt.Catches.Any(clause => Handlers.CatchesFileErrors(context, clause))
            && Statements.AllAround(attempt)
                .Any(outer => outer is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or LabeledStatementSyntax));

    /// <summary>A handle that lets others write goes on using the old file once that is replaced.</summary>
    private static SyntaxNode? SharerOf(RepairContext context, TargetFile target)
    {
        if (target.Write.Handle?.Mode.Shares(FileShare.Write) == true)
        {
            return target.Write.Site;
        }

        var sharers =
            from member in SharingMembers(context)
            let flow = context.FlowAround(member)
            from opening in flow?.Events ?? []
            where opening is { Opens: true, IsDirect: true }
                && opening.Origin != target.Write.Origin
                && MayShare(opening)
                && MayStayOpen(opening, flow!, target)
            where context.Sources.OperationOf(opening.PathSyntax) is { } path && target.MayBe(path, opening.Path)
            select opening.Site;
        return sharers.FirstOrDefault();
    }

    private static IEnumerable<SyntaxNode> SharingMembers(RepairContext context)
    {
        var spellings = context.Sources.Spellings(nameof(FileShare)).Concat(context.Sources.Spellings("CreateFromFile")).ToList();
        var constants = spellings.Select(name => name.FirstAncestorOrSelf<VariableDeclaratorSyntax>())
            .Where(variable => variable?.Parent?.Parent is FieldDeclarationSyntax);
        return spellings.Concat(constants.SelectMany(constant => context.Sources.Spellings(constant!.Identifier.ValueText)))
            .Select(Declarations.Around).OfType<SyntaxNode>().Distinct();
    }

    private static bool MayShare(FileEvent opening) =>
        opening.Handle!.Mode.Shares(FileShare.Write) || opening.Entry?.TypeName == "MemoryMappedFile";

    /// <summary>A reader that takes one look and closes the file sees old content or new, as it did.</summary>
    private static bool MayStayOpen(FileEvent opening, MethodFlow flow, TargetFile target)
    {
        var handle = opening.Handle!;
        var leadsToWrite = target.Route.Stops.Any(stop => flow.Body.Declaration.Contains(stop.Call.Syntax))
            && !flow.At(target.Write.Origin).Any(write => handle.All(Effect.Close).Any(write.AlwaysFollows));
        var waits = flow.With(Effect.Pause).Any(handle.MayBeOpenAt);
        return opening.Effect != Effect.Read || !handle.IsClosed || waits || leadsToWrite;
    }

    /// <summary>Rivals that fail on each other's open handle take turns after a fashion. The helper does not fail them.</summary>
    private static TryStatementSyntax? RetryOfUpdate(RepairContext context, TargetFile target) =>
        RetryAround(context, target.Write.Site) is { } retry
        && context.Flow.Before(target.Write).Any(read => read.Effect == Effect.Read && retry.Block.Contains(read.Site))
            ? retry
            : null;
}
