using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Facts;

/// <summary>An event of another method.</summary>
/// <param name="Flow">That method.</param>
/// <param name="Event">The event.</param>
/// <param name="Path">Its path, or that path in terms of a member that the method stores it in.</param>
internal sealed record Witness(MethodFlow Flow, FileEvent Event, PathKey Path);

/// <summary>Finds what other methods do to a path. It binds only those in the same type, and those that mention what the path is made of.</summary>
internal sealed class Neighbours(Project project)
{
    private readonly ConcurrentDictionary<(object Scope, Reach Reach), ILookup<int, Witness>> tables = new();
    private readonly ConcurrentDictionary<ISymbol, ILookup<bool, SyntaxNode>> bodies = new(SymbolEqualityComparer.Default);

    public IEnumerable<Witness> InType(MethodFlow flow, PathKey path, Reach reach, CancellationToken token)
    {
        var isAnchored = PathShape.IsAnchored(path, inOneType: true);
        var loaded = isAnchored ? null : new SavedData(flow.Body.Symbol);
        var isLocalFunction = flow.Body.Symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        if (!PathShape.CanMatch(path) || (!isAnchored && !isLocalFunction && !loaded!.Exists))
        {
            return [];
        }

        var type = flow.Body.Symbol.ContainingType;
        var byLength = bodies.GetOrAdd(type, _ => BodiesOf(type, token).ToLookup(node => WordIndex.LengthOf(node) > Limits.HelperLength));

        // A long method is worth a look only if it spells something that the path is made of.
        var (brief, lengthy) = (byLength[false], byLength[true]);
        var words = isAnchored ? path.Members.Select(member => member.Name).Append(Clue.FirstWord(path.FileName)).Distinct().Take(Limits.DefinitionDepth) : [""];
        var candidates = Candidates(type, brief, flow, path, reach, token)
            .Concat(words.SelectMany(word => Candidates((type, word), lengthy.Where(node => !isAnchored || node is ConstructorDeclarationSyntax || WordIndex.Find(node, word).Any()), flow, path, reach, token)));
        return candidates.Where(other => other.Path == path
            || (PathShape.Matches(path, other.Path, inOneType: true) && (isAnchored || loaded!.IsLoadedBy(other.Flow.Body.Symbol))));
    }

    public IEnumerable<Witness> InProject(MethodFlow flow, PathKey path, Reach reach, CancellationToken token)
    {
        var inType = InType(flow, path, reach, token);
        if (!PathShape.CanMatch(path) || !PathShape.IsAnchored(path, inOneType: false))
        {
            return inType;
        }

        var beyond =
            from clue in Clue.For(path, project.Names)
            let declarations = project.Names.Find(clue.Word, (file, _) => project.Reach.HasCallIn(file)).Where(clue.Fits).Select(found => Declarations.Around(found.Parent)).OfType<SyntaxNode>()
                .Where(node => project.Reach.NamesFile(node) && (project.Reach.Of(node) & reach) != 0).Distinct().Take(Limits.Witnesses)
            from other in Candidates(clue, declarations, flow, path, reach, token)
            where !SymbolEqualityComparer.Default.Equals(other.Flow.Body.Symbol.ContainingType, flow.Body.Symbol.ContainingType)
                && PathShape.Matches(path, other.Path, inOneType: false)
            select other;
        return inType.Concat(beyond);
    }

    private static Value FirstPiece(Value value) => value is Concatenation { Inputs.Length: > 0 } ? FirstPiece(value.Inputs[0]) : value;

    private IEnumerable<SyntaxNode> BodiesOf(INamedTypeSymbol type, CancellationToken token) => type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(token))
        .SelectMany(part => project.Reach.BodiesByType[Declarations.TypeOrFileAround(part)])
        .OrderBy(node => node.SyntaxTree.FilePath, StringComparer.Ordinal).ThenBy(node => node.SpanStart);

    private IEnumerable<Witness> Candidates(object scope, IEnumerable<SyntaxNode> declarations, MethodFlow flow, PathKey path, Reach reach, CancellationToken token)
    {
        if (!tables.TryGetValue((scope, reach), out var table))
        {
            var witnesses = declarations.Where(node => (project.Reach.Of(node) & reach) != 0 && project.Survey.ContactOf(node, token) is { NamesFile: true } contact && (contact.Reach & reach) != 0)
                .Select(node => project.FlowOf(project.BodyOf(node, token), token)).OfType<MethodFlow>().SelectMany(WitnessesIn);
            table = tables.GetOrAdd((scope, reach), witnesses.ToLookup(witness => PathShape.HashOf(witness.Path)));
        }

        return table[PathShape.HashOf(path)].Where(other => other.Flow.Body != flow.Body).Take(Limits.Witnesses);
    }

    private IEnumerable<Witness> WitnessesIn(MethodFlow flow)
    {
        var events = flow.Events.Where(one => one.Path is not null && (one.Writes || one.Effect is Catalog.Effect.Read or Catalog.Effect.Take or Catalog.Effect.Defer)).ToList();
        var paths = new HashSet<Value>(events.Select(one => AsGiven(one).Parts[0]));
        var heads = new HashSet<object>(events.SelectMany(one => AsGiven(one).Members).Concat(paths.OfType<Term>().Select(term => term.Head)));

        // Resolving a value can bind more code, so only those are tried that start as one of the paths does.
        var stored = (events.Count == 0 ? [] : flow.Stores.Take(Limits.Witnesses))
            .Where(store => FirstPiece(store.Value) is var first && (first is Term term ? heads.Contains(term.Head) || term.Head is ILocalSymbol : first is Constant || paths.Contains(first)))
            .Select(store => (store.Member, Value: PathResolver.Resolve(store.Value, [])))
            .Where(store => store.Value is not null && paths.Contains(store.Value.Parts[0]))
            .Select(store => (Member: PathResolver.Resolve(store.Member, []), store.Value))
            .Where(store => store.Member is not null).ToList();
        foreach (var one in events)
        {
            yield return new Witness(flow, one, one.Path!);
            var asGiven = AsGiven(one);
            if (asGiven != one.Path)
            {
                yield return new Witness(flow, one, asGiven);
            }

            var given = asGiven.Parts;
            foreach (var (member, value) in stored.Where(store => given.Take(store.Value!.Parts.Length).SequenceEqual(store.Value.Parts)))
            {
                var kept = new PathKey(PathResolver.Normalize(member!.Parts.Concat(given.Skip(value!.Parts.Length))), one.Path!.Traits, member.Members);
                if (kept != one.Path)
                {
                    yield return new Witness(flow, one, kept);
                }
            }
        }
    }

    /// <summary>A loader that expands or roots its one path, and adds no text to it, still reads the file that it was given.</summary>
    private PathKey AsGiven(FileEvent read) =>
        read is { IsDirect: false, Effect: Catalog.Effect.Read, Path.Parts.Length: 1 } && read.Path.Text == "*"
        && project.Reach.ContactOf(read.Frame.Outermost.Body.Declaration)?.PathParameters > 0
        && read.Frame.Outermost.Call!.Arguments.Where(argument => KnownTypes.CarriesPath(argument.Parameter?.Type)).ToList() is { Count: 1 } only
            ? PathResolver.Resolve(only[0].Value, []) ?? read.Path
            : read.Path!;
}
