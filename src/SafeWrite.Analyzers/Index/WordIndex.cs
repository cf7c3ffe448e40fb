using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers.Index;

/// <summary>Where each word stands in one file. Made from the text alone, and kept for as long as the tree lives.</summary>
internal sealed class WordIndex
{
    private static readonly ConditionalWeakTable<SyntaxTree, WordIndex> Cache = new();
    private static readonly ConditionalWeakTable<SyntaxTree, WordIndex> GeneratedCache = new();
    private static readonly WordIndex Empty = new([]);
    private static readonly string[] GeneratedEndings = [".g.cs", ".g.i.cs", ".designer.cs", ".generated.cs"];

    [ThreadStatic]
    private static char[]? textBuffer;

    [ThreadStatic]
    private static int[]? wordBuffer;

    private WordIndex(int[] words) => Words = words;

    /// <summary>Hash and position, in turn, in the order of the text.</summary>
    public int[] Words { get; }

    /// <summary>Empty for a generated file.</summary>
    public static WordIndex For(SyntaxTree tree) => Cache.GetValue(tree, static key => IsGenerated(key) ? Empty : Scan(key));

    /// <summary>Empty for any other file.</summary>
    public static WordIndex ForGenerated(SyntaxTree tree) => GeneratedCache.GetValue(tree, static key => IsGenerated(key) ? Scan(key) : Empty);

    public static int HashOf(string word)
    {
        var hash = 0;
        foreach (var c in word)
        {
            hash = Mix(hash, c);
        }

        return hash;
    }

    public static bool IsWordCharacter(char c) => (uint)((c | 0x20) - 'a') < 26 || (uint)(c - '0') < 10 || c == '_' || (c > 127 && char.IsLetter(c));

    /// <summary>Whether the node has one of the words, outside its comments.</summary>
    public static bool Mentions(SyntaxNode node, HashSet<int> hashes) => Find(node, hashes).Any();

    /// <summary>The tokens in the node where the word stands.</summary>
    public static IEnumerable<SyntaxToken> Find(SyntaxNode node, string word) => Tokens(node, HashOf(word), null);

    /// <summary>The tokens in the node where one of the words stands.</summary>
    public static IEnumerable<SyntaxToken> Find(SyntaxNode node, HashSet<int> hashes) => Tokens(node, 0, hashes);

    /// <summary>How many names the node has: a length that indentation, line ends and lines of comment do not change.</summary>
    public static int LengthOf(SyntaxNode node)
    {
        const int CharactersPerName = 16;
        var (words, span) = (For(node.SyntaxTree).Words, node.Span);
        return words.Length == 0 ? span.Length / CharactersPerName : CountBefore(words, span.End) - CountBefore(words, span.Start);
    }

    private static IEnumerable<SyntaxToken> Tokens(SyntaxNode node, int hash, HashSet<int>? hashes)
    {
        var (words, span) = (For(node.SyntaxTree).Words, node.Span);
        for (var at = CountBefore(words, span.Start) * 2; at < words.Length && words[at + 1] < span.End; at += 2)
        {
            if ((hashes?.Contains(words[at]) ?? words[at] == hash) && node.FindToken(words[at + 1]) is var token && token.Span.Contains(words[at + 1]))
            {
                yield return token;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static int CountBefore(int[] words, int position)
    {
        int low = 0, high = words.Length / 2;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = words[(middle * 2) + 1] < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static int Mix(int hash, char c) => unchecked((hash * 1_000_003) + c);

    private static bool IsGenerated(SyntaxTree tree) => GeneratedEndings.Any(ending => tree.FilePath.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static WordIndex Scan(SyntaxTree tree)
    {
        var source = tree.GetText();
        var length = source.Length;
        var text = textBuffer is { } spare && spare.Length > length ? spare : new char[length + 4096];
        var words = wordBuffer is { } room && room.Length > length + 1 ? room : new int[length + 4096];
        if (length < 1 << 18)
        {
            (textBuffer, wordBuffer) = (text, words);
        }

        source.CopyTo(0, text, 0, length);
        text[length] = '\n';
        var found = new int[Scan(text, length, words)];
        Array.Copy(words, found, found.Length);
        return new WordIndex(found);
    }

    [MethodImpl(Jit.Hot)]
    private static int Scan(char[] text, int length, int[] words)
    {
        var count = 0;
        for (var at = 0; at < length;)
        {
            var first = text[at];
            if (first == '\n')
            {
                at = SkipIndentAndComment(text, at + 1, length);
                continue;
            }

            if (first == ' ' || !IsWordCharacter(first))
            {
                at++;
                continue;
            }

            var (start, hash) = (at, 0);
            for (var c = first; IsWordCharacter(c); c = text[++at])
            {
                hash = Mix(hash, c);
            }

            // Keywords, locals and prose: nobody looks those up.
            if (first < 'a' || text[at] != ' ' || text[at + 1] is '(' or '=' or '+' or '?' or ' ' || (start > 0 && text[start - 1] > ' '))
            {
                words[count++] = hash;
                words[count++] = start;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipIndentAndComment(char[] text, int at, int length)
    {
        while (text[at] is ' ' or '\t')
        {
            at++;
        }

        return text[at] == '/' && text[at + 1] == '/' ? Array.IndexOf(text, '\n', at, length + 1 - at) : at;
    }
}
