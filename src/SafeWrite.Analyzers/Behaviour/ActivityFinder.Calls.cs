using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

// This part: calls. The project's own are followed, and a library's are looked up.
internal sealed partial class ActivityFinder
{
    private readonly HashSet<(IOperation Body, bool OwnsThis)> entered = [];
    private readonly HashSet<ITypeSymbol> serialized = new(SymbolEqualityComparer.Default);

    /// <summary>Whether <c>this</c>, in the body being visited, is an object that the code has made itself.</summary>
    private bool ownsThis;

    private static bool IsAutomatic(IPropertySymbol property) =>
        property.GetMethod is { IsAbstract: false } getter
        && (KnownTypes.IsInSource(property)
            ? Declarations.Of(property) is null
            : getter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute"));

    private void VisitCall(IOperation call)
    {
        switch (call.Member())
        {
            case null or IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }:
                // The delegate was followed where it was read.
                break;
            case IPropertySymbol { IsVirtual: false } property when IsAutomatic(property) && !KnownTypes.IsInFramework(property.ContainingType):
                VisitRead(call);
                break;
            case var member when IsProjectCode(member):
                VisitProjectMember(member, call, call is IObjectCreationOperation || IsOwned(call.Receiver()));
                break;
            case var member:
                VisitLibraryMember(member, call);
                break;
        }
    }

    private bool IsProjectCode(ISymbol member) =>
        sources.IsOwn(member) && !member.ContainingType.IsAnonymousType
        && project.Catalog.EntriesFor(member).All(entry => !entry.IsOnPath);

    private void VisitOperator(IOperation use, IMethodSymbol? method)
    {
        if (method is not null && IsProjectCode(method))
        {
            VisitProjectMember(method, use, receiverIsOwned: false);
        }
        else if (method is not null && !KnownTypes.IsInFramework(method.ContainingType))
        {
            VisitLibraryMember(method, use);
        }
    }

    private void VisitProjectMember(ISymbol member, IOperation use, bool receiverIsOwned)
    {
        var targets = Follows(use) ? sources.ImplementationsOf(member).ToList() : [];

        // Another assembly can bring an implementation of its own.
        if (targets.Count == 0 || (member.IsAbstract && sources.CanBeUsedOutside(member)))
        {
            Record(ActivityKind.Unknown, use);
        }

        foreach (var target in targets)
        {
            Enter(target, use, receiverIsOwned);
        }
    }

    private void Enter(ISymbol member, IOperation use, bool receiverIsOwned)
    {
        if (member is IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var type })
        {
            foreach (var initializer in InitializersOf(type))
            {
                Enter(initializer, receiverIsOwned: true);
            }
        }

        if (sources.BodyOf(member) is { } body)
        {
            Enter(body, member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } ? ownsThis : receiverIsOwned);
        }
        else if (member.IsExtern)
        {
            Record(ActivityKind.Unknown, use);
        }
        else if (member is IPropertySymbol && use is IPropertyReferenceOperation)
        {
            VisitRead(use);
        }
    }

    private void Enter(IOperation body, bool receiverIsOwned)
    {
        if (!entered.Add((body, receiverIsOwned)))
        {
            return;
        }

        var before = ownsThis;
        ownsThis = receiverIsOwned;
        covered.Add(body.Syntax);
        callees.Add(body);
        Visit((body as ILocalFunctionOperation)?.Body ?? body);
        ownsThis = before;
    }

    private IEnumerable<IOperation> InitializersOf(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic)
            .SelectMany(member => member.DeclaringSyntaxReferences).Select(reference => reference.GetSyntax(token))
            .Select(node => (node as VariableDeclaratorSyntax)?.Initializer ?? (node as PropertyDeclarationSyntax)?.Initializer)
            .Select(initializer => sources.OperationOf(initializer?.Value)).OfType<IOperation>();

    private void VisitLibraryMember(ISymbol member, IOperation use)
    {
        var kind = LibraryBehaviour.Of(member, project.Catalog, use);
        if (kind is not null)
        {
            Record(kind.Value, use);
        }
        else if (member is IMethodSymbol method && use.Receiver() is { } receiver && LibraryBehaviour.ChangesReceiver(method))
        {
            RecordChangeOf(receiver, use);
        }

        foreach (var operand in use.Operands().Select(Operations.Unconverted))
        {
            VisitOverrides(operand);
            if (LibraryBehaviour.IsSerializer(member))
            {
                VisitSerialized(operand.Type, use);
            }
        }
    }

    /// <summary>A library can call whatever the project's type overrides or implements of it.</summary>
    private void VisitOverrides(IOperation value, string? onlyName = null)
    {
        for (var type = value.Type; sources.IsOwn(type); type = type!.BaseType)
        {
            foreach (var member in type!.GetMembers()
                .Where(member => member is IMethodSymbol && (onlyName is null || member.Name.Contains(onlyName))))
            {
                if (member.IsOverride || onlyName is not null || ImplementsLibraryInterface(member))
                {
                    Enter(member, value, IsOwned(value));
                }
            }
        }
    }

    private bool ImplementsLibraryInterface(ISymbol member) =>
        member.ContainingType.AllInterfaces.Where(face => !sources.IsOwn(face)).SelectMany(face => face.GetMembers())
            .Any(declared => member.Is(member.ContainingType.FindImplementationForInterfaceMember(declared)));

    private void VisitFormatted(IEnumerable<IOperation> values)
    {
        foreach (var value in values)
        {
            VisitOverrides(value.Unconverted(), nameof(ToString));
        }
    }

    /// <summary>A serializer reads every public property, and enumerates those that are sequences.</summary>
    private void VisitSerialized(ITypeSymbol? type, IOperation call)
    {
        if (type is null || !serialized.Add(type))
        {
            return;
        }

        List<ITypeSymbol> parts = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            INamedTypeSymbol named => [.. named.TypeArguments],
            _ => [],
        };
        var properties = sources.IsOwn(type) ? type.GetMembers().OfType<IPropertySymbol>().Where(IsSerialized).ToList() : [];
        foreach (var property in properties)
        {
            Enter(property, call, receiverIsOwned: false);
            if (property.Type.IsDeferred() && IsAutomatic(property) && !type.IsAnonymousType)
            {
                VisitValuesOf(property, call);
            }
        }

        foreach (var part in parts.Concat(properties.Select(property => property.Type)).Append(sources.IsOwn(type) ? type.BaseType : null))
        {
            VisitSerialized(part, call);
        }
    }

    private static bool IsSerialized(IPropertySymbol property) =>
        property is { IsStatic: false, IsIndexer: false, DeclaredAccessibility: Accessibility.Public }
        && !property.GetAttributes().Any(attribute => attribute.AttributeClass?.Name.Contains("Ignore") == true);

    private void VisitDisposed(IOperation scope)
    {
        foreach (var value in scope.DisposedValues().Select(Operations.Unconverted))
        {
            VisitOverrides(value, nameof(IDisposable.Dispose));
            if (value.Type is { TypeKind: TypeKind.Interface } && !value.Type.IsDeferred())
            {
                Record(ActivityKind.Unknown, value);
            }
        }
    }
}
