using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Editing;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>What runs after the last write and before the commit, and may count on the file being there already.</summary>
internal static class Aftermath
{
    // How a thread tells others to go ahead, or gives up a lock.
    private static readonly string[] Signals = ["Set", "TrySet", "Signal", "Pulse", "Release", "Exit"];

    public static bool ReliesOnFile(SemanticModel model, StatementRun run, OpenFile writer, Handle handle, bool awaitsChild)
    {
        var end = writer.Uses.Where(use => run.Contains(use) && !use.IsFlush()).Append(writer.Site)
            .Select(use => use.Ancestors().LastOrDefault(outer => Statements.IsLoop(outer) && run.Contains(outer)) ?? use.Ancestors().FirstOrDefault(outer => outer is ExpressionStatementSyntax) ?? use)
            .Max(last => last.Span.End);
        var handedOver = handle.Mode.Share == FileShare.None || handle.FlushesAtOnce ? end : HandOvers(writer).Where(position => position >= end).DefaultIfEmpty(int.MaxValue).Min();
        var closings = new Closings(model, [writer]);
        var later = run.Nodes.Where(node => node.SpanStart >= end && !node.Ancestors().TakeWhile(run.Contains).Any(outer =>
            outer is CatchClauseSyntax || (outer is ReturnStatementSyntax && closings.Before(outer) is []))).ToList();
        return later.Any(node => node is StatementSyntax && Statements.IsLoop(node) && !Statements.EndIsReachable(model, node))
            || later.Where(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax && !writer.IsTouchedBy(node))
                .Any(call => MethodsRunBy(model, call).Any(method => Waits(method) || (call.SpanStart >= handedOver && !(awaitsChild && Verdict.IsWaitedForBy(method)) && MayLook(model, method))));
    }

    /// <summary>The positions from which the code has pushed its content out to the file.</summary>
    private static IEnumerable<int> HandOvers(OpenFile writer) =>
        writer.Uses.Where(HolderMentions.IsFlush).Select(flush => flush.Span.End).Concat(
            from holder in writer.Holders
            where holder.Owns
            from value in writer.SpellingsOf(holder)
            let closing = (SyntaxNode?)value.ClosingCall() ?? value.UsingOf()
            where closing != null
            select closing.Span.End);

    private static IEnumerable<IMethodSymbol> MethodsRunBy(SemanticModel model, SyntaxNode call) =>
        model.SymbolOf(call) is IMethodSymbol first && !Observers.IsLogging(first)
            ? Callees.Reach(model, Callees.Declarations(model.Compilation, first))
                .SelectMany(reached => reached.Code.DescendantNodes().Where(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax).Select(reached.Model.SymbolOf))
                .OfType<IMethodSymbol>().Prepend(first)
            : [];

    /// <summary>A program that starts another, waits or runs a host may be ended before it returns.</summary>
    private static bool Waits(IMethodSymbol method) => method.ContainingType.FullName() switch
    {
        "System.Diagnostics.Process" => method.Name == "Start",
        "System.Console" => method.Name is "Read" or "ReadKey" or "ReadLine",
        "System.Threading.Tasks.Task" => method.Name == "Delay",
        "System.Threading.Thread" or "System.Threading.WaitHandle" => method.Name is "Sleep" or "Join" or "WaitOne",
        _ => method.Name is "Run" or "RunAsync" or "WaitForShutdown" or "WaitForShutdownAsync" && method.DeclaringSyntaxReferences.IsEmpty,
    };

    private static bool MayLook(SemanticModel model, IMethodSymbol method)
    {
        var type = method.ContainingType.FullName();
        if (method.MethodKind == MethodKind.DelegateInvoke || type.StartsWith("System.Net.", StringComparison.Ordinal)
            || (type.StartsWith("System.Threading.", StringComparison.Ordinal) && Signals.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal))))
        {
            return true;
        }

        return type.StartsWith("System.", StringComparison.Ordinal)
            ? Observers.ReachesFiles(type) && (type != "System.IO.FileStream" || method.MethodKind == MethodKind.Constructor)
            : method.MethodKind != MethodKind.Constructor && method.Name is not ("Dispose" or "Close") && !HelperName.IsHelperType(method.ContainingType) && !Observers.IsLogging(method)
                && Callees.Declarations(model.Compilation, method).All(code => code is MethodDeclarationSyntax { Body: null, ExpressionBody: null });
    }
}
