namespace SafeWrite.CodeFixes.Code;

/// <summary>Whether an expression can be evaluated at another moment, or not at all, without anyone noticing.</summary>
internal static class Evaluation
{
    private const int MaxDepth = 3;

    /// <summary>Whether it only reads variables and puts strings together.</summary>
    public static bool IsPure(SemanticModel model, SyntaxNode expression) => HasNoEffect(model, expression, IsPureApi, 0);

    /// <summary>Whether it is pure but for drawing a fresh name, so that it can go once nothing uses its value.</summary>
    public static bool IsDroppable(SemanticModel model, SyntaxNode expression) =>
        HasNoEffect(model, expression, method => IsPureApi(method) || IsFreshNameApi(method), 0);

    /// <summary>Whether the expression is pure, and has the same value before <paramref name="code"/> as after it.</summary>
    public static bool IsUnchangedBy(SemanticModel model, ExpressionSyntax expression, IReadOnlyCollection<SyntaxNode> code)
    {
        if (!IsPure(model, expression))
        {
            return false;
        }

        var variables = Callees.Reach(model, [expression])
            .SelectMany(reached => reached.Code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(reached.Model.SymbolOf))
            .Where(symbol => symbol is ILocalSymbol or IParameterSymbol or IFieldSymbol or IPropertySymbol).Select(symbol => symbol!).ToList();

        // A library's object can change its properties in any call that it takes part in.
        var objects = expression.DescendantNodesAndSelf().OfType<MemberAccessExpressionSyntax>()
            .Where(access => model.SymbolOf(access) is IPropertySymbol { IsStatic: false, DeclaringSyntaxReferences.IsEmpty: true, ContainingType: var type } && !IsSteady(type))
            .Select(access => model.SymbolOf(access.Expression)).OfType<ISymbol>();
        return !objects.Any(owner => code.SelectMany(node => model.For(node).Mentions(owner, node)).Select(mention => mention.Qualified())
                .Any(mention => mention.Parent is ArgumentSyntax or MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax }))
            && !variables.OfType<ILocalSymbol>().Any(local => code.Any(node =>
                node.SyntaxTree == local.Locations[0].SourceTree && node.Span.Contains(local.Locations[0].SourceSpan)))
            && !Callees.Named(model, code, [.. variables.Select(variable => variable.Name)])
                .Any(named => named.Name.Qualified().IsAssigned() && variables.Any(named.Symbol.Is));
    }

    /// <summary>The largest expressions of a statement that are evaluated before <paramref name="node"/>.</summary>
    public static List<ExpressionSyntax> Preceding(SemanticModel model, SyntaxNode node, SyntaxNode statement) =>
        [.. node.AncestorsAndSelf().TakeWhile(ancestor => ancestor != statement).Reverse()
            .SelectMany(ancestor => ancestor.Parent!.ChildNodes().TakeWhile(sibling => sibling != ancestor))
            .SelectMany(sibling => Operands(model, sibling))];

    /// <summary>The code inside <paramref name="outer"/> that runs before <paramref name="statement"/>.</summary>
    public static List<SyntaxNode> StatementsBefore(SyntaxNode statement, SyntaxNode outer) =>
        [.. statement.AncestorsAndSelf().TakeWhile(node => node != outer).SelectMany(node => node.Parent!.ChildNodes().TakeWhile(sibling => sibling != node))];

    private static bool IsSteady(ITypeSymbol type) =>
        type.IsValueType || type.SpecialType is SpecialType.System_String or SpecialType.System_Array || type.Inherits("System.IO.FileSystemInfo");

    private static IEnumerable<ExpressionSyntax> Operands(SemanticModel model, SyntaxNode node) => node switch
    {
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } method => Operands(model, method.Expression),
        ExpressionSyntax expression => model.SymbolOf(expression) is INamespaceOrTypeSymbol || (expression is SimpleNameSyntax && model.SymbolOf(expression) is IMethodSymbol) ? [] : [expression],
        _ => node.ChildNodes().SelectMany(child => Operands(model, child)),
    };

    private static bool HasNoEffect(SemanticModel model, SyntaxNode code, Func<IMethodSymbol, bool> isHarmless, int depth) =>
        Statements.RunBy(code).All(node => node switch
        {
            AwaitExpressionSyntax or ThrowExpressionSyntax or ThrowStatementSyntax => false,
            ExpressionSyntax target when target.IsAssigned() => false,
            InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax => model.GetConstantValue(node).HasValue
                || (model.SymbolOf(node) is IMethodSymbol method && (isHarmless(method) || SourceHasNoEffect(model, method, isHarmless, depth) == true)),
            IdentifierNameSyntax => model.SymbolOf(node) is not IPropertySymbol property || SourceHasNoEffect(model, property, isHarmless, depth) != false,
            _ => true,
        });

    /// <summary>Null where there is no source to look at.</summary>
    private static bool? SourceHasNoEffect(SemanticModel model, ISymbol member, Func<IMethodSymbol, bool> isHarmless, int depth)
    {
        var bodies = Callees.Declarations(model.Compilation, (member as IPropertySymbol)?.GetMethod ?? member).ToList();
        return bodies.Count == 0 ? null : depth < MaxDepth && bodies.All(body => body is not TypeDeclarationSyntax && HasNoEffect(model.For(body), body, isHarmless, depth + 1));
    }

    private static bool IsPureApi(IMethodSymbol method) => method.ContainingType.FullName() switch
    {
        "System.IO.Path" => !IsFreshNameApi(method) && method.Name != "Exists",
        "System.String" => !method.Parameters.Any(parameter => parameter.Type.Name == "IEnumerable"),
        "System.IO.FileInfo" or "System.Text.UTF8Encoding" => method.MethodKind == MethodKind.Constructor,
        "System.Environment" => method.Name is "GetFolderPath" or "GetEnvironmentVariable",
        "System.Text.Encoding" => method.Name == "GetBytes",
        "System.Array" => method.Name == "Empty",
        _ => method.Name == "ToString" && method.ContainingType.IsValueType && method.DeclaringSyntaxReferences.IsEmpty,
    };

    private static bool IsFreshNameApi(IMethodSymbol method) => method.ContainingType.FullName() switch
    {
        "System.IO.Path" => method.Name is "GetTempFileName" or "GetRandomFileName",
        "System.Guid" => true,
        "System.Diagnostics.Process" => method.Name == "GetCurrentProcess",
        _ => false,
    };
}
