using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Facts;

/// <summary>The questions that a rule asks about code outside the method it is looking at.</summary>
internal sealed class ProjectFacts(Project project)
{
    private const int Callers = 8;

    private static readonly HashSet<int> Positioning = [WordIndex.HashOf("Seek"), WordIndex.HashOf("Position"), WordIndex.HashOf("SetLength")];

    private readonly Neighbours neighbours = new(project);
    private readonly ConcurrentDictionary<Body, SyntaxNode[]> callers = new();
    private readonly ConcurrentDictionary<ISymbol, bool> keepers = new(SymbolEqualityComparer.Default);

    /// <summary>The pass over the method that the analysed one calls for the event.</summary>
    public MethodFlow? CalleeOf(FileEvent happened, CancellationToken token) => happened.IsDirect ? null : project.FlowOf(happened.Frame.Outermost.Body, token);

    /// <summary>The same event as the callee's own pass saw it.</summary>
    public IEnumerable<FileEvent> InCallee(FileEvent happened, CancellationToken token) =>
        CalleeOf(happened, token)?.At(happened.Origin).Where(inner => inner.Path is not null) ?? [];

    /// <summary>This method says which file it is, rather than something that it calls.</summary>
    public bool IsNamedHere(FileEvent happened, CancellationToken token) => happened.IsDirect || InCallee(happened, token).Any(inner => inner.Path!.DependsOnParameter);

    public FileEvent? ReadElsewhere(MethodFlow flow, PathKey path, CancellationToken token) =>
        neighbours.InProject(flow, path, Reach.Reads, token).FirstOrDefault(other => Loads(other, token))?.Event;

    public FileEvent? UsedElsewhereInType(MethodFlow flow, PathKey path, CancellationToken token) =>
        !PathShape.IsAnchored(path, inOneType: true) ? null : neighbours.InType(flow, path, Reach.Reads | Reach.Writes, token)
            .FirstOrDefault(other => !flow.At(other.Event.Origin).Any() && other.Event.Handle?.Mode.Shares(FileShare.Write) != true
                && other.Event.Effect != Effect.Move && other.Flow.Guard(other.Event, Effect.Absent) is null && !IsAfterClosing(other.Flow, other.Event)
                && other.Flow.Body.Symbol is not IMethodSymbol { MethodKind: MethodKind.Constructor })?.Event;

