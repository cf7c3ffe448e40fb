namespace SafeWrite.CodeFixes.Code;

/// <summary>The project's own code that a piece of code can run.</summary>
internal static class Callees
{
    private const int MaxDepth = 4;
    private const int MaxBodies = 300;

    /// <summary>The given nodes, and the declarations of what they call, nearest first, each with its model.</summary>
    public static IEnumerable<(SyntaxNode Code, SemanticModel Model)> Reach(SemanticModel model, IEnumerable<SyntaxNode> start)
    {
        var seen = new HashSet<SyntaxNode>(start);
        var queue = new Queue<(SyntaxNode Code, int Depth)>(start.Select(node => (node, 0)));
        while (queue.Count > 0)
        {
            var (code, depth) = queue.Dequeue();
            var own = model.For(code);
            yield return (code, own);
            if (depth < MaxDepth && seen.Count < MaxBodies)
            {
                var called = code.DescendantNodesAndSelf().Where(node => node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax)
                    .SelectMany(node => Declarations(own.Compilation, own.SymbolOf(node)));
                foreach (var declaration in called.Where(seen.Add))
                {
                    queue.Enqueue((declaration, depth + 1));
                }
            }
        }
    }

    /// <summary>The symbols that the given nodes and their callees name.</summary>
    public static IEnumerable<(SimpleNameSyntax Name, ISymbol Symbol)> Named(SemanticModel model, IEnumerable<SyntaxNode> start, params string[] names) =>
        from reached in Reach(model, start)
        from name in reached.Code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
        where names.Contains(name.Identifier.ValueText)
        let symbol = reached.Model.SymbolOf(name)
        where symbol != null
        select (name, symbol);

    /// <summary>The source of a method or property, with everything of its name if it can be overridden.</summary>
    public static IEnumerable<SyntaxNode> Declarations(Compilation compilation, ISymbol? symbol)
    {
        if (symbol is not (IMethodSymbol or IPropertySymbol) || Editing.HelperName.IsHelperType(symbol.ContainingType))
        {
            return [];
        }

        symbol = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        var overridable = (symbol.IsAbstract || symbol.IsVirtual) && symbol.DeclaringSyntaxReferences.Length > 0;
        return (overridable ? compilation.GetSymbolsWithName(symbol.Name, SymbolFilter.Member) : [symbol])
            .SelectMany(target => target.DeclaringSyntaxReferences)
            .Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))
            .Select(reference => reference.GetSyntax());
    }
}
