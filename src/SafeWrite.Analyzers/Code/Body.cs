using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SafeWrite.Analyzers.Code;

/// <summary>The bound code of one declaration, with its control-flow graph made on demand.</summary>
internal sealed class Body
{
    private static readonly ConditionalWeakTable<ControlFlowGraph, HashSet<ISymbol>> LocalFunctions = new();

    private readonly Lazy<ControlFlowGraph?> graph;
    private readonly Lazy<bool> isIterator;
    private ConcurrentDictionary<BasicBlock, IOperation[]>? assigned;

    public Body(SyntaxNode declaration, IOperation operation, ISymbol symbol, Body? outer)
    {
        (Declaration, Operation, Symbol) = (declaration, operation, symbol);
        graph = new(() => outer is null
            ? Build(operation)
            : FindLocalFunction(outer.Graph, (IMethodSymbol)symbol, declaration));
        isIterator = new(() => Declarations.IsIterator(declaration));
    }

    public SyntaxNode Declaration { get; }

    public IOperation Operation { get; }

    /// <summary>A method; for an initializer, the field or property.</summary>
    public ISymbol Symbol { get; }

    public SemanticModel Model => Operation.SemanticModel!;

    public ImmutableArray<IParameterSymbol> Parameters =>
        (Symbol as IMethodSymbol)?.Parameters ?? ImmutableArray<IParameterSymbol>.Empty;

    /// <summary>Null where the code is too deep, or too broken, to have one.</summary>
    public ControlFlowGraph? Graph => graph.Value;

    public bool IsIterator => isIterator.Value;

    public static ISymbol? SymbolOf(SyntaxNode declaration, IOperation operation, CancellationToken token) =>
        operation switch
        {
            ILocalFunctionOperation function => function.Symbol,
            IFieldInitializerOperation initializer => initializer.InitializedFields.FirstOrDefault(),
            IPropertyInitializerOperation initializer => initializer.InitializedProperties.FirstOrDefault(),
            _ when declaration is ArrowExpressionClauseSyntax =>
                (operation.SemanticModel!.GetDeclaredSymbol(declaration.Parent!, token) as IPropertySymbol)?.GetMethod,
            _ => operation.SemanticModel!.GetDeclaredSymbol(declaration, token),
        };

    /// <summary>The variables and members that a block of this body gives a value.</summary>
    public IOperation[] AssignedIn(BasicBlock block) =>
        LazyInitializer.EnsureInitialized(ref assigned, static () => new())!.GetOrAdd(block, static key =>
    [
        .. OperationsOf(key).Where(operation =>
            operation is ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation
                or IPropertyReferenceOperation && Declarations.IsAssigned(operation.Syntax)),
    ]);

    private static IEnumerable<IOperation> OperationsOf(BasicBlock block) =>
        (block.BranchValue is null ? block.Operations : block.Operations.Add(block.BranchValue))
            .SelectMany(operation => operation.DescendantsAndSelf());

    private static ControlFlowGraph? Build(IOperation root) =>
        root.Parent is not null || IsTooDeep(root) ? null : root switch
        {
            IMethodBodyOperation method => ControlFlowGraph.Create(method),
            IConstructorBodyOperation constructor => ControlFlowGraph.Create(constructor),
            IBlockOperation block => ControlFlowGraph.Create(block),
            IFieldInitializerOperation field => ControlFlowGraph.Create(field),
            IPropertyInitializerOperation property => ControlFlowGraph.Create(property),
            _ => null,
        };

    private static bool IsTooDeep(IOperation root)
    {
        // Each level takes at least a character.
        if (root.Syntax.Span.Length < Limits.OperationDepth * 2)
        {
            return false;
        }

        var level = new List<IOperation> { root };
        for (var depth = 0; depth < Limits.OperationDepth && level.Count > 0; depth++)
        {
            level = [.. level.SelectMany(operation => operation.Children)];
        }

        return level.Count > 0;
    }

    private static ControlFlowGraph? FindLocalFunction(
        ControlFlowGraph? graph, IMethodSymbol function, SyntaxNode declaration)
    {
        if (graph is null)
        {
            return null;
        }

        if (LocalFunctions.GetValue(graph, static key => new(key.LocalFunctions, SymbolEqualityComparer.Default))
            .Contains(function))
        {
            return graph.GetLocalFunctionControlFlowGraph(function);
        }

        var lambda = graph.Blocks.SelectMany(OperationsOf).OfType<IFlowAnonymousFunctionOperation>()
            .FirstOrDefault(candidate => candidate.Syntax.Span.Contains(declaration.Span));
        return lambda is null
            ? null
            : FindLocalFunction(graph.GetAnonymousFunctionControlFlowGraph(lambda), function, declaration);
    }
}
