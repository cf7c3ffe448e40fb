using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>
/// Where a node stands among statements. An expression body counts as a statement, and top-level statements as the
/// body of the file, so that the fixes need not tell them apart.
/// </summary>
internal static class Statements
{
    // Each site in a method asks for these, so working them out anew would cost the square of its length.
    private static readonly ConditionalWeakTable<SyntaxNode, List<SyntaxNode>> Lists = new();
    private static readonly ConditionalWeakTable<SyntaxNode, List<GotoStatementSyntax>> Gotos = new();

    /// <summary>The innermost statement or expression body around a node; null in an initializer or a query clause.</summary>
    public static SyntaxNode? Around(SyntaxNode node) =>
        node.AncestorsAndSelf().TakeWhile(ancestor => ancestor is not QueryBodySyntax)
            .FirstOrDefault(ancestor => ancestor is StatementSyntax || IsExpressionBody(ancestor));

    /// <summary>The statements around a node, innermost first, up to the body of its method or lambda.</summary>
    public static IEnumerable<SyntaxNode> AllAround(SyntaxNode node) =>
        node.AncestorsAndSelf().TakeWhile(ancestor => ancestor == node || !IsFunction(ancestor))
            .Where(ancestor => ancestor is StatementSyntax || IsExpressionBody(ancestor));

    public static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax or AccessorDeclarationSyntax
            or BasePropertyDeclarationSyntax or CompilationUnitSyntax;

    public static SyntaxNode FunctionOf(SyntaxNode node) => node.Ancestors().First(IsFunction);

    /// <summary>The declaration that holds all the locals a node can see.</summary>
    public static SyntaxNode MemberOf(SyntaxNode node) =>
        node.AncestorsAndSelf().First(ancestor => ancestor is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);

