using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Facts;

/// <summary>The variables that decide which file some code uses, to tell whether two runs of it use the same.</summary>
internal sealed class PathInputs
{
    private readonly HashSet<ISymbol> variables = new(SymbolEqualityComparer.Default);
    private readonly List<SyntaxNode> changes = [];

    /// <summary>The variables of which each value gives another file. Only the proof of a fix asks for them.</summary>
    private IEnumerable<ISymbol> distinct;

    /// <param name="expressions">What the path is made from.</param>
    /// <param name="usesThis">Whether it also depends on the object.</param>
    /// <param name="model">Of the expressions.</param>
    /// <param name="whole">Those that go into it whole; by default all.</param>
    public PathInputs(IEnumerable<SyntaxNode> expressions, bool usesThis, SemanticModel model, IEnumerable<SyntaxNode>? whole = null)
    {
        distinct = (whole ?? expressions).SelectMany(part => DistinctParts.Of(part, model));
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

    /// <summary>Each item that the loop takes, or that the function is given, makes another path.</summary>
    public bool DifferByItemOf(SyntaxNode scope) => distinct.Any(variable => OwnerOf(variable) == scope);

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
        outer.distinct = distinct.SelectMany(InCaller);
        return outer;

        IEnumerable<ISymbol> InCaller(ISymbol variable) => variable switch
        {
            _ when OwnerOf(variable) != callee => [variable],
            IParameterSymbol parameter when !Declarations.IsExtension(callee) =>
                call.Given(Operands.Parameter(parameter.Ordinal), default).SelectMany(argument => DistinctParts.Of(argument, model)),
            _ => [],
        };
    }

    /// <summary>The loop or function that gives the variable a value for each run.</summary>
    private static SyntaxNode? OwnerOf(ISymbol variable) => DeclarationOf(variable) switch
    {
        ForEachStatementSyntax loop => loop,
        VariableDeclaratorSyntax { Parent.Parent: ForStatementSyntax loop } => loop,
        ParameterSyntax { Parent: ParameterListSyntax list } => list.Parent,
        ParameterSyntax parameter => parameter.Parent,
        _ => null,
    };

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
