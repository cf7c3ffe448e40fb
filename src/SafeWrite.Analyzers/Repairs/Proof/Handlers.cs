using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>What the code around a write, and around its callers, does once the write has failed.</summary>
internal static class Handlers
{
    /// <summary>These can be how a loop that has no other end is meant to stop.</summary>
    private static readonly string[] Endings = ["OperationCanceledException", "TaskCanceledException",
        "EndOfStreamException", "ThreadInterruptedException"];

    /// <summary>After a repair, a handler finds the whole old file where it found half of the new one.</summary>
    /// <param name="context">The finding.</param>
    /// <param name="target">The file.</param>
    /// <param name="isRemoved">Whether the repair takes the code away.</param>
    public static IEnumerable<Obstacle?> Of(RepairContext context, TargetFile target, Func<SyntaxNode, bool> isRemoved)
    {
        yield return target.Route.GaveUp ? Doubts.TooMuchCode.At(context.Site) : null;
        yield return Obstacle.Worst(InHandlers(context, target, isRemoved, tracesPaths: false));
        yield return new Suspicion(context.Site, () => Obstacle.Worst(InHandlers(context, target, isRemoved, tracesPaths: true)));
        yield return new Suspicion(context.Site, () => DeleteAfterFailureResult(context, target, isRemoved));
    }

    /// <summary>For content that a loop makes: a handler that takes the end of the input, or a cancellation, in its stride.</summary>
    public static Obstacle? AcceptedEnding(RepairContext context, TargetFile target) => Obstacle.Worst(
        from clause in Around(target).SelectMany(attempt => attempt.Catches)
        where AcceptsEnding(context, clause)
        let isEndOfInput = clause.Declaration?.Type.GetLastToken().ValueText == nameof(EndOfStreamException)
        select (isEndOfInput ? Refusals.NeverFinishes : Doubts.ExceptionMayEndContent).At(clause));

    /// <summary>For a move or a copy: a failed write of its source is caught, so that it would publish a part, however safely.</summary>
    public static Obstacle? SwallowedBefore(RepairContext context, FileEvent transfer) => Obstacle.Worst(
        from write in context.Flow.On(transfer.Source)
        where write.Writes && transfer.Follows(write)
        from step in write.Handle?.All(Effect.HandleWrite).Append(write) ?? [write]
        from attempt in TriesAround(step.Chain)
        where !attempt.Contains(transfer.Site)
        from clause in attempt.Catches
        let isInCallee = Statements.FunctionOf(attempt) != Statements.FunctionOf(transfer.Site)
        where isInCallee ? Swallows(context, clause) : Statements.EndIsReachable(context.ModelOf(clause), clause.Block)
        select Doubts.HandlesErrors.At(clause));

    public static bool AcceptsEnding(RepairContext context, CatchClauseSyntax clause)
    {
        var named = clause.ChildNodes().Where(part => part != clause.Block).SelectMany(part => part.DescendantTokens());
        return named.Any(name => Endings.Contains(name.ValueText)) && Swallows(context, clause);
    }

    public static bool Swallows(RepairContext context, CatchClauseSyntax clause) =>
        Statements.EndIsReachable(context.ModelOf(clause), clause.Block) || StatementRun.Of(clause.Block).Exits().Any();

    public static bool CatchesFileErrors(RepairContext context, CatchClauseSyntax clause) =>
        clause.Declaration is not { Type: var type }
        || context.ModelOf(clause).GetTypeInfo(type).Type.FullName() is "System.Exception" or "System.SystemException" or "System.IO.IOException";

    /// <summary>The statements whose handlers a failure of one of the calls comes to.</summary>
    public static IEnumerable<TryStatementSyntax> TriesAround(IEnumerable<SyntaxNode> calls) =>
        calls.SelectMany(call => call.Ancestors().OfType<TryStatementSyntax>().Where(attempt => attempt.Block.Contains(call))).Distinct();

    /// <summary>Unless it traces paths through the project, it finds only what plainly is on the file.</summary>
    private static IEnumerable<Obstacle?> InHandlers(RepairContext context, TargetFile target, Func<SyntaxNode, bool> isRemoved, bool tracesPaths) =>
        from attempt in Around(target)
        let calls = target.Route.Stops.Where(stop => attempt.Block.Contains(stop.Call.Syntax)).ToList()
        let file = target.ChosenBy(calls)
        let reach = new HandlerReach(context, file, calls) { TracesPaths = tracesPaths }
        from handler in attempt.ChildNodes()
        where handler != attempt.Block
        from part in PartsOf(handler)
        let knowsOfFailure = handler is CatchClauseSyntax || TestsProgress(context, part, attempt)
        from activity in reach.ActivitiesOf(part).All
        where !isRemoved(activity.Syntax)
        select Judge(activity, file, reach, knowsOfFailure);

