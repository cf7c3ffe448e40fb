using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>An event of another method.</summary>
/// <param name="Flow">That method.</param>
/// <param name="Event">The event.</param>
/// <param name="Path">Its path, or that path in terms of a member that the method stores it in.</param>
internal sealed record RelatedAccess(MethodFlow Flow, FileEvent Event, PathKey Path);

/// <summary>
/// Finds what other methods do to a path. It binds only those in the same type, and those that mention what the path is
/// made of.
/// </summary>
internal sealed class RelatedAccessFinder(CompilationContext project)
{
    private readonly ConcurrentDictionary<(object Type, FileAccessKinds Kinds), ILookup<int, RelatedAccess>> ofTypes = new();
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<int, RelatedAccess>> ofBodies = new();
    private readonly ConcurrentDictionary<PathSearchTerm, PathSearchTerm[]> spellings = new();
    private readonly ConcurrentDictionary<(PathSearchTerm, FileAccessKinds), ILookup<SyntaxNode, SyntaxToken>> places = new();
    private readonly ConcurrentDictionary<PathKey, bool> givenUp = new();

    public bool HasGivenUpOn(PathKey path) => givenUp.ContainsKey(path);

    public IEnumerable<RelatedAccess> InType(MethodFlow flow, PathKey path, FileAccessKinds reach, CancellationToken token)
    {
        var isAnchored = PathShape.IsAnchored(path, inOneType: true);
        var loaded = isAnchored ? null : new SaveLoadPairing(flow.Body.Symbol);
        var isLocalFunction = flow.Body.Symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        if (!PathShape.CanMatch(path) || (!isAnchored && !isLocalFunction && !loaded!.Exists))
        {
            return [];
        }

        var type = flow.Body.Symbol.ContainingType;
        var table = ofTypes.GetOrAdd((type, reach), _ =>
            BodiesOf(type, token).Where(body => project.FileUses.Names(body, reach, token))
            .SelectMany(body => AccessesIn(body, token).SelectMany(alike => alike))
            .ToLookup(access => PathShape.HashOf(access.Path)));
        var candidates = table[PathShape.HashOf(path)].Where(other => other.Flow.Body != flow.Body);
        return candidates.Where(other => other.Path == path
            || (PathShape.Matches(path, other.Path, inOneType: true)
                && (isAnchored || loaded!.IsLoadedBy(other.Flow.Body.Symbol))));
    }

    public IEnumerable<RelatedAccess> InProject(
        MethodFlow flow, PathKey path, FileAccessKinds reach, CancellationToken token)
    {
        var inType = InType(flow, path, reach, token);
        if (!PathShape.CanMatch(path) || !PathShape.IsAnchored(path, inOneType: false))
        {
            return inType;
        }

        var beyond =
            from body in BodiesThatSpell(path, reach, token)
            from other in AccessesIn(body, token)[PathShape.HashOf(path)]
            where !SymbolEqualityComparer.Default.Equals(
                other.Flow.Body.Symbol.ContainingType, flow.Body.Symbol.ContainingType)
                && PathShape.Matches(path, other.Path, inOneType: false)
            select other;
        return inType.Concat(beyond);
    }

    private static Value FirstPiece(Value value) =>
        value is Concatenation { Inputs.Length: > 0 } ? FirstPiece(value.Inputs[0]) : value;

