using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// The names in one source file, from its tokens. It lives as long as the tree, and so outlasts edits to others.
/// </summary>
internal sealed class TreeNames
{
    private static readonly ConditionalWeakTable<SyntaxTree, TreeNames> Cache = new();

    private readonly Dictionary<string, List<int>> identifiers = [];
    private readonly Dictionary<string, List<int>> wordsInStrings = [];
    private readonly Dictionary<string, List<SyntaxNode>> declared = [];
    private readonly ConcurrentDictionary<string, WrittenCall[]> calls = new(1, 0);

    private TreeNames(SyntaxTree tree)
    {
        Tree = tree;
        foreach (var token in tree.GetRoot().DescendantTokens())
        {
            Note(token);
        }

        Hashes = [.. identifiers.Keys.Concat(wordsInStrings.Keys).Select(name => name.GetHashCode()).Distinct()];
    }

    public SyntaxTree Tree { get; }

    /// <summary>One for each name and each word in a string.</summary>
    public int[] Hashes { get; }

    public IEnumerable<string> Names => identifiers.Keys;

    /// <summary>The file's <c>using Alias = Type;</c> directives.</summary>
    public List<(string Alias, string Type)> Aliases { get; } = [];

    /// <summary>The names of its types that have an implicit conversion to <c>string</c>.</summary>
    public List<string> ConvertibleTypes { get; } = [];

    public static TreeNames Of(SyntaxTree tree) => Cache.GetValue(tree, static key => new TreeNames(key));

    /// <summary>The identifiers of that name inside the node.</summary>
    public static IEnumerable<SyntaxToken> Find(SyntaxNode node, string name)
    {
        if (!Of(node.SyntaxTree).identifiers.TryGetValue(name, out var positions))
        {
            yield break;
        }

        var first = positions.BinarySearch(node.SpanStart);
        for (var at = first < 0 ? ~first : first; at < positions.Count && positions[at] < node.Span.End; at++)
        {
            if (node.FindToken(positions[at]) is var token && token.IsKind(SyntaxKind.IdentifierToken))
            {
                yield return token;
            }
        }
    }

    public static bool Mentions(SyntaxNode node, IEnumerable<string> names) => names.Any(name => Find(node, name).Any());

    /// <summary>The runs of letters, digits and underscores.</summary>
    public static IEnumerable<string> WordsIn(string text)
    {
        for (int at = 0, start = 0; at <= text.Length; at++)
        {
            if (at < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[at]))
            {
                continue;
            }

            if (at > start)
            {
                yield return text.Substring(start, at - start);
            }

            start = at + 1;
        }
    }

    public IEnumerable<SyntaxToken> StringsWith(string word) => TokensAt(wordsInStrings, word);

    /// <summary>The methods, properties, types and parameters of records that are declared with the name.</summary>
    public IEnumerable<SyntaxNode> Declared(string name) => declared.TryGetValue(name, out var nodes) ? nodes : [];

    /// <summary>The uses of the name that can run code.</summary>
    public WrittenCall[] Calls(string name) => calls.TryGetValue(name, out var known)
        ? known
        : calls.GetOrAdd(name,
            [.. TokensAt(identifiers, name).Select(token => WrittenCall.At(token, name)).OfType<WrittenCall>()]);

    private static void Add<T>(Dictionary<string, List<T>> table, string name, T place)
    {
        if (!table.TryGetValue(name, out var places))
        {
            table[name] = places = [];
        }

        places.Add(place);
    }

    private IEnumerable<SyntaxToken> TokensAt(Dictionary<string, List<int>> table, string name) =>
        table.TryGetValue(name, out var positions) ? positions.Select(position => Tree.GetRoot().FindToken(position)) : [];

    private void Note(SyntaxToken token)
    {
        switch ((SyntaxKind)token.RawKind)
        {
            case SyntaxKind.IdentifierToken when !token.IsMissing:
                Add(identifiers, token.ValueText, token.SpanStart);
                NoteDeclaration(token);
                break;
            case SyntaxKind.NewKeyword when token.Parent is ImplicitObjectCreationExpressionSyntax creation:
                Add(identifiers, WrittenCall.NameOf(creation), token.SpanStart);
                break;
            case SyntaxKind.BaseKeyword
                or SyntaxKind.ThisKeyword when token.Parent is ConstructorInitializerSyntax initializer:
                Add(identifiers, WrittenCall.NameOf(initializer), token.SpanStart);
                break;
            case SyntaxKind.UsingKeyword when token.Parent is UsingDirectiveSyntax { Alias: { } alias } directive:
                Aliases.Add((alias.Name.Identifier.ValueText, Declarations.NameOfType(directive.ChildNodes().Last()) ?? ""));
                break;
            case SyntaxKind.ImplicitKeyword when token.Parent is ConversionOperatorDeclarationSyntax conversion
                && Declarations.NameOfType(conversion.Type) == nameof(String):
                ConvertibleTypes.Add(Declarations.TypeNameAround(conversion));
                break;

            // Raw strings have kinds that are newer than the Roslyn that this assembly is built against.
            case > SyntaxKind.IdentifierToken when token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax:
                foreach (var word in WordsIn(token.Value as string ?? ""))
                {
                    Add(wordsInStrings, word, token.SpanStart);
                }

                break;
        }
    }

    private void NoteDeclaration(SyntaxToken name)
    {
        if (name.Parent is MemberDeclarationSyntax or ParameterSyntax { Parent.Parent: RecordDeclarationSyntax })
        {
            Add(declared, name.ValueText, name.Parent);
        }
    }
}
