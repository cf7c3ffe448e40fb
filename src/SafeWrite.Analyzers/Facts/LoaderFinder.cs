using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Finds the code that loads what a write saves, where the two paths cannot be shown to be one.</summary>
internal sealed class LoaderFinder(CompilationContext project, RelatedAccessFinder related)
{
    private static readonly string[] ListingCalls = ["GetFiles", "EnumerateFiles"];

    /// <summary>A read of each file in the folder that the write puts its file in.</summary>
    public FileEvent? OfFolder(MethodFlow flow, PathKey path, CancellationToken token)
    {
        if (path.Folder() is not { } folder || !PathShape.CanMatch(folder) || !PathShape.IsAnchored(folder, inOneType: true))
        {
            return null;
        }

        var type = flow.Body.Symbol.ContainingType;
        var nearby = related.BodiesOf(type, token).Where(body => TreeNames.Mentions(body, ListingCalls));
        var others = BodiesThatSpell(ListingCalls).Where(body => SpellsPartOf(folder, body));
        var reads =
            from loader in Readers(nearby.Concat(others), flow, token)
            let inOneType = SymbolEqualityComparer.Default.Equals(loader.Body.Symbol.ContainingType, type)
            where PathShape.IsAnchored(folder, inOneType)
            from read in loader.With(Effect.Read).Where(loader.ReadsOldContent)
            let listing = FolderListing.Behind(read.Path!)
            where listing is not null && listing.Matches(path) && PathShape.Matches(folder, listing.Folder, inOneType)
            select read;
        return reads.FirstOrDefault();
    }

    /// <summary>A read whose content is deserialized as the type, of a file that its name does not rule out.</summary>
    public FileEvent? OfType(MethodFlow flow, ITypeSymbol saved, PathKey path, CancellationToken token)
    {
        var own = SavedTypes.OwnTypeIn(saved);
        var nearby = related.BodiesOf(flow.Body.Symbol.ContainingType, token);
        var others = own is null ? [] : BodiesThatSpell([own.Name]);
        var reads =
            from loader in Readers(nearby.Concat(others), flow, token)
            from load in loader.With(Effect.Deserialize)
            where SavedTypes.AreAlike(saved, load.DataType!)
            from read in loader.In(load.Content)
            where read is { Effect: Effect.Read, IsCopySource: false } && !PathAlternatives.EndDifferently(path, read.Path!)
            where own is not null || saved is ITypeParameterSymbol || HaveOneName(path, read.Path!)
            select read;
        return reads.FirstOrDefault();
    }

    /// <summary>A read of the path that is then kept in the member which the write takes its path from.</summary>
    public FileEvent? ThatRemembers(MethodFlow flow, PathKey path, CancellationToken token)
    {
        if (path.Parts is not { Length: 1 } parts
            || parts[0] is not Term { Head: ISymbol member and (IFieldSymbol or IPropertySymbol) }
            || !Solution.Has(member))
        {
            return null;
        }

        var assigners = project.Names.Find(member.Name).Where(use => Declarations.IsAssigned(use.Parent!))
            .Select(use => Declarations.Around(use.Parent)).OfType<SyntaxNode>().Distinct().ToList();
        var direct =
            from loader in Readers(assigners, flow, token)
            from kept in ValuesKept(loader, member)
            select ReadOf(kept, loader);
        var throughHelper =
            from helper in assigners.Where(body => Declarations.ParametersOf(body)?.Parameters.Count > 0)
            let body = project.BodyOf(helper, token)
            where body is not null && Declarations.NameOf(helper) is not null
            from loader in Readers(project.Callers.Of(body, token), flow, token)
            from given in ValuesHandedTo(body, member, loader, token)
            select ReadOf(given, loader);
        return direct.Concat(throughHelper).OfType<FileEvent>().FirstOrDefault();
    }

    private static bool HaveOneName(PathKey one, PathKey other) => one.FileName == other.FileName && PathShape.HasName(one.FileName);

    /// <summary>The body has the name of a member that gives the folder, or the folder's own name.</summary>
    private static bool SpellsPartOf(PathKey folder, SyntaxNode body) =>
        TreeNames.Mentions(body, folder.Members.Select(member => member.Name))
        || TreeNames.WordsIn(folder.FileName).SelectMany(TreeNames.Of(body.SyntaxTree).StringsWith)
            .Any(text => body.Span.Contains(text.Span));

    private static IEnumerable<Value> ValuesKept(MethodFlow flow, ISymbol member) =>
        flow.Stores.Where(store => store.Member.Head.Equals(member)).Select(store => store.Value);

    private static FileEvent? ReadOf(Value value, MethodFlow loader) =>
        PathResolver.Resolve(value, []) is not { } path ? null : loader.PathsThatCanBe(path).Prepend(path)
            .SelectMany(loader.On).FirstOrDefault(loader.ReadsOldContent);

    /// <summary>What the caller passes for the parameters that the helper keeps in the member.</summary>
    private IEnumerable<Value> ValuesHandedTo(Body helper, ISymbol member, MethodFlow caller, CancellationToken token) =>
        from call in caller.UnfollowedPathCalls
        where Implementations.CanReach(call.Member, helper.Symbol)
        from kept in project.FlowOf(helper, token) is { } flow ? ValuesKept(flow, member) : []
        from argument in call.Arguments
        where kept is Term { Head: IParameterSymbol parameter } && parameter.Ordinal == argument.Parameter?.Ordinal
        select argument.Value;

    private IEnumerable<SyntaxNode> BodiesThatSpell(string[] names) =>
        from name in names
        from file in project.Names.FilesWith(name)
        where project.Sites.MayTouch(file.Tree)
        from use in TreeNames.Find(file.Tree.GetRoot(), name)
        let body = Declarations.Around(use.Parent)
        where body is not null
        select body;

    /// <summary>The flows of those bodies that read a file, other than the saver's own.</summary>
    private IEnumerable<MethodFlow> Readers(IEnumerable<SyntaxNode> bodies, MethodFlow saver, CancellationToken token) => bodies
        .Distinct()
        .Where(body => body != saver.Body.Declaration && project.FileUses.Names(body, FileAccessKinds.Reads, token))
        .Take(Limits.RelatedMethods)
        .Select(body => project.FlowOf(project.BodyOf(body, token), token))
        .OfType<MethodFlow>();
}
