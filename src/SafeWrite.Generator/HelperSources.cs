using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Generator;

/// <summary>The helper's files, which the build embeds in this assembly, as a consumer compiles them.</summary>
internal static class HelperSources
{
    public static IEnumerable<(string Name, SourceText Text)> Read(string header) => Read(header, isOfAbstractions: false);

    public static IEnumerable<(string Name, SourceText Text)> ReadAbstractionsPart(string header) => Read(header, isOfAbstractions: true);

    private static IEnumerable<(string Name, SourceText Text)> Read(string header, bool isOfAbstractions)
    {
        var assembly = typeof(HelperSources).Assembly;
        var names = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(AbstractionsPart.Prefix, StringComparison.Ordinal) == isOfAbstractions);
        foreach (var name in names.OrderBy(name => name, StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            var source = header + reader.ReadToEnd();
            yield return (name, SourceText.From(source, Encoding.UTF8, SourceHashAlgorithm.Sha256));
        }
    }
}
