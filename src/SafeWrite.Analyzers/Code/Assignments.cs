using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>Which code gives a field, property, local or parameter a new value.</summary>
internal sealed class Assignments(SourceCode code)
{
    private readonly ConcurrentDictionary<ISymbol, SyntaxNode[]> places = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, Assigners> assigners = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, bool> changing = new(SymbolEqualityComparer.Default);

    /// <summary>The names that are assigned to: of a member in its own type, of a variable in its own body.</summary>
    public SyntaxNode[] To(ISymbol variable) => places.GetOrAdd(variable.OriginalDefinition, Find);

    /// <summary>
    /// Whether it can get a new value out of the order that a pass sees: in a callback, or for a member in any method.
    /// </summary>
    public bool CanChangeUnseen(ISymbol variable) => changing.GetOrAdd(variable.OriginalDefinition, key => key switch
    {
        ILocalSymbol or IParameterSymbol =>
            To(key).Any(place => place.Parent is RefExpressionSyntax || IsCaptured(key, place)),
        IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } } => false,
        _ => code.Names.Find(key.Name).Any(use => IsChanged(use.Parent!) && Means(use.Parent!, key)),
    });

    /// <summary>
    /// Whether the lambda assigns to anything by a plain name, which can be a variable of the method around it.
    /// </summary>
    public static bool MayAssignCaptured(SyntaxNode lambda) => lambda.DescendantNodes().OfType<IdentifierNameSyntax>()
        .Any(name => name.Parent is not MemberAccessExpressionSyntax && IsChanged(name));

    /// <summary>
    /// Whether a call to the member may assign the variable: in the callee, or through any chain of calls from there that
    /// stays in the variable's own type.
    /// </summary>
    public bool MayAssign(ISymbol callee, ISymbol variable, CancellationToken token)
    {
        var (known, called) =
            (assigners.GetOrAdd(variable.OriginalDefinition, key => AssignersOf(key, token)), callee.OriginalDefinition);
        return known.Answers.TryGetValue(called, out var answer)
            ? answer
            : known.Answers.GetOrAdd(
                called, code.Implementations.BodiesOf(called, body => Assigns(body, variable, known, token)).Any());
    }

    private static IEnumerable<SyntaxNode> PlacesIn(SyntaxNode scope, ISymbol variable) =>
        TreeNames.Find(scope, variable.Name).Select(use => use.Parent).OfType<IdentifierNameSyntax>()
            .Where(Declarations.IsAssigned);

    private static IEnumerable<SyntaxNode> ScopesOf(ISymbol variable)
    {
        if (variable is not (ILocalSymbol or IParameterSymbol))
        {
            return variable.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax());
        }

        var declared = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        return declared is not null && (Declarations.Around(declared) ?? Declarations.TypeAround(declared)) is { } scope
            ? [scope]
            : [];
    }

    /// <summary>The place is in a lambda or local function, and the variable is declared outside that.</summary>
    private static bool IsCaptured(ISymbol variable, SyntaxNode place) =>
        place.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax) is { } callback
        && !variable.Locations.Any(declared => callback.Span.Contains(declared.SourceSpan));

    /// <summary>It is assigned to, other than while its object is made.</summary>
    private static bool IsChanged(SyntaxNode name) => Declarations.IsAssigned(name)
        && name.Parent?.Parent is not InitializerExpressionSyntax
        && Declarations.Around(name) is not ConstructorDeclarationSyntax;

    private bool Means(SyntaxNode name, ISymbol variable) =>
        code.ModelOf(name.SyntaxTree).GetSymbolInfo(name).Symbol is not { } meant
        || SymbolEqualityComparer.Default.Equals(meant.OriginalDefinition, variable.OriginalDefinition);

    private SyntaxNode[] Find(ISymbol variable) =>
        [.. ScopesOf(variable).Where(code.Owns).SelectMany(scope => PlacesIn(scope, variable))
            .Where(place => !IsNamesake(place, variable))];

    /// <summary>
    /// A local or a parameter has the member's name there. Only a body that declares one is bound to tell.
    /// </summary>
    private bool IsNamesake(SyntaxNode place, ISymbol variable) => Declarations.Around(place) is { } body
        && variable is not (ILocalSymbol or IParameterSymbol)
        && place.Parent is not MemberAccessExpressionSyntax
        && TreeNames.Find(body, variable.Name).Any(use => use.Parent is not SimpleNameSyntax)
        && !Means(place, variable);

    private bool Assigns(SyntaxNode body, ISymbol variable, Assigners known, CancellationToken token)
    {
        if (variable is ILocalSymbol or IParameterSymbol || !code.Owns(body) || known.InScope.Contains(body))
        {
            return known.InScope.Contains(body);
        }

        var calls =
            from namesakes in known.ByName
            where TreeNames.Find(body, namesakes.Key).Any()
            from call in TreeNames.Of(body.SyntaxTree).Calls(namesakes.Key)
            where call.Bodies.Contains(body) && namesakes.Any(assigner => code.Callers.Runs(call, assigner, token))
            select call;
        return PlacesIn(body, variable).Any(place => Means(place, variable)) || calls.Any();
    }

    private Assigners AssignersOf(ISymbol variable, CancellationToken token)
    {
        var scopes = ScopesOf(variable).Where(code.Owns).ToList();

        // A constructor assigns the members of a new object, which no path so far was made of.
        var found = new HashSet<SyntaxNode>(To(variable).Select(Declarations.Around).OfType<SyntaxNode>());
        found.RemoveWhere(body => body is ConstructorDeclarationSyntax && !variable.IsStatic);
        var pending = new Queue<SyntaxNode>(found);
        while (pending.Count > 0)
        {
            var callee = pending.Dequeue();
            var callers =
                from scope in scopes
                from call in code.Callers.In(scope.SyntaxTree, callee, token)
                where scope.Span.Contains(call.Syntax.Span)
                select call.Declaration;
            foreach (var caller in callers.Where(found.Add))
            {
                pending.Enqueue(caller);
            }
        }

        return new Assigners(
            found, found.Where(body => Declarations.NameOf(body) is not null).ToLookup(body => Declarations.NameOf(body)!));
    }

    /// <summary>The bodies in a variable's own type or method that come to assign it.</summary>
    private sealed record Assigners(HashSet<SyntaxNode> InScope, ILookup<string, SyntaxNode> ByName)
    {
        public ConcurrentDictionary<ISymbol, bool> Answers { get; } = new(SymbolEqualityComparer.Default);
    }
}
