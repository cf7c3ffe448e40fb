using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>The questions that a rule asks about code outside the method it is looking at.</summary>
internal sealed class ProjectFacts(CompilationContext project)
{
    private static readonly string[] Positioning = ["Seek", "Position", "SetLength"];
    private static readonly string[] Measuring = [nameof(FileInfo.Length)];

    private readonly RelatedAccessFinder related = new(project);
    private readonly ConcurrentDictionary<ISymbol, bool> keepers = new(SymbolEqualityComparer.Default);

    public CallerFacts Callers { get; } = new(project);

    public RelatedAccessFinder Related => related;

    public RivalFinder RivalsOf(FileEvent read, FileEvent write, CancellationToken token) => new(project, read, write, token);

    public LoaderFinder Loaders => field ??= new(project, related);

    /// <summary>The pass over the method that the analysed one calls for the event.</summary>
    public MethodFlow? CalleeOf(FileEvent happened, CancellationToken token) =>
        happened.IsDirect ? null : project.FlowOf(happened.Frame.Outermost.Body, token);

    /// <summary>The same event as the callee's own pass saw it.</summary>
    public IEnumerable<FileEvent> InCallee(FileEvent happened, CancellationToken token) =>
        CalleeOf(happened, token)?.At(happened.Origin).Where(inner => inner.Path is not null) ?? [];

    /// <summary>This method says which file it is, rather than something that it calls.</summary>
    public bool IsNamedHere(FileEvent happened, CancellationToken token) =>
        happened.IsDirect || happened.Handle?.Opening.IsDirect == true
        || InCallee(happened, token).Any(inner => inner.Path!.DependsOnParameter);

    /// <summary>
    /// The budgets that have run out while the path was worked out, or while its other users were looked for.
    /// </summary>
    public IEnumerable<Budget> BudgetsSpentOn(PathKey path) =>
        (path.Has(PathTraits.CutShort) ? [Budget.PathSize] : Enumerable.Empty<Budget>())
            .Concat(related.HasGivenUpOn(path) ? [Budget.RelatedMethods] : []);

    public FileEvent? ReadElsewhere(MethodFlow flow, PathKey path, CancellationToken token) =>
        ReadsOf(flow, path, token).FirstOrDefault(other => Loads(other, token))?.Event;

    /// <summary>Other methods read the file, and only to compare it with something.</summary>
    public bool IsOnlyComparedElsewhere(MethodFlow flow, PathKey path, CancellationToken token) =>
        ReadsOf(flow, path, token).Any(other => other.Event is { Effect: Effect.Read, IsCopySource: false })
        && ReadElsewhere(flow, path, token) is null;

    /// <summary>The flow of a run in which the two paths name one file.</summary>
    public MethodFlow? WithOneFile(MethodFlow flow, PathKey kept, PathKey other, CancellationToken token) =>
        project.FlowWithOneFile(flow, kept, other, token);

    /// <summary>The project's own method looks at a file's content or length, and changes none.</summary>
    public bool Examines(ISymbol method, CancellationToken token) =>
        Declarations.Of(method) is { } body && project.Owns(body)
        && (TreeNames.Mentions(body, Measuring) || project.FileUses.Wraps(body, FileAccessKinds.Reads, token))
        && !project.FileUses.Wraps(body, FileAccessKinds.Alters, token);

    /// <summary>Another project can call the method, so that its callers are not all in view.</summary>
    public bool IsVisibleOutside(ISymbol method)
    {
        for (var symbol = method; symbol is not (null or INamespaceSymbol); symbol = symbol.ContainingSymbol)
        {
            if (symbol.DeclaredAccessibility is not (Accessibility.Public or Accessibility.Protected))
            {
                return false;
            }
        }

        return project.Compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary;
    }

    /// <summary>Whether a <c>loaded</c> line, which a referenced project exports or a user writes, has the path.</summary>
    public bool IsLoadedByOtherProject(PathKey path) => TemplateWriter.Shape(path) is { } shape && project.Catalog.IsLoaded(shape);

    /// <summary>The files whose old content the body depends on, as far as it says which they are.</summary>
    public IEnumerable<PathKey> LoadedIn(SyntaxNode body, CancellationToken token) =>
        !project.FileUses.Names(body, FileAccessKinds.Reads, token) ? []
        : related.AccessesIn(body, token).SelectMany(alike => alike)
            .Where(other => PathShape.IsAnchored(other.Path, inOneType: false) && Loads(other, token)).Select(other => other.Path);

    /// <summary>A use of the file by another member of the type, which a handle that stays open would block.</summary>
    public FileEvent? UsedElsewhereInType(MethodFlow flow, PathKey path, CancellationToken token)
    {
        if (!PathShape.IsAnchored(path, inOneType: true)) return null;


        // A method that is given its path, and goes on to put that into an object, is not using the file of an earlier one.
        bool IsOwnChoice(RelatedAccess other) => other.Event.Path!.DependsOnParameter && !path.DependsOnParameter;
        return related.InType(flow, path, FileAccessKinds.Reads | FileAccessKinds.Writes, token).Where(other => !IsOwnChoice(other))
            .FirstOrDefault(other => !flow.At(other.Event.Origin).Any() && NeedsFileFree(other))?.Event;
    }

