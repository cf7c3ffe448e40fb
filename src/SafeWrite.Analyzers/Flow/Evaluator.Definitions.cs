using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

// This part: what a helper, member or captured local stands for. It runs when a path asks, which can be
// after the pass has ended, so it has a builder of its own and no cancellation token.
internal sealed partial class Evaluator
{
    private static bool IsOnlySetByOwnType(ISymbol member) => member switch
    {
        IFieldSymbol field => field.IsReadOnly || field.DeclaredAccessibility == Accessibility.Private,
        IPropertySymbol property => property.SetMethod is null or { DeclaredAccessibility: Accessibility.Private },
        _ => false,
    };

    private static ExpressionSyntax? AssignedValue(SyntaxNode name) =>
        (name.Parent is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access
            ? access
            : name).Parent is AssignmentExpressionSyntax assignment
        && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && assignment.Parent is not InitializerExpressionSyntax ? assignment.Right : null;

    // Apart from their callers, which would otherwise allocate a closure on every way through them.
    private Func<Definition?> LazyDefinition(ILocalSymbol local, Frame frame) => () => Define(local, frame);

    private Func<Definition?> LazyDefinition(Call use, Frame frame, Bindings variables)
    {
        var seen = SeenBy(use, variables);
        return () => Define(use, frame, seen);
    }

    private static Bindings SeenBy(Call use, Bindings variables) =>
        use.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } ? variables : variables.Members;

    private Definition? Define(ILocalSymbol local, Frame frame)
    {
        if (local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not VariableDeclaratorSyntax { Initializer.Value: var initial } declarator
            || EvaluateIsolated([], Bindings.Empty, pure => pure.EvaluateAlone(initial, frame.This)) is not { } value)
        {
            return null;
        }

        var isReassigned = Project.Assignments.To(local).Length > 0;
        return new Definition(value, isReassigned ? DefinitionKind.Possible : DefinitionKind.Stored);
    }

    private Definition? Define(Call use, Frame frame, Bindings variables)
    {
        var seen = SeenBy(use, variables);
        var key = (new Term(use.Member, use.Values), seen, definitionDepth);
        return Project.Definitions.TryGetValue(key, out var known)
            ? known
            : Project.Definitions.GetOrAdd(key, ComputeDefinition(use, frame, seen));
    }

    private Definition? ComputeDefinition(Call use, Frame frame, Bindings variables)
    {
        if (Project.Implementations.Of(use.Member) is not { } member)
        {
            return null;
        }

        if (Project.BodyOf(Declarations.Of(member), CancellationToken.None) is { } body)
        {
            return EvaluateIsolated(use.Values, variables, pure => pure.Compute(body, use, frame));
        }

        return member is IMethodSymbol ? null : DefineStored(member, use, frame);
    }

    private Definition? Compute(Body body, Call use, Frame frame) =>
        Enter(body, use, frame) is { } result
            ? new Definition(result, builder.Varies ? DefinitionKind.Varying : DefinitionKind.Computed)
            : null;

    private Definition? DefineStored(ISymbol member, Call use, Frame frame)
    {
        var self = use.Receiver ?? frame.This;
        var declaration = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (declaration is ParameterSyntax)
        {
            // A record's property. Its copies can differ, so only an object that the pass saw made is certain.
            return (self as Instance)?.Creation.Named(member.Name) is { } given
                ? new Definition(given.Value, DefinitionKind.Stored)
                : null;
        }

        var initial = ((declaration as VariableDeclaratorSyntax)?.Initializer
            ?? (declaration as PropertyDeclarationSyntax)?.Initializer)?.Value;
        var assigned = Project.Assignments.To(member).Select(AssignedValue).ToList();

        // "= null!" and the like only stand in for what the constructor assigns.
        var isPlaceholder = assigned.Count > 0
            && initial?.GetFirstToken().Kind() is SyntaxKind.NullKeyword or SyntaxKind.DefaultKeyword;
        var sources = initial is null || isPlaceholder ? assigned : [initial, .. assigned];
        if (sources.Count == 0)
        {
            return null;
        }

        var isSetOnce = sources.Count == 1
            && (sources[0] == initial || Declarations.Around(sources[0]) is ConstructorDeclarationSyntax);
        var values = sources.OfType<ExpressionSyntax>()
            .Select(source => EvaluateIsolated([], Bindings.Empty, pure => pure.EvaluateAlone(source, self)))
            .OfType<Value>().ToArray();
        if (isSetOnce && values.Length == 1 && IsOnlySetByOwnType(member))
        {
            return new Definition(values[0], DefinitionKind.Stored);
        }

        // A member that is given a caller's path holds a real file at times, whatever else it is given.
        return values.Length > 1 && Array.Exists(values, value => value is Term { Head: IParameterSymbol })
            ? null
            : new Definition(new Opaque(values), DefinitionKind.Possible);
    }

    private T? EvaluateIsolated<T>(Value[] operands, Bindings variables, Func<Evaluator, T?> evaluate)
        where T : class
    {
        try
        {
            var pure = new FlowBuilder(
                Project, operands, CancellationToken.None)
            { State = State.Empty with { Variables = variables } };
            return definitionDepth < Limits.DefinitionDepth ? evaluate(new Evaluator(pure, definitionDepth + 1)) : null;
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }

    /// <summary>Most members are given just a parameter, and a constructor need not be bound to tell which.</summary>
    private IParameterSymbol? ConstructorParameter(ExpressionSyntax expression) =>
        (expression is BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded
            ? guarded.Left
            : expression) is IdentifierNameSyntax name
        && expression.Parent?.Parent?.Parent is var scope
        && (scope is BlockSyntax ? scope.Parent : scope) is ConstructorDeclarationSyntax constructor
        && constructor.ParameterList.Parameters.FirstOrDefault(parameter =>
            parameter.Identifier.ValueText == name.Identifier.ValueText) is { } declared
        && Project.Compilation.ContainsSyntaxTree(declared.SyntaxTree)
            ? Project.ModelOf(declared.SyntaxTree).GetDeclaredSymbol(declared)
            : null;

    private Value? EvaluateAlone(ExpressionSyntax expression, Value self)
    {
        while (((expression as ParenthesizedExpressionSyntax)?.Expression
            ?? (expression.IsKind(SyntaxKind.SuppressNullableWarningExpression)
                ? ((PostfixUnaryExpressionSyntax)expression).Operand
                : null)) is { } inner)
        {
            expression = inner;
        }

        if (expression is LiteralExpressionSyntax literal)
        {
            return new Constant(literal.IsKind(SyntaxKind.DefaultLiteralExpression) ? null : literal.Token.Value);
        }

        if (ConstructorParameter(expression) is { } parameter)
        {
            return ArgumentOf(self, parameter, builder.State.Variables);
        }

        return Project.BodyOf(Declarations.Around(expression), builder.Token) is { } body
            && body.Model.GetOperation(expression) is { } operation and not IAnonymousFunctionOperation
            ? Evaluate(operation, new Frame(body, self, null, null))
            : null;
    }
}
