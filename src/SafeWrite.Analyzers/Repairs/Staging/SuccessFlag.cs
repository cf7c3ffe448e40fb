using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>A local that is set once the write is done, so that a finally clause can clean up as a catch clause would.</summary>
/// <param name="Declaration">With the value that stands for failure.</param>
/// <param name="Assignment">The only one, which ends the try block.</param>
/// <param name="Reads">Its other mentions.</param>
internal sealed record SuccessFlag(StatementSyntax Declaration, StatementSyntax Assignment, IReadOnlyList<SyntaxNode> Reads)
{
    /// <summary>Null unless <paramref name="cleanUp"/> runs only after an exception in the run or before it.</summary>
    public static SuccessFlag? Guarding(SemanticModel model, SyntaxNode cleanUp, StatementRun run)
    {
        if (run.First.Parent?.Parent is not TryStatementSyntax { Finally: { } last } attempt
            || run.First.Parent != attempt.Block
            || !last.Contains(cleanUp))
        {
            return null;
        }

        var tests = cleanUp.Ancestors().TakeWhile(outer => outer != last).OfType<IfStatementSyntax>().Where(test => test.Statement.Contains(cleanUp));
        return tests.SelectMany(test => Demands(test.Condition))
            .Select(demand => Of(model, attempt, run, demand.Operand, demand.Value)).FirstOrDefault(flag => flag != null);
    }

    /// <summary>The statement that declares the local, and no other.</summary>
    private static LocalDeclarationStatementSyntax? SoleDeclarationOf(ILocalSymbol local) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Variables.Count: 1 } declaration }
            ? declaration.Parent as LocalDeclarationStatementSyntax
            : null;

    private static SuccessFlag? Of(SemanticModel model, TryStatementSyntax attempt, StatementRun run, ExpressionSyntax operand, bool failure)
    {
        if (model.SymbolOf(operand) is not ILocalSymbol flag || SoleDeclarationOf(flag) is not { } declaration)
        {
            return null;
        }

        var startsAsFailure = declaration.Declaration.Variables[0].Initializer is { Value: var initial }
            && Equals(model.GetConstantValue(initial).Value, failure);
        if (!startsAsFailure || declaration.Parent != attempt.Parent || Directives.AnyIn(attempt))
        {
            return null;
        }

        var mentions = model.Mentions(flag, Statements.MemberOf(attempt)).ToLookup(mention => Declarations.IsAssigned(mention));
        if (mentions[true].ToList() is not [{ Parent: AssignmentExpressionSyntax { Parent: StatementSyntax assignment } setting }])
        {
            return null;
        }

        var setsSuccess = setting.IsKind(SyntaxKind.SimpleAssignmentExpression) && Equals(model.GetConstantValue(setting.Right).Value, !failure);
        if (!setsSuccess || assignment.Parent != attempt.Block)
        {
            return null;
        }

        // An early exit would ask for the clean-up with nothing thrown, and a check after the commit would come too late.
        var followsRun = run.Contains(assignment) || Statements.Next(run.Last) == assignment;
        return followsRun
            && StatementRun.Of(assignment).Following.All(CleanUp.CannotFail)
            && !StatementRun.Of(attempt.Block).Exits().Any(exit => exit.SpanStart < assignment.SpanStart)
            && !attempt.Block.DescendantNodes().Any(node => node.IsKind(SyntaxKind.YieldReturnStatement))
            ? new SuccessFlag(declaration, assignment, [.. mentions[false]])
            : null;
    }

    /// <summary>The values that a condition needs of its operands.</summary>
    private static IEnumerable<(ExpressionSyntax Operand, bool Value)> Demands(ExpressionSyntax condition) => condition.Bare() switch
    {
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression } both => Demands(both.Left).Concat(Demands(both.Right)),
        PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } not => [(not.Operand.Bare(), false)],
        var operand => [(operand, true)],
    };
}
