using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>
/// Makes a method that chooses or prepares its file take the path instead. What it did up to the opening moves into a method
/// that gives the path, so that a caller can put the <c>Stage</c> between the two.
/// </summary>
/// <param name="context">The finding in the method.</param>
/// <param name="method">The method.</param>
/// <param name="calls">All of its calls.</param>
internal sealed class MethodSplit(RepairContext context, OpeningMethod method, IReadOnlyList<CallSite> calls)
{
    private readonly List<SyntaxNode> moved = [.. method.Head, method.Path];
    private readonly string pathMethod = "PathFor" + method.Symbol.Name;

    /// <summary>The code that now runs before the <c>Stage</c>.</summary>
    public IReadOnlyList<SyntaxNode> Moved => moved;

    public Obstacle? Refusal
    {
        get
        {
            if (Directives.AnyIn(method.Declaration)) return Refusals.HiddenByDirective.At(method.Declaration);
            if (!HasPlainSignature() || MayBeFoundByName()) return Refusals.StreamIsReturned.At(context.Site);
            if (!AreNamesFree() || !CanMoveHead()) return Refusals.StreamIsReturned.At(context.Site);
            return Refusals.PathIsUsedOtherwise.AtAny(Staying.Where(IsMovedVariable));
        }
    }

    private SemanticModel Model => context.Model;

    private IEnumerable<IdentifierNameSyntax> Names =>
        ((SyntaxNode?)method.Declaration.Body ?? method.Opening).DescendantNodesAndSelf().OfType<IdentifierNameSyntax>();

    private IEnumerable<IdentifierNameSyntax> Staying => Names.Where(name => !IsMoved(name));

    private List<IParameterSymbol> PathParameters => field ??=
        [.. method.Symbol.Parameters.Where(one => Names.Where(IsMoved).Any(Naming(one)))];

    private List<IParameterSymbol> KeptParameters => field ??=
        [.. method.Symbol.Parameters.Where(one => !PathParameters.Exists(one.Is) || Staying.Any(Naming(one)))];

    /// <summary>Whether every caller can spell the path as the method does, which spares the new method.</summary>
    private bool IsSpelledByCallers => moved.Count == 1 && PathParameters.Count == 0 && calls.All(CanSpellPath);

    /// <summary>The operands of the call that the path is worked out from.</summary>
    public IEnumerable<ExpressionSyntax> PathOperands(CallSite call) =>
        ArgumentsFor(call, PathParameters).Select(given => given.Expression);

    /// <summary>Those that the call is still given.</summary>
    public IEnumerable<ExpressionSyntax> KeptOperands(CallSite call) =>
        ArgumentsFor(call, KeptParameters).Select(given => given.Expression);

    public string PathAt(CallSite call)
    {
        var owner = ((InvocationExpressionSyntax)call.Syntax).Expression is MemberAccessExpressionSyntax dot ? $"{dot.Expression}." : "";
        var arguments = string.Join(", ", ArgumentsFor(call, PathParameters));
        return IsSpelledByCallers ? method.Path.ToString() : $"{owner}{pathMethod}({arguments})";
    }

    public void Redirect(RepairDraft draft, CallSite call, string stagedPath)
    {
        var arguments = ArgumentsFor(call, KeptParameters).Select(given => given.ToString()).Prepend(stagedPath);
        draft.Edit.Replace(call.ArgumentList!, $"({string.Join(", ", arguments)})");
    }

    public Proposal Propose()
    {
        var (draft, declaration) = (new RepairDraft(context, context.Site), method.Declaration);
        var path = NameOfPath();
        draft.Edit.ReplaceMoved(method.Path, path);
        draft.Edit.Replace(declaration.ParameterList, $"({string.Join(", ", Declared(KeptParameters).Prepend($"string {path}"))})");
        if (!IsSpelledByCallers)
        {
            var modifiers = string.Concat(declaration.Modifiers.Select(modifier => modifier.Text + " "));
            var header = $"{modifiers}string {pathMethod}({string.Join(", ", Declared(PathParameters))})";
            draft.Edit.Extract(declaration, method.Head, header, method.Path.ToString());
        }

        var otherWork = context.ActivitiesOf(moved).All.Where(activity => !BelongsToPath(activity)).Select(activity => activity.Syntax);
        var otherCallers = context.Sources.IsVisibleOutside(method.Symbol) ? Doubts.MayHaveOtherCallers.At(declaration) : null;
        return draft.Finish(Stage.Title, otherCallers, Doubts.PathMethodDoesMore.AtAny(otherWork));
    }

    /// <summary>Working out the path and making its folder are all that a reader expects of the new method.</summary>
    private static bool BelongsToPath(Activity activity) => activity.Kind switch
    {
        ActivityKind.ReadsVariable or ActivityKind.ChangesLocal or ActivityKind.MakesUpValue or ActivityKind.LooksAtFile => true,
        ActivityKind.PreparesFile => activity.IsOnFolder,
        _ => false,
    };

    private bool IsMoved(SyntaxNode node) => moved.Exists(part => part.Contains(node));

    private Func<IdentifierNameSyntax, bool> Naming(ISymbol symbol) =>
        name => name.Parent is not NameColonSyntax && symbol.Is(Model.SymbolOf(name));

