using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>What <c>#if</c> hides from the compiler, and so from the analysis.</summary>
internal static class Directives
{
    public static bool IsConditional(SyntaxNode node)
    {
        var root = node.SyntaxTree.GetRoot();
        return root.ContainsDirectives && Within(root, new TextSpan(0, node.SpanStart)).Sum(DepthChange) > 0;
    }

    /// <summary>Whether every <c>#if</c> that touches the span lies wholly inside it.</summary>
    public static bool AreBalanced(SyntaxNode root, TextSpan span)
    {
        var depth = 0;
        foreach (var directive in Within(root, span))
        {
            depth += DepthChange(directive);
            if (depth < 0 || (depth == 0 && directive.Kind() is SyntaxKind.ElseDirectiveTrivia or SyntaxKind.ElifDirectiveTrivia))
            {
                return false;
            }
        }

        return depth == 0;
    }

    public static bool AnyIn(SyntaxNode node) => Within(node, node.Span).Any();

    public static IEnumerable<SyntaxToken> InactiveTokens(SyntaxNode root, TextSpan span) =>
        root.ContainsDirectives ? root.DescendantTrivia(span).Where(trivia => span.Contains(trivia.Span)).SelectMany(InactiveTokens) : [];

    public static IEnumerable<SyntaxToken> InactiveTokens(SyntaxTrivia trivia) =>
        trivia.IsKind(SyntaxKind.DisabledTextTrivia) ? SyntaxFactory.ParseTokens(trivia.ToString()) : [];

    private static IEnumerable<SyntaxTrivia> Within(SyntaxNode root, TextSpan span) =>
        root.DescendantTrivia(span, node => node.ContainsDirectives).Where(trivia => trivia.IsDirective && span.Contains(trivia.SpanStart));

    private static int DepthChange(SyntaxTrivia directive) => directive.Kind() switch
    {
        SyntaxKind.IfDirectiveTrivia => 1,
        SyntaxKind.EndIfDirectiveTrivia => -1,
        _ => 0,
    };
}
