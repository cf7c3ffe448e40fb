using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>Statements that follow one another in one list.</summary>
internal sealed class StatementRun
{
    private readonly List<SyntaxNode> list;
    private readonly int first;
    private readonly int last;

    private StatementRun(List<SyntaxNode> list, int first, int last) => (this.list, this.first, this.last) = (list, first, last);

    public SyntaxNode First => list[first];

    public SyntaxNode Last => list[last];

    public TextSpan Span => TextSpan.FromBounds(First.SpanStart, Last.Span.End);

    public IEnumerable<SyntaxNode> Members => list.Skip(first).Take(last + 1 - first);

    /// <summary>The rest of the list.</summary>
    public IEnumerable<SyntaxNode> Following => list.Skip(last + 1);

    /// <summary>The nodes that running the statements can reach without a call.</summary>
    public IEnumerable<SyntaxNode> Nodes => Members.SelectMany(Statements.RunBy);

    public IEnumerable<GotoStatementSyntax> Gotos => Statements.GotosBeside(First).Where(Contains);

    public static StatementRun Of(SyntaxNode statement)
    {
        var list = Statements.Siblings(statement);
        var index = list.IndexOf(statement);
        return index < 0 ? new([statement], 0, 0) : new(list, index, index);
    }

    /// <summary>The shortest run that holds both nodes, the earlier one first.</summary>
    public static StatementRun? Covering(SyntaxNode earlier, SyntaxNode later) =>
        Statements.AllAround(earlier).Select(statement => Of(statement).Through(later)).FirstOrDefault(run => run != null);

    public bool Contains(SyntaxNode node) => node.SyntaxTree == First.SyntaxTree && Span.Contains(node.Span);

    /// <summary>The run extended as far as a node, or null if that stands earlier or outside the list.</summary>
    public StatementRun? Through(SyntaxNode node) =>
        node.SyntaxTree == First.SyntaxTree && list.FindIndex(first, statement => statement.Span.Contains(node.Span)) is >= 0 and var index
            ? new(list, first, Math.Max(last, index))
            : null;

    /// <summary>The run extended over the list's remaining code. Local functions at its end are only declarations.</summary>
    public StatementRun ToEnd() => new(list, first, Math.Max(last, list.FindLastIndex(statement => statement is not LocalFunctionStatementSyntax)));

    public StatementRun WithoutLast() => new(list, first, Math.Max(first, last - 1));

    /// <summary>The run without a closing return that needs nothing from it.</summary>
    public StatementRun WithoutFinalReturn(SemanticModel model) =>
        last > first && Last is ReturnStatementSyntax { Expression: var value }
        && (value is null || model.GetConstantValue(value).HasValue
            || (model.SymbolOf(value) is (ILocalSymbol or IParameterSymbol) and var variable && !Span.Contains(variable.Locations[0].SourceSpan)))
            ? new(list, first, last - 1)
            : this;

    /// <summary>The returns and jumps that leave the run.</summary>
    public IEnumerable<StatementSyntax> Exits() => Nodes.OfType<StatementSyntax>().Where(Leaves);

    /// <summary>The run that a new block must cover for everything declared here to stay in scope, and alive as long.</summary>
    public StatementRun WithScope(SemanticModel model)
    {
        var run = WithUsersOfItsVariables(model);
        return run.Members.Any(Statements.IsUsingDeclaration) && run.ToEnd().last != run.last ? run.ToEnd().WithScope(model) : run;
    }

    /// <summary>The run extended over the later statements that use what it declares.</summary>
    public StatementRun WithUsersOfItsVariables(SemanticModel model)
    {
        var user = Following.LastOrDefault(statement => statement.DescendantNodes().OfType<SimpleNameSyntax>().Any(name =>
            model.GetSymbolInfo(name).Symbol
                is (ILocalSymbol or ILabelSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction }) and var symbol
            && Span.Contains(symbol.Locations[0].SourceSpan)));
        return user is null ? this : Through(user)!.WithUsersOfItsVariables(model);
    }

    private bool Leaves(StatementSyntax statement) => statement switch
    {
        ReturnStatementSyntax or YieldStatementSyntax { RawKind: (int)SyntaxKind.YieldBreakStatement } => true,
        ContinueStatementSyntax => !Inside(statement, Statements.IsLoop),
        BreakStatementSyntax => !Inside(statement, outer => outer is SwitchStatementSyntax || Statements.IsLoop(outer)),
        GotoStatementSyntax { CaseOrDefaultKeyword.RawKind: not 0 } => !Inside(statement, outer => outer is SwitchStatementSyntax),
        GotoStatementSyntax jump => Statements.TargetOf(jump) is not { } label || !Span.Contains(label.SpanStart),
        _ => false,
    };

    private bool Inside(SyntaxNode node, Func<SyntaxNode, bool> target) => node.Ancestors().TakeWhile(Contains).Any(target);
}
