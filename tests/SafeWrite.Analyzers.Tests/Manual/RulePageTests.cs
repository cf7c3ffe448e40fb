using System.Xml.Linq;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Manual;

public class RulePageTests
{
    public static TheoryData<string> Ids => [.. Rules.Select(rule => rule.Id)];

    internal static IEnumerable<DiagnosticDescriptor> Hazards => new FileHazardAnalyzer().SupportedDiagnostics.Remove(Descriptors.BaselineEntry);

    internal static IEnumerable<DiagnosticDescriptor> Rules =>
        Hazards.Concat(new ConfigurationAnalyzer().SupportedDiagnostics).OrderBy(rule => rule.Id, StringComparer.Ordinal);

    [Fact]
    public void Every_descriptor_is_supported_and_has_a_page_and_no_other_page_exists()
    {
        var declared = typeof(Descriptors).GetFields().Select(field => field.GetValue(null)).OfType<DiagnosticDescriptor>()
            .Except(new ExplanationAnalyzer().SupportedDiagnostics).Select(rule => rule.Id).Order(StringComparer.Ordinal);
        Assert.Equal(declared, Rules.Select(rule => rule.Id));
        Assert.Equal(declared, Directory.GetFiles(Path.Combine(Page.Docs, "rules"), "SFW*").Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_page_has_the_rules_title_and_severity_and_every_section(string id)
    {
        var (rule, page) = (Rules.Single(one => one.Id == id), Page.Of(id));
        Assert.StartsWith($"# {id}: {rule.Title}\n\nA {RuleTableTests.Word(rule.DefaultSeverity)}", page.Text);
        Assert.Equal(["Damage", Page.FlaggedHeading, "Repair", "When to suppress", "What it cannot see"], page.Headings.Where(heading => heading != "Not reported"));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task A_flagged_sample_gets_the_rule_and_no_other(string id)
    {
        Assert.NotEmpty(Page.Of(id).Flagged);
        foreach (var sample in Page.Of(id).Flagged)
        {
            Assert.Equal(id, Assert.Single(await Analyze(sample)).Id);
        }
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task A_repaired_sample_gets_no_diagnostic(string id)
    {
        Assert.NotEmpty(Page.Of(id).Repaired);
        foreach (var sample in Page.Of(id).Repaired)
        {
            Assert.Empty(await Analyze(sample));
        }
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(" ", null)]
    [InlineData("https://example.com/safewrite", "https://example.com/safewrite/blob/main/docs/rules/SFW003.md")]
    [InlineData("https://example.com/safewrite/", "https://example.com/safewrite/blob/main/docs/rules/SFW003.md")]
    public void A_help_link_leads_to_the_page_where_the_repository_is_known(string? repository, string? link) => Assert.Equal(link, Descriptors.HelpLink(repository, "SFW003"));

    internal static async Task<IEnumerable<Diagnostic>> Analyze(Sample sample) => await (sample.Language switch
    {
        "csharp" => Snippet.Analyze(Snippet.Valid(sample.Compile())),
        "catalog" => Snippet.Analyze(Snippet.Compile(""), Setup.Catalog(sample.Text)),
        "baseline" => Snippet.Analyze(Snippet.Compile(""), Setup.Baseline(sample.Text)),
        "xml" => Snippet.Analyze(Snippet.Compile(""), Setup.Properties([.. XElement.Parse(sample.Text).Elements().Select(property => (property.Name.LocalName, property.Value)).DistinctBy(property => property.LocalName)])),
        _ => throw new NotSupportedException($"A sample in '{sample.Language}' cannot be checked."),
    });
}
