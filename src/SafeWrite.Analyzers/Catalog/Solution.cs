using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>
/// Tells the program's own projects from the libraries that it uses. An editor hands over other projects as source and a
/// build as assemblies, so the build names them; the answer is then the same in both.
/// </summary>
internal static class Solution
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, object> Assemblies = new();

    /// <summary>Whether this project declares it, or one that it references, or a library that exports lines.</summary>
    public static bool Has(ISymbol symbol) =>
        KnownTypes.IsInSource(symbol) || (symbol.ContainingAssembly is { } assembly && Assemblies.TryGetValue(assembly, out _));

    public static void Add(IAssemblySymbol assembly) => Assemblies.GetOrCreateValue(assembly);
}
