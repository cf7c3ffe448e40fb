using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>Whether an expression can be evaluated at another moment, or not at all, without anyone noticing.</summary>
internal static class Evaluation
{
    /// <summary>Whether it only reads variables and computes.</summary>
    public static bool IsPure(this RepairContext context, SyntaxNode expression) => context.ActivitiesOf(expression).ArePure;

    /// <summary>Whether it is pure but for making up a name, so that it can go once nothing uses its value.</summary>
    public static bool IsDroppable(this RepairContext context, SyntaxNode expression) =>
        context.ActivitiesOf(expression).All.All(activity => activity.Kind is ActivityKind.ReadsVariable or ActivityKind.MakesUpValue);

    /// <summary>Whether the expression is pure, and has the same value before <paramref name="code"/> as after it.</summary>
    public static bool IsUnchangedBy(this RepairContext context, SyntaxNode expression, IReadOnlyCollection<SyntaxNode> code)
    {
        var reads = context.ActivitiesOf(expression);
        if (!reads.ArePure)
        {
            return false;
        }

        var variables = reads.All.Select(read => read.Variable!).ToList();
        var others = context.ActivitiesOf(code);
        var isDeclaredThere = variables.Exists(variable => code.Any(node => IsDeclaredIn(variable, node)));
        var isChanged = others.Of(ActivityKind.ChangesLocal, ActivityKind.ChangesState).Any(change => variables.Exists(change.Variable.Is));
        var mayBeChanged = variables.Exists(CanBeAssignedElsewhere) && others.All.Any(other => other.IsUnseen);
        return !isDeclaredThere && !isChanged && !mayBeChanged;
    }

    /// <summary>
    /// Whether the code may be what makes a file writable. <c>Stage</c> throws what opening would, so it must not come before
    /// that.
    /// </summary>
    public static bool MayPrepareFile(this RepairContext context, IReadOnlyCollection<SyntaxNode> code) =>
        context.ActivitiesOf(code).Include(ActivityKind.PreparesFile, ActivityKind.GaveUp);

    /// <summary>The largest expressions of a statement that are evaluated before <paramref name="node"/>.</summary>
    public static List<ExpressionSyntax> Preceding(SemanticModel model, SyntaxNode node, SyntaxNode statement) =>
        [.. CodeBefore(node, statement).SelectMany(sibling => Operands(model, sibling))];

    /// <summary>The code inside <paramref name="outer"/> that stands before <paramref name="inner"/>, in order.</summary>
    public static IEnumerable<SyntaxNode> CodeBefore(SyntaxNode inner, SyntaxNode outer) =>
        inner.AncestorsAndSelf().TakeWhile(node => node != outer).Reverse()
            .SelectMany(node => node.Parent!.ChildNodes().TakeWhile(sibling => sibling != node));

    private static bool IsDeclaredIn(ISymbol variable, SyntaxNode code) =>
        variable is ILocalSymbol { Locations: [var place] } && place.SourceTree == code.SyntaxTree && code.Span.Contains(place.SourceSpan);

    private static bool CanBeAssignedElsewhere(ISymbol variable) =>
        variable is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod: not null };

    private static IEnumerable<ExpressionSyntax> Operands(SemanticModel model, SyntaxNode node) => node switch
    {
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } method => Operands(model, method.Expression),
        SimpleNameSyntax when model.SymbolOf(node) is IMethodSymbol => [],
        ExpressionSyntax expression => model.SymbolOf(expression) is INamespaceOrTypeSymbol ? [] : [expression],
        _ => node.ChildNodes().SelectMany(child => Operands(model, child)),
    };
}
