using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers;

/// <summary>Hints to the runtime's compiler.</summary>
internal static class Jit
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, which netstandard2.0 has no name for. An analysis is over before tiered compilation gets to its code.
    /// Only for loops over the words of a project: the flow pass gains little from it, and a first build pays for each use.
    /// </summary>
    public const MethodImplOptions Hot = (MethodImplOptions)512;
}
