namespace SafeWrite.EndToEnd.Tests;

[Collection(PackedPackage.Collection)]
public class ConfigurationTests(PackedPackage package)
{
    [Theory]
    [InlineData("", "SFW001 SFW003")]
    [InlineData("<SafeWriteMode>Strict</SafeWriteMode>", "SFW001 SFW003 SFW005")]
    [InlineData("<SafeWriteMode>Strickt</SafeWriteMode>", "SFW001 SFW003 SFW016")]
    [InlineData("<IsTestProject>true</IsTestProject>", "SFW001")]
    [InlineData("<SafeWriteTestProject>true</SafeWriteTestProject>", "SFW001")]
    [InlineData("<IsTestProject>true</IsTestProject><SafeWriteTestProject>false</SafeWriteTestProject>", "SFW001 SFW003")]
    public void MSBuild_properties_choose_the_warnings(string properties, string warnings) =>
        Assert.Equal(warnings.Split(' ').Select(id => $"warning {id}"), ThreeHazards(properties).Build());

    [Fact]
    public void Editorconfig_raises_and_silences_rules()
    {
        var project = ThreeHazards("").Write(".editorconfig", """
            [*.cs]
            dotnet_diagnostic.SFW001.severity = none
            dotnet_diagnostic.SFW003.severity = error
            dotnet_diagnostic.SFW005.severity = warning
            """);

        Assert.Equal(["error SFW003", "warning SFW005"], project.FailToBuild());
    }

    [Fact]
    public void Editorconfig_has_the_last_word_in_strict_mode()
    {
        var project = ThreeHazards("<SafeWriteMode>Strict</SafeWriteMode>").Write(".editorconfig", "[*.cs]\ndotnet_diagnostic.SFW005.severity = suggestion");

        Assert.Equal(["warning SFW001", "warning SFW003"], project.Build());
    }

    [Fact]
    public void A_suggestion_that_strict_mode_raised_fails_a_build_with_warnings_as_errors() =>
        Assert.Equal(
            ["error SFW001", "error SFW003", "error SFW005"],
            ThreeHazards("<SafeWriteMode>Strict</SafeWriteMode><TreatWarningsAsErrors>true</TreatWarningsAsErrors>").FailToBuild());

    private UserFolder ThreeHazards(string properties) =>
        package.NewProject(properties).Write("Notes.cs", Programs.Notes).Write("Settings.cs", Programs.Settings).Write("Report.cs", Programs.Report);
}
