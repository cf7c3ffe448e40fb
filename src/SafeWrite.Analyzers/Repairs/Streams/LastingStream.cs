using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>Stages a stream that outlives the method which opens it, so that the commit must stand in another.</summary>
internal static class LastingStream
{
    /// <summary>Null where the stream stays in its method, or its way out is not one that a repair can follow.</summary>
    public static Proposal? For(RepairContext context)
    {
        var open = context.Event;
        if (!IsOpenedBy(open) || !open.CreatesOrEmpties() || open.Handle!.Any(Effect.HandleEscapes) || PathOf(context) is not { } path)
        {
            return null;
        }

        var stores = open.Handle.All(Effect.HandleStored).ToList();
        return stores.TrueForAll(store => store is { IsDirect: true, Operands.Length: 0 }) ? ReturnedStream.For(context, path)
            : stores.TrueForAll(store => store is { IsDirect: true, Operands.Length: > 0 }) ? KeptStream.For(context, path)
            : null;
    }

    public static bool IsOpenedBy(FileEvent write) => write.Opens && write.Handle!.All(Effect.HandleStored).Any(store => store.IsDirect);

    /// <summary>The string that names the file, where it is one of .NET's own calls that opens it.</summary>
    private static ExpressionSyntax? PathOf(RepairContext context)
    {
        var library = context.CallAt(context.Event.Origin)?.Method.ContainingNamespace.ToDisplayString();
        return library is "System.IO" or "System.Xml" && PathArgument.Of(context, context.Event) is { IsFileInfo: false } path
            ? path.Syntax
            : null;
    }
}
