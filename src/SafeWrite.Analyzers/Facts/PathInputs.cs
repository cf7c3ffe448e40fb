using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Facts;

/// <summary>The variables that decide which file some code uses, to tell whether two runs of it use the same.</summary>
internal sealed class PathInputs
{
    private readonly HashSet<ISymbol> variables = new(SymbolEqualityComparer.Default);
    private readonly List<SyntaxNode> changes = [];

    public PathInputs(IEnumerable<SyntaxNode> expressions, bool usesThis, SemanticModel model)
    {
        UsesThis = usesThis;
        Spelling = string.Join(",", expressions);
        foreach (var expression in expressions)
        {
            Add(expression, model);
        }
    }

    public bool UsesThis { get; private set; }

    public string Spelling { get; }

    /// <summary>A parameter, a loop's variable or a count that the scope sets anew for each run is among them.</summary>
    public bool VaryWithin(SyntaxNode scope) => changes.Exists(scope.Contains) || variables.Any(variable =>
        DeclarationOf(variable) is { } declared && scope.Contains(declared)
        && declared is not VariableDeclaratorSyntax { Initializer: not null, Parent.Parent: LocalDeclarationStatementSyntax });

    /// <summary>The same inputs in terms of a caller. Null where the call does not show what it gives.</summary>
    public PathInputs? At(WrittenCall call, SyntaxNode callee, SemanticModel model)
    {
        var parameters = variables.OfType<IParameterSymbol>()
            .Where(parameter => DeclarationOf(parameter)?.Parent == Declarations.ParametersOf(callee)).ToList();
        if (parameters.Count > 0 && call.Arguments is null)
        {
            return null;
        }

        // An extension's operands are not where its parameters are, so any of them can be the one.
        var given = Operands.Union(parameters.Select(parameter => Operands.Parameter(parameter.Ordinal)));
        var wanted = Declarations.IsExtension(callee) ? Operands.All : given | (UsesThis ? Operands.Receiver : default);
        var outer = new PathInputs([.. call.Given(wanted, default)], UsesThis && call.Receiver is null, model);

        // A local function sees the variables of the method that it stands in.
        outer.variables.UnionWith(variables.Where(variable => DeclarationOf(variable) is { } declared && !callee.Contains(declared)));
        return outer;
    }

    private static SyntaxNode? DeclarationOf(ISymbol variable) => variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private void Add(SyntaxNode expression, SemanticModel model)
    {
        foreach (var node in expression.DescendantNodesAndSelf())
        {
            UsesThis |= node.IsKind(SyntaxKind.ThisExpression);
            if (node is not IdentifierNameSyntax name)
            {
                continue;
            }

            if (Declarations.IsAssigned(name) && name.Parent?.Parent is not InitializerExpressionSyntax)
            {
                changes.Add(name);
            }

            var symbol = model.GetSymbolInfo(name).Symbol;
            UsesThis |= symbol is IFieldSymbol or IPropertySymbol or IMethodSymbol && !symbol.IsStatic
                && (name.Parent as MemberAccessExpressionSyntax)?.Name != name;
            if (symbol is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol && variables.Add(symbol)
                && DeclarationOf(symbol) is VariableDeclaratorSyntax { Initializer.Value: var value })
            {
                Add(value, model);
            }
        }
    }
}
