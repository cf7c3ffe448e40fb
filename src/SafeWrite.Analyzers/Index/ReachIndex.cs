using System.Collections.Concurrent;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Index;

/// <summary>
/// The cheap filter. It starts at the catalog's names and climbs from callee to caller by name, for as long as
/// a path comes in by a parameter or an open file goes out as the result. The rest of the project is never bound.
/// </summary>
internal sealed class ReachIndex
{
    private readonly NameIndex names;
    private readonly Dictionary<SyntaxNode, Contact> contacts = [];
    private readonly ConcurrentDictionary<SyntaxNode, PathOrigins> origins = new();
    private readonly Dictionary<SyntaxNode, Suspicion> suspicions = [];
    private readonly Dictionary<SyntaxTree, List<int>> calls = [];
    private readonly ILookup<string?, SyntaxNode> byName;
    private readonly ILookup<SyntaxTree, SyntaxNode> suspectsByFile;
    private HashSet<SyntaxNode> frontier = [];

    public ReachIndex(Compilation compilation, ApiCatalog catalog, NameIndex names, CancellationToken token)
    {
        this.names = names;
        var acquaintance = new Acquaintance(names, token);
        var catalogued = new CatalogMentions(compilation, names, acquaintance);
        foreach (var group in catalog.BySpelledName)
        {
            token.ThrowIfCancellationRequested();
            foreach (var call in group.SelectMany(entry => catalogued.Of(entry, group.Key)))
            {
                MarkNaming(call, 0);
            }
        }

        Climb(Limits.CallDepth, (name, callees) => MarkCallersOfConduits(name, callees, acquaintance), token);
        frontier = [.. contacts.Keys.Where(declaration => !contacts[declaration].IsConduit)];
        var naming = new HashSet<SyntaxTree>(contacts.Keys.Select(declaration => declaration.SyntaxTree));
        Climb(Limits.RelayDepth, (name, callees) => MarkOtherCallers(name, callees, naming, acquaintance), token);

        BodiesByType = contacts.Keys.Where(NamesFile).ToLookup(Declarations.TypeOrFileAround);
        suspectsByFile = suspicions.Keys.ToLookup(node => node.SyntaxTree);
        byName = contacts.Keys.ToLookup(Declarations.NameOf);
        foreach (var positions in calls.Values)
        {
            positions.Sort();
        }
    }

    /// <summary>The bodies that name a file, by the type declaration or top-level program that they are in.</summary>
    public ILookup<SyntaxNode, SyntaxNode> BodiesByType { get; }

    /// <summary>What a caller should expect of the body; null if nothing.</summary>
    public Contact? ContactOf(SyntaxNode? declaration) => declaration is not null && contacts.TryGetValue(declaration, out var found) ? found : null;

    public Reach Of(SyntaxNode? declaration) => ContactOf(declaration)?.Reach ?? Reach.None;

    public bool NamesFile(SyntaxNode declaration) => ContactOf(declaration)?.NamesFile == true;

    /// <summary>Whether the body, or a local function in it, may change a file or start a program.</summary>
    public bool Acts(SyntaxNode declaration) => suspicions.TryGetValue(declaration, out var suspicion) && suspicion.Acts;

    /// <summary>The bodies in the file that are worth a look at their operations.</summary>
    public IEnumerable<SyntaxNode> CandidatesIn(SyntaxTree file) => suspectsByFile[file].Where(node => suspicions[node].CanHoldHazard());

    /// <summary>Whether some body of that name has a reach. It spares looking for the implementation of every interface member.</summary>
    public bool HasName(string name) => name == WellKnownMemberNames.InstanceConstructorName || byName.Contains(name);

    public IEnumerable<SyntaxNode> Named(string name) => byName[name];

    /// <summary>The calls in the body and its local functions that may touch a file, in the order that they are evaluated in.</summary>
    public IEnumerable<Mention> CallsIn(SyntaxNode declaration) => suspicions.TryGetValue(declaration, out var suspicion) ? suspicion.Calls : [];

    /// <summary>Where a path comes from matters only in a body that callers see through.</summary>
    public PathOrigins OriginsIn(SyntaxNode declaration) => ContactOf(declaration) is { IsShort: true } ? OriginsOf(declaration) : PathOrigins.None;

    public bool HasCallIn(SyntaxTree file) => calls.ContainsKey(file);

    /// <summary>Whether a call that may touch a file stands in the node.</summary>
    public bool HasCallIn(SyntaxNode node) =>
        calls.TryGetValue(node.SyntaxTree, out var positions) && positions.BinarySearch(node.SpanStart) is var found
        && (found >= 0 || (~found < positions.Count && positions[~found] < node.Span.End));

    private static IEnumerable<SyntaxNode?> PathArguments(Mention mention, SyntaxNode callee, int pathParameters)
    {
        var parameters = Declarations.ParametersOf(callee)?.Parameters ?? default;
        var skipped = Declarations.IsExtension(callee) && mention.IsQualified
            && mention.Qualifier != Declarations.TypeAround(callee)?.Identifier.ValueText ? 1 : 0;
        for (var ordinal = 0; pathParameters >> ordinal != 0; ordinal++)
        {
            if ((pathParameters & (1 << ordinal)) != 0)
            {
                yield return mention.Argument(ordinal - skipped, parameters[ordinal].Identifier.ValueText);
            }
        }
    }

    private void Climb(int levels, Action<string, List<SyntaxNode>> markCallers, CancellationToken token)
    {
        for (var level = 0; level < levels && frontier.Count > 0; level++)
        {
            var callees = frontier.Where(callee => contacts[callee] is { Reach: not Reach.None, IsShort: true }).ToLookup(Declarations.NameOf);
            frontier = [];
            foreach (var group in callees.Where(group => group.Key is not null))
            {
                token.ThrowIfCancellationRequested();
                markCallers(group.Key!, [.. group]);
            }
        }
    }

