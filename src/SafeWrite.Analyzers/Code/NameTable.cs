using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>Where each name stands in a compilation, found without binding anything.</summary>
internal sealed class NameTable
{
    private readonly ILookup<string, string> aliases;
    private readonly ILookup<string, string> aliased;
    private readonly HashSet<string> convertible;

    // A chained hash table from a name to the files that may have it. It is made again after every edit, which a
    // dictionary of strings is too slow for. A link is an entry's number plus one, so that zero ends a chain.
    private readonly int[] buckets;
    private readonly (int Hash, int File, int Next)[] entries;

    public NameTable(Compilation compilation, CancellationToken token)
    {
        Files = [.. compilation.SyntaxTrees.Select(tree => Read(tree, token))];
        var directives = Files.SelectMany(file => file.Aliases).Distinct().ToList();
        aliases = directives.ToLookup(pair => pair.Type, pair => pair.Alias);
        aliased = directives.ToLookup(pair => pair.Alias, pair => pair.Type);
        convertible = [.. Files.SelectMany(file => file.ConvertibleTypes)];
        entries = new (int, int, int)[Files.Sum(file => file.Hashes.Length)];
        buckets = new int[(entries.Length / 2) + 1];
        var count = 0;
        for (var file = Files.Length - 1; file >= 0; file--)
        {
            foreach (var hash in Files[file].Hashes)
            {
                ref var first = ref BucketOf(hash);
                entries[count] = (hash, file, first);
                first = ++count;
            }
        }
    }

    public TreeNames[] Files { get; }

    /// <summary>The identifiers of that name, in the order of the source.</summary>
    public IEnumerable<SyntaxToken> Find(string name) =>
        FilesWith(name).SelectMany(file => TreeNames.Find(file.Tree.GetRoot(), name));

    public IEnumerable<SyntaxToken> StringsWith(string word) => FilesWith(word).SelectMany(file => file.StringsWith(word));

    public IEnumerable<SyntaxNode> Declared(string name) => FilesWith(name).SelectMany(file => file.Declared(name));

    public IEnumerable<WrittenCall> Calls(string name) => FilesWith(name).SelectMany(file => file.Calls(name));

    /// <summary>The type's name, and the aliases that any file gives it.</summary>
    public IEnumerable<string> SpellingsOf(string type) => aliases[type].Prepend(type);

    public IEnumerable<string> NamesOfCreations(string type) => SpellingsOf(type).Append(WrittenCall.AnyConstructor);

    /// <summary>The names that a <see cref="WrittenCall"/> to the body can have.</summary>
    public IEnumerable<string> NamesOfCallsTo(SyntaxNode declaration) => Declarations.NameOf(declaration) switch
    {
        null => [],
        var type when declaration is ConstructorDeclarationSyntax => NamesOfCreations(type),
        var name => [name],
    };

    /// <summary>The names of the types that some file calls by this alias.</summary>
    public IEnumerable<string> TypesCalled(string alias) => aliased[alias];

    /// <summary>Whether a type of that name declares an implicit conversion to <c>string</c>.</summary>
    public bool ConvertsToText(string type) => convertible.Contains(type);

    /// <summary>Every file that has the name, and rarely one more.</summary>
    public IEnumerable<TreeNames> FilesWith(string name)
    {
        var hash = name.GetHashCode();
        for (var link = BucketOf(hash); link != 0; link = entries[link - 1].Next)
        {
            if (entries[link - 1].Hash == hash)
            {
                yield return Files[entries[link - 1].File];
            }
        }
    }

    private static TreeNames Read(SyntaxTree tree, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return TreeNames.Of(tree);
    }

    private ref int BucketOf(int hash) => ref buckets[(uint)hash % (uint)buckets.Length];
}
