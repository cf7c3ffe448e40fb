using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Replaces a call that writes a whole file with its drop-in.</summary>
internal static class Swap
{
    public static bool HasDropIn(CallSite call) => call switch
    {
        { IsOfAbstractFile: true } => NamesDropIn(call.Name) && !call.TakesSpan,
        { IsOfFileInfo: true, Name: "CopyTo" } => Statements.MadeOf(call.WithDiscard) is StatementSyntax,
        _ => HasDropIn(call.Method),
    };

    public static Proposal? For(RepairContext context) =>
        context.Call is { } call ? For(context.Event, call, new RepairDraft(context, call.Syntax)) : OfUnboundCall(context) ?? OfMethodGroup(context);

    /// <summary>Adds the swap to a repair that may already hold other edits.</summary>
    public static Proposal? For(FileEvent write, CallSite call, RepairDraft draft)
    {
        var context = draft.Context;
        var makesEmptyFile = DropInCall.EmptyFileIdiom(call) is not null;
        if (!makesEmptyFile && !HasDropIn(call))
        {
            return call.Method.MethodKind == MethodKind.DelegateInvoke ? OfMethodGroup(context) : null;
        }

        var cleanUp = Statements.Around(call.Syntax) is { } statement ? CleanUp.OfHandlers(context, StatementRun.Of(statement), write) : null;
        cleanUp?.RemoveWhere(draft.Edit, _ => true);
        if (draft.Edit.ToChanges() is [] && call.IsOneShotOfFile)
        {
            draft.Territory = ((InvocationExpressionSyntax)call.Syntax).Expression.Span;
        }

        var target = new TargetFile(context, write);
        var name = makesEmptyFile ? "WriteAllText" : call.Name == "CopyTo" ? "Copy" : call.Name;
        DropInCall.Redirect(draft, call, name);
        var slowness = DropInCall.KeepQuick(draft, call, target);
        var obstacles = Obstacles(context, target, call, cleanUp).Append(Handlers.SwallowedBefore(context, write))
            .Append(slowness).Append(Stage.LaterAppend(context, write));
        return draft.Finish(Title(call, name), obstacles);
    }

    /// <summary>For a wrapper that has no finding of its own, because it takes its caller's word on whether to overwrite.</summary>
    public static Proposal? InWrapper(RepairContext context)
    {
        var write = context.Event;
        if (write is not { IsDirect: false, Effect: Effect.Copy }
            || context.WrappersOf(write).Any()
            || context.Sources.OperationOf(write.Origin) is null)
        {
            return null;
        }

        if (context.CallAt(write.Origin) is not { } call
            || !HasDropIn(call)
            || Suppressions.Cover(context.ModelOf(call.Syntax), call.Syntax, context.Rule))
        {
            return null;
        }

        var (draft, target) = (new RepairDraft(context, call.Syntax), new TargetFile(context, write));
        DropInCall.Redirect(draft, call, "Copy");
        var slowness = DropInCall.KeepQuick(draft, call, target);
        return draft.Finish("Use SafeFile.Copy", Obstacles(context, target, call, null).Append(slowness));
    }

    /// <summary>For a temp file that is complete, and only needs to be flushed, or moved from another volume in one step.</summary>
    public static Proposal? OfMove(RepairContext context)
    {
        if (!context.Finding.NeedsOnlySafeMove
            || context.Call is not { Name: "Move" or "MoveTo" } call
            || !DropInCall.CanLoseItsFileInfo(context, call))
        {
            return null;
        }

        var (draft, target) = (new RepairDraft(context, call.Syntax), new TargetFile(context, context.Event));
        DropInCall.Redirect(draft, call, "Move");
        var swallowed = Handlers.SwallowedBefore(context, context.Event);

        // Within one volume the move is the rename that it was, and waiting for the disk is all that it adds.
        if (!context.Event.Source!.Has(PathTraits.TempFolder))
        {
            return draft.Finish(Title(call, "Move"), swallowed, target.Route.WritesManyFiles ? Doubts.SlowInBulk.At(call.Syntax) : null);
        }

        var slowness = DropInCall.KeepQuick(draft, call, target);
        return draft.Finish(Title(call, "Move"), OtherUsers.Of(context, target).Append(swallowed).Append(slowness));
    }

