using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Index;

/// <summary>The kinds of catalogued call that a body may come to.</summary>
[Flags]
internal enum Reach
{
    None = 0,
    Reads = 1,
    Tests = 2,

    /// <summary>Appends, creates, deletes or moves: harmful only together with something else.</summary>
    Changes = 4,
    Overwrites = 8,
    Launches = 16,
}

/// <summary>
/// The cheap filter. It starts at the catalog's names and climbs from callee to caller by name,
/// so that the rest of the project is never bound. It errs toward "may".
/// </summary>
internal sealed class ReachIndex
{
    private static readonly HashSet<string> Containers = ["Task", "ValueTask", "IEnumerable", "IAsyncEnumerable"];
    private static readonly string[] HandleEndings = ["Stream", "Reader", "Writer"];

    private readonly NameIndex names;
    private readonly Dictionary<SyntaxNode, Reach> reach = [];
    private readonly HashSet<SyntaxNode> candidates = [];
    private readonly Dictionary<string, HashSet<SyntaxTree>> treesByWord = [];
    private readonly Dictionary<string, List<Mention>> mentions = [];
    private readonly Dictionary<SyntaxTree, List<int>> calls = [];
    private readonly ILookup<string?, SyntaxNode> byName;
    private readonly ILookup<SyntaxNode?, SyntaxNode> localFunctions;
    private List<SyntaxNode> frontier = [];

    public ReachIndex(Compilation compilation, ApiCatalog catalog, NameIndex names, CancellationToken token)
    {
        this.names = names;
        var types = new Dictionary<string, List<INamedTypeSymbol>>();
        foreach (var group in catalog.BySpelledName)
        {
            token.ThrowIfCancellationRequested();
            foreach (var entry in group.Where(entry => Of(entry) != Reach.None && MentionsOf(group.Key).Count > 0))
            {
                if (!types.TryGetValue(entry.Type, out var found))
                {
                    types[entry.Type] = found = [.. UserCatalog.FindTypes(compilation, entry.Type)];
                }

                if (found.Count > 0)
                {
                    Seed(entry, group.Key, found[0]);
                }
            }
        }

        for (var depth = 0; depth < Limits.CallDepth && frontier.Count > 0; depth++)
        {
            token.ThrowIfCancellationRequested();
            var callees = frontier.Distinct().ToLookup(Declarations.NameOf);
            frontier = [];
            foreach (var group in callees.Where(group => group.Key is not null))
            {
                Climb(group.Key!, [.. group.Take(Limits.Witnesses)]);
            }
        }

        BodiesByType = reach.Keys.ToLookup(node => Declarations.TypeAround(node) ?? node.SyntaxTree.GetRoot(token));
        localFunctions = candidates.Where(node => node is LocalFunctionStatementSyntax).ToLookup(node => Declarations.Around(node.Parent));
        byName = reach.Keys.ToLookup(Declarations.NameOf);
        foreach (var positions in calls.Values)
        {
            positions.Sort();
        }

        mentions.Clear();
        treesByWord.Clear();
    }

    /// <summary>The bodies with some reach, by the type declaration or top-level program that they are in.</summary>
    public ILookup<SyntaxNode, SyntaxNode> BodiesByType { get; }

    public static Reach Of(CatalogEntry entry) => entry.Effect switch
    {
        Effect.Read => Reach.Reads,
        Effect.Exists => Reach.Tests,
        Effect.Open => Reach.Reads | Reach.Overwrites,
        Effect.Truncate or Effect.Overwrite or Effect.Copy or Effect.Stage => Reach.Overwrites,
        Effect.Append or Effect.Create or Effect.Delete or Effect.Move or Effect.Replace => Reach.Changes,
        Effect.Program or Effect.Launch => Reach.Launches,
        _ => Reach.None,
    };

    /// <summary>What a caller should expect of the body.</summary>
    public Reach Of(SyntaxNode? declaration) => declaration is not null && reach.TryGetValue(declaration, out var found) ? found : Reach.None;

    /// <summary>Whether the body, or a local function in it, is worth a look at its operations.</summary>
    public bool IsCandidate(SyntaxNode declaration) => candidates.Contains(declaration);

