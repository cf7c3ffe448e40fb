namespace SafeWrite.CodeFixes.Code;

/// <summary>The <c>if</c> or loop whose condition lets a statement run only for one answer of an existence test.</summary>
internal sealed class ExistenceGuard
{
    private ExistenceGuard(ExpressionSyntax test, StatementSyntax owner, ExpressionSyntax condition, bool passesWhen, bool exists) =>
        (Test, Owner, Condition, PassesWhen, Exists) = (test, owner, condition, passesWhen, exists);

    public ExpressionSyntax Test { get; }

    public StatementSyntax Owner { get; }

    public ExpressionSyntax Condition { get; }

    /// <summary>The value of the condition that leads to the statement.</summary>
    public bool PassesWhen { get; }

    /// <summary>What the test has answered whenever the statement runs.</summary>
    public bool Exists { get; }

    /// <summary>Whether the condition is nothing but the test, negated or not.</summary>
    public bool IsPlain => Test.Ancestors().TakeWhile(outer => outer != Owner).All(outer => outer is ParenthesizedExpressionSyntax || Negates(outer) != null);

    /// <summary>Null where the statement can be reached whatever the test answers, as with <c>force || !File.Exists(path)</c>.</summary>
    public static ExistenceGuard? Between(SemanticModel model, SyntaxNode testSyntax, SyntaxNode guarded)
    {
        if (testSyntax is not ExpressionSyntax test)
        {
            return null;
        }

        if (test.Parent is EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declarator } && model.GetDeclaredSymbol(declarator) is { } answer
            && model.OnlyValueOf(answer) != null)
        {
            return model.Mentions(answer, Statements.MemberOf(test)).Select(mention => Between(model, mention, guarded)).FirstOrDefault(guard => guard != null);
        }

        var owner = Statements.Around(test) as StatementSyntax;
        var condition = ConditionOf(owner);
        return condition != null && condition.Span.Contains(test.Span) && Leading(model, owner!, guarded) is { } passesWhen && Implied(condition, passesWhen, test) is { } exists
            ? new ExistenceGuard(test, owner!, condition, passesWhen, exists)
            : null;
    }

    /// <summary>The <c>if</c> without <c>else</c> that holds only this statement.</summary>
    public static IfStatementSyntax? SoleBranchOf(SyntaxNode statement) =>
        (statement.Parent is BlockSyntax { Statements.Count: 1 } block ? block.Parent : statement.Parent) is IfStatementSyntax { Else: null } test ? test : null;

    private static ExpressionSyntax? ConditionOf(SyntaxNode? statement) => statement switch
    {
        IfStatementSyntax test => test.Condition,
        WhileStatementSyntax loop => loop.Condition,
        DoStatementSyntax loop => loop.Condition,
        ForStatementSyntax loop => loop.Condition,
        _ => null,
    };

    private static bool? Leading(SemanticModel model, StatementSyntax owner, SyntaxNode guarded)
    {
        if (owner is IfStatementSyntax test && owner.Span.Contains(guarded.Span))
        {
            return test.Statement.Span.Contains(guarded.Span);
        }

        if (StatementRun.Of(owner).Through(guarded) is not { } run || owner.Span.Contains(guarded.Span) || run.Members.Any(statement => statement.Parent is LabeledStatementSyntax))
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

    /// <summary>The value that <paramref name="test"/> must have for <paramref name="condition"/> to have <paramref name="value"/>.</summary>
    private static bool? Implied(ExpressionSyntax condition, bool value, ExpressionSyntax test)
    {
        var part = condition.ChildNodes().OfType<ExpressionSyntax>().FirstOrDefault(child => child.Span.Contains(test.Span));
        return condition == test ? value
            : part is null ? null
            : Negates(condition) is { } negates ? Implied(part, value != negates, test)
            : condition is ParenthesizedExpressionSyntax || condition.IsKind(value ? SyntaxKind.LogicalAndExpression : SyntaxKind.LogicalOrExpression) ? Implied(part, value, test)
            : null;
    }

    /// <summary>Null for anything but <c>!</c> and a comparison with <c>true</c> or <c>false</c>.</summary>
    private static bool? Negates(SyntaxNode node) => node switch
    {
        PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } => true,
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.EqualsExpression, Right: LiteralExpressionSyntax { Token.Value: bool value } } => !value,
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.NotEqualsExpression, Right: LiteralExpressionSyntax { Token.Value: bool value } } => value,
        IsPatternExpressionSyntax { Pattern: ConstantPatternSyntax { Expression: LiteralExpressionSyntax { Token.Value: bool value } } } => !value,
        _ => null,
    };
}
