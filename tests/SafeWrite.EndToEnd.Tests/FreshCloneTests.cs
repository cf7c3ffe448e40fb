using System.IO.Compression;
using System.Text.RegularExpressions;

namespace SafeWrite.EndToEnd.Tests;

public class FreshCloneTests(PackedPackage package, ReadmeDemo demo, ReadmeInstall install)
    : IClassFixture<PackedPackage>, IClassFixture<ReadmeDemo>, IClassFixture<ReadmeInstall>
{
    [SkippableFact]
    public void The_demo_runs_as_the_README_gives_it_and_prints_the_READMEs_warning()
    {
        var warning = demo.Clone.Readme.Split('\n').Single(line => line.Contains(": warning SFW", StringComparison.Ordinal));

        Assert.Contains("Warnings: 2 before, 0 after. Right results of 2: 0 before, 2 after.", demo.Output, StringComparison.Ordinal);
        Assert.Contains(warning, demo.Output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_READMEs_install_fixes_a_project_that_a_colleague_can_then_build()
    {
        var settings = install.Clone.Readme.Split("```").Single(block => block.StartsWith("xml", StringComparison.Ordinal))["xml".Length..];
        var app = install.Beside("MyApp").WriteProject("MyApp.csproj", "<OutputType>Exe</OutputType>");
        app.Write("MyApp.csproj", app.Read("MyApp.csproj").Replace("</Project>", settings + "</Project>", StringComparison.Ordinal))
            .Write("Notes.cs", Programs.Notes).Write("Program.cs", Programs.Main);

        Assert.Matches(@"^SafeWrite\.Analyzers\.[\d.]+\.nupkg$", Path.GetFileName(install.File));
        var build = install.WithEmptyCache(install.Clone.ReadmeCommand("dotnet build "));
        Assert.Equal(["warning SFW001"], UserFolder.Findings(build.Run()));
        (install.Clone.ReadmeCommand("dotnet format ") with { Variables = build.Variables }).Run();

        Directory.Delete(app.PathOf("obj"), recursive: true);
        install.WithEmptyCache(app.Dotnet("build", "-warnaserror", "--output", "out")).Run();
        Programs.AssertKeepsNotes(app.Dotnet("out/MyApp.dll"));
    }

    [SkippableFact]
    public void Two_clones_pack_the_same_bytes()
    {
        var folder = package.NewFolder();
        var project = Path.Combine(demo.Clone.Root, "src", "SafeWrite.Package");
        new Command(folder.Root, Command.Dotnet, "pack", project, "--output", "out", "-p:RunAnalyzers=false", "-maxCpuCount:1").Run();

        Assert.Equal(File.ReadAllBytes(install.File), File.ReadAllBytes(Directory.GetFiles(folder.PathOf("out")).Single()));
    }

    [SkippableFact]
    public void Without_a_RepositoryUrl_there_are_no_links()
    {
        var project = package.NewFolder().WriteProject(
            "App.csproj",
            $"{SarifLog.Property}<RestoreSources>{Path.GetDirectoryName(install.File)}</RestoreSources>",
            $"""<PackageReference Include="{Workbench.PackageId}" Version="*" />""");
        install.WithEmptyCache(project.Write("Notes.cs", Programs.Notes).Dotnet("build")).Run();

        Assert.Empty(LinksIn(install.File));
        Assert.Null(HelpLinkIn(project));
    }

    [Fact]
    public void Links_come_from_RepositoryUrl()
    {
        var project = package.Built[ContinuousIntegrationTests.Logged];

        Assert.Equal([PackedPackage.RepositoryUrl, PackedPackage.RepositoryUrl], LinksIn(package.File));
        Assert.Matches($@"^{Regex.Escape(PackedPackage.RepositoryUrl)}/.*docs/rules/SFW001\.md$", HelpLinkIn(project));
    }

    private static string? HelpLinkIn(UserFolder project) => (string?)new SarifLog(project).Rule("SFW001")["helpUri"];

    private static string[] LinksIn(string file)
    {
        using var nupkg = ZipFile.OpenRead(file);
        using var nuspec = new StreamReader(nupkg.GetEntry("SafeWrite.Analyzers.nuspec")!.Open());
        return [.. Regex.Matches(nuspec.ReadToEnd(), "(?<=<projectUrl>| url=\")[^<\"]+").Select(match => match.Value)];
    }
}