    /// <summary>The candidates among the local functions of a declaration, at any depth.</summary>
    public IEnumerable<SyntaxNode> LocalFunctionsIn(SyntaxNode declaration) => localFunctions[declaration].SelectMany(function => LocalFunctionsIn(function).Prepend(function));

    /// <summary>Whether some body of that name has a reach. It spares looking for the implementation of every interface member.</summary>
    public bool HasName(string name) => name == WellKnownMemberNames.InstanceConstructorName || byName.Contains(name);

    public IEnumerable<SyntaxNode> Named(string name) => byName[name];

    /// <summary>Whether a call that may touch a file stands in the node.</summary>
    public bool HasCallIn(SyntaxNode node) =>
        calls.TryGetValue(node.SyntaxTree, out var positions) && positions.BinarySearch(node.SpanStart) is var found
        && (found >= 0 || (~found < positions.Count && positions[~found] < node.Span.End));

    private static bool IsPathLike(TypeSyntax? type) => type switch
    {
        NullableTypeSyntax nullable => IsPathLike(nullable.ElementType),
        QualifiedNameSyntax qualified => IsPathLike(qualified.Right),
        PredefinedTypeSyntax predefined => predefined.Keyword.IsKind(SyntaxKind.StringKeyword),
        IdentifierNameSyntax name => name.Identifier.ValueText is "String" or "FileInfo" or "IFileInfo" or "DirectoryInfo" or "FileSystemInfo",
        _ => false,
    };

    private static bool IsHandleLike(TypeSyntax? type) => type switch
    {
        NullableTypeSyntax nullable => IsHandleLike(nullable.ElementType),
        QualifiedNameSyntax qualified => IsHandleLike(qualified.Right),
        GenericNameSyntax generic => Containers.Contains(generic.Identifier.ValueText)
            && (generic.Identifier.ValueText[0] == 'I' || IsHandleLike(generic.TypeArgumentList.Arguments.FirstOrDefault())),
        IdentifierNameSyntax { Identifier.ValueText: var name } => HandleEndings.Any(ending => name.EndsWith(ending, StringComparison.Ordinal)),
        _ => false,
    };

    private static TypeSyntax? ResultOf(SyntaxNode declaration) =>
        (declaration as MethodDeclarationSyntax)?.ReturnType ?? (declaration as LocalFunctionStatementSyntax)?.ReturnType
        ?? declaration.FirstAncestorOrSelf<BasePropertyDeclarationSyntax>()?.Type;

    /// <summary>Whether a caller in another type can hand the body a path, or get an open file from it.</summary>
    private static bool IsConduit(SyntaxNode declaration) =>
        Declarations.ParametersOf(declaration)?.Parameters.Any(parameter => IsPathLike(parameter.Type)) == true || IsHandleLike(ResultOf(declaration));

    private List<Mention> MentionsOf(string word) =>
        mentions.TryGetValue(word, out var found) ? found : mentions[word] = [.. Mention.Of(names, word)];

    private HashSet<SyntaxTree> TreesWith(string word) =>
        treesByWord.TryGetValue(word, out var found) ? found : treesByWord[word] = names.TreesWith(word);

