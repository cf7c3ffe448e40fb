using System.Reflection;
using System.Text.Json.Nodes;

namespace SafeWrite.EndToEnd.Tests;

public class OldestCompilerTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    // The SDK's own analyzers need a newer compiler.
    private const string Properties = "<TargetFramework>netstandard2.0</TargetFramework><EnableNETAnalyzers>false</EnableNETAnalyzers>";

    private static readonly string Csc =
        typeof(OldestCompilerTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "OldestCompiler").Value!;

    [Fact]
    public void It_reports_what_the_SDKs_compiler_reports()
    {
        var project = package.NewProject(Properties + "<SafeWriteMode>Strict</SafeWriteMode>")
            .Write("Notes.cs", Programs.Notes).Write("Settings.cs", Programs.Settings).Write("Report.cs", Programs.Report);
        var (current, oldest) = CompileWithBoth(project, "App.csproj");

        Assert.Equal(["warning SFW001", "warning SFW003", "warning SFW005"], current);
        Assert.Equal(current, oldest);
    }

    [Fact]
    public void It_compiles_the_helper_beside_a_friends_copy_with_warnings_as_errors()
    {
        const string Strict = Properties + "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>";
        var solution = package.NewFolder()
            .WriteProject("Library/Library.csproj", Strict, package.Reference + """<InternalsVisibleTo Include="App" />""")
            .Write("Library/Settings.cs", Programs.Repaired(Programs.Settings))
            .WriteProject("App/App.csproj", Strict, package.Reference + """<ProjectReference Include="../Library/Library.csproj" />""")
            .Write("App/Notes.cs", Programs.Repaired(Programs.Notes))
            .Write("App/Draft.cs", "class Draft { public SafeWrite.StagedFile File { get; set; } }");
        var (current, oldest) = CompileWithBoth(solution, "App/App.csproj");

        Assert.Empty(current);
        Assert.Empty(oldest);
    }

    /// <summary>Builds the project, then gives the old compiler the command line that MSBuild gave the new one.</summary>
    private static (string[] Current, string[] Oldest) CompileWithBoth(UserFolder folder, string project)
    {
        var current = folder.Build(project, "-t:Build", "-p:ProvideCommandLineArgs=true", "-getItem:CscCommandLineArgs", $"-getResultOutputFile:{folder.PathOf("items.json")}");
        var arguments = JsonNode.Parse(folder.Read("items.json"))!["Items"]!["CscCommandLineArgs"]!.AsArray().Select(item => (string)item!["Identity"]!);
        File.WriteAllLines(folder.PathOf("csc.rsp"), arguments.Where(argument => argument != "/noconfig"));

        var csc = folder.Dotnet("exec", "--roll-forward", "Major", Csc) with { Folder = Path.GetDirectoryName(folder.PathOf(project))! };
        Assert.StartsWith("4.0.1", (csc with { Arguments = [.. csc.Arguments, "-version"] }).Run(), StringComparison.Ordinal);
        return (current, UserFolder.Findings((csc with { Arguments = [.. csc.Arguments, "-noconfig", "@" + folder.PathOf("csc.rsp")] }).Run()));
    }
}
