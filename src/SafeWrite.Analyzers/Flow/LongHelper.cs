using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Flow;

/// <summary>What a path helper that is too long to be walked says about the names that it gives.</summary>
internal static class LongHelper
{
    private static readonly HashSet<int> TestWords = [WordIndex.HashOf("Exists"), WordIndex.HashOf("FileExists")];

    public static PathTraits TraitsOf(SyntaxNode helper, Project project)
    {
        // An IDE hands over other projects as source, which this compilation cannot bind.
        if (!project.Compilation.ContainsSyntaxTree(helper.SyntaxTree))
        {
            return PathTraits.None;
        }

        var traits =
            from word in WordIndex.Find(helper, project.NamingWords)
            where word.Parent is SimpleNameSyntax name && !IsClassOfPaths(name)
            let member = project.ModelOf(helper.SyntaxTree).GetSymbolInfo(word.Parent!).Symbol
            where member is IMethodSymbol or IPropertySymbol
            from entry in project.Catalog.EntriesFor(member)
            where entry.Condition is null
            select entry.Effect switch
            {
                Effect.Fresh or Effect.Timestamp => PathTraits.Fresh,
                Effect.TempFolder or Effect.Scratch => PathTraits.TempFolder,
                _ => PathTraits.None,
            };
        return traits.Aggregate(WordIndex.Find(helper, TestWords).Any(SeeksFreeName) ? PathTraits.Fresh : PathTraits.None, (all, one) => all | one);
    }

    /// <summary>Nearly every helper names this class, and need not be bound to tell it from a staged file's <c>Path</c>.</summary>
    private static bool IsClassOfPaths(SimpleNameSyntax name) =>
        name.Identifier.ValueText == nameof(Path) && name.Parent is MemberAccessExpressionSyntax access && (access.Expression == name || access.Expression.GetLastToken().ValueText == "IO");

    /// <summary>A loop goes on while the file exists, or is left once it does not.</summary>
    private static bool SeeksFreeName(SyntaxToken test)
    {
        var outward = test.Parent!.Ancestors().TakeWhile(node => node is ExpressionSyntax).ToList();
        var isNegated = outward.Count(node => node.IsKind(SyntaxKind.LogicalNotExpression)) % 2 == 1;
        return (outward.LastOrDefault() ?? test.Parent).Parent switch
        {
            WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax => !isNegated,
            IfStatementSyntax branch when Declarations.IsRepeated(branch) =>
                ((branch.Statement as BlockSyntax)?.Statements.LastOrDefault() ?? branch.Statement) is var last
                && (isNegated ? last is ReturnStatementSyntax or BreakStatementSyntax : last is ContinueStatementSyntax),
            _ => false,
        };
    }
}
