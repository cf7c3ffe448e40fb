using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

// This part: assignments, and whether what they change outlives the code.
internal sealed partial class ActivityFinder
{
    /// <summary>Bytes and characters on their way from one stream to another.</summary>
    private static bool IsBuffer(ITypeSymbol? type) =>
        ((type as IArrayTypeSymbol)?.ElementType ?? (type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault())?.SpecialType
            is SpecialType.System_Byte or SpecialType.System_Char
        && type is IArrayTypeSymbol or { Name: "Span" or "Memory" };

    private void VisitTarget(IOperation target, IOperation change)
    {
        switch (target)
        {
            case IDiscardOperation or IDeclarationExpressionOperation:
                break;
            case ITupleOperation tuple:
                tuple.Elements.ToList().ForEach(element => VisitTarget(element, change));
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                RecordAssignment(target.Variable()!, change);
                break;
            case IArrayElementReferenceOperation element:
                element.Children.ToList().ForEach(Visit);
                RecordChangeOf(element.ArrayReference, change);
                break;
            case IFieldReferenceOperation or IPropertyReferenceOperation:
                target.Children.ToList().ForEach(Visit);
                VisitMemberTarget(target, change);
                break;
            default:
                Record(ActivityKind.Unknown, change);
                break;
        }
    }

    private void RecordAssignment(ISymbol variable, IOperation change)
    {
        // A primary constructor's parameter lives as long as its object.
        var isCaptured = variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } };
        if (!IsCovered(variable) && !(isCaptured && ownsThis))
        {
            Record(isCaptured ? ActivityKind.ChangesState : ActivityKind.ChangesLocal, change, variable);
        }
    }

    private void VisitMemberTarget(IOperation target, IOperation change)
    {
        var receiver = target.Receiver();
        if (target.Member() is IPropertySymbol property && !IsAutomatic(property))
        {
            if (IsProjectCode(property) && property.SetMethod is { } setter)
            {
                VisitProjectMember(setter, change, IsOwned(receiver));
                return;
            }

            if (LibraryBehaviour.Of(property, project.Catalog, target) is { } kind)
            {
                Record(kind == ActivityKind.LooksAtFile ? ActivityKind.PreparesFile : kind, target);
                return;
            }
        }

        if (receiver is null or IInstanceReferenceOperation && !IsOwned(receiver))
        {
            Record(ActivityKind.ChangesState, change, target.Variable());
        }
        else
        {
            RecordChangeOf(receiver!, change, target.Variable());
        }
    }

    private void RecordChangeOf(IOperation changed, IOperation change, ISymbol? member = null)
    {
        var variable = changed.Unconverted().Variable();
        if (IsBuffer(changed.Type))
        {
            return;
        }

        if (!IsOwned(changed))
        {
            Record(ActivityKind.ChangesState, change, member ?? variable);
        }
        else if (variable is ILocalSymbol && !IsCovered(variable))
        {
            Record(ActivityKind.ChangesLocal, change, variable);
        }
    }

    /// <summary>Whether the object was made by the method that refers to it, so that a change to it is that method's business.</summary>
    private bool IsOwned(IOperation? value, int hops = 0) => hops < 8 && value?.Unconverted() switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => true,
        IInstanceReferenceOperation => ownsThis,
        IObjectCreationOperation or IArrayCreationOperation => true,
        ILocalReferenceOperation { Local: { Type.IsValueType: true, IsRef: false } } => true,
        ILocalReferenceOperation local =>
            sources.ValuesOf(local.Local) is { IsComplete: true } values && values.Found.All(one => IsOwned(one, hops + 1)),
        IInvocationOperation call => !sources.IsOwn(call.TargetMethod) && GivesNewObject(call, hops),
        IMemberReferenceOperation part => KnownTypes.IsChannel(part.Receiver()?.Type) || IsPartOfOwned(part, hops),
        { } other => other.Kind.ToString() == "CollectionExpression",
        null => false,
    };

    private bool GivesNewObject(IInvocationOperation call, int hops) =>
        call.TargetMethod.Name is "ToList" or "ToArray" or "ToHashSet" or "ToDictionary" or "Split" or "GetEnumerator" or "GetAsyncEnumerator"
        || call.TargetMethod.Name is "Create" or "CreateEntry" or "Load" or "Parse" or "ReadAllLines" or "ReadAllBytes"
        || (call.Instance?.Type?.Name == "StringBuilder" && IsOwned(call.Instance, hops + 1));

    /// <summary>An object that the code has made can still refer to one that it was given.</summary>
    private bool IsPartOfOwned(IMemberReferenceOperation part, int hops) =>
        IsOwned(part.Receiver(), hops + 1)
        && (!sources.IsOwn(part.Member) || sources.ValuesOf(part.Member).Found.All(value => IsOwned(value, hops + 1)));
}
