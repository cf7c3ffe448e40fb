using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>Whether and how new code may await.</summary>
internal static class Awaits
{
    /// <summary>Code that already gives up its thread while it writes may as well do so while the disk works.</summary>
    public static bool AreUsedIn(IEnumerable<SyntaxNode> code, SyntaxNode place) =>
        code.SelectMany(Statements.RunBy).Any(node => node is AwaitExpressionSyntax)
        && !Statements.AllAround(place).Skip(1).Any(outer => outer is LockStatementSyntax or UnsafeStatementSyntax);

    /// <summary>A new await leaves its context only if all the others of its function do.</summary>
    public static string ConfigurationAt(SyntaxNode point)
    {
        var function = Statements.FunctionOf(point);
        var awaits = function.DescendantNodes().OfType<AwaitExpressionSyntax>().Where(other => Statements.FunctionOf(other) == function).ToList();
        return awaits.Count > 0 && awaits.All(LeavesContext) ? ".ConfigureAwait(false)" : "";
    }

    private static bool LeavesContext(AwaitExpressionSyntax wait) => wait.Expression is InvocationExpressionSyntax
    {
        Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait" },
        ArgumentList.Arguments: [{ Expression.RawKind: (int)SyntaxKind.FalseLiteralExpression }],
    };
}
