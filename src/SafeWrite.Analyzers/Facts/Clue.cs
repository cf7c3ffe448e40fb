using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Facts;

/// <summary>A word that a method of another type spells, if it names the same file.</summary>
internal sealed record Clue(string Word, Clue.Role Kind)
{
    internal enum Role
    {
        /// <summary>The start of the file's name, in a string.</summary>
        Text,

        /// <summary>A member that gives the name.</summary>
        Member,

        /// <summary>The type of an object that is made with the path.</summary>
        Holder,
    }

    /// <summary>They come from the last part that says anything, because many files share a folder.</summary>
    public static IEnumerable<Clue> For(PathKey path)
    {
        var members = path.NamedBy.Where(member => member.DeclaredAccessibility != Accessibility.Private && member.Name != nameof(ToString))
            .Select(member => new Clue(member.Name, Role.Member)).Distinct().Take(2);
        var holders = path.Parts.Take(1).OfType<Term>().Where(term => term is { Inputs.Length: 1, Head: not IMethodSymbol }).Select(term => term.Head).OfType<ISymbol>()
            .Select(member => new Clue(member.ContainingType.Name, Role.Holder));
        var clues = members.Concat(holders);
        return StemOf(path) is { Length: > 1 } stem && !path.FileName.StartsWith("*", StringComparison.Ordinal) ? clues.Append(new Clue(stem, Role.Text)) : clues;
    }

    public static string StemOf(PathKey path) => new([.. path.FileName.SkipWhile(c => !WordIndex.IsWordCharacter(c)).TakeWhile(WordIndex.IsWordCharacter)]);

    public bool Fits(SyntaxToken token) => Kind switch
    {
        Role.Text => !token.IsKind(SyntaxKind.IdentifierToken) || token.Parent?.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.Expression is IdentifierNameSyntax { Identifier.ValueText: "nameof" },
        Role.Member => token.Parent is SimpleNameSyntax name && !IsOfPathClass(name),
        _ => token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node => node is not TypeSyntax) is ObjectCreationExpressionSyntax or VariableDeclarationSyntax or MemberDeclarationSyntax,
    };

    /// <summary>Either name in a call such as <c>Path.GetFileName</c>, both of which programs give to their own members too.</summary>
    private static bool IsOfPathClass(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: nameof(Path) }, Name.Identifier.ValueText: var member }
        && (member is nameof(Path.Combine) or "Join" or nameof(Path.ChangeExtension) || member.StartsWith("Get", StringComparison.Ordinal));
}