    /// <summary>A reader that another member opened, and that stays in a field until the object is disposed.</summary>
    public FileEvent? ReaderKeptElsewhere(MethodFlow flow, FileEvent write, CancellationToken token) =>
        !PathShape.IsAnchored(write.Path!, inOneType: true) || flow.Body.Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } || !CanKeepHandle(flow.Body.Symbol.ContainingType) || IsAfterClosing(flow, write) ? null
            : neighbours.InType(flow, write.Path!, Reach.Holds, token)
                .FirstOrDefault(other => other.Event is { Effect: Effect.Read, Opens: true } && !other.Event.Handle!.Mode.Shares(FileShare.Write) && IsKeptForLife(other.Flow, other.Event.Handle))?.Event;

    public bool IsKeptForLife(MethodFlow flow, Handle handle)
    {
        var field = flow.Body.Symbol is not IMethodSymbol ? flow.Body.Symbol
            : handle.All(Effect.Keep).Select(keep => (keep.Operands.FirstOrDefault() as Term)?.Head).OfType<ISymbol>().FirstOrDefault();
        return field is not null && !handle.IsClosed && !handle.Any(Effect.Escape) && (flow.Body.Symbol is not IMethodSymbol || project.AssignmentsTo(field).Length == 1)
            && field.ContainingType.DeclaringSyntaxReferences.SelectMany(part => WordIndex.Find(part.GetSyntax(), field.Name))
                .All(use => !Closes(use) || Declarations.Around(use.Parent) is { } member && (member is DestructorDeclarationSyntax || KnownTypes.IsDisposal(Declarations.NameOf(member))));
    }

    /// <summary>Every caller in the project gives the method a temp path, and there is at least one.</summary>
    public bool IsOnlyGivenDrafts(MethodFlow flow, FileEvent write, CancellationToken token, int depth = 0) =>
        write.Path!.DependsOnParameter && depth < 3
        && ForAllCallers(flow, write, (caller, outer) => outer.Path!.IsTemporary || caller.IsDraft(outer) || IsOnlyGivenDrafts(caller, outer, token, depth + 1), token, given => given.IsTemporary);

    public bool IsOnlyGivenFreshPaths(MethodFlow flow, FileEvent write, CancellationToken token, int depth = 0) =>
        write.Path!.DependsOnParameter && depth < 3
        && ForAllCallers(flow, write, (caller, outer) => outer.Path!.Has(PathTraits.Fresh) || caller.StartsAfresh(outer) || IsOnlyGivenFreshPaths(caller, outer, token, depth + 1), token, given => given.Has(PathTraits.Fresh));

    /// <summary>Code that can get at a handle which outlives its method moves about in some stream.</summary>
    public bool MayPosition(MethodFlow flow, Handle handle) => handle.IsReturned
        ? CallersOf(flow.Body).Any(caller => WordIndex.Mentions(caller, Positioning))
        : flow.Body.Symbol.ContainingType.DeclaringSyntaxReferences.Any(part => WordIndex.Mentions(part.GetSyntax(), Positioning));

    /// <summary>Nothing in the member's type assigns it after construction.</summary>
    public bool IsSettled(ISymbol member) =>
        member is IMethodSymbol || project.AssignmentsTo(member).All(place => Declarations.Around(place) is ConstructorDeclarationSyntax);

    private bool CanKeepHandle(INamedTypeSymbol type) => keepers.GetOrAdd(type, _ =>
        type.GetMembers().OfType<IFieldSymbol>().Any(field => field.Type is { SpecialType: SpecialType.None, TypeKind: not TypeKind.Error } && KnownTypes.IsDisposable(field.Type)
            && !(field.Type.ContainingNamespace?.Name is "Threading" or "Tasks" or "Timers" or "Http" or "Forms" && KnownTypes.IsInFramework(field.Type))));

    private static bool IsAfterClosing(MethodFlow flow, FileEvent point) =>
        KnownTypes.IsDisposal(flow.Body.Symbol.Name) || flow.With(Effect.Close).Any(close => close.Handle is null && point.Follows(close))
        || WordIndex.Find(flow.Body.Declaration, "Dispose").Concat(WordIndex.Find(flow.Body.Declaration, "Close")).Any(word => word.SpanStart < point.Site.SpanStart);

    private static bool Closes(SyntaxToken use) =>
        use.Parent?.Parent is UsingStatementSyntax or EqualsValueClauseSyntax
        || (use.GetNextToken() is var next && KnownTypes.IsDisposal((next.ValueText is "?" or "!" ? next.GetNextToken() : next).GetNextToken().ValueText));

    /// <summary>A private helper's read is what its callers make of it.</summary>
    private bool Loads(Witness other, CancellationToken token)
    {
        bool IsLoad(MethodFlow flow, FileEvent read) => read.Effect == Effect.Defer ? !flow.Events.Any(later => later.Cause == read) : flow.ReadsOldContent(read);

        return IsLoad(other.Flow, other.Event)
            && !(other.Flow.Body.Symbol is IMethodSymbol { DeclaredAccessibility: Accessibility.Private, MethodKind: not MethodKind.Constructor }
                && ForAllCallers(other.Flow, other.Event, (caller, outer) => !IsLoad(caller, outer), token));
    }

    /// <summary>The test is of the event as each caller sees it; for a caller that does not see through the method, of the path that it gives.</summary>
    private bool ForAllCallers(MethodFlow flow, FileEvent inner, Func<MethodFlow, FileEvent, bool> test, CancellationToken token, Func<PathKey, bool>? testGiven = null)
    {
        var found = false;
        var declarations = CallersOf(flow.Body);
        foreach (var declaration in declarations.Length > Callers ? [] : declarations)
        {
            if (project.FlowOf(project.BodyOf(declaration, token), token) is not { } caller)
            {
                return false;
            }

            foreach (var outer in caller.At(inner.Origin).Where(outer => outer.Effect == inner.Effect && outer.Path is not null && outer.Frames.Any(frame => frame.Body == flow.Body)))
            {
                if (!test(caller, outer))
                {
                    return false;
                }

                found = true;
            }

            foreach (var given in testGiven is null ? [] : PathsGiven(caller, flow, inner))
            {
                if (given is null || !testGiven!(given))
                {
                    return false;
                }

                found = true;
            }
        }

        return found;
    }

    private IEnumerable<PathKey?> PathsGiven(MethodFlow caller, MethodFlow callee, FileEvent inner) =>
        inner.Path!.Parts[0] is not Term { IsParameter: true, Head: IParameterSymbol parameter } ? [] :
        from call in caller.Handovers
        where Implementations.CanReach(call.Member, callee.Body.Symbol)
        from argument in call.Arguments
        where argument.Parameter?.Ordinal == parameter.Ordinal
        select PathResolver.Resolve(argument.Value, project.Catalog.ScratchPatterns);

    private SyntaxNode[] CallersOf(Body body) => callers.GetOrAdd(body, _ => Declarations.NameOf(body.Declaration) is not { } name ? [] :
    [
        .. Mention.Of(project.Names, name).Where(mention => mention.CouldCall(body.Declaration)).Select(mention => Declarations.Around(mention.Whole))
            .OfType<SyntaxNode>().Where(caller => caller != body.Declaration).Distinct().Take(Callers + 1),
    ]);
}
