using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW019, for a save that an exit handler starts and that nothing waits for.</summary>
internal static class SavedAtExit
{
    public static IEnumerable<Ruling> Check(BodyContext context) =>
        from call in context.Project.Sites.In(context.Declaration)
        where call.Declaration == context.Declaration && call.MayDo(FileAccessKinds.Alters, context.Project)
        let start = StartOf(call.Syntax)
        let handler = Functions.Around(start)
        where Functions.IsAsync(handler) || Functions.IsDropped(start) || Functions.IsReturned(start)
        let occasion = ExitHandlers.OccasionOf(handler, context.Project.Names)
        where occasion is not null
        from save in call.EventsOf(FileAccessKinds.Alters, Saves, context.Project, context.Token).Take(1)
        select Check(save, start, isOnPool: start != call.Syntax, occasion, context);

    private static Ruling Check(Sighting save, SyntaxNode start, bool isOnPool, string occasion, BodyContext context)
    {
        var handler = Functions.Around(start);
        var isAsync = isOnPool || YieldsBeforeItIsDone(save.Event);
        var isLeftRunning = isAsync && (Functions.IsDropped(start) || Functions.IsReturned(start));
        if (!isLeftRunning && !Functions.AwaitsBy(start)) return Exemption.Awaited;
        if (!isAsync && !AwaitsBefore(start)) return Exemption.Awaited;
        if (!ReturnsNothing(handler, context)) return Exemption.Awaited;
        if (TreeNames.Mentions(handler, HostNames.Postponing)) return Exemption.ExitIsPostponed;

        var detail = $"'{occasion}' does not wait for it, and the program can end first";
        return new Finding(Descriptors.UnfinishedWrite, save.Flow, save.Event, Detail: detail)
        {
            Site = start,
            Severity = HostNames.Exit.Contains(occasion) ? DiagnosticSeverity.Warning : DiagnosticSeverity.Info,
        };
    }

    private static bool Saves(FileEvent happened) => happened.Writes && happened.Effect != Effect.Append;

    /// <summary>The call itself, or the <c>Task.Run</c> that it is given to.</summary>
    private static SyntaxNode StartOf(SyntaxNode call) =>
        Functions.CallGiven(call is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax ? Functions.Around(call) : call)
            is InvocationExpressionSyntax outer && Functions.NameCalledBy(outer) is "Run" or "StartNew"
            ? outer
            : call;

    private static bool AwaitsBefore(SyntaxNode start) => Functions.NodesOf(Functions.Around(start))
        .Any(node => node is AwaitExpressionSyntax && node.Span.End <= start.SpanStart);

    private static bool YieldsBeforeItIsDone(FileEvent save) =>
        (save.Handle?.All(Effect.HandleWrite) ?? []).Append(save).Any(step =>
            Functions.NameCalledBy(step.Origin)?.EndsWith(CatalogEntry.AsyncSuffix, StringComparison.Ordinal) == true
            || step.Chain.Any(Functions.AwaitsBy));

    /// <summary>A host that is given a task can wait for it.</summary>
    private static bool ReturnsNothing(SyntaxNode handler, BodyContext context)
    {
        var model = context.Project.ModelOf(handler.SyntaxTree);
        return handler is AnonymousFunctionExpressionSyntax
            ? model.GetTypeInfo(handler, context.Token).ConvertedType
                is not INamedTypeSymbol { DelegateInvokeMethod.ReturnsVoid: false }
            : model.GetDeclaredSymbol(handler, context.Token) is IMethodSymbol { ReturnsVoid: true };
    }
}
