using System.Text.RegularExpressions;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Manual;

public partial class RuleTableTests
{
    private const string Update = "SAFEWRITE_UPDATE_DOCS";

    [Fact]
    public void The_table_of_rules_is_current()
    {
        var inTests = new Settings(Snippet.Compile(""), Setup.Properties(("SafeWriteTestProject", "true")));
        var rows =
            from rule in RulePageTests.Rules
            let isOn = inTests.Reports(rule) || new ConfigurationAnalyzer().SupportedDiagnostics.Contains(rule)
            select $"| [{rule.Id}]({rule.Id}.md) | {rule.Title} | {Word(rule.DefaultSeverity)} | {(isOn ? "on" : "off")} |\n";
        var page = new Page("rules/README.md");
        Assert.Matches(Table(), page.Text);

        var current = Table().Replace(page.Text, _ => "\n| rule | hazard | default | in test projects |\n|---|---|---|---|\n" + string.Concat(rows) + "\n");
        if (Environment.GetEnvironmentVariable(Update) == "1")
        {
            SafeFile.WriteAllText(page.FullPath, current);
        }

        Assert.True(current == page.Text, $"docs/rules/README.md is stale. Run this test with {Update}=1 to write it again.");
    }

    internal static string Word(DiagnosticSeverity severity) => severity == DiagnosticSeverity.Info ? "suggestion" : severity.ToString().ToLowerInvariant();

    [GeneratedRegex("(?<=<!-- table -->\n).*(?=<!-- /table -->)", RegexOptions.Singleline)]
    private static partial Regex Table();
}
