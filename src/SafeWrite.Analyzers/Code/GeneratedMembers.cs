using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>Code that <c>[GeneratedCode]</c> marks in an ordinary file.</summary>
internal static class GeneratedMembers
{
    /// <summary>As for the compiler, the attribute on one part of a partial type says nothing of the others.</summary>
    public static bool Include(ISymbol? symbol) => symbol is not (null or INamespaceSymbol)
        && ((symbol.DeclaringSyntaxReferences.Length == 1 && symbol.GetAttributes().Any(MarksGenerated))
            || Include((symbol as IMethodSymbol)?.AssociatedSymbol ?? symbol.ContainingSymbol));

    private static bool MarksGenerated(AttributeData attribute) =>
        attribute.AttributeClass is { Name: "GeneratedCodeAttribute" } type
        && KnownTypes.IsIn(type, "System", "CodeDom", "Compiler");
}