    private void MarkCallersOfConduits(string name, List<SyntaxNode> callees, Acquaintance acquaintance)
    {
        // Contains and Equals are everywhere, and hardly ever ask about a file.
        var conduits = new Namesakes(callees.Where(callee => contacts[callee].IsConduit && name is not ("Contains" or "Equals")));
        if (conduits.All.Count == 0)
        {
            return;
        }

        var canCall = acquaintance.CallersOf(name, conduits.All);
        foreach (var mention in Mention.Of(names, name, (tree, _) => canCall(tree)))
        {
            foreach (var callee in conduits.CalledBy(mention))
            {
                MarkNaming(new FileCall(mention, contacts[callee].Reach, PathArguments(mention, callee, contacts[callee].PathParameters)), contacts[callee].Length);
            }
        }
    }

    /// <summary>A body that picks its own file matters to its neighbours in the type, to code that names a file too, and to a loop that feeds it.</summary>
    private void MarkOtherCallers(string name, List<SyntaxNode> callees, HashSet<SyntaxTree> naming, Acquaintance acquaintance)
    {
        bool IsFed(SyntaxNode callee) => (contacts[callee].Reach & Reach.Overwrites) != 0 && Declarations.ParametersOf(callee)?.Parameters.Count > 0;

        var (namesakes, anyIsFed) = (new Namesakes(callees), callees.Exists(IsFed));
        var canCall = acquaintance.CallersOf(name, callees);
        foreach (var mention in Mention.Of(names, name, (tree, _) => (anyIsFed || naming.Contains(tree)) && canCall(tree)))
        {
            if (Declarations.Around(mention.Whole) is not { } caller)
            {
                continue;
            }

            foreach (var callee in namesakes.CalledBy(mention))
            {
                var isNear = !mention.IsQualified && !mention.IsCreation && mention.Whole.SyntaxTree == callee.SyntaxTree;
                if (isNear || NamesFile(caller) || (IsFed(callee) && Declarations.IsRepeated(mention.Whole)))
                {
                    MarkCall(mention, caller, contacts[callee].Reach, namesFile: false);
                }

                if (isNear)
                {
                    Extend(caller, contacts[callee].Reach, 0, namesFile: false, contacts[callee].Length);
                }
            }
        }
    }

    private void MarkNaming(FileCall call, int calleeLength)
    {
        var declaration = Declarations.Around(call.Mention.Whole);
        if (declaration is not null)
        {
            MarkCall(call.Mention, declaration, call.Reach, namesFile: true);
        }

        // A local function's path can come from the parameters of the method around it.
        for (; call.IsLikely && declaration is not null; declaration = Declarations.OuterOf(declaration))
        {
            var origin = OriginsOf(declaration);
            var isKnown = origin.All == (ContactOf(declaration)?.PathParameters ?? 0) || WordIndex.LengthOf(declaration) > Limits.WrapperLength;
            Extend(declaration, call.Reach, isKnown ? 0 : call.Paths?.Aggregate(0, (found, path) => found | origin.Of(path)) ?? origin.All, namesFile: true, calleeLength);
        }
    }

    private PathOrigins OriginsOf(SyntaxNode declaration) => origins.GetOrAdd(declaration, static key => new PathOrigins(key));

    private void MarkCall(Mention mention, SyntaxNode declaration, Reach reach, bool namesFile)
    {
        var node = mention.Whole;
        if (!calls.TryGetValue(node.SyntaxTree, out var positions))
        {
            calls[node.SyntaxTree] = positions = [];
        }

        positions.Add(node.SpanStart);
        for (var outer = declaration; outer is not null; outer = Declarations.OuterOf(outer))
        {
            (suspicions.TryGetValue(outer, out var known) ? known : suspicions[outer] = new Suspicion()).Add(mention, reach, namesFile);
        }
    }

    private void Extend(SyntaxNode declaration, Reach reach, int pathParameters, bool namesFile, int calleeLength)
    {
        var length = WordIndex.LengthOf(declaration) + calleeLength;
        var before = ContactOf(declaration) ?? Contact.None with { Length = length };
        var after = Contact.Of(declaration, before.Reach | reach, before.PathParameters | pathParameters, before.NamesFile || namesFile, Math.Min(before.Length, length));
        if (after != before || !contacts.ContainsKey(declaration))
        {
            contacts[declaration] = after;
            frontier.Add(declaration);
        }
    }

    /// <summary>Declarations of one name. However many there are, a mention is tried against a few: those of its own file, of the type that it names, and the first of the rest.</summary>
    private sealed class Namesakes
    {
        private readonly List<SyntaxNode> all;
        private readonly ILookup<SyntaxTree, SyntaxNode> byTree;
        private readonly ILookup<string?, SyntaxNode> byType;

        public Namesakes(IEnumerable<SyntaxNode> declarations)
        {
            all = [.. declarations];
            var indexed = all.Count > Limits.Witnesses ? all : [];
            (byTree, byType) = (indexed.ToLookup(node => node.SyntaxTree), indexed.ToLookup(node => Declarations.TypeAround(node)?.Identifier.ValueText));
        }

        public List<SyntaxNode> All => all;

        public IEnumerable<SyntaxNode> CalledBy(Mention mention) =>
            byTree[mention.Whole.SyntaxTree].Take(Limits.Witnesses).Concat(byType[mention.Qualifier].Take(Limits.Witnesses)).Concat(all.Take(Limits.Witnesses)).Where(mention.CouldCall);
    }
}
