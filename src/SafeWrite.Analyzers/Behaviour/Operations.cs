using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>Small questions about operations and the symbols that they name.</summary>
internal static class Operations
{
    private static readonly ConditionalWeakTable<ITypeSymbol, string> FullNames = new();

    /// <summary>The operation without the conversions and parentheses around it.</summary>
    public static IOperation Unconverted(this IOperation operation) => operation switch
    {
        IConversionOperation { OperatorMethod: null } conversion => conversion.Operand.Unconverted(),
        IParenthesizedOperation inner => inner.Operand.Unconverted(),
        _ => operation,
    };

    /// <summary>The operation that takes this one's value, past any conversion.</summary>
    public static IOperation? Consumer(this IOperation operation) =>
        operation.Parent is IConversionOperation or IParenthesizedOperation ? operation.Parent.Consumer() : operation.Parent;

    public static IOperation? Receiver(this IOperation operation)
    {
        var instance = (operation as IInvocationOperation)?.Instance ?? (operation as IMemberReferenceOperation)?.Instance;
        return instance is IConditionalAccessInstanceOperation ? TestedBy(instance) : instance;
    }

    public static IEnumerable<IArgumentOperation> Arguments(this IOperation operation) => operation.Children.OfType<IArgumentOperation>();

    /// <summary>The receiver of a call or a member, and then the arguments.</summary>
    public static IEnumerable<IOperation> Operands(this IOperation operation) =>
        operation.Arguments().Select(argument => argument.Value).Prepend(operation.Receiver()).OfType<IOperation>();

    /// <summary>The method, constructor, property, field or event that the operation uses.</summary>
    public static ISymbol? Member(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IMemberReferenceOperation reference => reference.Member,
        _ => null,
    };

    /// <summary>The local, parameter, field or property that the operation names.</summary>
    public static ISymbol? Variable(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter.OriginalDefinition,
        IFieldReferenceOperation field => field.Field.OriginalDefinition,
        IPropertyReferenceOperation property => property.Property.OriginalDefinition,
        _ => null,
    };

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    /// <summary>What a <c>using</c> statement or declaration disposes of.</summary>
    public static IEnumerable<IOperation> DisposedValues(this IOperation scope)
    {
        var resources = (scope as IUsingOperation)?.Resources ?? ((IUsingDeclarationOperation)scope).DeclarationGroup;
        return resources is IVariableDeclarationGroupOperation
            ? resources.OwnOperations().OfType<IVariableInitializerOperation>().Select(initializer => initializer.Value)
            : [resources];
    }

    /// <summary>The operation and those inside it, without the lambdas and local functions that it only declares.</summary>
    public static IEnumerable<IOperation> OwnOperations(this IOperation root)
    {
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            yield return next;
            foreach (var child in next.Children.Reverse().Where(child => child is not (IAnonymousFunctionOperation or ILocalFunctionOperation)))
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>The values that a body returns or yields.</summary>
    public static IEnumerable<IOperation> Results(this IOperation body) =>
        body.OwnOperations().OfType<IReturnOperation>().Select(exit => exit.ReturnedValue).OfType<IOperation>();

    public static bool IsComparison(this IOperation? operation) => operation is IIsPatternOperation or IBinaryOperation
    {
        OperatorKind: >= BinaryOperatorKind.Equals and <= BinaryOperatorKind.GreaterThan,
    };

    public static bool Is(this ISymbol? one, ISymbol? other) =>
        one is not null && SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other?.OriginalDefinition);

    /// <summary>A statement outside which the local cannot be named; null for other symbols, and for top-level locals.</summary>
    public static SyntaxNode? Scope(this ISymbol symbol) =>
        (symbol as ILocalSymbol)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            .FirstAncestorOrSelf<SyntaxNode>(outer => outer is BlockSyntax or UsingStatementSyntax);

    public static string FullName(this ITypeSymbol? type) => type is null ? "" : FullNames.GetValue(type.OriginalDefinition, QualifiedName);

    public static bool Inherits(this ITypeSymbol? type, string fullName) =>
        type is not null && (type.FullName() == fullName || type.BaseType.Inherits(fullName));

    /// <summary>Whether a value of the type can stand for code that has yet to run.</summary>
    public static bool IsDeferred(this ITypeSymbol? type) =>
        KnownTypes.IsDeferredSequence(type)
            || type is { TypeKind: TypeKind.Delegate } or { Name: "IEnumerator" or "IAsyncEnumerator" or "XStreamingElement" };

    private static string QualifiedName(ITypeSymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space.ToDisplayString()}.{type.Name}" : type.Name;

    private static IOperation? TestedBy(IOperation instance) =>
        instance.Ancestors().OfType<IConditionalAccessOperation>()
            .FirstOrDefault(access => !access.Operation.DescendantsAndSelf().Contains(instance))?.Operation;
}
