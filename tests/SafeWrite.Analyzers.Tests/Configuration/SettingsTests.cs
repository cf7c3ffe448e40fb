using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.Analyzers.Tests.Catalog;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests.Configuration;

public class SettingsTests
{
    private static readonly string Rewrite = Snippet.InClass("void M(string p) => File.WriteAllText(p, File.ReadAllText(p) + p);");

    [Theory]
    [InlineData("", "", "", false)]
    [InlineData("true", "", "", true)]
    [InlineData("True", "false", "", false)]
    [InlineData("false", " TRUE ", "", true)]
    [InlineData("", "", "xunit.core", true)]
    [InlineData("", "", "xunit.v3.core", true)]
    [InlineData("", "", "nunit.framework", true)]
    [InlineData("", "", "Microsoft.VisualStudio.TestPlatform.TestFramework", true)]
    [InlineData("", "", "MSTest.TestFramework", true)]
    [InlineData("", "", "TUnit.Core", true)]
    [InlineData("", "false", "xunit.core", false)]
    [InlineData("", "", "xunit.abstractions", false)]
    public async Task A_test_project_is_known_by_its_properties_or_its_framework(string isTestProject, string stated, string reference, bool isQuiet)
    {
        var compilation = Snippet.Compile(Rewrite).AddReferences(reference.Length == 0 ? [] : [CSharpCompilation.Create(reference).ToMetadataReference()]);
        var found = await Snippet.Analyze(compilation, Setup.Properties(("IsTestProject", isTestProject), ("SafeWriteTestProject", stated)));
        Assert.Equal(isQuiet ? "" : "SFW003", found.Ids());
    }

    [Fact]
    public async Task A_test_project_keeps_the_rules_that_break_a_test_even_in_strict_mode()
    {
        var options = Setup.Properties(("SafeWriteTestProject", "true"), ("SafeWriteMode", "Strict"));
        var reported = new List<Diagnostic>();
        foreach (var rule in RulePageTests.Hazards)
        {
            reported.AddRange(await Snippet.Analyze(Page.Of(rule.Id).Flagged[0].Compile(), options));
        }

        Assert.Equal("SFW001 SFW002 SFW006 SFW012 SFW013 SFW014", reported.Ids());
    }

    [Theory]
    [InlineData("SafeWriteMode", "Stritc", "The MSBuild property SafeWriteMode is ignored: 'Stritc' is not one of Default, Strict")]
    [InlineData("SafeWriteTestProject", "yes", "The MSBuild property SafeWriteTestProject is ignored: 'yes' is not one of true, false")]
    [InlineData("SafeWriteFixes", "Some", "The MSBuild property SafeWriteFixes is ignored: 'Some' is not one of Proven, All")]
    [InlineData("SafeWriteDurable", "no", "The MSBuild property SafeWriteDurable is ignored: 'no' is not one of true, false")]
    [InlineData("SafeWriteManagedOnly", "{0}", "The MSBuild property SafeWriteManagedOnly is ignored: '{0}' is not one of true, false")]
    public async Task An_unknown_value_is_reported_and_the_default_applies(string name, string value, string message)
    {
        var found = await Snippet.Analyze(Snippet.Compile(Rewrite), Setup.Properties((name, value)));
        Assert.Equal("SFW016 SFW003", found.Ids());
        Assert.Equal(message, found[0].GetMessage(CultureInfo.InvariantCulture));
    }
}
