using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Follows, by names, what a load gives through the locals of its function.</summary>
internal sealed class LoadedValues
{
    private readonly List<SyntaxNode> loads;
    private readonly HashSet<string> carriers = [];

    public LoadedValues(IEnumerable<SyntaxNode> loads, SyntaxNode function)
    {
        this.loads = [.. loads];
        foreach (var node in Functions.NodesOf(function))
        {
            var (name, source) = node switch
            {
                VariableDeclaratorSyntax local => (local.Identifier.ValueText, local.Initializer),
                AssignmentExpressionSyntax { Left: IdentifierNameSyntax target } assignment =>
                    (target.Identifier.ValueText, assignment.Right),
                ForEachStatementSyntax loop => (loop.Identifier.ValueText, loop.Expression),
                SingleVariableDesignationSyntax part => (part.Identifier.ValueText, WholeAround(part)),

                // A document that loads itself.
                InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member }
                    when member.Name.Identifier.ValueText.StartsWith("Load", StringComparison.Ordinal) =>
                    (Declarations.NameOfType(member.Expression) ?? "", node),
                _ => (null, (SyntaxNode?)null),
            };
            if (source is not null && Reach(source))
            {
                carriers.Add(name!);
            }
        }
    }

    /// <summary>Whether the code has the load in it, or a variable that was given something from it.</summary>
    public bool Reach(SyntaxNode code) => loads.Exists(code.Contains) || TreeNames.Mentions(code, carriers);

    private static SyntaxNode WholeAround(SyntaxNode designation) =>
        designation.Ancestors().TakeWhile(outer => outer is not StatementSyntax).Last() is var whole
        && whole.Parent is ForEachVariableStatementSyntax loop ? loop.Expression : whole;
}
