namespace SafeWrite.EndToEnd.Tests;

public class AdoptionTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Gate = "-p:SafeWriteWarningsAsErrors=true";
    private const string AppAndLib = """<Solution><Project Path="App/App.csproj" /><Project Path="Lib/Lib.csproj" /></Solution>""";
    private const string ToLib = """<ProjectReference Include="../Lib/Lib.csproj" />""";

    [Fact]
    public void A_solutions_baseline_hides_old_findings_and_the_gate_stops_a_new_one()
    {
        const string Frameworks = "<TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks><TreatWarningsAsErrors>true</TreatWarningsAsErrors>";
        var solution = package.NewFolder()
            .Write("All.slnx", AppAndLib)
            .WriteProject("Lib/Lib.csproj", Frameworks, package.Reference).Write("Lib/Old/Notes.cs", Programs.Notes)
            .WriteProject("App/App.csproj", "", package.Reference + ToLib)
            .Write("App/Settings.cs", Programs.Settings).Write("App/Report.cs", Programs.Report).Write("App/Other.cs", "#warning not SafeWrite's");

        solution.Build("-t:SafeWriteBaseline");
        Assert.Equal(["version 1", "SFW001 | Old/Notes.cs | Notes.DropComments | File.WriteAllLines(path, kept)"], Lines(solution, "Lib"));

        solution.Write("App/Settings.cs", "\n\n" + Programs.Settings + Programs.Settings.Replace("using System.IO;", "").Replace("Settings", "More"));
        Assert.Equal(["warning CS1030", "warning SFW003"], solution.Build("--no-restore"));
        Assert.Equal(["error SFW003", "warning CS1030"], solution.FailToBuild("--no-restore", Gate));
        Assert.Equal(["error SFW003", "warning CS1030"], solution.FailToBuild("--no-restore", Gate));

        solution.Write("App/Settings.cs", Programs.Repaired(Programs.Settings));
        solution.Build("--no-restore", "App", "-t:SafeWriteBaseline");
        Assert.Equal(["version 1"], Lines(solution, "App"));
    }

    [Fact]
    public void The_package_prints_a_rules_page_and_can_be_removed_once_the_helper_is_kept()
    {
        var solution = package.NewFolder()
            .Write("All.slnx", AppAndLib)
            .Write("Lib/Notes.cs", Programs.Repaired(Programs.Notes))
            .Write("App/Settings.cs", Programs.Repaired(Programs.Settings)).Write("App/Program.cs", Programs.Main);
        WriteProjects(package.Reference);

        var page = solution.Dotnet("build", "-t:SafeWriteHelp", "-p:Rule=sfw001").Run();
        Assert.Single(page.Split('\n'), line => line.Trim() == "# SFW001: File is written while it is still being read");

        // On one node, App's turn comes first and builds Lib with it.
        solution.Build("-t:SafeWriteKeepHelper", "-maxCpuCount:1");
        WriteProjects("");
        Assert.Empty(solution.Build("App", "--output", "out"));
        Programs.AssertKeepsNotes(solution.Dotnet("out/App.dll"));

        void WriteProjects(string reference) => solution
            .WriteProject("Lib/Lib.csproj", "", reference)
            .WriteProject("App/App.csproj", "<OutputType>Exe</OutputType>", reference + ToLib);
    }

    /// <summary>Such a project cannot be built with the SDK alone, so this checks only what the targets make of it.</summary>
    [Fact]
    public void An_old_style_project_gets_the_analyzers_and_with_WPF_no_helper()
    {
        var folder = package.NewFolder();
        System.IO.Compression.ZipFile.ExtractToDirectory(package.File, folder.PathOf("packages/SafeWrite"));
        folder.Write("packages.config", "<packages />").Write("Old.csproj", """
            <Project>
              <ItemGroup><Page Include="Window.xaml" /></ItemGroup>
              <Import Project="packages/SafeWrite/build/SafeWrite.Analyzers.targets" />
              <Target Name="CoreCompile" />
            </Project>
            """);

        var state = folder.Dotnet("msbuild", "-t:CoreCompile", "-getItem:Analyzer", "-getProperty:DefineConstants").Run();

        Assert.Contains("SafeWrite.Generator.dll", state, StringComparison.Ordinal);
        Assert.Contains("SAFEWRITE_NO_HELPER", state, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Lines(UserFolder solution, string project) =>
        File.ReadLines(solution.PathOf($"{project}/SafeWrite.baseline")).Where(line => !line.StartsWith('#'));
}