    /// <summary>What enumerating the content does, which for a lazy sequence happens during the write.</summary>
    public static IEnumerable<Obstacle?> OfLazyContent(RepairContext context, TargetFile target, CallSite call)
    {
        if (call.ArgumentOfType("IEnumerable") is not { } lines || context.Sources.OperationOf(lines) is not { } sequence)
        {
            yield break;
        }

        var activities = ActivityFinder.OfEnumerating(context.Project, context.Sources, sequence, context.Token);
        List<SyntaxNode> oldReads = [.. context.LazyReadsAfter(target.Write).Select(read => read.Cause!.Origin)];
        yield return Obstacle.Worst(new WhileWriting(context, target, [lines], activities) { OwnCalls = oldReads }.Obstacles());
        yield return sequence.Unconverted().Type.IsDeferred() ? Handlers.AcceptedEnding(context, target) : null;
    }

    private static string Title(CallSite call, string name) => $"Use {(call.IsOfAbstractFile ? "SafeFileSystem" : "SafeFile")}.{name}";

    private static IEnumerable<Obstacle?> Obstacles(RepairContext context, TargetFile target, CallSite call, CleanUp? cleanUp) =>
        OfLazyContent(context, target, call).Append(cleanUp?.Doubt)
            .Concat(Handlers.Of(context, target, node => cleanUp?.Removes(node) == true)).Concat(OtherUsers.Of(context, target));

    private static bool HasDropIn(IMethodSymbol method) => method.ContainingType.FullName() == "System.IO.File" && NamesDropIn(method.Name);

    private static bool NamesDropIn(string name) => name.StartsWith("WriteAll", StringComparison.Ordinal) || name is "Copy" or "Move";

    /// <summary>Content that does not compile leaves the overload open, but each has its drop-in.</summary>
    private static Proposal? OfUnboundCall(RepairContext context)
    {
        if (context.Site is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || context.Model.GetSymbolInfo(call).CandidateSymbols is not [IMethodSymbol candidate, ..] || !HasDropIn(candidate))
        {
            return null;
        }

        var draft = new RepairDraft(context, call);
        draft.Edit.Replace(access.Expression, draft.Helper.SafeFile);
        return draft.Finish($"Use SafeFile.{candidate.Name}", UnseenCall(context, candidate, call));
    }

    /// <summary>For a call through a delegate, the swap is made where the method is named.</summary>
    private static Proposal? OfMethodGroup(RepairContext context)
    {
        var groups =
            from name in Statements.MemberOf(context.Site).DescendantNodes().OfType<IdentifierNameSyntax>()
            where name.Identifier.ValueText.Replace("Async", "") == context.Event.Entry?.Member
                && name.Qualified().Parent is not InvocationExpressionSyntax
            where context.Model.SymbolOf(name) is IMethodSymbol method && HasDropIn(method)
            select name;
        if (groups.FirstOrDefault() is not { } group)
        {
            return null;
        }

        var draft = new RepairDraft(context, group);
        draft.Edit.Replace(group.Qualified(), $"{draft.Helper.SafeFile}.{group}");

        // The delegate can be given other paths, anywhere.
        return draft.Finish($"Use SafeFile.{group}", Doubts.RunsCallback.At(group));
    }

    private static IEnumerable<Obstacle?> UnseenCall(RepairContext context, IMethodSymbol method, SyntaxNode call)
    {
        var target = new TargetFile(context, context.Event);
        var lines = method.Name.Contains("Lines") ? Doubts.RunsUnknownCode.At(call) : null;
        var slowness = target.Route.WritesManyFiles ? Doubts.SlowInBulk.At(call) : null;
        return Handlers.Of(context, target, _ => false).Concat(OtherUsers.Of(context, target)).Prepend(lines).Append(slowness);
    }
}
