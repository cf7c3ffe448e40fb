using Microsoft.CodeAnalysis.Operations;

namespace SafeWrite.Analyzers.Behaviour;

// This part: delegates and lazy sequences. Their code was written elsewhere, and runs here.
internal sealed partial class ActivityFinder
{
    private readonly HashSet<object> followed = [];

    private void VisitEnumerated(IOperation collection) => VisitOverrides(collection.Unconverted(), "Enumerator");

    private void VisitDeferred(IOperation value) => WithinBudget(value.Unconverted(), ClassifyDeferred);

    private void ClassifyDeferred(IOperation value)
    {
        switch (value)
        {
            case IDelegateCreationOperation creation:
                VisitDeferred(creation.Target);
                break;
            case IAnonymousFunctionOperation lambda:
                Enter(lambda, ownsThis);
                break;
            case IMethodReferenceOperation group:
                VisitCall(group);
                break;
            case { ConstantValue.HasValue: true } or IDefaultValueOperation or IThrowOperation:
                break;
            case var _ when !value.Type.IsDeferred():
                VisitEnumerated(value);
                break;
            case ITranslatedQueryOperation or IConditionalOperation or ICoalesceOperation or IAwaitOperation:
                value.Children.ToList().ForEach(VisitDeferred);
                break;
            case IInvocationOperation or IPropertyReferenceOperation when value.Member() is not IPropertySymbol property || !IsAutomatic(property):
                VisitMadeBy(value);
                break;
            case IObjectCreationOperation:
                value.Operands().ToList().ForEach(VisitDeferred);
                break;
            case var _ when value.Variable() is { } variable:
                VisitValuesOf(variable, value);
                break;
            case var _ when value.Kind.ToString() != "CollectionExpression":
                RecordUnseen(value);
                break;
        }
    }

    private void VisitMadeBy(IOperation call)
    {
        var member = call.Member()!;
        if (!followed.Add(call))
        {
            return;
        }

        if (member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke })
        {
            RecordUnseen(call);
        }
        else if (IsProjectCode(member))
        {
            // All of it is taken to run late, though only an iterator's does.
            VisitProjectMember(member, call, IsOwned(call.Receiver()));
        }
        else
        {
            VisitLibraryMember(member, call);
        }

        call.Operands().ToList().ForEach(VisitDeferred);
    }

    private void VisitValuesOf(ISymbol variable, IOperation use)
    {
        // What the code itself gives a variable, or passes to a callee, is followed where it does so.
        var isLambdaParameter = variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
            && variable is IParameterSymbol;
        if ((IsCovered(variable) && !isLambdaParameter) || !followed.Add(variable))
        {
            return;
        }

        var values = sources.ValuesOf(variable);
        if (!values.IsComplete)
        {
            RecordUnseen(use);
        }

        values.Found.ToList().ForEach(VisitDeferred);
    }

    private void RecordUnseen(IOperation value) =>
        Record(value.Type?.TypeKind == TypeKind.Delegate ? ActivityKind.CallsBack : ActivityKind.Unknown, value);
}
