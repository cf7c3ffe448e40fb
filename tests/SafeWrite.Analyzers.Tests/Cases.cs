using CsCheck;

namespace SafeWrite.Analyzers.Tests;

internal static class Cases
{
    /// <summary>The same cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static List<T> Seeded<T>(this Gen<T> cases, int count)
    {
        var random = new PCG(1, 20_240_229);
        return [.. Enumerable.Range(0, count).Select(_ => cases.Generate(random, null, out var _))];
    }
}
