using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Tests.Robustness;

public class LayoutTests
{
    [Fact]
    public async Task Line_ends_tabs_and_comments_change_no_verdict()
    {
        foreach (var source in Specimens.All)
        {
            var root = CSharpSyntaxTree.ParseText(source).GetRoot().NormalizeWhitespace("\t", "\r\n");
            var commented = root.ReplaceTokens(
                root.DescendantTokens().Where(token => token.IsKind(SyntaxKind.SemicolonToken) || token.IsKind(SyntaxKind.OpenParenToken)),
                (token, _) => token.WithTrailingTrivia(token.TrailingTrivia.Insert(0, SyntaxFactory.Comment("/* é File.Delete(p); Seek Dispose */"))));
            var (expected, actual) = (await Verdict(source), await Verdict("\uFEFF" + commented.ToFullString()));
            Assert.True(expected == actual, $"Expected '{expected}' and got '{actual}' for\n{source}");
        }
    }

    private static async Task<string> Verdict(string source) => string.Join(' ', (await Snippet.Analyze(Snippet.Compile(source))).Select(found => $"{found.Id}:{found.Severity}"));
}
