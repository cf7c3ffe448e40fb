using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>
/// The files that can get hold of an object of a type: those that spell the type, a type related to it, or a member
/// with either in its signature. One <c>Add</c> that writes a file then casts no suspicion on every list.
/// </summary>
internal sealed class Acquaintance(NameIndex names, CancellationToken token)
{
    private readonly Dictionary<string, HashSet<SyntaxTree>?> filesByType = [];
    private readonly Dictionary<string, TypeDeclarationSyntax[]> typesByName = [];

    /// <summary>A designer's file declares members that the rest of its class uses.</summary>
    private NameIndex[] Indexes => field ??= [names, names.OfGenerated(token)];

    public bool Knows(SyntaxTree file, string type) =>
        (filesByType.TryGetValue(type, out var files) ? files : filesByType[type] = FilesThatKnow(type))?.Contains(file) != false;

    /// <summary>Says which files can call one of the declarations. It accepts all unless the name is a common one.</summary>
    public Func<SyntaxTree, bool> CallersOf(string name, IEnumerable<SyntaxNode> declarations)
    {
        var owners = names.Count(name) <= Limits.CommonName ? null : declarations.Select(OwnerOf).Distinct().Take(Limits.Witnesses + 1).ToList();
        return owners is null || owners.Count > Limits.Witnesses || owners.Contains(null) ? static _ => true : file => owners.Exists(owner => Knows(file, owner!));
    }

    /// <returns>Null for an extension, whose callers need not know its class.</returns>
    private static string? OwnerOf(SyntaxNode declaration) =>
        Declarations.IsExtension(declaration) || Declarations.TypeAround(declaration)?.Identifier.ValueText is not { Length: > 0 } owner ? null : owner;

    /// <summary>The declaration in whose signature or header the name stands.</summary>
    private static SyntaxNode? SignatureAround(SyntaxNode? node)
    {
        while (node is TypeSyntax or TypeArgumentListSyntax or TupleElementSyntax or ParameterSyntax or BaseParameterListSyntax or VariableDeclarationSyntax
            or BaseTypeSyntax or BaseListSyntax or TypeParameterConstraintSyntax or TypeParameterConstraintClauseSyntax)
        {
            node = node.Parent;
        }

        return node;
    }

    /// <summary>What else gives an object of the named type: members by their name, or any object of another type.</summary>
    private static (string[] Members, string? Type) Givers(SimpleNameSyntax name, SyntaxNode? signature) => signature switch
    {
        UsingDirectiveSyntax import => ([], import.Alias?.Name.Identifier.ValueText),
        TypeDeclarationSyntax type when name.FirstAncestorOrSelf<ParameterSyntax>() is { } parameter => ([type.Identifier.ValueText, parameter.Identifier.ValueText], null),
        BaseTypeDeclarationSyntax type => ([], type.Identifier.ValueText),
        DelegateDeclarationSyntax callback => ([], callback.Identifier.ValueText),
        MemberDeclarationSyntax member when IsForOwnFile(member) => ([], null),
        BaseFieldDeclarationSyntax fields => ([.. fields.Declaration.Variables.Select(variable => variable.Identifier.ValueText)], null),
        PropertyDeclarationSyntax property => ([property.Identifier.ValueText], null),
        EventDeclarationSyntax raised => ([raised.Identifier.ValueText], null),
        MemberDeclarationSyntax member when Declarations.NameOf(member) is { } called and not ("GetEnumerator" or "GetAsyncEnumerator" or "GetResult" or "Deconstruct") => ([called], null),

        // An indexer, an operator or an enumerator is used without its name.
        MemberDeclarationSyntax member => ([], Declarations.TypeAround(member)?.Identifier.ValueText),
        _ => ([], null),
    };

    private static bool IsForOwnFile(MemberDeclarationSyntax member) =>
        member.Modifiers.Any(SyntaxKind.PrivateKeyword) && !member.Modifiers.Any(SyntaxKind.ProtectedKeyword)
        && member.Parent is TypeDeclarationSyntax { Parent: not TypeDeclarationSyntax } type && !type.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>A call to a base's member can end up in the type, if the base is the project's own.</summary>
    private List<string> WithBases(string type)
    {
        TypeDeclarationSyntax[] Named(string name) => typesByName.TryGetValue(name, out var known) ? known : typesByName[name] = [.. Indexes.SelectMany(index => index.Types(name))];

        var types = new List<string> { type };
        for (var at = 0; at < types.Count && at <= Limits.CommonType; at++)
        {
            types.AddRange(Named(types[at]).SelectMany(part => part.BaseList?.Types ?? default)
                .Select(listed => (listed.Type as SimpleNameSyntax ?? (listed.Type as QualifiedNameSyntax)?.Right)?.Identifier.ValueText).OfType<string>()
                .Except(types).Where(name => Named(name).Length > 0).ToList());
        }

        return types;
    }

    /// <returns>Null where the type is known too widely to tell.</returns>
    private HashSet<SyntaxTree>? FilesThatKnow(string owner)
    {
        var (types, members, files) = (WithBases(owner), new HashSet<string>(), new HashSet<SyntaxTree>());
        for (var (at, uses) = (0, 0); at < types.Count; at++)
        {
            var type = types[at];
            if ((uses += Indexes.Sum(index => index.Count(type))) > Limits.CommonType)
            {
                return null;
            }

            files.UnionWith(names.TreesWith(type));
            foreach (var name in Indexes.SelectMany(index => index.Find(type, (file, position) => NameIndex.After(file, position, type) != '.')).Select(found => found.Parent).OfType<SimpleNameSyntax>())
            {
                var signature = SignatureAround(name);
                if (signature is UsingDirectiveSyntax { Alias: null, GlobalKeyword.RawKind: not 0 })
                {
                    return null;
                }

                var givers = Givers(name, signature);
                members.UnionWith(givers.Members);
                if (givers.Type is { } related && !types.Contains(related))
                {
                    types.Add(related);
                }
            }
        }

        files.UnionWith(members.SelectMany(names.TreesWith));
        return files;
    }
}