    /// <summary>Whether the grammar has room for just this one statement, as under a braceless <c>if</c>.</summary>
    public static bool IsEmbedded(SyntaxNode statement) =>
        Unlabelled(statement).Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax);

    /// <summary>Whether an outer <c>else</c> follows, which the statement would capture if it came to end in an <c>if</c> without one.</summary>
    public static bool PrecedesElse(SyntaxNode statement) => statement.GetLastToken().GetNextToken().IsKind(SyntaxKind.ElseKeyword);

    /// <summary>The list that a statement stands in, labels left off.</summary>
    public static List<SyntaxNode> Siblings(SyntaxNode statement) => Unlabelled(statement).Parent switch
    {
        _ when statement is not StatementSyntax => [statement],
        BlockSyntax block => ListOf(block, block.Statements),
        SwitchSectionSyntax section => ListOf(section, section.Statements),
        GlobalStatementSyntax { Parent: CompilationUnitSyntax unit } =>
            ListOf(unit, unit.Members.OfType<GlobalStatementSyntax>().Select(global => global.Statement)),
        _ => [BehindLabels(statement)],
    };

    /// <summary>The <c>goto</c> statements of the function that the node stands in.</summary>
    public static List<GotoStatementSyntax> GotosBeside(SyntaxNode node) =>
        Gotos.GetValue(FunctionOf(node), function => [.. function.ChildNodes().SelectMany(RunBy).OfType<GotoStatementSyntax>()]);

    public static SyntaxNode? Next(SyntaxNode statement) => Siblings(statement).SkipWhile(sibling => sibling != statement).Skip(1).FirstOrDefault();

    /// <summary>The statements of a branch, whether or not it has braces.</summary>
    public static IReadOnlyList<StatementSyntax> Of(StatementSyntax branch) => branch is BlockSyntax block ? block.Statements : new[] { branch };

    /// <summary>The statement that consists of this call alone, awaited or not.</summary>
    public static SyntaxNode? MadeOf(SyntaxNode call)
    {
        var whole = Expressions.Completed(call);
        return whole.Parent as ExpressionStatementSyntax ?? (IsExpressionBody(whole) ? whole : null);
    }

    /// <summary>A node's descendants, without those that run at another time.</summary>
    public static IEnumerable<SyntaxNode> RunBy(SyntaxNode node) =>
        node.DescendantNodesAndSelf(inner => inner is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax));

    public static bool IsLoop(SyntaxNode node) => Functions.IsLoop(node);

    public static bool IsUsingDeclaration(SyntaxNode node) => node is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 };

    /// <summary>Whether the language has using declarations, and allows one where the statement stands.</summary>
    /// <remarks>A statement that stands alone under another gets braces, and so a block of its own.</remarks>
    public static bool CanDeclareUsing(SyntaxNode statement, LanguageVersion language) =>
        language >= LanguageVersion.CSharp8
            && statement.Parent is not SwitchSectionSyntax
            && !Siblings(statement).Any(sibling => sibling.Parent is LabeledStatementSyntax);

    public static LabeledStatementSyntax? TargetOf(GotoStatementSyntax jump) =>
        FunctionOf(jump).DescendantNodes().OfType<LabeledStatementSyntax>()
            .FirstOrDefault(label => label.Identifier.Text == jump.Expression?.ToString());

    /// <summary>The <c>if</c> without <c>else</c> that holds only this statement.</summary>
    public static IfStatementSyntax? SoleBranchOf(SyntaxNode statement) =>
        (statement.Parent is BlockSyntax { Statements.Count: 1 } block ? block.Parent : statement.Parent) is IfStatementSyntax { Else: null } test
            ? test
            : null;

    /// <summary>Whether no pass of <paramref name="loop"/> can follow once <paramref name="statement"/> has started.</summary>
    public static bool EndsLoop(SemanticModel model, SyntaxNode statement, SyntaxNode loop)
    {
        var rest = StatementRun.Of(statement).ToEnd();
        var between = statement.Ancestors().TakeWhile(outer => outer != loop).ToList();
        var breaksOut = !between.Any(outer => outer is SwitchStatementSyntax || IsLoop(outer));
        return !EndIsReachable(model, rest.Last) && !between.OfType<TryStatementSyntax>().Any()
            && rest.Exits().All(exit => exit is ReturnStatementSyntax || (exit is BreakStatementSyntax && breaksOut));
    }

    /// <summary>Whether running <paramref name="outer"/> runs <paramref name="inner"/> exactly once, barring exceptions and jumps.</summary>
    public static bool AlwaysReaches(SyntaxNode outer, SyntaxNode inner)
    {
        for (var node = inner; node != outer; node = node.Parent!)
        {
            var certain = node.Parent switch
            {
                null or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax or CatchClauseSyntax => false,
                ConditionalExpressionSyntax choice => node == choice.Condition,
                ConditionalAccessExpressionSyntax access => node == access.Expression,
                SwitchExpressionSyntax choice => node == choice.GoverningExpression,
                BinaryExpressionSyntax binary => node == binary.Left
                    || binary.Kind() is not (SyntaxKind.CoalesceExpression or SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression),
                AssignmentExpressionSyntax assignment => !assignment.IsKind(SyntaxKind.CoalesceAssignmentExpression),
                IfStatementSyntax or SwitchStatementSyntax or CommonForEachStatementSyntax => node is ExpressionSyntax,
                var parent => !IsLoop(parent),
            };
            if (!certain)
            {
                return false;
            }
        }

        return true;
    }

    public static bool EndIsReachable(SemanticModel model, SyntaxNode statement) =>
        statement is not StatementSyntax || model.AnalyzeControlFlow(statement) is not { Succeeded: true, EndPointIsReachable: false };

    /// <summary>Whether the statement holds nothing that can keep it from its end. This is quicker to tell than reachability.</summary>
    public static bool IsStraight(SyntaxNode statement) => RunBy(statement).OfType<StatementSyntax>().All(inner =>
        inner is BlockSyntax or ExpressionStatementSyntax or LocalDeclarationStatementSyntax or UsingStatementSyntax
            or IfStatementSyntax or CommonForEachStatementSyntax);

    private static List<SyntaxNode> ListOf(SyntaxNode owner, IEnumerable<SyntaxNode> statements) =>
        Lists.GetValue(owner, _ => [.. statements.Select(BehindLabels)]);

    private static bool IsExpressionBody(SyntaxNode node) =>
        node is ExpressionSyntax && node.Parent is ArrowExpressionClauseSyntax or LambdaExpressionSyntax;

    private static SyntaxNode Unlabelled(SyntaxNode statement) => statement.Parent is LabeledStatementSyntax label ? Unlabelled(label) : statement;

    private static SyntaxNode BehindLabels(SyntaxNode statement) =>
        statement is LabeledStatementSyntax label ? BehindLabels(label.Statement) : statement;
}