    private void Seed(CatalogEntry entry, string name, INamedTypeSymbol type)
    {
        if (entry.Member == CatalogEntry.Constructor)
        {
            SeedCreations(entry, name);
            return;
        }

        var members = type.GetMembers(name);
        var isStatic = !members.IsEmpty && members.All(member => member.IsStatic && member is not IMethodSymbol { IsExtensionMethod: true });
        var isMethod = members.Any(member => member is IMethodSymbol);
        var imports = isStatic ? MentionsOf(type.Name).Select(mention => mention.Whole.Parent).OfType<UsingDirectiveSyntax>().ToList() : [];
        foreach (var mention in MentionsOf(name))
        {
            if (isStatic)
            {
                if (mention.Qualifier == type.Name || (!mention.IsQualified && !type.DeclaringSyntaxReferences.IsEmpty) || imports.Any(import => import.Alias?.Name.Identifier.ValueText == mention.Qualifier && (mention.Qualifier is not null || !mention.IsQualified)))
                {
                    Mark(mention.Whole, Of(entry), isLikely: true);
                }
            }
            else if (!members.IsEmpty && (mention.Arguments is not null) == isMethod && mention.Qualifier is not ("Directory" or "Array"))
            {
                // Strings and streams have a Replace and a CopyTo too. Such a name counts for callers only in a file that names the type.
                var isCommon = name is "Replace" or "CopyTo" or "Create" or "Open" or "Start" or "New" or "Copy" or "Move" or "Write" or "Read" or "FileName";
                var isLikely = !isCommon || (type.TypeKind == TypeKind.Interface && type.Name.Substring(1).Equals(mention.Qualifier, StringComparison.OrdinalIgnoreCase))
                    || (TreesWith(type.Name).Contains(mention.Whole.SyntaxTree) && (name != "Replace" || mention.Arguments?.Arguments.FirstOrDefault()?.Expression is not LiteralExpressionSyntax));
                Mark(mention.Whole, Of(entry), isLikely);
            }
        }
    }

    private void SeedCreations(CatalogEntry entry, string typeName)
    {
        var aliases = MentionsOf(typeName).Select(mention => (mention.Whole.Parent as UsingDirectiveSyntax)?.Alias?.Name.Identifier.ValueText).OfType<string>();
        var uses = aliases.Distinct().ToList().Append(typeName).SelectMany(MentionsOf).ToList();
        foreach (var mention in uses.Where(mention => mention.IsCreation))
        {
            Mark(mention.Whole, Of(entry), isLikely: true);
        }

        // A target-typed new does not name its type, but some declaration nearby does.
        var scopes = uses.Where(mention => !mention.IsCreation && mention.Whole.Parent is not (ParameterSyntax or UsingDirectiveSyntax or MemberAccessExpressionSyntax))
            .Select(mention => Declarations.Around(mention.Whole) ?? Declarations.TypeAround(mention.Whole));
        foreach (var scope in scopes.OfType<SyntaxNode>().Distinct())
        {
            foreach (var creation in WordIndex.Find(scope, "new").Select(token => token.Parent).OfType<ImplicitObjectCreationExpressionSyntax>())
            {
                var declared = (creation.Parent?.Parent?.Parent as VariableDeclarationSyntax)?.Type.GetLastToken().ValueText;
                if (declared is null or "?" || declared == typeName)
                {
                    Mark(creation, Of(entry), isLikely: true);
                }
            }
        }
    }

    private void Climb(string name, List<SyntaxNode> callees)
    {
        foreach (var mention in MentionsOf(name))
        {
            foreach (var callee in callees)
            {
                if (mention.CouldCall(callee))
                {
                    var isNear = !mention.IsQualified && !mention.IsCreation && mention.Whole.SyntaxTree == callee.SyntaxTree;
                    Mark(mention.Whole, reach[callee], isNear || IsConduit(callee));
                }
            }
        }
    }

    /// <param name="node">The call.</param>
    /// <param name="found">What it may do.</param>
    /// <param name="isLikely">Whether callers of the body around it should follow it too.</param>
    private void Mark(SyntaxNode node, Reach found, bool isLikely)
    {
        if (Declarations.Around(node) is not { } declaration)
        {
            return;
        }

        if (!calls.TryGetValue(node.SyntaxTree, out var positions))
        {
            calls[node.SyntaxTree] = positions = [];
        }

        positions.Add(node.SpanStart);
        if ((found & ~(Reach.Reads | Reach.Tests)) != 0)
        {
            for (var outer = declaration; outer is not null && candidates.Add(outer);)
            {
                outer = outer is LocalFunctionStatementSyntax ? Declarations.Around(outer.Parent) : null;
            }
        }

        // An existence test matters to a caller only as the answer of a predicate.
        if (ResultOf(declaration) is not PredefinedTypeSyntax { Keyword.ValueText: "bool" })
        {
            found &= ~Reach.Tests;
        }

        if (isLikely && (found & ~Of(declaration)) != 0)
        {
            reach[declaration] = Of(declaration) | found;
            frontier.Add(declaration);
        }
    }
}
