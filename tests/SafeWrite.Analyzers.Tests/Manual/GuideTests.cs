using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Tests.Manual;

/// <summary>docs/catalog.md and docs/configuration.md.</summary>
public partial class GuideTests
{
    [Theory]
    [InlineData("catalog.md")]
    [InlineData("configuration.md")]
    public async Task Every_sample_is_free_of_diagnostics(string name)
    {
        var samples = new Page(name).Samples.Where(sample => sample.Language is "csharp" or "catalog" or "xml").ToList();
        Assert.NotEmpty(samples);
        foreach (var sample in samples)
        {
            Assert.Empty(await RulePageTests.Analyze(sample));
        }
    }

    [Theory]
    [InlineData("catalog.md")]
    [InlineData("configuration.md")]
    public async Task Every_suppression_names_the_rule_that_its_code_would_get(string name)
    {
        var samples = new Page(name).Samples.Where(sample => sample.Language == "csharp").ToList();
        Assert.NotEmpty(samples);
        foreach (var sample in samples)
        {
            var found = await RulePageTests.Analyze(sample with { Text = sample.Text.Replace("SFW", "OTHER") });
            Assert.Contains(Assert.Single(found).Id, sample.Text);
        }
    }

    /// <summary>The parser takes its keywords from enums, so renaming a member would change the format of users' files.</summary>
    [Fact]
    public void The_format_has_exactly_the_documented_effects_and_flags()
    {
        var documented = Keyword().Matches(new Page("catalog.md").Text).Select(match => match.Groups[1].Value.Replace("-", "").ToUpperInvariant());
        var effects = Enum.GetNames<Verb>().Where(name => CatalogFile.Parse(SourceText.From($"A.B {name} c from d")).Errors.Count == 0);
        var flags = Enum.GetNames<EntryFlags>().Where(name => CatalogFile.Parse(SourceText.From($"A.B read c {name}")).Errors.Count == 0);
        Assert.Equal(documented.Order(StringComparer.Ordinal), effects.Concat(flags).Select(name => name.ToUpperInvariant()).Order(StringComparer.Ordinal));
    }

    [GeneratedRegex(@"^\| `([a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex Keyword();
}
