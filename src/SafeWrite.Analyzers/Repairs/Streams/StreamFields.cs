using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>The private fields in which a class keeps an open file and the writers around it, with every use of them.</summary>
internal sealed class StreamFields
{
    private readonly RepairContext context;
    private readonly HashSet<ISymbol> borrowers = new(SymbolEqualityComparer.Default);

    private StreamFields(RepairContext context, List<IFieldSymbol> all) =>
        (this.context, All, Uses) = (context, all, [.. all.SelectMany(context.Sources.ReferencesTo).OrderBy(use => use.Syntax.SpanStart)]);

    public List<IFieldSymbol> All { get; }

    /// <summary>In the order of the source.</summary>
    public List<IOperation> Uses { get; }

    /// <summary>The uses that dispose of a field.</summary>
    public IEnumerable<IOperation> Closings => Uses.Where(IsClosing);

    /// <summary>The uses that may add to the content.</summary>
    public IEnumerable<IOperation> Writes => Uses.Where(use => !IsClosing(use) && !NeedsNoFile(use) && !OpenFile.IsFlush(use.Syntax));

    /// <summary>Null where the file is anywhere else too, or a field also holds other files.</summary>
    public static StreamFields? Of(RepairContext context)
    {
        var stored = context.Event.Handle!.All(Effect.HandleStored).Select(store => context.Model.SymbolOf(store.Origin)).ToList();
        var own = stored.OfType<IFieldSymbol>().Where(field => IsPrivateToOpener(context, field)).ToList();
        if (own.Count < stored.Count)
        {
            return null;
        }

        var fields = new StreamFields(context, own);
        var holdOnlyThisFile = own.TrueForAll(field => fields.OnlyValueOf(field) is not null);
        return holdOnlyThisFile && fields.Uses.TrueForAll(fields.IsContained) ? fields : null;
    }

    /// <summary>The call that is made on the value, as in <c>value.Call()</c> and <c>value?.Call()</c>.</summary>
    public static IInvocationOperation? CallOn(IOperation value) =>
        (value.Consumer() is IConditionalAccessOperation access ? access.WhenNotNull : value.Consumer()) as IInvocationOperation;

    /// <summary>Whether disposing of the value is sure to close the file.</summary>
    public bool ClosesFile(IOperation? value, int depth = 0) => depth < 8 && value?.Unconverted() switch
    {
        { Syntax: var opening } when opening == context.Site => true,
        IObjectCreationOperation { Arguments: [var inner, ..] } wrapper => IsOwningWrapper(wrapper) && ClosesFile(inner.Value, depth + 1),
        (IFieldReferenceOperation or ILocalReferenceOperation) and var holder => ClosesFile(OnlyValueOf(holder.Variable()!), depth + 1),
        _ => false,
    };

    private static bool IsOwningWrapper(IObjectCreationOperation wrapper) =>
        wrapper.Type?.ContainingNamespace.ToDisplayString() is "System.IO" or "System.IO.Compression"
        && wrapper.Arguments.All(given => given.Parameter?.Name != "leaveOpen" || given.Value.ConstantValue.Value is false);

    private static bool IsPrivateToOpener(RepairContext context, IFieldSymbol field) =>
        field is { DeclaredAccessibility: Accessibility.Private, ContainingType.TypeKind: TypeKind.Class }
        && field.ContainingType.Is(context.Flow.Body.Symbol.ContainingType)
        && field.Locations[0].SourceTree == context.Site.SyntaxTree;

    private static bool IsNull(IOperation value) => value.Unconverted().ConstantValue is { HasValue: true, Value: null };

    private static bool IsClosing(IOperation use) => KnownTypes.IsDisposal(CallOn(use)?.TargetMethod.Name);

    private static bool NeedsNoFile(IOperation use) =>
        OpenFile.IsNullTest(use.Syntax.Parent) || (use.Parent is ISimpleAssignmentOperation assignment && assignment.Target == use);

    private IOperation? OnlyValueOf(ISymbol variable) =>
        context.Sources.ValuesOf(variable).Found.Where(value => !IsNull(value)).ToList() is [var only] ? only : null;

    private bool IsContained(IOperation use)
    {
        var isOfThis = use.Receiver() is null
            or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };
        var runsWithItsMethod = Statements.FunctionOf(use.Syntax) is BaseMethodDeclarationSyntax
            && use.Syntax.SyntaxTree == context.Site.SyntaxTree;
        if (!isOfThis || !runsWithItsMethod) return false;
        return IsWrappedForAnotherField(use) || IsClosing(use) || IsLent(use);
    }

    private bool IsWrappedForAnotherField(IOperation use) =>
        All.Exists(field => OnlyValueOf(field)?.Unconverted() is IObjectCreationOperation made && made.Syntax.Contains(use.Syntax));

    /// <summary>Whether the use leaves the stream open, and with nobody who could close it later.</summary>
    private bool IsLent(IOperation use) => NeedsNoFile(use) || use.Consumer() switch
    {
        _ when CallOn(use) is not null => !IsClosing(use),
        IPropertyReferenceOperation property => !KnownTypes.IsChannel(property.Type),
        IArgumentOperation { Parent: IInvocationOperation call, Parameter: { RefKind: RefKind.None } parameter } =>
            Borrows(call, parameter),
        _ => false,
    };

    private bool Borrows(IInvocationOperation call, IParameterSymbol parameter)
    {
        var callee = call.TargetMethod;
        if (!context.Sources.IsOwn(callee))
        {
            var mayWrapIt = KnownTypes.IsDisposable(call.Type) && !KnownTypes.IsTask(call.Type);
            return KnownTypes.IsInFramework(callee.ContainingType) && !mayWrapIt;
        }

        var isThisCode = callee is { IsAbstract: false, IsVirtual: false, IsOverride: false };
        return isThisCode && (!borrowers.Add(parameter) || context.Sources.ReferencesTo(parameter).All(IsLent));
    }
}
