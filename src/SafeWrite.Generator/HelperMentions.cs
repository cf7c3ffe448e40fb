using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Generator;

/// <summary>
/// Decides whether a file names the helper. Every route to it (a using, an alias, a qualified name, a cref) spells
/// the namespace somewhere, so this searches the text for that word and looks at syntax only where it stands.
/// That is far cheaper than a syntax provider, which visits every node of every file.
/// </summary>
internal static class HelperMentions
{
    private const int WindowLength = 2048;

    // An edit replaces one tree and keeps the others, so only that one is searched again.
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<bool>> Answers = new();
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<bool>> AnswersOnFileSystem = new();

    public static bool AnyIn(SyntaxTree tree, CancellationToken cancellation) =>
        Answers.GetValue(tree, unseen => new StrongBox<bool>(Search(unseen, cancellation))).Value;

    /// <summary>Whether it has <c>SafeFileSystem.On</c>. The name alone may be that of a type of the user's.</summary>
    public static bool FileSystemIn(SyntaxTree tree, CancellationToken cancellation) =>
        AnswersOnFileSystem.GetValue(tree, unseen => new StrongBox<bool>(SearchForFileSystem(unseen, cancellation))).Value;

    private static bool SearchForFileSystem(SyntaxTree tree, CancellationToken cancellation) =>
        Occurrences(tree.GetText(cancellation), HelperNames.SafeFileSystem, cancellation)
            .Select(position => tree.GetRoot(cancellation).FindToken(position))
            .Any(name => name.ValueText == HelperNames.SafeFileSystem && name.GetNextToken().GetNextToken().ValueText == "On");

    private static bool Search(SyntaxTree tree, CancellationToken cancellation) =>
        Occurrences(tree.GetText(cancellation), HelperNames.Namespace, cancellation)
            .Any(position => NamesHelper(tree.GetRoot(cancellation).FindToken(position, findInsideTrivia: true), position));

    private static IEnumerable<int> Occurrences(SourceText text, string word, CancellationToken cancellation)
    {
        var window = new char[WindowLength];

        // Windows overlap by one character less than the word, so none is missed at an edge or found twice.
        for (var start = 0; start < text.Length; start += WindowLength - word.Length + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            var length = Math.Min(WindowLength, text.Length - start);
            text.CopyTo(start, window, 0, length);

            var offset = 0;
            while (window.AsSpan(offset, length - offset).IndexOf(word.AsSpan()) is >= 0 and var found)
            {
                yield return start + offset + found;
                offset += found + word.Length;
            }
        }
    }

    private static bool NamesHelper(SyntaxToken token, int position)
    {
        if (token.ValueText != HelperNames.Namespace || !token.Span.Contains(position) || token.Parent is not IdentifierNameSyntax identifier)
        {
            return false;
        }

        SyntaxNode name = identifier.Parent is AliasQualifiedNameSyntax rooted && rooted.Name == identifier ? rooted : identifier;
        if (DeclaredNamespace(name) is { } declaration)
        {
            return declaration.DescendantTokens(descendIntoTrivia: true).Any(IsHelperType);
        }

        return name.Parent switch
        {
            UsingDirectiveSyntax directive => !directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword),
            QualifiedNameSyntax qualified => qualified.Left == name && IsHelperTypeOrMissing(qualified.Right),
            MemberAccessExpressionSyntax access => access.Expression == name && IsHelperTypeOrMissing(access.Name),
            QualifiedCrefSyntax cref => cref.Container == name && IsHelperType(cref.Member.GetFirstToken()),
            NameMemberCrefSyntax member => member.Parent is XmlCrefAttributeSyntax,
            _ => false,
        };
    }

    /// <summary>The declaration whose name starts with <paramref name="name"/>: code inside it needs no using.</summary>
    private static BaseNamespaceDeclarationSyntax? DeclaredNamespace(SyntaxNode name)
    {
        while (name.Parent is QualifiedNameSyntax qualified && qualified.Left == name)
        {
            name = qualified;
        }

        return name.Parent as BaseNamespaceDeclarationSyntax;
    }

    // A missing name is "SafeWrite." being typed, where completion should list the helper's types.
    private static bool IsHelperTypeOrMissing(SimpleNameSyntax name) => name.IsMissing || IsHelperType(name.Identifier);

    private static bool IsHelperType(SyntaxToken token) => token.IsKind(SyntaxKind.IdentifierToken) && HelperNames.IsType(token.ValueText);
}
