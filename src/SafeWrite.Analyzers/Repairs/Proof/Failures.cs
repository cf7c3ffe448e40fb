using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>
/// Finds what can throw, through calls into the project. It is an allow-list: all can but moving plain values about, and
/// flushing or closing a library's object.
/// </summary>
/// <param name="sources">The project's code.</param>
/// <param name="isExcused">The code to pass over.</param>
internal sealed class Failures(ValueSources sources, Func<SyntaxNode, bool> isExcused)
{
    private readonly Dictionary<IOperation, IOperation?> bodies = [];

    /// <summary>The first part of the code that can fail; null if none can.</summary>
    public IOperation? FirstIn(IOperation code) => code switch
    {
        { ConstantValue.HasValue: true } or ILocalFunctionOperation or IAnonymousFunctionOperation => null,
        IExpressionStatementOperation or IConditionalOperation when isExcused(code.Syntax) => null,
        _ when IsWhatIsClosed(code) => null,
        _ => First(code.Children.Select(FirstIn)) ?? OfItself(code),
    };

    /// <summary>The same for what the operation does once its operands are evaluated.</summary>
    public IOperation? OfItself(IOperation step) => step switch
    {
        _ when IsPlain(step) => null,
        IInvocationOperation call => OfCall(call),
        IPropertyReferenceOperation use when IsOnVariable(use) && IsAutomatic(use.Property) => null,
        IUsingOperation or IUsingDeclarationOperation => OfDisposal(step),
        _ => step,
    };

    private static IOperation? First(IEnumerable<IOperation?> found) => found.FirstOrDefault(one => one is not null);

    private static bool IsPlain(IOperation step) => step switch
    {
        IBlockOperation or IExpressionStatementOperation or IEmptyOperation or IMethodBodyBaseOperation or ILabeledOperation => true,
        IConditionalOperation or IConditionalAccessOperation or IConditionalAccessInstanceOperation or ICoalesceOperation => true,
        ISwitchOperation or ISwitchCaseOperation or ITryOperation or ICatchClauseOperation or ILockOperation or IBranchOperation => true,
        IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IVariableDeclaratorOperation => true,
        IVariableInitializerOperation or ISimpleAssignmentOperation or IArgumentOperation or IReturnOperation => true,
        ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation or IDiscardOperation => true,
        IDefaultValueOperation or IIsPatternOperation or IConstantPatternOperation or INegatedPatternOperation => true,
        ILocalFunctionOperation or ITupleOperation => true,
        IAwaitOperation wait => wait.Operation is IInvocationOperation,
        IFieldReferenceOperation field => IsOnVariable(field),
        IConversionOperation conversion => conversion.Conversion is { IsImplicit: true, IsUserDefined: false },
        IUnaryOperation unary => unary is { OperatorMethod: null, IsChecked: false },
        IIncrementOrDecrementOperation change => change is { OperatorMethod: null, IsChecked: false },
        IBinaryOperation { OperatorMethod: null, IsChecked: false } sum => IsTotal(sum.OperatorKind, sum.Type),
        ICompoundAssignmentOperation { OperatorMethod: null, IsChecked: false } sum => IsTotal(sum.OperatorKind, sum.Type),
        _ => false,
    };

    /// <summary>A decimal can overflow, and joining strings calls <c>ToString</c>.</summary>
    private static bool IsTotal(BinaryOperatorKind kind, ITypeSymbol? result) =>
        kind is not (BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder)
        && result is { IsValueType: true, SpecialType: not SpecialType.System_Decimal };

    /// <summary>Any other object may be null.</summary>
    private static bool IsOnVariable(IMemberReferenceOperation use) =>
        use.Instance is null or IInstanceReferenceOperation || use.Instance.Type?.IsValueType == true;

    private static bool IsClosing(IMethodSymbol method) =>
        KnownTypes.IsDisposal(method.Name) || method.Name is "Flush" or "FlushAsync" or "FlushFinalBlock" or nameof(GC.SuppressFinalize);

    /// <summary>It only passes on how a call has ended.</summary>
    private static bool IsWaiting(IInvocationOperation call) =>
        call.Instance is IInvocationOperation && call.TargetMethod.Name is "ConfigureAwait" or "GetAwaiter" or "GetResult" or "Wait";

    /// <summary>As <c>(FileStream)writer.BaseStream</c> is, in a flush.</summary>
    private bool IsWhatIsClosed(IOperation value) =>
        value.Parent is IInvocationOperation call && call.Instance == value && IsClosing(call.TargetMethod) && OnlyNames(value);

    private bool OnlyNames(IOperation? value) => value?.Unconverted() switch
    {
        null or ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation => true,
        IFieldReferenceOperation field => OnlyNames(field.Instance),
        IPropertyReferenceOperation use => (use.Property.Name == "BaseStream" || IsAutomatic(use.Property)) && OnlyNames(use.Instance),
        _ => false,
    };

    private bool IsAutomatic(IPropertySymbol property) =>
        sources.IsOwn(property) && property is { IsVirtual: false, IsAbstract: false } && Declarations.Of(property) is null;

    private IOperation? OfCall(IInvocationOperation call)
    {
        if (sources.IsOwn(call.TargetMethod))
        {
            return CanFail(call.TargetMethod) ? call : null;
        }

        return IsClosing(call.TargetMethod) || IsWaiting(call) ? null : call;
    }

    private bool CanFail(ISymbol method) =>
        sources.ImplementationsOf(method).ToList() is not [_, ..] targets || targets.Exists(BodyCanFail);

    private bool BodyCanFail(ISymbol method)
    {
        if (sources.BodyOf(method) is not { } body)
        {
            return true;
        }

        if (!bodies.TryGetValue(body, out var risk))
        {
            // A method that calls itself finds this answer.
            bodies[body] = body;
            bodies[body] = risk = FirstIn((body as ILocalFunctionOperation)?.Body ?? body);
        }

        return risk is not null;
    }

    private IOperation? OfDisposal(IOperation scope) =>
        scope.DisposedValues().FirstOrDefault(value => DisposersOf(value.Unconverted().Type).Any(CanFail));

    private IEnumerable<ISymbol> DisposersOf(ITypeSymbol? type) => sources.IsOwn(type)
        ? type!.GetMembers().Where(member => member.Name.Split('.')[^1] is "Dispose" or "DisposeAsync").Concat(DisposersOf(type.BaseType))
        : [];
}