    private static IEnumerable<TryStatementSyntax> Around(TargetFile target) =>
        TriesAround(target.Route.Stops.Select(stop => stop.Call.Syntax).Concat(target.Write.Chain));

    /// <summary>A <c>catch</c> runs on failure as a whole. Each statement of a <c>finally</c> must find out for itself.</summary>
    private static IEnumerable<SyntaxNode[]> PartsOf(SyntaxNode handler) => handler is FinallyClauseSyntax { Block.Statements: var statements }
        ? statements.Select(statement => new SyntaxNode[] { statement })
        : [[.. handler.ChildNodes().Where(part => part is BlockSyntax or CatchFilterClauseSyntax)]];

    /// <summary>Whether the code reads a variable that the <c>try</c> block or a <c>catch</c> sets.</summary>
    private static bool TestsProgress(RepairContext context, SyntaxNode[] code, TryStatementSyntax attempt)
    {
        var model = context.ModelOf(attempt);
        var set = attempt.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => Declarations.IsAssigned(name))
            .Select(model.SymbolOf).ToList();
        var read = code.SelectMany(part => part.DescendantNodes()).OfType<IdentifierNameSyntax>().Select(model.SymbolOf);
        return read.Any(variable => set.Exists(variable.Is));
    }

    private static Obstacle? Judge(Activity activity, TargetFile target, HandlerReach reach, bool knowsOfFailure) => activity switch
    {
        { Kind: ActivityKind.GaveUp } => Doubts.TooMuchCode.At(activity),
        { IsOnFile: false } or { IsOnFolder: true } => null,
        _ when activity.Syntax == target.Write.Origin => null,
        _ when target.IsUsedBy(activity) =>
            (activity.Kind == ActivityKind.DeletesFile ? Refusals.DeletedOnFailure : Doubts.HandlerUsesFile).At(activity),

        // Finding the old file whole is what the repair is for, and a file that is deleted on success too is scratch.
        { Kind: ActivityKind.ReadsFile or ActivityKind.LooksAtFile } => null,
        { Kind: ActivityKind.DeletesFile } when !knowsOfFailure => null,
        _ => reach.TracesPaths && target.MayBeNamedIn(activity) ? Doubts.HandlerUsesFile.At(activity) : null,
    };

    /// <summary>A failure that a caller learns of from a result or a flag, and answers with a delete outside its handlers.</summary>
    private static Obstacle? DeleteAfterFailureResult(RepairContext context, TargetFile target, Func<SyntaxNode, bool> isRemoved)
    {
        HashSet<TryStatementSyntax> swallowing = [.. Around(target).Where(attempt => attempt.Catches.Any(clause => Swallows(context, clause)))];
        var deletes =
            from stop in swallowing.Count > 0 ? target.Route.Stops : []
            where !DiscardsResult(stop.Call)
            let callsBelow = target.Route.CallsBelow(stop).Select(call => call.Syntax).Concat(target.Write.Chain)
            let isCaughtBelow = TriesAround(callsBelow).Any(swallowing.Contains)
            let caughtHere = TriesAround([stop.Call.Syntax]).Where(swallowing.Contains).ToList()
            where isCaughtBelow || caughtHere.Count > 0
            let chosen = target.ChosenBy([stop])
            from delete in context.FlowAround(stop.Call.Syntax)?.With(Effect.Delete) ?? []
            where isCaughtBelow || caughtHere.Exists(attempt => !attempt.Block.Contains(delete.Site))
            where delete.Site.SpanStart > stop.Call.Syntax.SpanStart && !isRemoved(delete.Site)
            where !TriesAround([stop.Call.Syntax]).Any(attempt => attempt.Finally?.Contains(delete.Site) == true)
            where context.Sources.OperationOf(delete.PathSyntax) is { } path && chosen.MayBeNamedBy(path, delete.Path)
            select Doubts.HandlerUsesFile.At(delete);
        return deletes.FirstOrDefault();
    }

    private static bool DiscardsResult(IOperation call) =>
        call is { Parent: IExpressionStatementOperation, Type.SpecialType: SpecialType.System_Boolean };
}