    /// <summary>A reader that another member opened, and that stays in a field until the object is disposed.</summary>
    public FileEvent? ReaderKeptElsewhere(MethodFlow flow, FileEvent write, CancellationToken token)
    {
        if (!PathShape.IsAnchored(write.Path!, inOneType: true) || IsConstructor(flow)) return null;
        if (!CanKeepHandle(flow.Body.Symbol.ContainingType) || IsAfterClosing(flow, write)) return null;

        var readers =
            from other in related.InType(flow, write.Path!, FileAccessKinds.Holds, token)
            where other.Event is { Effect: Effect.Read, Opens: true }
            where !other.Event.Handle!.Mode.Shares(FileShare.Write) && IsKeptForLife(other.Flow, other.Event.Handle)
            select other.Event;
        return readers.FirstOrDefault();
    }

    /// <summary>The handle goes into a field that nothing replaces, and that only disposal closes.</summary>
    public bool IsKeptForLife(MethodFlow flow, Handle handle)
    {
        var isInitializer = flow.Body.Symbol is not IMethodSymbol;
        var stores = handle.All(Effect.HandleStored).Select(store => (store.Operands.FirstOrDefault() as Term)?.Head);
        if ((isInitializer ? flow.Body.Symbol : stores.OfType<ISymbol>().FirstOrDefault()) is not { } field) return false;
        if (handle.IsClosed || handle.Any(Effect.HandleEscapes)) return false;
        if (!isInitializer && project.Assignments.To(field).Length != 1) return false;

        return field.ContainingType.DeclaringSyntaxReferences
            .SelectMany(part => TreeNames.Find(part.GetSyntax(), field.Name))
            .Where(Closes)
            .All(use => Declarations.Around(use.Parent) is { } member && IsDisposal(member));
    }

    /// <summary>Code that can get at a handle which outlives its method moves about in some stream.</summary>
    public bool MayPosition(MethodFlow flow, Handle handle, CancellationToken token)
    {
        var users = handle.IsReturned
            ? project.Callers.Of(flow.Body, token)
            : flow.Body.Symbol.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax(token));
        return users.SelectMany(user => Positioning.SelectMany(name => TreeNames.Find(user, name)))
            .Any(use => !IsOnMemoryStream(use, token));
    }

    /// <summary>Nothing in the member's type assigns it after construction.</summary>
    public bool IsSettled(ISymbol member) =>
        member is IMethodSymbol
        || project.Assignments.To(member).All(place => Declarations.Around(place) is ConstructorDeclarationSyntax);

    private bool IsOnMemoryStream(SyntaxToken member, CancellationToken token) =>
        member.Parent?.Parent is MemberAccessExpressionSyntax access && project.Owns(access)
        && project.ModelOf(access.SyntaxTree).GetTypeInfo(access.Expression, token).Type?.Name == nameof(MemoryStream);

    private static bool IsConstructor(MethodFlow flow) =>
        flow.Body.Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

    private static bool IsDisposal(SyntaxNode member) =>
        member is DestructorDeclarationSyntax || KnownTypes.IsDisposal(Declarations.NameOf(member));

    private static bool NeedsFileFree(RelatedAccess other)
    {
        var (flow, use) = (other.Flow, other.Event);
        if (use.Effect == Effect.Move || use.Handle?.Mode.Shares(FileShare.Write) == true) return false;
        return !IsConstructor(flow) && flow.Guard(use, Effect.Absent) is null && !IsAfterClosing(flow, use);
    }

    private static bool CanHoldFile(ITypeSymbol type)
    {
        var isOtherResource = KnownTypes.IsInFramework(type)
            && type.ContainingNamespace.Name is "Threading" or "Tasks" or "Timers" or "Http" or "Forms";
        return type is { SpecialType: SpecialType.None, TypeKind: not TypeKind.Error } && KnownTypes.IsDisposable(type)
            && !isOtherResource;
    }

    private bool CanKeepHandle(INamedTypeSymbol type) =>
        keepers.GetOrAdd(type, _ => type.GetMembers().OfType<IFieldSymbol>().Any(field => CanHoldFile(field.Type)));

    private static bool IsAfterClosing(MethodFlow flow, FileEvent point) =>
        KnownTypes.IsDisposal(flow.Body.Symbol.Name)
        || flow.With(Effect.Close).Any(close => close.Handle is null && point.Follows(close))
        || TreeNames.Find(flow.Body.Declaration, "Dispose").Concat(TreeNames.Find(flow.Body.Declaration, "Close"))
            .Any(word => word.SpanStart < point.Site.SpanStart);

    private static bool Closes(SyntaxToken use) =>
        use.Parent?.Parent is UsingStatementSyntax or EqualsValueClauseSyntax
        || (use.GetNextToken() is var next
            && KnownTypes.IsDisposal((next.ValueText is "?" or "!" ? next.GetNextToken() : next).GetNextToken().ValueText));

    private IEnumerable<RelatedAccess> ReadsOf(MethodFlow flow, PathKey path, CancellationToken token) =>
        (path.Alternatives ?? []).Prepend(path).Distinct()
            .SelectMany(way => related.InProject(flow, way, FileAccessKinds.Reads, token));

    /// <summary>A private helper's read is what its callers make of it.</summary>
    private bool Loads(RelatedAccess other, CancellationToken token)
    {
        bool IsLoad(MethodFlow flow, FileEvent read) =>
            read.Effect == Effect.Defer ? !flow.Events.Any(later => later.Cause == read) : flow.ReadsOldContent(read);

        return IsLoad(other.Flow, other.Event)
            && !(other.Flow.Body.Symbol is IMethodSymbol
            {
                DeclaredAccessibility: Accessibility.Private,
                MethodKind: not MethodKind.Constructor
            }
                && Callers.AllSee(other.Flow, other.Event, (caller, outer) => !IsLoad(caller, outer), token) != false);
    }
}
