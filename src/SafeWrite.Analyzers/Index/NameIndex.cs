using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>Where each word stands in a compilation, found without binding anything.</summary>
internal sealed class NameIndex
{
    private readonly SyntaxTree[] trees;
    private readonly int[][] words;

    /// <summary>The number of the first word of each tree.</summary>
    private readonly int[] starts;

    // A chained hash table over word numbers; each holds a number plus one, so that zero ends a chain.
    private readonly int[] buckets;
    private readonly int[] next;
    private readonly int[] hashes;

    public NameIndex(Compilation compilation, CancellationToken token)
        : this([.. compilation.SyntaxTrees], WordIndex.For, token)
    {
    }

    private NameIndex(SyntaxTree[] trees, Func<SyntaxTree, WordIndex> scan, CancellationToken token)
    {
        this.trees = trees;
        (words, starts) = (new int[trees.Length][], new int[trees.Length]);
        var count = 0;
        for (var tree = 0; tree < trees.Length; tree++)
        {
            token.ThrowIfCancellationRequested();
            (words[tree], starts[tree]) = (scan(trees[tree]).Words, count);
            count += words[tree].Length / 2;
        }

        var size = 64;
        while (size < count / 8)
        {
            size *= 2;
        }

        (buckets, next, hashes) = (new int[size], new int[count], new int[count]);
        Link();
    }

    /// <summary>An index of the generated files, which this one leaves out.</summary>
    public NameIndex OfGenerated(CancellationToken token) => new(trees, WordIndex.ForGenerated, token);

    /// <summary>The tokens that are the word, or a string that holds it, in the order of the source.</summary>
    public IEnumerable<SyntaxToken> Find(string word, Func<SyntaxTree, int, bool>? accepts = null)
    {
        foreach (var (tree, position) in Places(word))
        {
            if (accepts?.Invoke(tree, position) != false && tree.GetRoot().FindToken(position) is var token && token.Span.Contains(position))
            {
                yield return token;
            }
        }
    }

    public bool Has(string word) => Seek(WordIndex.HashOf(word), -1) >= 0;

    public int Count(string word)
    {
        var (hash, count) = (WordIndex.HashOf(word), 0);
        for (var number = Seek(hash, -1); number >= 0; number = Seek(hash, number))
        {
            count++;
        }

        return count;
    }

    /// <summary>The declarations of the classes, structs, records and interfaces of that name.</summary>
    public IEnumerable<TypeDeclarationSyntax> Types(string name) => Find(name, FollowsKeyword).Select(token => token.Parent).OfType<TypeDeclarationSyntax>();

    public HashSet<SyntaxTree> TreesWith(string word) => [.. Places(word).Select(place => place.Tree)];

    /// <summary>The character after a word that stands at the position; a space at the end of the file.</summary>
    public static char After(SyntaxTree file, int position, string word) => file.GetText() is var text && position + word.Length < text.Length ? text[position + word.Length] : ' ';

    /// <summary>Goes by the last letters of <c>class</c>, <c>struct</c>, <c>record</c> and <c>interface</c>. A line break or a comment can hide any of them.</summary>
    private static bool FollowsKeyword(SyntaxTree file, int position)
    {
        var (text, last) = (file.GetText(), position - 1);
        while (last > 0 && text[last] is ' ' or '\t')
        {
            last--;
        }

        return last > 0 && (char.IsWhiteSpace(text[last]) || (text[last - 1], text[last]) is ('s', 's') or ('c', 't') or ('r', 'd') or ('c', 'e') or ('*', '/') or (_, '@'));
    }

    private IEnumerable<(SyntaxTree Tree, int Position)> Places(string word)
    {
        var (hash, tree) = (WordIndex.HashOf(word), 0);
        for (var number = Seek(hash, -1); number >= 0; number = Seek(hash, number))
        {
            tree = (number - starts[tree]) * 2 < words[tree].Length ? tree : TreeOf(number);
            yield return (trees[tree], words[tree][((number - starts[tree]) * 2) + 1]);
        }
    }

    /// <summary>The number of the next word with the hash. Minus one stands for the start and the end.</summary>
    [MethodImpl(Jit.Hot)]
    private int Seek(int hash, int after)
    {
        var number = (after < 0 ? buckets[Bucket(hash)] : next[after]) - 1;
        while (number >= 0 && hashes[number] != hash)
        {
            number = next[number] - 1;
        }

        return number;
    }

    private int Bucket(int hash) => (hash ^ (hash >> 15)) & (buckets.Length - 1);

    private int TreeOf(int number)
    {
        var tree = Array.BinarySearch(starts, number);
        tree = tree < 0 ? ~tree - 1 : tree;
        while (words[tree].Length == 0)
        {
            tree++;
        }

        return tree;
    }

    [MethodImpl(Jit.Hot)]
    private void Link()
    {
        var number = next.Length;
        for (var tree = trees.Length - 1; tree >= 0; tree--)
        {
            var pairs = words[tree];
            for (var at = pairs.Length - 2; at >= 0; at -= 2)
            {
                var bucket = Bucket(pairs[at]);
                hashes[--number] = pairs[at];
                next[number] = buckets[bucket];
                buckets[bucket] = number + 1;
            }
        }
    }
}
