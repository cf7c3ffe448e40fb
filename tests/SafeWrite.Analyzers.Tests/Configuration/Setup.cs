using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Tests.Configuration;

/// <summary>What a build hands the analyzer besides the code.</summary>
internal static class Setup
{
    public static AnalyzerOptions Catalog(string text) => Files(("SafeWrite.txt", SourceText.From(text)));

    public static AnalyzerOptions Baseline(string text) => Files(("SafeWrite.baseline", SourceText.From(text)));

    public static AnalyzerOptions Files(params (string Path, SourceText? Text)[] files) => new([.. files.Select(file => new AdditionalFile(file.Path, file.Text))]);

    public static AnalyzerOptions Properties(params (string Name, string Value)[] properties) =>
        new([], new Provider(new Values(properties.ToImmutableDictionary(property => "build_property." + property.Name, property => property.Value, AnalyzerConfigOptions.KeyComparer))));

    private sealed class AdditionalFile(string path, SourceText? text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
    }

    private sealed class Values(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }

    private sealed class Provider(AnalyzerConfigOptions global) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => global;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => global;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => global;
    }
}
