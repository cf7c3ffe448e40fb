using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// Which of a body's operands an expression in it may be built from, by way of its variables. The item of a loop is
/// built from none: no caller can know which file it is.
/// </summary>
internal sealed class OperandOrigins
{
    private static readonly ConditionalWeakTable<SyntaxNode, OperandOrigins> Cache = new();

    private readonly Dictionary<string, Operands> ofVariables = [];
    private readonly List<int> positions = [];
    private readonly List<string> names = [];

    private OperandOrigins(SyntaxNode declaration)
    {
        foreach (var (name, _, operand) in Declarations.OperandsOf(declaration))
        {
            ofVariables[name] = operand;
        }

        var assignments = new List<(SyntaxToken Variable, SyntaxNode Value)>();
        foreach (var node in declaration.DescendantNodes())
        {
            if (node is IdentifierNameSyntax name)
            {
                positions.Add(name.SpanStart);
                names.Add(name.Identifier.ValueText);
            }

            if (Assignment(node) is (var variable, { } value))
            {
                assignments.Add((variable, value));
            }
        }

        // A loop can carry a value to a variable that stands earlier in the text.
        for (var hasSpread = true; hasSpread;)
        {
            hasSpread = assignments.Aggregate(false, (any, assignment) =>
                any | Spread(assignment.Variable.ValueText, assignment.Value));
        }
    }

    public static OperandOrigins In(SyntaxNode declaration) =>
        Cache.GetValue(declaration, static key => new OperandOrigins(key));

    public Operands Of(SyntaxNode expression)
    {
        var (found, span) = (default(Operands), expression.Span);
        var first = positions.BinarySearch(span.Start);
        for (var at = first < 0 ? ~first : first; at < positions.Count && positions[at] < span.End; at++)
        {
            found |= ofVariables.TryGetValue(names[at], out var origins) ? origins : default;
        }

        return found;
    }

    private static (SyntaxToken Variable, SyntaxNode? Value) Assignment(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => (variable.Identifier, variable.Initializer),
        AssignmentExpressionSyntax assignment => (assignment.Left.GetLastToken(), assignment.Right),
        SingleVariableDesignationSyntax variable => (variable.Identifier, SourceAround(variable)),
        ParameterSyntax { Parent: LambdaExpressionSyntax } parameter => (parameter.Identifier, SourceAround(parameter)),
        ParameterSyntax { Parent.Parent: LambdaExpressionSyntax } parameter =>
            (parameter.Identifier, SourceAround(parameter)),
        ArgumentSyntax { Expression: IdentifierNameSyntax name } when Declarations.IsAssigned(name) =>
            (name.Identifier, SourceAround(name)),
        _ => default,
    };

    /// <summary>What fills a variable of a pattern, a deconstruction, an <c>out</c> argument or a lambda.</summary>
    private static SyntaxNode? SourceAround(SyntaxNode variable) => variable.Ancestors().Select(node => node switch
    {
        ForEachVariableStatementSyntax => variable,
        SwitchStatementSyntax choice => choice.Expression,
        SwitchExpressionSyntax choice => choice.GoverningExpression,
        IsPatternExpressionSyntax or InvocationExpressionSyntax or AssignmentExpressionSyntax or StatementSyntax => node,
        _ => null,
    }).FirstOrDefault(source => source is not null);

    /// <returns>Whether the variable got a new origin.</returns>
    private bool Spread(string variable, SyntaxNode value)
    {
        ofVariables.TryGetValue(variable, out var before);
        var after = before | Of(value);
        if (after != before)
        {
            ofVariables[variable] = after;
        }

        return after != before;
    }
}