    public IEnumerable<SyntaxNode> BodiesOf(INamedTypeSymbol type, CancellationToken token) =>
        from part in type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(token))
        from body in project.Sites.BodiesIn(part.SyntaxTree)
        where Declarations.TypeAround(body) == Declarations.TypeAround(part)
        select body;

    /// <summary>
    /// The bodies that name a file and spell something that the path is made of, those with the best term first.
    /// </summary>
    private IEnumerable<SyntaxNode> BodiesThatSpell(PathKey path, FileAccessKinds kinds, CancellationToken token)
    {
        var terms = PathSearchTerm.For(path).ToList();
        var others = terms.SelectMany(term => spellings.GetOrAdd(term, _ => term.OtherSpellings(project)));
        var bodies =
            from term in terms.Concat(others).Distinct()
            from body in places.GetOrAdd((term, kinds), _ => PlacesOf(term, kinds))
            where body.Any(place => term.IsMeantBy(place, project, token))
            select body.Key;
        var count = 0;
        foreach (var body in bodies.Distinct().Where(body => project.FileUses.Names(body, kinds, token)))
        {
            if (++count > Limits.RelatedMethods)
            {
                givenUp[path] = true;
                break;
            }

            yield return body;
        }
    }

    /// <summary>Where the term stands, in each body that may name a file.</summary>
    private ILookup<SyntaxNode, SyntaxToken> PlacesOf(PathSearchTerm term, FileAccessKinds kinds) => (
        from file in project.Names.FilesWith(term.Word)
        where project.Sites.MayTouch(file.Tree)
        from place in term.In(file)
        let body = Declarations.Around(place.Parent)
        where body is not null && project.Sites.MayName(body, kinds)
        select (body, place)).ToLookup(found => found.body, found => found.place);

    public ILookup<int, RelatedAccess> AccessesIn(SyntaxNode body, CancellationToken token) => ofBodies.GetOrAdd(body, _ =>
        (project.FlowOf(project.BodyOf(body, token), token) is { } flow ? AccessesIn(flow) : [])
            .ToLookup(access => PathShape.HashOf(access.Path)));

    private IEnumerable<RelatedAccess> AccessesIn(MethodFlow flow)
    {
        var events = flow.Events.Where(one => one.Path is not null
            && (one.Writes || one.Effect is Effect.Read or Effect.HandleRead or Effect.Defer)).ToList();
        var paths = new HashSet<Value>(events.Select(one => AsGiven(one).Parts[0]));
        var heads = new HashSet<object>(
            events.SelectMany(one => AsGiven(one).Members).Concat(paths.OfType<Term>().Select(term => term.Head)));

        // Resolving a value can bind more code, so only those are tried that start as one of the paths does.
        var stored = (events.Count == 0 ? [] : flow.Stores)
            .Where(store => FirstPiece(store.Value) is var first
                && (first is Term term ? heads.Contains(term.Head) || term.Head is ILocalSymbol
                    : first is Constant || paths.Contains(first)))
            .Select(store => (store.Member, Value: PathResolver.Resolve(store.Value, [])))
            .Where(store => store.Value is not null && paths.Contains(store.Value.Parts[0]))
            .Select(store => (Member: PathResolver.Resolve(store.Member, []), store.Value))
            .Where(store => store.Member is not null).ToList();
        foreach (var one in events)
        {
            foreach (var way in (one.Path!.Alternatives ?? []).Prepend(one.Path).Distinct())
            {
                yield return new RelatedAccess(flow, one, way);
            }

            var asGiven = AsGiven(one);
            if (asGiven != one.Path)
            {
                yield return new RelatedAccess(flow, one, asGiven);
            }

            var given = asGiven.Parts;
            foreach (var (member, value) in stored.Where(store =>
                given.Take(store.Value!.Parts.Length).SequenceEqual(store.Value.Parts)))
            {
                var kept = new PathKey(
                    PathResolver.Normalize(member!.Parts.Concat(given.Skip(value!.Parts.Length))), one.Path!.Traits,
                    member.Members);
                if (kept != one.Path)
                {
                    yield return new RelatedAccess(flow, one, kept);
                }
            }
        }
    }

    /// <summary>
    /// A loader that expands or roots its one path, and adds no text to it, still reads the file that it was given.
    /// </summary>
    private PathKey AsGiven(FileEvent read) =>
        read is { IsDirect: false, Effect: Effect.Read, Path.Parts.Length: 1 } && read.Path.Text == "*"
        && project.FileUses.IsGivenPath(read.Frame.Outermost.Body.Declaration, CancellationToken.None)
        && read.Frame.Outermost.Call!.Arguments.Where(argument => KnownTypes.CarriesPath(argument.Parameter?.Type))
            .ToList() is { Count: 1 } only
            ? PathResolver.Resolve(only[0].Value, []) ?? read.Path
            : read.Path!;
}
