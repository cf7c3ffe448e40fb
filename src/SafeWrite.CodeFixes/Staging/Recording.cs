using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Signs that a file is of use before it is finished, so that holding it back, or discarding it on a failure, would be a loss.</summary>
internal static class Recording
{
    private static readonly string[] Waiting = ["Sleep", "Delay", "WaitForNextTickAsync", "WaitOne", "GetConsumingEnumerable", "WaitToReadAsync", "ReadAllAsync"];

    public static bool IsMadeBy(Hazard hazard, StatementRun run, FileEvent opening, OpenFile writer) =>
        hazard.Rule is not ("SFW001" or "SFW002") && (opening.Handle is { } handle
            ? IsFollowed(hazard, handle, writer) || AnnouncesFlush(hazard, run, writer) || TakesConsole(hazard.Model, writer)
                || run.Nodes.Any(node => Statements.IsLoop(node) && !node.Contains(writer.Site) && writer.IsTouchedBy(node) && GoesOnUntilStopped(hazard.Model, run, node))
            : hazard.CallOf(opening) is { } call && IsFedBy(hazard.Model, call));

    /// <summary>Whether the lines of a one-shot call are made while it writes, by code that waits for them, deletes files or lists a folder.</summary>
    public static bool IsFedBy(SemanticModel model, CallSite call) =>
        call.ArgumentOfType("IEnumerable") is { } lines && model.GetTypeInfo(lines).Type is { TypeKind: TypeKind.Interface }
        && Callees.Named(model, [model.ValueOf(lines)], [.. Waiting, "ReadLine", "Delete", "EnumerateFiles", "EnumerateFileSystemEntries"])
            .Any(named => Waits(named.Symbol) || named.Symbol.ContainingType.FullName() is "System.IO.File" or "System.IO.Directory" or "System.IO.DirectoryInfo");

    /// <summary>Whether the run deletes other files, whose content may by then be nowhere but in the unfinished one.</summary>
    public static bool ConsumesItsSources(Hazard hazard, StatementRun run, FileEvent write, PathKey? target) =>
        hazard.Events.Any(delete => delete.Effect == Effect.Delete && delete.Path != write.Path && delete.Path != target && run.Contains(delete.Site) && delete.Follows(write)
            && !hazard.Events.Any(made => made.Writes && made.Path == delete.Path && made.Follows(write)));

    /// <summary>Whether the code takes trouble to make each piece visible to others as it is written.</summary>
    private static bool IsFollowed(Hazard hazard, Handle handle, OpenFile writer)
    {
        var flushesAsItGoes = handle.FlushesAtOnce
            || writer.Uses.Any(use => use.IsFlush() && use.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Contains(writer.Site)));
        return hazard.Rule == "SFW005" ? flushesAsItGoes || handle.Mode.Shares(FileShare.ReadWrite) : flushesAsItGoes && handle.Mode.Shares(FileShare.Read);
    }

    /// <summary>Whether the code flushes and then waits, or calls back, so that someone else can read what is there so far.</summary>
    private static bool AnnouncesFlush(Hazard hazard, StatementRun run, OpenFile writer) =>
        writer.Uses.FirstOrDefault(HolderMentions.IsFlush) is { } flush
        && run.Nodes.OfType<InvocationExpressionSyntax>().Any(call => call.SpanStart > flush.SpanStart && !writer.IsTouchedBy(call)
            && (hazard.Model.SymbolOf(call) is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } || hazard.Events.Any(pause => pause.Effect == Effect.Pause && pause.Site == call)));

    /// <summary>A program's own output is wanted most when it fails.</summary>
    private static bool TakesConsole(SemanticModel model, OpenFile writer) =>
        writer.Uses.Any(use => use.Parent is ArgumentSyntax { Parent.Parent: { } call } && model.SymbolOf(call) is { Name: "SetOut" or "SetError", ContainingType.Name: "Console" });

    /// <summary>Whether the usual end of a loop is an exception or Ctrl+C, neither of which reaches a commit.</summary>
    private static bool GoesOnUntilStopped(SemanticModel model, StatementRun run, SyntaxNode loop) =>
        Callees.Named(model, [loop], [.. Waiting, "ReadLine", "ReadKey"]).Any(named => Waits(named.Symbol) && (loop is WhileStatementSyntax or DoStatementSyntax || loop.Contains(named.Name)))
        || (Failures.RunsUntilCancelled(loop) && loop.DescendantNodes().OfType<ArgumentSyntax>().Any(argument => model.GetTypeInfo(argument.Expression).Type?.Name == nameof(CancellationToken)))
        || run.First.Ancestors().OfType<TryStatementSyntax>().SelectMany(attempt => attempt.Catches).Any(clause => Failures.AcceptsEndOfStream(model, clause));

    private static bool Waits(ISymbol method) =>
        method.ContainingType.FullName() is var type && (type == "System.Console" || (Waiting.Contains(method.Name) && type.StartsWith("System.", StringComparison.Ordinal)));
}
