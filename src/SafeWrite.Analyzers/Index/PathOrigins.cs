using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>Which of a declaration's parameters an expression may be built from, going by names alone.</summary>
internal sealed class PathOrigins
{
    public static readonly PathOrigins None = new(SyntaxFactory.Block());

    private const int MaxParameters = 31;

    private readonly SyntaxNode declaration;
    private readonly Dictionary<string, int> ofParameters = [];

    public PathOrigins(SyntaxNode declaration)
    {
        this.declaration = declaration;
        var parameters = Declarations.ParametersOf(declaration)?.Parameters ?? default;
        for (var ordinal = 0; ordinal < Math.Min(parameters.Count, MaxParameters); ordinal++)
        {
            if (Signatures.IsPathLike(parameters[ordinal].Type))
            {
                ofParameters[parameters[ordinal].Identifier.ValueText] = 1 << ordinal;
                All |= 1 << ordinal;
            }
        }
    }

    /// <summary>A bit for each parameter whose type can be a path.</summary>
    public int All { get; }

    /// <summary>Threads that race for it each build a table of their own.</summary>
    private Dictionary<string, int> OfVariables => field ??= WithLocals();

    public int Of(SyntaxNode? expression) =>
        All == 0 || expression is null or LiteralExpressionSyntax ? 0 : expression is IdentifierNameSyntax name && Lookup(name, ofParameters) == All ? All : Of(expression, OfVariables);

    private static int Lookup(IdentifierNameSyntax name, Dictionary<string, int> origins) => origins.TryGetValue(name.Identifier.ValueText, out var found) ? found : 0;

    private static int Of(SyntaxNode expression, Dictionary<string, int> origins)
    {
        var found = 0;
        foreach (var node in expression.DescendantNodesAndSelf(node => node is not AnonymousFunctionExpressionSyntax))
        {
            found |= node is IdentifierNameSyntax identifier ? Lookup(identifier, origins) : 0;
        }

        return found;
    }

    /// <summary>One pass in the order of the text, which is nearly always the order in which a path is built.</summary>
    private Dictionary<string, int> WithLocals()
    {
        var origins = new Dictionary<string, int>(ofParameters);
        foreach (var node in declaration.DescendantNodes(node => node is not (ArgumentListSyntax { Arguments.Count: 0 } or TypeSyntax or ParameterListSyntax)))
        {
            var (name, value) = node switch
            {
                VariableDeclaratorSyntax variable => (variable.Identifier, variable.Initializer?.Value),
                AssignmentExpressionSyntax assignment => (assignment.Left.GetLastToken(), assignment.Right),
                _ => default,
            };
            if (value is not null && Of(value, origins) is not 0 and var found)
            {
                origins[name.ValueText] = found | (origins.TryGetValue(name.ValueText, out var before) ? before : 0);
            }
        }

        return origins;
    }
}
