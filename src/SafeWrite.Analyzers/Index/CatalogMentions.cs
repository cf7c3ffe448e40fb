using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Index;

/// <summary>A place that may be a call that touches a file.</summary>
/// <param name="Mention">The name.</param>
/// <param name="Reach">What it may do.</param>
/// <param name="Paths">The expressions that may be its paths; null if any could be.</param>
/// <param name="IsLikely">Whether others should expect that of the body around it.</param>
internal sealed record FileCall(Mention Mention, Reach Reach, IEnumerable<SyntaxNode?>? Paths, bool IsLikely = true);

/// <summary>Finds where the source spells a catalogued member.</summary>
internal sealed class CatalogMentions(Compilation compilation, NameIndex names, Acquaintance acquaintance)
{
    private readonly Dictionary<string, INamedTypeSymbol?> types = [];
    private readonly Dictionary<string, HashSet<SyntaxTree>> treesByWord = [];
    private readonly Dictionary<string, List<Mention>> mentions = [];
    private readonly Dictionary<string, List<UsingDirectiveSyntax>> imports = [];

    public IEnumerable<FileCall> Of(CatalogEntry entry, string name)
    {
        if (Contact.ReachOf(entry, null) == Reach.None || !names.Has(name))
        {
            return [];
        }

        if (!types.TryGetValue(entry.Type, out var type))
        {
            types[entry.Type] = type = UserCatalog.FindTypes(compilation, entry.Type).FirstOrDefault();
        }

        return type is null ? [] : entry.Member == CatalogEntry.Constructor ? Creations(entry, type) : Uses(entry, name, type);
    }

    /// <returns>Null where no overload takes that many arguments.</returns>
    private static FileCall? Fit(CatalogEntry entry, Mention mention, IEnumerable<IMethodSymbol> overloads)
    {
        var reach = Contact.ReachOf(entry, mention.Arguments?.Parent);
        if (mention.Arguments is not { Arguments: var arguments } || reach == Reach.Launches)
        {
            return new FileCall(mention, reach, reach == Reach.Launches ? null : [mention.Receiver]);
        }

        List<SyntaxNode?>? paths = null;
        foreach (var method in overloads.Where(method => entry.Takes(CatalogEntry.Receiver) || method.Parameters.Any(parameter => entry.Takes(parameter.Name))))
        {
            var skipped = method.IsExtensionMethod && mention.Qualifier != method.ContainingType.Name ? 1 : 0;
            var count = arguments.Count + skipped;
            if (count < method.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams) || (count > method.Parameters.Length && !method.Parameters.Any(parameter => parameter.IsParams)))
            {
                continue;
            }

            paths ??= entry.Takes(CatalogEntry.Receiver) ? [mention.Receiver] : [];
            paths.AddRange(
                from parameter in method.Parameters
                where entry.Takes(parameter.Name)
                select mention.Argument(parameter.Ordinal - skipped, parameter.Name));
        }

        return paths is null ? null : new FileCall(mention, reach, paths);
    }

    private IEnumerable<FileCall> Uses(CatalogEntry entry, string name, INamedTypeSymbol type)
    {
        var members = type.GetMembers(name);
        var isStatic = members.All(member => member.IsStatic && member is not IMethodSymbol { IsExtensionMethod: true });
        var overloads = members.OfType<IMethodSymbol>().ToList();
        foreach (var mention in members.IsEmpty ? [] : MentionsOf(name))
        {
            var fits = isStatic ? NamesType(mention, type) : (mention.Arguments is null) == (overloads.Count == 0) && mention.Qualifier is not ("Directory" or "Array");
            var isOnlyRead = mention.Arguments is null && entry.Takes("value") && !Declarations.IsAssigned(mention.Whole);
            if (fits && !isOnlyRead && Fit(entry, mention, overloads) is { } call)
            {
                var isLikely = isStatic || IsLikely(mention, name, type);
                if (isLikely || !IsOfText(mention, name, type))
                {
                    yield return call with { IsLikely = isLikely };
                }
            }
        }
    }

    private bool NamesType(Mention mention, INamedTypeSymbol type) =>
        mention.Qualifier == type.Name || (!mention.IsQualified && !type.DeclaringSyntaxReferences.IsEmpty)
        || ImportsOf(type.Name).Exists(import => import.Alias?.Name.Identifier.ValueText == mention.Qualifier && (mention.Qualifier is not null || !mention.IsQualified));

    /// <summary>Strings and streams have a Replace and a CopyTo too. Such a name counts for callers only in a file that names the type.</summary>
    private bool IsLikely(Mention mention, string name, INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Interface && type.Name.Substring(1).Equals(mention.Qualifier, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (name is not ("Replace" or "AppendText" or "CopyTo" or "Create" or "Open" or "Start" or "New" or "Copy" or "Move" or "Write" or "Read" or "FileName"))
        {
            return mention.IsQualified || !type.DeclaringSyntaxReferences.IsEmpty;
        }

        if (!treesByWord.TryGetValue(type.Name, out var trees))
        {
            treesByWord[type.Name] = trees = names.TreesWith(type.Name);
        }

        return trees.Contains(mention.Whole.SyntaxTree) && (name != "Replace" || mention.Whole.Parent?.Parent is ExpressionStatementSyntax or ArrowExpressionClauseSyntax);
    }

    /// <summary>A string's Replace is called for its result. A file's hardly ever is, and then only by code that knows its type.</summary>
    private bool IsOfText(Mention mention, string name, INamedTypeSymbol type) => name == "Replace"
        && mention.Whole.Parent?.Parent is not (ExpressionStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax or ConditionalAccessExpressionSyntax
            or AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.ValueText: "_" } })
        && !acquaintance.Knows(mention.Whole.SyntaxTree, type.Name);

    private IEnumerable<FileCall> Creations(CatalogEntry entry, INamedTypeSymbol type)
    {
        var aliases = ImportsOf(type.Name).Select(import => import.Alias?.Name.Identifier.ValueText).OfType<string>();
        var uses = aliases.Distinct().Append(type.Name).SelectMany(MentionsOf).ToList();

        // A target-typed new does not name its type, but some declaration nearby does.
        var scopes = uses.Where(mention => !mention.IsCreation && mention.Whole.Parent is not (ParameterSyntax or UsingDirectiveSyntax or MemberAccessExpressionSyntax))
            .Select(mention => Declarations.Around(mention.Whole) ?? Declarations.TypeAround(mention.Whole)).OfType<SyntaxNode>().Distinct();
        var targetTyped =
            from scope in scopes
            from creation in WordIndex.Find(scope, "new").Select(token => token.Parent).OfType<ImplicitObjectCreationExpressionSyntax>()
            let declared = (creation.Parent?.Parent?.Parent as VariableDeclarationSyntax)?.Type.GetLastToken().ValueText
            where declared is null or "?" || declared == type.Name
            select new Mention(creation);
        return uses.Where(mention => mention.IsCreation).Concat(targetTyped).Select(mention => Fit(entry, mention, type.InstanceConstructors)).OfType<FileCall>();
    }

    private List<UsingDirectiveSyntax> ImportsOf(string typeName) => imports.TryGetValue(typeName, out var found) ? found
        : imports[typeName] = [.. names.Find(typeName, (tree, position) => NameIndex.After(tree, position, typeName) is not ('.' or '('))
            .Select(token => token.Parent?.FirstAncestorOrSelf<UsingDirectiveSyntax>()).OfType<UsingDirectiveSyntax>()];

    private List<Mention> MentionsOf(string word) => mentions.TryGetValue(word, out var found) ? found : mentions[word] = [.. Mention.Of(names, word)];
}
