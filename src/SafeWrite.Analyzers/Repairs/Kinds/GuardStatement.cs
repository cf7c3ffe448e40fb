using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>The <c>if</c> or loop on whose branch the flow knows the answer of an existence test.</summary>
/// <param name="Test">The test, or the local that holds its answer.</param>
/// <param name="Owner">The statement.</param>
/// <param name="Condition">Its whole condition.</param>
/// <param name="PassesWhen">The value of the condition that leads to the write.</param>
/// <param name="Exists">What the test has answered whenever the write runs.</param>
internal sealed record GuardStatement(ExpressionSyntax Test, StatementSyntax Owner, ExpressionSyntax Condition, bool PassesWhen, bool Exists)
{
    /// <summary>Whether the condition is nothing but the test, negated or not.</summary>
    public bool IsPlain => Test.Ancestors().TakeWhile(outer => outer != Owner).All(outer =>
        outer is ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax
            or BinaryExpressionSyntax { RawKind: (int)SyntaxKind.EqualsExpression or (int)SyntaxKind.NotEqualsExpression, Right: LiteralExpressionSyntax }
            or IsPatternExpressionSyntax { Pattern: ConstantPatternSyntax });

    public static GuardStatement? Of(RepairContext context, FileEvent test)
    {
        var branch = context.Flow.Before(context.Event).LastOrDefault(other => other.Cause == test && context.Event.AlwaysFollows(other));
        if (branch is not { IsDirect: true, Origin: ExpressionSyntax asked } || Statements.Around(asked) is not StatementSyntax owner)
        {
            return null;
        }

        return ConditionOf(owner) is { } condition && condition.Contains(asked) && Leading(context.Model, owner, context.Site) is { } passesWhen
            ? new GuardStatement(
                asked.Contains(test.Site) ? (ExpressionSyntax)test.Site : asked, owner, condition, passesWhen, branch.Effect == Effect.Present)
            : null;
    }

    private static ExpressionSyntax? ConditionOf(SyntaxNode statement) => statement switch
    {
        IfStatementSyntax test => test.Condition,
        WhileStatementSyntax loop => loop.Condition,
        DoStatementSyntax loop => loop.Condition,
        ForStatementSyntax loop => loop.Condition,
        _ => null,
    };

    private static bool? Leading(SemanticModel model, StatementSyntax owner, SyntaxNode guarded)
    {
        if (owner.Contains(guarded))
        {
            return (owner as IfStatementSyntax)?.Statement.Contains(guarded);
        }

        if (StatementRun.Of(owner).Through(guarded) is not { } run || run.Members.Any(statement => statement.Parent is LabeledStatementSyntax))
        {
            return null;
        }

        return owner switch
        {
            IfStatementSyntax branch when !Statements.EndIsReachable(model, branch.Statement) => false,
            IfStatementSyntax { Else: { } other } when !Statements.EndIsReachable(model, other.Statement) => true,
            IfStatementSyntax => null,
            _ => Statements.RunBy(owner).Any(node => node is BreakStatementSyntax) ? null : false,
        };
    }
}
