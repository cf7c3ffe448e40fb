using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>What a search of the project found.</summary>
/// <param name="Found">The operations.</param>
/// <param name="IsComplete">False where code out of sight can add to them.</param>
internal sealed record Search(IReadOnlyList<IOperation> Found, bool IsComplete);

/// <summary>Finds the callers of a method and the values that a variable is given, in whatever order the program runs.</summary>
internal sealed class ValueSources(CompilationContext project)
{
    private readonly ConcurrentDictionary<ISymbol, Search> callers = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, Search> values = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<(IOperation? Write, IOperation? Path), PathRoute> routes = new();
    private readonly ConcurrentDictionary<string, SyntaxNode[]> spellings = new();
    private readonly ConcurrentDictionary<ISymbol, IOperation[]> results = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, ISymbol[]> implementations = new(SymbolEqualityComparer.Default);

    public ConcurrentDictionary<(IOperation Path, bool IsOfName), PathAncestry> Ancestries { get; } = new();

    /// <summary>The same in an editor, which hands over other projects as source, as in a build.</summary>
    public bool IsOwn(ISymbol? symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol?.ContainingAssembly, project.Compilation.Assembly)
        && !symbol!.Locations.Any(place => IsHelperSource(place.SourceTree));

    public IOperation? OperationOf(SyntaxNode? node) => node switch
    {
        null => null,
        ParenthesizedExpressionSyntax inner => OperationOf(inner.Expression),
        PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.SuppressNullableWarningExpression } inner => OperationOf(inner.Operand),
        _ => project.Compilation.ContainsSyntaxTree(node.SyntaxTree) ? project.ModelOf(node.SyntaxTree).GetOperation(node) : null,
    };

    /// <summary>The code of a method, or of a property's getter; null where it has none in this project.</summary>
    public IOperation? BodyOf(ISymbol? member) => OperationOf(Declarations.Of(member));

    /// <summary>What a method or getter returns.</summary>
    public IOperation[] ResultsOf(ISymbol member) => results.GetOrAdd(member, key => [.. BodyOf(key)?.Results() ?? []]);

    /// <summary>The method, accessor or local function that the node stands in.</summary>
    public IMethodSymbol? MethodAround(SyntaxNode node) => project.BodyOf(Declarations.Around(node), CancellationToken.None)?.Symbol as IMethodSymbol;

    /// <summary>The calls of a method, and the places where it is named as a delegate.</summary>
    public Search CallersOf(IMethodSymbol method) => callers.GetOrAdd(method.OriginalDefinition, key => FindCallers((IMethodSymbol)key));

    /// <summary>The values of a local, parameter, field or property. For a variable that gets the items of a sequence, that sequence.</summary>
    public Search ValuesOf(ISymbol variable) => values.GetOrAdd(variable.OriginalDefinition, FindValues);

    /// <summary>Whether the variable is given a value anywhere but where it is declared.</summary>
    public bool IsAssigned(ISymbol variable) => ReferencesTo(variable).Any(use => ValueGivenTo(use) is not null);

    /// <summary>The calls that lead to a write. Every finding that goes through one wrapper asks for the same.</summary>
    public PathRoute RouteTo(IOperation? write, IOperation? path) => routes.GetOrAdd((write, path), _ => new PathRoute(this, write, path));

    /// <summary>The members of this project that a use of one can end up in.</summary>
    public IEnumerable<ISymbol> ImplementationsOf(ISymbol member) => implementations.GetOrAdd(member.OriginalDefinition, key =>
    {
        var isDispatched = key.IsAbstract || key.IsVirtual || key.IsOverride;
        var isSealed = key.IsSealed || key.ContainingType.IsSealed;
        var overrides = isDispatched && !isSealed ? project.Implementations.AllOf(key) : [];
        return [.. key.IsAbstract ? overrides : overrides.Append(key)];
    });

    /// <summary>Whether another assembly can call, assign or implement the member.</summary>
    public bool CanBeUsedOutside(ISymbol symbol) =>
        IsVisibleOutside(symbol)
        && project.Compilation.Options.OutputKind is not (OutputKind.ConsoleApplication or OutputKind.WindowsApplication);

    /// <summary>The same by accessibility alone, which also counts a test project that references a program.</summary>
    public bool IsVisibleOutside(ISymbol symbol)
    {
        for (var outer = symbol; outer is not (null or INamespaceSymbol); outer = outer.ContainingSymbol)
        {
            var isInternal = outer.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedAndInternal;
            if (outer.DeclaredAccessibility == Accessibility.Private || (isInternal && !project.HasFriends))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The places that name a variable or a member.</summary>
    public IEnumerable<IOperation> ReferencesTo(ISymbol symbol) =>
        NamesOf(symbol).Select(UseOf).OfType<IOperation>().Where(use => symbol.Is(use.Variable()));

    /// <summary>The places in the project that spell a name, with what stands before the dot.</summary>
    public IEnumerable<SyntaxNode> Spellings(string name) =>
        spellings.GetOrAdd(name, _ => [.. Qualified(project.Names.Find(name).Where(token => !IsHelperSource(token.SyntaxTree)), name)]);

    /// <summary>The calls of, or references to, any member of that name.</summary>
    public IEnumerable<IOperation> UsesOf(string name) => Spellings(name).Select(UseOf).OfType<IOperation>();

    /// <summary>The generated helper is a library, which the catalog describes. Its own handles are no rivals of the program's.</summary>
    private static bool IsHelperSource(SyntaxTree? tree) =>
        tree?.FilePath is { } path && path.EndsWith(".g.cs", StringComparison.Ordinal) && path.Contains("SafeWrite.Generator");

    private static IEnumerable<SyntaxNode> Qualified(IEnumerable<SyntaxToken> tokens, string name) =>
        from token in tokens
        where token.Parent is SimpleNameSyntax && token.ValueText == name
        select token.Parent!.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == token.Parent => access,
            MemberBindingExpressionSyntax binding => binding,
            _ => token.Parent,
        };

    private static bool CanCall(SyntaxNode name, IMethodSymbol method) =>
        name.Parent is not InvocationExpressionSyntax { ArgumentList.Arguments.Count: var count }
        || method.Parameters.Any(parameter => parameter.IsParams)
        || count <= method.Parameters.Length;

    private static bool ImplementsOthers(IMethodSymbol method) =>
        method.IsOverride || method.ContainingType.AllInterfaces.Any(face => !face.GetMembers(method.Name).IsEmpty);

    /// <summary>False where the syntax shows that the name is only read, which spares binding the method around it.</summary>
    private static bool MayBeTarget(SyntaxNode name) => Declarations.IsAssigned(name) || name.Parent is PostfixUnaryExpressionSyntax;

    /// <summary>What an assignment, a pattern or an <c>out</c> argument gives to its target; null where the use only reads.</summary>
    private static IOperation? ValueGivenTo(IOperation target) => target.Parent switch
    {
        IAssignmentOperation assignment when assignment.Target == target => assignment.Value,
        IIncrementOrDecrementOperation step => step,
        IArgumentOperation { Parameter.RefKind: RefKind.Out or RefKind.Ref } argument => argument.Parent,
        IDeclarationExpressionOperation or ITupleOperation => ValueGivenTo(target.Parent),
        IForEachLoopOperation loop when loop.LoopControlVariable == target => loop.Collection,
        _ => null,
    };

    private IEnumerable<SyntaxNode> NamesOf(ISymbol symbol)
    {
        var isLocal = symbol is ILocalSymbol or IParameterSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        if (!isLocal)
        {
            return Spellings(symbol.Name);
        }

        var declaration = symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var ownFunction = (declaration as ParameterSyntax)?.Parent?.Parent as LocalFunctionStatementSyntax;
        var scope = symbol.Scope() ?? ownFunction ?? declaration?.AncestorsAndSelf()
            .First(node => node is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);
        return Qualified(scope is null ? [] : TreeNames.Find(scope, symbol.Name), symbol.Name);
    }

    private IOperation? UseOf(SyntaxNode name) =>
        OperationOf(name.Parent is InvocationExpressionSyntax call && call.Expression == name ? call : name);

    private Search FindCallers(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.Constructor)
        {
            // A target-typed new need not spell the type anywhere near.
            var creations = Spellings(method.ContainingType.Name).Select(name => name.FirstAncestorOrSelf<SyntaxNode>(node => node is not NameSyntax))
                .SelectMany(near => (near is ObjectCreationExpressionSyntax ? near : near?.Parent)?.DescendantNodesAndSelf() ?? [])
                .OfType<BaseObjectCreationExpressionSyntax>().Distinct().Select(OperationOf);
            return new Search([.. creations.OfType<IOperation>().Where(creation => method.Is(creation.Member()))], IsComplete: false);
        }

        var called = method.AssociatedSymbol ?? method;
        var uses = NamesOf(called).Where(name => CanCall(name, method)).Select(UseOf).OfType<IOperation>()
            .Where(use => use.Member() is { } member && Implementations.CanReach(member, called))
            .Where(use => method.MethodKind != MethodKind.PropertySet || ValueGivenTo(use) is not null).ToList();

        // What nothing here calls is called by reflection, or by a framework.
        var hasOtherCallers = uses.Count == 0 || CanBeUsedOutside(method) || ImplementsOthers(method);
        return new Search(uses, !hasOtherCallers && uses.All(use => use is IInvocationOperation));
    }

    private Search FindValues(ISymbol variable)
    {
        if (!IsOwn(variable))
        {
            return new Search([], IsComplete: false);
        }

        var targets = NamesOf(variable).Where(MayBeTarget).Select(UseOf).OfType<IOperation>().Where(use => variable.Is(use.Variable()));
        var assigned = targets.Select(ValueGivenTo).OfType<IOperation>();
        var first = variable is IParameterSymbol parameter ? ArgumentsFor(parameter) : InitialValues(variable);
        return first with { Found = [.. first.Found, .. assigned] };
    }

    private Search InitialValues(ISymbol variable)
    {
        var declaration = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (declaration is ParameterSyntax positional)
        {
            return ValuesOf(project.ModelOf(positional.SyntaxTree).GetDeclaredSymbol(positional)!);
        }

        var value = declaration switch
        {
            VariableDeclaratorSyntax declarator => OperationOf(declarator.Initializer?.Value),
            PropertyDeclarationSyntax property => OperationOf(property.Initializer?.Value),
            ForEachStatementSyntax loop => OperationOf(loop.Expression),
            SingleVariableDesignationSyntax designation => ValueDesignatedBy(designation),
            _ => null,
        };
        var isSetOutside = variable is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod: not null } && CanBeUsedOutside(variable);
        return new Search(value is null ? [] : [value], !isSetOutside && declaration is VariableDeclaratorSyntax or PropertyDeclarationSyntax);
    }

    private IOperation? ValueDesignatedBy(SingleVariableDesignationSyntax designation) =>
        OperationOf(designation.Ancestors().Select(outer => outer switch
        {
            IsPatternExpressionSyntax test => test.Expression,
            AssignmentExpressionSyntax assignment => assignment.Right,
            InvocationExpressionSyntax call => call,
            ForEachVariableStatementSyntax loop => loop.Expression,
            SwitchStatementSyntax choice => choice.Expression,
            SwitchExpressionSyntax choice => choice.GoverningExpression,
            _ => null,
        }).FirstOrDefault(value => value is not null));

    private Search ArgumentsFor(IParameterSymbol parameter)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method)
        {
            return new Search([], IsComplete: false);
        }

        if (method.MethodKind == MethodKind.AnonymousFunction)
        {
            var lambda = OperationOf(method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax());
            return new Search([.. lambda is null ? [] : BesideCallback(lambda)], IsComplete: false);
        }

        var uses = CallersOf(method);
        return uses with { Found = [.. uses.Found.SelectMany(use => GivenBy(use, parameter))] };
    }

    private static IEnumerable<IOperation> GivenBy(IOperation use, IParameterSymbol parameter) => use switch
    {
        IMethodReferenceOperation => BesideCallback(use),
        IPropertyReferenceOperation => ValueGivenTo(use) is { } value ? [value] : [],
        _ => use.Arguments().Where(argument => argument.Parameter?.Ordinal == parameter.Ordinal).Select(argument => argument.Value),
    };

    /// <summary>What a call such as <c>Select</c> or <c>Parallel.ForEach</c> is given beside its callback, and so hands to it.</summary>
    private static IEnumerable<IOperation> BesideCallback(IOperation callback) =>
        callback.Ancestors()
            .FirstOrDefault(outer => outer is not (IDelegateCreationOperation or IConversionOperation))
                is IArgumentOperation { Parent: { } call } own
            ? call.Operands().Where(operand => operand != own.Value)
            : [];
}
