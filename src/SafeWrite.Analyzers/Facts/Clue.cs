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

    /// <summary>They come from the last piece that says anything, because many files share a folder.</summary>
    public static IEnumerable<Clue> For(PathKey path, NameIndex names)
    {
        var members = path.Name.Members.Where(member => member.DeclaredAccessibility != Accessibility.Private && member.Name != nameof(ToString))
            .Select(member => member.Name).Distinct().Take(2);
        var holders = path.Parts.Take(1).OfType<Term>().Where(term => term is { Inputs.Length: 1, Head: not IMethodSymbol }).Select(term => term.Head).OfType<ISymbol>()
            .Select(member => new Clue(member.ContainingType.Name, Role.Holder));
        string[] spellings = [path.Name.Text.Split('/', '\\').LastOrDefault(PathShape.HasName) ?? "", path.FileName.StartsWith("*", StringComparison.Ordinal) ? "" : path.FileName];
        var words = spellings.Select(FirstWord).Where(word => word.Length > 0).Distinct().ToList();

        // Other code may come to the same name through a constant that spells it, or through a helper that uses the constant.
        var spellers = words.SelectMany(word => PathMembersAround(names.Find(word, StartsName))).ToList();
        var users = spellers.SelectMany(speller => PathMembersAround(names.Find(speller)));
        static IEnumerable<Clue> Members(IEnumerable<string> found) => found.Select(name => new Clue(name, Role.Member));
        return Members(members).Concat(holders).Concat(words.Select(word => new Clue(word, Role.Text))).Concat(Members(spellers.Concat(users))).Distinct();
    }

    public static string FirstWord(string text) => new([.. text.SkipWhile(c => !WordIndex.IsWordCharacter(c)).TakeWhile(WordIndex.IsWordCharacter)]);

    public bool Fits(SyntaxToken token) => Kind switch
    {
        Role.Text => !token.IsKind(SyntaxKind.IdentifierToken) || token.Parent?.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.Expression is IdentifierNameSyntax { Identifier.ValueText: "nameof" },
        Role.Member => token.Parent is SimpleNameSyntax name && !IsOfPathClass(name),
        _ => token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node => node is not TypeSyntax) is ObjectCreationExpressionSyntax or VariableDeclarationSyntax or MemberDeclarationSyntax,
    };

    private static bool StartsName(SyntaxTree file, int position) => position > 0 && file.GetText()[position - 1] is '"' or '/' or '\\' or '}';

    /// <summary>The names of the constants and path helpers in which the tokens stand.</summary>
    private static IEnumerable<string> PathMembersAround(IEnumerable<SyntaxToken> tokens) =>
        tokens.Take(Limits.Witnesses).Select(token => Declarations.Around(token.Parent)).OfType<SyntaxNode>().Where(Signatures.GivesPath)
            .Select(node => Declarations.NameOf(node) ?? (node.Parent as VariableDeclaratorSyntax)?.Identifier.ValueText ?? (node.Parent as PropertyDeclarationSyntax)?.Identifier.ValueText)
            .OfType<string>().Distinct().Take(Limits.Aliases);

    /// <summary>Either name in a call such as <c>Path.GetFileName</c>, both of which programs give to their own members too.</summary>
    private static bool IsOfPathClass(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: nameof(Path) }, Name.Identifier.ValueText: var member }
        && (member is nameof(Path.Combine) or "Join" or nameof(Path.ChangeExtension) || member.StartsWith("Get", StringComparison.Ordinal));
}
