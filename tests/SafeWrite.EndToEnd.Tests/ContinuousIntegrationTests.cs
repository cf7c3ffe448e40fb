namespace SafeWrite.EndToEnd.Tests;

public class ContinuousIntegrationTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    /// <summary>A built project with SFW001 in its SARIF log.</summary>
    internal const string Logged = nameof(Logged);

    private const string Gated = nameof(Gated);

    [Fact]
    public void Both_gates_fail_on_a_hazard_and_pass_after_the_fix()
    {
        var project = package.NewProject().Write("Notes.cs", Programs.Notes);

        Assert.Equal(["error SFW001"], project.FailToBuild("-warnaserror"));
        var (exitCode, output) = Verify(project).Try();
        Assert.NotEqual(0, exitCode);
        Assert.Equal(["warning SFW001"], UserFolder.Findings(output));
        Assert.Equal(Programs.Notes, project.Read("Notes.cs"));

        Assert.Empty(package.Fixed.Warnings(Gated));
        Assert.Empty(UserFolder.Findings(Verify(package.Fixed[Gated]).Run()));

        static Command Verify(UserFolder folder) => folder.Dotnet("format", "--verify-no-changes", "--no-restore");
    }

    [Fact]
    public void One_rule_can_be_adopted_and_fail_the_build_alone()
    {
        var project = package.NewProject()
            .Write("Notes.cs", Programs.Notes).Write("Settings.cs", Programs.Settings).Write("Report.cs", Programs.Report).Write("Other.cs", "#warning not SafeWrite's")
            .Write("Directory.Build.props", "<Project><PropertyGroup><NoWarn>SFW003</NoWarn></PropertyGroup></Project>");

        Assert.Equal(["error SFW001", "warning CS1030"], project.FailToBuild("-p:SafeWriteWarningsAsErrors=true"));

        project.Fix("--no-restore", "--diagnostics", "SFW001");

        Assert.Equal(Programs.Settings, project.Read("Settings.cs"));
        Assert.Equal(["warning CS1030"], project.Build("--no-restore", "-p:SafeWriteWarningsAsErrors=true"));
    }

    [Fact]
    public void The_SARIF_log_describes_the_rule_and_points_at_the_read()
    {
        var log = new SarifLog(package.Built[Logged]);

        var result = log.Result("SFW001");
        Assert.Equal(8, (int)result["locations"]![0]!["physicalLocation"]!["region"]!["startLine"]!);
        Assert.Equal(7, (int)result["relatedLocations"]![0]!["physicalLocation"]!["region"]!["startLine"]!);
        Assert.Contains("'path'", (string?)result["message"]!["text"], StringComparison.Ordinal);

        var rule = log.Rule("SFW001");
        Assert.NotEmpty((string)rule["shortDescription"]!["text"]!);
        Assert.NotEmpty((string)rule["fullDescription"]!["text"]!);
        Assert.Equal("Reliability", (string?)rule["properties"]!["category"]);
    }

    internal static void AddProjects(ProjectBatch batch) => batch.Add(Logged, SarifLog.Property).Write("Notes.cs", Programs.Notes);

    internal static void AddProjectsToFix(ProjectBatch batch) => batch.Add(Gated).Write("Notes.cs", Programs.Notes);
}
