using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>The options of a run, with one global option added.</summary>
internal sealed class AddedOption(AnalyzerConfigOptionsProvider others, string key, string value) : AnalyzerConfigOptionsProvider
{
    public static AnalyzerOptions Unfiltered => WithoutFilter(new AnalyzerOptions([]));

    public override AnalyzerConfigOptions GlobalOptions => new Added(others.GlobalOptions, key, value);

    public static AnalyzerOptions With(AnalyzerOptions options, string key, string value) =>
        new(options.AdditionalFiles, new AddedOption(options.AnalyzerConfigOptionsProvider, key, value));

    public static AnalyzerOptions WithoutFilter(AnalyzerOptions options) => With(options, "safewrite_test.unfiltered", "true");

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => others.GetOptions(tree);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => others.GetOptions(textFile);

    private sealed class Added(AnalyzerConfigOptions others, string addedKey, string addedValue) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = addedValue;
            return key == addedKey || others.TryGetValue(key, out value);
        }
    }
}
