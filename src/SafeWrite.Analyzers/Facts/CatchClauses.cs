using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Facts;

/// <summary>What the syntax of a <c>catch</c> shows: which failures it takes in, and whether the program goes on.</summary>
internal static class CatchClauses
{
    private static readonly string[] Absence = [nameof(FileNotFoundException), nameof(DirectoryNotFoundException)];

    private static readonly string[] NotAboutTheFile =
    [
        nameof(OperationCanceledException), nameof(TaskCanceledException), nameof(ThreadAbortException),
        nameof(ObjectDisposedException), nameof(InvalidCastException), nameof(TimeoutException), "HttpRequestException", "WebException",
    ];

    public static BlockSyntax Attempt(this CatchClauseSyntax clause) => ((TryStatementSyntax)clause.Parent!).Block;

    /// <summary>A file that is there, but locked or damaged, does not come here.</summary>
    public static bool TakesOnlyAbsence(this CatchClauseSyntax clause)
    {
        var type = Declarations.NameOfType(clause.Declaration?.Type);
        if (Absence.Contains(type) || NotAboutTheFile.Contains(type))
        {
            return true;
        }

        if (clause.Filter?.FilterExpression is not { } filter)
        {
            return false;
        }

        var named = filter.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(name => name.Identifier.ValueText).ToList();
        var types = named.FindAll(name => name.EndsWith(nameof(Exception), StringComparison.Ordinal));
        var isNegated = filter.DescendantNodesAndSelf()
            .Any(node => node.Kind() is SyntaxKind.LogicalNotExpression or SyntaxKind.NotPattern);
        return named.Contains(nameof(File.Exists)) || (types.Count > 0 && types.TrueForAll(Absence.Contains) && !isNegated);
    }

    /// <summary>Its filter names no type of exception, so which failures it takes is not known.</summary>
    public static bool HasOpaqueFilter(this CatchClauseSyntax clause) => clause.Filter is { } filter
        && !filter.DescendantTokens().Any(token => token.ValueText.EndsWith(nameof(Exception), StringComparison.Ordinal));

    /// <summary>It can throw, end the program, or go round again.</summary>
    public static bool MayStop(this CatchClauseSyntax clause) =>
        clause.Block.DescendantNodes().Any(node => node is ThrowStatementSyntax or ThrowExpressionSyntax or GotoStatementSyntax)
        || clause.Calls(RecoveryNames.Ending);

    public static bool Calls(this CatchClauseSyntax clause, Words verbs) =>
        clause.DescendantNodes().OfType<InvocationExpressionSyntax>().Any(call => verbs.AnyIn(Functions.NameCalledBy(call) ?? ""));

    /// <summary>The names of what the statement sets to <c>true</c> or <c>false</c>.</summary>
    public static IEnumerable<string> Flags(this SyntaxNode statement) =>
        statement.DescendantNodes().OfType<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.Right.Kind() is SyntaxKind.TrueLiteralExpression or SyntaxKind.FalseLiteralExpression)
            .Select(assignment => Declarations.NameOfType(assignment.Left)).OfType<string>();

    /// <summary>The names of what the block gives a value.</summary>
    public static IEnumerable<string> Assigned(this BlockSyntax block) =>
        block.DescendantNodes().OfType<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.Parent is not InitializerExpressionSyntax)
            .Select(assignment => Declarations.NameOfType(assignment.Left)).OfType<string>();
}
