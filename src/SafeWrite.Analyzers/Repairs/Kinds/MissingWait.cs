using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Waits for a write that the code has left running.</summary>
internal static class MissingWait
{
    private const string Blocking = ".GetAwaiter().GetResult()";

    /// <summary>For a write under which the file is closed.</summary>
    public static Proposal? BeforeClose(RepairContext context)
    {
        var (call, function) = (context.Finding.Site, Functions.Around(context.Finding.Site));
        var task = Functions.WholeTask(call);
        if (task.Parent is ReturnStatementSyntax exit)
        {
            return MakeAsync(context, exit, function);
        }

        if (!IsStatement(task) || TaskTypeOf(context, call) is null || task is ConditionalAccessExpressionSyntax)
        {
            return null;
        }

        var draft = new RepairDraft(context, call);
        if (!Functions.IsAsync(function) || Statements.AllAround(call).Any(outer => outer is LockStatementSyntax))
        {
            return Block(draft, task, call);
        }

        RemoveWhatDropsIt(draft, task);
        draft.Edit.Prepend(task, "await ");
        draft.Edit.Append(task, task == call ? Awaits.ConfigurationAt(call) : "");
        return draft.Finish("Await the write", Doubts.FailureWouldSurface.At(call));
    }

    /// <summary>For an exit handler, whose one task is the save.</summary>
    public static Proposal? AtExit(RepairContext context)
    {
        var (call, handler) = (context.Finding.Site, Functions.Around(context.Finding.Site));
        var task = Functions.WholeTask(call);
        var awaits = Functions.NodesOf(handler).SelectMany(node => node.ChildTokens())
            .Where(token => token.IsKind(SyntaxKind.AwaitKeyword));
        var outcome = task.Parent as AwaitExpressionSyntax ?? task;
        if (awaits.Any(wait => wait.Parent != outcome) || !IsStatement(outcome) || TaskTypeOf(context, call) is null
            || task is ConditionalAccessExpressionSyntax)
        {
            return Refusals.DependsOnIntent.At(call);
        }

        var draft = new RepairDraft(context, call);
        foreach (var modifier in handler.ChildTokens().Where(token => token.IsKind(SyntaxKind.AsyncKeyword)))
        {
            draft.Edit.Replace(handler, TextSpan.FromBounds(modifier.SpanStart, modifier.GetNextToken().SpanStart), "");
        }

        return Block(draft, outcome, call);
    }

    /// <summary>The call gives a task, and its function goes on without waiting for that.</summary>
    public static bool IsLeftRunning(this RepairContext context, SyntaxNode call) =>
        Functions.IsAsyncCall(call, context.ModelOf(call), context.Token) && !Functions.IsWaitedFor(call);

    private static bool IsStatement(SyntaxNode outcome) => outcome.Parent
        is ExpressionStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax
            or AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.ValueText: "_" }, Parent: not ArgumentSyntax };

    private static string? TaskTypeOf(RepairContext context, SyntaxNode call) =>
        context.ModelOf(call).GetTypeInfo(call).Type?.Name is ("Task" or "ValueTask") and var name ? name : null;

    private static void RemoveWhatDropsIt(RepairDraft draft, SyntaxNode outcome)
    {
        if (outcome.Parent is AssignmentExpressionSyntax discard)
        {
            draft.Edit.Replace(discard, TextSpan.FromBounds(discard.SpanStart, outcome.SpanStart), "");
        }
    }

    /// <summary>It runs on the pool, since a UI thread that blocks on a task which wants that thread waits for ever.</summary>
    private static Proposal Block(RepairDraft draft, SyntaxNode outcome, SyntaxNode call)
    {
        var pool = draft.Spelling.Type(draft.Model.Compilation.GetTypeByMetadataName(typeof(Task).FullName)!);
        var (before, after) = Functions.NameCalledBy(call) is "Run" or "StartNew"
            ? ("", Blocking)
            : ($"{pool}.Run(() => ", (TaskTypeOf(draft.Context, call) == "ValueTask" ? ".AsTask())" : ")") + Blocking);
        var start = (outcome.Parent as AssignmentExpressionSyntax ?? outcome).SpanStart;
        draft.Edit.Replace(outcome.Parent!, TextSpan.FromBounds(start, call.Span.End), before + call);
        draft.Edit.Replace(outcome, TextSpan.FromBounds(call.Span.End, outcome.Span.End), after);
        return draft.Finish("Wait for the write", Doubts.BlocksThread.At(call));
    }

    private static Proposal? MakeAsync(RepairContext context, ReturnStatementSyntax exit, SyntaxNode function)
    {
        var isLast = Statements.AllAround(exit).All(outer => Statements.Next(outer) is null && !Statements.IsLoop(outer));
        if (Declarations.ResultOf(function) is not { } result
            || function is not (MethodDeclarationSyntax or LocalFunctionStatementSyntax)
            || Functions.NodesOf(function).OfType<ReturnStatementSyntax>().Count() > 1 || !isLast)
        {
            return null;
        }

        var draft = new RepairDraft(context, exit);
        var hasResult = context.ModelOf(result).GetTypeInfo(result).Type is INamedTypeSymbol { IsGenericType: true };
        draft.Edit.Prepend(result, "async ");
        draft.Edit.Replace(exit.ReturnKeyword, hasResult ? "return await" : "await");
        return draft.Finish("Await the write", Doubts.FailureWouldSurface.At(exit));
    }
}
