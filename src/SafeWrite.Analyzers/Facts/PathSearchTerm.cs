using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>A word that a method of another type spells, if it names the same file.</summary>
internal sealed record PathSearchTerm(string Word, PathSearchTerm.Role Kind)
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

    /// <summary>The member that the word must mean; null where any of that name will do.</summary>
    private ISymbol? Member { get; init; }

    /// <summary>They come from the last piece that says anything, because many files share a folder.</summary>
    public static IEnumerable<PathSearchTerm> For(PathKey path)
    {
        var members =
            from member in path.Name.Members
            where member.DeclaredAccessibility != Accessibility.Private && member.Name != nameof(ToString)
            select new PathSearchTerm(member.Name, Role.Member) { Member = member.OriginalDefinition };
        var holders =
            from part in path.Parts.Take(1)
            let member = part is Term { Inputs.Length: 1, Head: ISymbol symbol and not IMethodSymbol } ? symbol : null
            where member is not null
            select new PathSearchTerm(member.ContainingType.Name, Role.Holder);
        var written = path.Name.Text.Split('/', '\\').LastOrDefault(PathShape.HasName) ?? "";
        string[] spellings = path.FileName.StartsWith("*", StringComparison.Ordinal) ? [written] : [written, path.FileName];
        var texts = spellings.Select(FirstWord).Where(word => word.Length > 0)
            .Select(word => new PathSearchTerm(word, Role.Text));
        return members.Concat(holders).Concat(texts).Distinct();
    }

    /// <summary>Other code may come to a name through a constant that spells it, or a helper that uses that.</summary>
    public PathSearchTerm[] OtherSpellings(SourceCode code)
    {
        var spellers = PathMembersAround(Kind == Role.Text ? code.Names.StringsWith(Word).Where(Fits) : [], code).ToList();
        var users = spellers.SelectMany(speller =>
            PathMembersAround(code.Names.Find(speller.Word).Where(speller.Fits), code));
        return [.. spellers.Concat(users).Distinct()];
    }

    /// <summary>Whether a place that spells the term means it, and not a namesake.</summary>
    public bool IsMeantBy(SyntaxToken place, SourceCode code, CancellationToken token)
    {
        if (Member is null || code.ModelOf(place.SyntaxTree!).GetSymbolInfo(place.Parent!, token).Symbol is not { } meant)
        {
            return true;
        }

        meant = (meant as IMethodSymbol)?.ReducedFrom ?? meant;
        return Implementations.CanReach(meant, Member) || Implementations.CanReach(Member, meant.OriginalDefinition);
    }

    private static string FirstWord(string text) => TreeNames.WordsIn(text).FirstOrDefault() ?? "";

    /// <summary>The places in the file that spell it.</summary>
    public IEnumerable<SyntaxToken> In(TreeNames file) =>
        TreeNames.Find(file.Tree.GetRoot(), Word).Concat(Kind == Role.Text ? file.StringsWith(Word) : []).Where(Fits);

    private bool Fits(SyntaxToken token) => Kind switch
    {
        Role.Text when token.IsKind(SyntaxKind.IdentifierToken) => IsInNameOf(token),
        Role.Text => token.ValueText.Split('/', '\\').Any(segment => FirstWord(segment) == Word),
        Role.Member => token.Parent is SimpleNameSyntax name && !IsOfPathClass(name),
        _ => token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is not TypeSyntax) is ObjectCreationExpressionSyntax or VariableDeclarationSyntax
            or MemberDeclarationSyntax,
    };

    private static bool IsInNameOf(SyntaxToken token) =>
        token.Parent?.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.Expression is IdentifierNameSyntax { Identifier.ValueText: "nameof" };

    /// <summary>The constants and path helpers in which the tokens stand.</summary>
    private static IEnumerable<PathSearchTerm> PathMembersAround(IEnumerable<SyntaxToken> tokens, SourceCode code) =>
        from body in tokens.Select(token => Declarations.Around(token.Parent)).OfType<SyntaxNode>().Distinct()
        where Signature.MayCarryPath(Declarations.ResultOf(body), code.Names)
        let declared = body is AccessorDeclarationSyntax
            ? body.Parent!.Parent!
            : body is EqualsValueClauseSyntax or ArrowExpressionClauseSyntax ? body.Parent! : body
        let member = code.ModelOf(body.SyntaxTree).GetDeclaredSymbol(declared)
        where member is { Name: not nameof(ToString) }
        select new PathSearchTerm(member.Name, Role.Member) { Member = member };

    /// <summary>
    /// Either name in a call such as <c>Path.GetFileName</c>, both of which programs give to their own members too.
    /// </summary>
    private static bool IsOfPathClass(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax
        {
            Expression: IdentifierNameSyntax
            {
                Identifier.ValueText: nameof(
            Path)
            }, Name.Identifier.ValueText: var member
        }
        && (member is nameof(Path.Combine) or "Join" or nameof(Path.ChangeExtension)
            || member.StartsWith("Get", StringComparison.Ordinal));
}
