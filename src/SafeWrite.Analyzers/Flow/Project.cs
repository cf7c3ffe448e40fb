using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Flow;

/// <summary>One compilation's code, bound body by body as the analysis asks for it.</summary>
internal sealed class Project
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    private readonly ConcurrentDictionary<SyntaxNode, Body?> bodies = new();
    private readonly ConcurrentDictionary<Body, MethodFlow?> flows = new();
    private readonly ConcurrentDictionary<ISymbol, SyntaxNode[]> assignments = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, Assigners> assigners = new(SymbolEqualityComparer.Default);

    public Project(Compilation compilation, ApiCatalog catalog, CancellationToken token)
    {
        (Compilation, Catalog) = (compilation, catalog);
        Names = new NameIndex(compilation, token);
        Reach = new ReachIndex(compilation, catalog, Names, token);
        (Survey, Implementations) = (new CallSurvey(this), new Implementations(this));
        (FetchWords, NamingWords) = (WordsFor(Effect.Stream, Effect.Fetch), WordsFor(Effect.Fresh, Effect.Timestamp, Effect.TempFolder, Effect.Scratch));
    }

    public Compilation Compilation { get; }

    public ApiCatalog Catalog { get; }

    public NameIndex Names { get; }

    public ReachIndex Reach { get; }

    public CallSurvey Survey { get; }

    public Implementations Implementations { get; }

    /// <summary>The hashes of the names of calls that deliver content from outside.</summary>
    public HashSet<int> FetchWords { get; }

    /// <summary>The same for calls that make up a name, or give a folder for temp files.</summary>
    public HashSet<int> NamingWords { get; }

    /// <summary>What a use of a helper or member stands for, given the members assigned so far and the depth that it was asked at.</summary>
    public ConcurrentDictionary<(Term Use, Bindings? Assigned, int Depth), Definition?> Definitions { get; } = new();

    /// <summary>The files in which the analysis has had to bind something.</summary>
    public IEnumerable<SyntaxTree> BoundFiles => models.Keys;

    /// <summary>The declarations whose operations the analysis has asked for.</summary>
    public IEnumerable<SyntaxNode> BuiltBodies => bodies.Keys;

    public SemanticModel ModelOf(SyntaxTree tree) => models.GetOrAdd(tree, key => Compilation.GetSemanticModel(key));

    /// <summary>Keeps the compiler's own model of a file that others may ask about, so that what it has bound is not bound again.</summary>
    public void Share(SemanticModel model)
    {
        if (Reach.HasCallIn(model.SyntaxTree))
        {
            models.TryAdd(model.SyntaxTree, model);
        }
    }

    /// <param name="declaration">As <see cref="Declarations"/> gives it.</param>
    /// <param name="token">Cancels the binding.</param>
    public Body? BodyOf(SyntaxNode? declaration, CancellationToken token)
    {
        if (declaration is null)
        {
            return null;
        }

        if (bodies.TryGetValue(declaration, out var body))
        {
            return body;
        }

        // An IDE hands over other projects as source, which this compilation cannot bind.
        if (Compilation.ContainsSyntaxTree(declaration.SyntaxTree))
        {
            var outer = BodyOf(Declarations.OuterOf(declaration), token);
            var operation = (outer?.Model ?? ModelOf(declaration.SyntaxTree)).GetOperation(declaration, token);
            body = operation is not null && Body.SymbolOf(declaration, operation, token) is { } symbol ? new Body(declaration, operation, symbol, outer) : null;
        }

        return bodies.GetOrAdd(declaration, body);
    }

    /// <summary>The body's summary: its events in terms of its own parameters and members. Null past a cap.</summary>
    public MethodFlow? FlowOf(Body? body, CancellationToken token) =>
        body is null ? null : flows.TryGetValue(body, out var flow) ? flow : flows.GetOrAdd(body, Evaluator.Analyze(this, body, token));

    /// <summary>In its reduced form, if it can touch a file.</summary>
    public IMethodSymbol? OnlyExtensionNamed(string name) =>
        Reach.Named(name).Take(2).ToList() is { Count: 1 } only && ModelOf(only[0].SyntaxTree).GetDeclaredSymbol(only[0]) is IMethodSymbol { IsExtensionMethod: true } method
            ? method.ReduceExtensionMethod(method.Parameters[0].Type)
            : null;

    /// <summary>The places in a field's or property's own type where its name is assigned to.</summary>
    public SyntaxNode[] AssignmentsTo(ISymbol member) =>
        SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, Compilation.Assembly) ? assignments.GetOrAdd(member.OriginalDefinition, FindAssignments) : [];

    /// <summary>Whether the body assigns the member, or names a method of the member's type that does.</summary>
    public bool IsAssignedBy(ISymbol member, SyntaxNode declaration)
    {
        if (!assigners.TryGetValue(member, out var known))
        {
            var places = AssignmentsTo(member).Select(Declarations.Around).OfType<SyntaxNode>().ToList();
            assigners[member] = known = new Assigners([.. places], [.. places.Select(Declarations.NameOf).OfType<string>().Select(WordIndex.HashOf)]);
        }

        return known.Bodies.Contains(declaration) || (known.Names.Count > 0 && WordIndex.Mentions(declaration, known.Names));
    }

    private HashSet<int> WordsFor(params Effect[] effects) =>
        [.. Catalog.BySpelledName.Where(group => group.Any(entry => effects.Contains(entry.Effect))).Select(group => WordIndex.HashOf(group.Key))];

    private static SyntaxNode[] FindAssignments(ISymbol member) =>
    [
        .. from part in member.ContainingType.DeclaringSyntaxReferences
           from token in WordIndex.Find(part.GetSyntax(), member.Name)
           where token.Parent is IdentifierNameSyntax && Declarations.IsAssigned(token.Parent)
           select token.Parent!,
    ];

    private sealed record Assigners(HashSet<SyntaxNode> Bodies, HashSet<int> Names);
}
