using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Generator;

/// <summary>The helper's files, which the build embeds in this assembly, as a consumer compiles them.</summary>
internal static class HelperSources
{
    public static IEnumerable<(string Name, SourceText Text)> Read(string header)
    {
        var assembly = typeof(HelperSources).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().OrderBy(name => name, StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            var source = header + reader.ReadToEnd();
            yield return (name, SourceText.From(source, Encoding.UTF8, SourceHashAlgorithm.Sha256));
        }
    }
}