    private IEnumerable<string> Declared(List<IParameterSymbol> parameters) =>
        parameters.Select(parameter => method.Declaration.ParameterList.Parameters[parameter.Ordinal].ToString());

    private static IEnumerable<ArgumentSyntax> ArgumentsFor(CallSite call, List<IParameterSymbol> parameters) =>
        call.Arguments.Where(given => parameters.Exists(parameter => call.Argument(parameter.Ordinal) == given.Expression));

    /// <summary>An attribute, or the documentation of a parameter, could belong to either half.</summary>
    private bool HasPlainSignature()
    {
        var declaration = method.Declaration;
        var isPlainMethod = method.Symbol is { IsGenericMethod: false, IsExtensionMethod: false, MethodKind: MethodKind.Ordinary }
            && !declaration.Modifiers.Any(modifier => modifier.Kind() is SyntaxKind.PartialKeyword or SyntaxKind.NewKeyword);
        var hasPlainParameters = declaration.ParameterList.Parameters.All(one => one is { Modifiers.Count: 0, AttributeLists.Count: 0 });
        var isAnnotated = declaration.AttributeLists.Count > 0 || declaration.GetLeadingTrivia().ToString().Contains("<param");
        var mayRunOnCopy = method.Symbol is { IsStatic: false, ContainingType.IsValueType: true };
        return isPlainMethod && hasPlainParameters && !isAnnotated && !mayRunOnCopy;
    }

    /// <summary>A call by reflection would not be given the path.</summary>
    private bool MayBeFoundByName()
    {
        var name = method.Symbol.Name;
        return context.Project.Names.FilesWith(name).SelectMany(file => file.StringsWith(name)).Any(text => text.ValueText == name);
    }

    /// <summary>With its new parameters, a call must not come to mean an overload.</summary>
    private bool AreNamesFree() => !context.Sources.Spellings(pathMethod).Any(MayMeanPathMethod) && calls.All(call =>
    {
        var (model, position) = (context.ModelOf(call.Syntax), call.Syntax.SpanStart);
        var owner = call.Receiver is { } receiver ? model.GetTypeInfo(receiver).Type : null;
        return new[] { owner, method.Symbol.ContainingType }.All(type =>
            model.LookupSymbols(position, type, method.Symbol.Name).Length <= 1
            && model.LookupSymbols(position, type, pathMethod).IsEmpty);
    });

    /// <summary>Another type can have a method of that name, as it does once the same repair has been made there.</summary>
    private bool MayMeanPathMethod(SyntaxNode name)
    {
        var model = context.ModelOf(name);
        if (model.SymbolOf(name) is not IMethodSymbol { MethodKind: MethodKind.Ordinary, IsExtensionMethod: false } other)
        {
            return true;
        }

        var owner = method.Symbol.ContainingType.FullName();
        if (name is MemberAccessExpressionSyntax access)
        {
            return model.GetTypeInfo(access.Expression).Type is not INamedTypeSymbol receiver || receiver.Inherits(owner);
        }

        return name is not IdentifierNameSyntax
            || other.ContainingType.Inherits(owner)
            || model.LookupSymbols(name.SpanStart, name: method.Symbol.Name).Any(method.Symbol.Is);
    }

    private bool CanMoveHead()
    {
        var holdsResource = method.Head.Exists(Statements.IsUsingDeclaration);
        var hasLocalFunction = Statements.Siblings(method.Opening).Exists(statement => statement is LocalFunctionStatementSyntax);
        var earlier = Evaluation.Preceding(Model, method.Path, method.Opening);
        var keepsOrder = earlier.Count == 0 || earlier.Append(method.Path).All(context.IsPure);
        return !holdsResource && !hasLocalFunction && keepsOrder;
    }

    /// <summary>Whether the name stands for the real path, or for a value that only the moved code has.</summary>
    private bool IsMovedVariable(IdentifierNameSyntax name) => Model.SymbolOf(name) switch
    {
        _ when name.Parent is NameColonSyntax => false,
        ILocalSymbol { Locations: [var place] } => moved.Exists(part => part.Span.Contains(place.SourceSpan)),
        IParameterSymbol parameter => parameter.Is(Model.SymbolOf(method.Path))
            || Names.Where(IsMoved).Where(Naming(parameter)).Any(Declarations.IsAssigned),
        _ => false,
    };

    private bool CanSpellPath(CallSite call)
    {
        var model = context.ModelOf(call.Syntax);
        var isOnThis = call.Receiver is null or ThisExpressionSyntax
            && method.Symbol.ContainingType.Is(context.Sources.MethodAround(call.Syntax)?.ContainingType);
        var meansTheSame = Names.Where(name => IsMoved(name) && name.Qualified() == name).All(name =>
            model.LookupSymbols(call.Syntax.SpanStart, name: name.Identifier.ValueText).Any(Model.SymbolOf(name).Is));
        return (isOnThis || method.Path is LiteralExpressionSyntax) && meansTheSame && call.Syntax.SyntaxTree == method.Path.SyntaxTree;
    }

    private string NameOfPath()
    {
        var taken = method.Declaration.DescendantTokens().Where(token => !IsMoved(token.Parent!) && token.Parent is not ParameterSyntax)
            .Select(token => token.ValueText).Concat(KeptParameters.Select(parameter => parameter.Name)).ToList();
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? "path" : $"path{n}").First(name => !taken.Contains(name));
    }
}
