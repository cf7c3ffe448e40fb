using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// The pass takes each branch as free of the others. Where the test that picks a path is asked again, a way through the
/// method that it has seen may not exist.
/// </summary>
internal static class LinkedBranches
{
    /// <summary>A call decides which path is written, and may look for one that is not in use.</summary>
    public static bool IsPickedByCall(FileEvent write)
    {
        var inHelpers = write.Path!.Members.Select(Declarations.Of).OfType<SyntaxNode>().SelectMany(helper => helper.DescendantNodes());
        var tests = Picking(ForksBefore(write, write), write).Select(fork => fork.Test).Concat(inHelpers.Select(TestOf));
        return write.Path.Alternatives?.Count > 1 && tests.Any(test => test is not null && HasCall(test));
    }

    /// <summary>The test that picks either path is asked again.</summary>
    public static bool MayKeepApart(FileEvent first, FileEvent second)
    {
        var forks = ForksBefore(first, second);
        var picking = Picking(forks, first).Concat(Picking(forks, second));
        var repeated =
            from pick in picking
            from other in forks
            where other.Node != pick.Node
            from question in QuestionsIn(pick.Test!)
            where QuestionsIn(other.Test!).Any(again => SyntaxFactory.AreEquivalent(question, again))
            select other;
        return repeated.Any();
    }

    private static List<(SyntaxNode Node, ExpressionSyntax? Test)> ForksBefore(FileEvent first, FileEvent second)
    {
        var end = Math.Max(first.Site.Span.End, second.Site.Span.End);
        var nodes = first.Frame.Root.Body.Declaration.DescendantNodes().TakeWhile(node => node.SpanStart < end);
        return [.. nodes.Select(node => (Node: node, Test: TestOf(node))).Where(fork => fork.Test is not null)];
    }

    private static IEnumerable<(SyntaxNode Node, ExpressionSyntax? Test)> Picking(
        List<(SyntaxNode Node, ExpressionSyntax? Test)> forks, FileEvent use) =>
        forks.Where(fork => use.Site.Contains(fork.Node) || VariablesSetBy(fork.Node).Intersect(NamesIn(use.Site)).Any());

    /// <summary>Asking whether a string is empty, or a switch is given, is no call in this sense.</summary>
    private static bool HasCall(ExpressionSyntax test) => test.DescendantNodesAndSelf().Any(node => node
        is IdentifierNameSyntax { Identifier.ValueText: nameof(FileInfo.Exists) }
        || (node is InvocationExpressionSyntax call && !IsPlainTest(Functions.NameCalledBy(call))));

    private static bool IsPlainTest(string? method) => method is "IsNullOrEmpty" or "IsNullOrWhiteSpace" or "Contains" or "HasFlag";

    private static IEnumerable<string> NamesIn(SyntaxNode node) =>
        node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(name => name.Identifier.ValueText);

    private static ExpressionSyntax? TestOf(SyntaxNode node) =>
        (node as IfStatementSyntax)?.Condition ?? (node as ConditionalExpressionSyntax)?.Condition;

    private static IEnumerable<string> VariablesSetBy(SyntaxNode fork) =>
        (fork is IfStatementSyntax ? fork.DescendantNodes() : fork.Ancestors().TakeWhile(node => node is not StatementSyntax))
            .Select(node => node switch
            {
                AssignmentExpressionSyntax assignment => assignment.Left.GetLastToken().ValueText,
                VariableDeclaratorSyntax variable when fork is not IfStatementSyntax => variable.Identifier.ValueText,
                _ => "",
            });

    /// <summary>The parts of a condition, without what only joins or negates them.</summary>
    private static IEnumerable<ExpressionSyntax> QuestionsIn(ExpressionSyntax test) => test switch
    {
        ParenthesizedExpressionSyntax inner => QuestionsIn(inner.Expression),
        PrefixUnaryExpressionSyntax not => QuestionsIn(not.Operand),
        IsPatternExpressionSyntax match => [match.Expression],
        BinaryExpressionSyntax { Right: LiteralExpressionSyntax } comparison => [comparison.Left],
        BinaryExpressionSyntax both when both.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression =>
            QuestionsIn(both.Left).Concat(QuestionsIn(both.Right)),
        _ => [test],
    };
}
