namespace SafeWrite.EndToEnd.Tests;

/// <summary>Each project has one hazard for each of SFW001, SFW003 and SFW005.</summary>
public class ConfigurationTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Strict = "<SafeWriteMode>Strict</SafeWriteMode>";

    private static readonly (string Name, string Properties, string[] Severities)[] Projects =
    [
        ("Default", "", []),
        ("Strict", Strict, []),
        ("Misspelt", "<SafeWriteMode>Strickt</SafeWriteMode>", []),
        ("DetectedTests", "<IsTestProject>true</IsTestProject>", []),
        ("DeclaredTests", "<SafeWriteTestProject>true</SafeWriteTestProject>", []),
        ("DeniedTests", "<IsTestProject>true</IsTestProject><SafeWriteTestProject>false</SafeWriteTestProject>", []),
        ("Severities", "", ["SFW001.severity = none", "SFW003.severity = error", "SFW005.severity = warning"]),
        ("StrictWithSeverity", Strict, ["SFW005.severity = suggestion"]),
        ("StrictWithErrors", Strict + "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>", []),
    ];

    [Theory]
    [InlineData("Default", "SFW001 SFW003")]
    [InlineData("Strict", "SFW001 SFW003 SFW005")]
    [InlineData("Misspelt", "SFW001 SFW003 SFW016")]
    [InlineData("DetectedTests", "SFW001")]
    [InlineData("DeclaredTests", "SFW001")]
    [InlineData("DeniedTests", "SFW001 SFW003")]
    public void MSBuild_properties_choose_the_warnings(string project, string warnings) =>
        Assert.Equal(warnings.Split(' ').Select(id => $"warning {id}"), package.Built.Warnings(project));

    [Fact]
    public void Editorconfig_raises_and_silences_rules() => Assert.Equal(["error SFW003", "warning SFW005"], package.Built.Failures("Severities"));

    [Fact]
    public void Editorconfig_has_the_last_word_in_strict_mode() =>
        Assert.Equal(["warning SFW001", "warning SFW003"], package.Built.Warnings("StrictWithSeverity"));

    [Fact]
    public void A_suggestion_that_strict_mode_raised_fails_a_build_with_warnings_as_errors() =>
        Assert.Equal(["error SFW001", "error SFW003", "error SFW005"], package.Built.Failures("StrictWithErrors"));

    internal static void AddProjects(ProjectBatch batch)
    {
        foreach (var (name, properties, severities) in Projects)
        {
            batch.Add(name, properties)
                .Write("Notes.cs", Programs.Notes).Write("Settings.cs", Programs.Settings).Write("Report.cs", Programs.Report)
                .Write(".editorconfig", "[*.cs]\n" + string.Concat(severities.Select(line => $"dotnet_diagnostic.{line}\n")));
        }
    }
}
