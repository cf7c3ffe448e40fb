using System.IO.Compression;

namespace SafeWrite.EndToEnd.Tests;

public class InstallationTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Exe = "<OutputType>Exe</OutputType>";

    [Theory]
    [InlineData("GlobalPackageReference")]
    [InlineData("PackageVersion")]
    public void Central_package_management_brings_the_analyzer_its_settings_the_fix_and_the_helper(string project)
    {
        Assert.Equal(["warning SFW001", "warning SFW005"], package.Built.Warnings(project));
        AssertFixWorks(project);
    }

    [Fact]
    public void The_fix_works_beside_a_SafeFile_type_of_the_users_own() => AssertFixWorks("OwnSafeFile");

    [Fact]
    public void A_consumer_of_a_library_that_uses_it_gets_neither_a_dependency_nor_the_analyzer()
    {
        var properties = $"<TargetFramework>netstandard2.0</TargetFramework><Version>{package.Version}</Version>";
        var library = package.NewFolder().WriteProject("Notes.csproj", properties, package.Reference)
            .Write("Notes.cs", Programs.Repaired(Programs.Notes));
        library.Dotnet("pack", "--output", package.Bench.Feed).Run();
        using (var nupkg = ZipFile.OpenRead(Path.Combine(package.Bench.Feed, $"Notes.{package.Version}.nupkg")))
        using (var nuspec = new StreamReader(nupkg.GetEntry("Notes.nuspec")!.Open()))
        {
            Assert.DoesNotContain("SafeWrite", nuspec.ReadToEnd(), StringComparison.Ordinal);
        }

        var app = package.NewFolder()
            .WriteProject("App.csproj", Exe, $"""<PackageReference Include="Notes" Version="{package.Version}" />""")
            .Write("Program.cs", Programs.Main).Write("Settings.cs", Programs.Settings);

        Assert.Empty(app.Build("--output", "out"));
        Programs.AssertKeepsNotes(app.Dotnet("out/App.dll"));
        Assert.Empty(Directory.GetFiles(app.PathOf("out"), "*SafeWrite*"));
    }

    [Fact]
    public void Code_from_another_generator_reaches_the_helper_through_a_Using_item() => Assert.Empty(package.Built.Warnings("Generated"));

    internal static void AddProjects(ProjectBatch batch)
    {
        AddCentralProjects(batch);
        batch.Include("Generated")
            .Write("Generated.csproj", $"""
                <Project Sdk="Microsoft.NET.Sdk.Web">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Library</OutputType></PropertyGroup>
                  <ItemGroup>{batch.Reference}<Using Include="SafeWrite" /></ItemGroup>
                </Project>
                """)
            .Write("Editor.razor", """@code { void Save() => SafeFile.WriteAllText("draft.txt", "x"); }""");
    }

    internal static void AddProjectsToFix(ProjectBatch batch)
    {
        AddCentralProjects(batch);
        batch.Add("OwnSafeFile", Exe).Write("Notes.cs", Programs.Notes).Write("Program.cs", Programs.Main).Write("SafeFile.cs", """
            static class SafeFile { public static void WriteAllLines(string path, object lines) => throw new System.Exception(); }
            """);
    }

    private static void AddCentralProjects(ProjectBatch batch)
    {
        AddCentral("GlobalPackageReference", "");
        AddCentral("PackageVersion", """<PackageReference Include="SafeWrite.Analyzers" PrivateAssets="all" />""");

        void AddCentral(string centralItem, string projectItem) =>
            batch.Add(centralItem, Exe + "<SafeWriteMode>Strict</SafeWriteMode>", projectItem)
                .Write("Notes.cs", Programs.Notes).Write("Report.cs", Programs.Report).Write("Program.cs", Programs.Main)
                .Write("Directory.Packages.props", $"""
                    <Project>
                      <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
                      <ItemGroup><{centralItem} Include="SafeWrite.Analyzers" Version="{batch.Version}" /></ItemGroup>
                    </Project>
                    """);
    }

    private void AssertFixWorks(string project)
    {
        Assert.Empty(package.Fixed.Warnings(project));
        Programs.AssertKeepsNotes(package.Fixed.Program(project));
    }
}
