using System.IO.Compression;
using System.Text.RegularExpressions;

namespace SafeWrite.EndToEnd.Tests;

/// <summary>These clone the checkout, so they test its last commit and not its working tree.</summary>
[Collection(PackedPackage.Collection)]
public class FreshCloneTests(PackedPackage package)
{
    [SkippableFact]
    public void The_demo_runs_as_the_README_gives_it_and_prints_the_READMEs_warning()
    {
        var clone = Clone();
        var readme = File.ReadAllLines(Path.Combine(clone, "README.md"));

        var output = ReadmeCommand(clone, "dotnet run ").Run();

        Assert.Contains("Warnings: 2 before, 0 after. Right results of 2: 0 before, 2 after.", output, StringComparison.Ordinal);
        Assert.Contains(readme.Single(line => line.Contains(": warning SFW", StringComparison.Ordinal)), output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_READMEs_install_fixes_a_project_that_a_colleague_can_then_build()
    {
        var clone = Clone();
        var install = File.ReadAllText(Path.Combine(clone, "README.md")).Split("```").Single(block => block.StartsWith("xml", StringComparison.Ordinal));
        var app = new UserFolder(package.Bench, Path.GetFullPath("../MyApp", clone)).WriteProject("MyApp.csproj", "<OutputType>Exe</OutputType>");
        app.Write("MyApp.csproj", app.Read("MyApp.csproj").Replace("</Project>", install["xml".Length..] + "</Project>", StringComparison.Ordinal))
            .Write("Notes.cs", Programs.Notes).Write("Program.cs", Programs.Main);

        // This package has the release's version, of which the machine's cache may hold an older build.
        Dictionary<string, string> EmptyCache(string owner) => new() { ["NUGET_PACKAGES"] = Path.GetFullPath($"../{owner}", clone) };

        ReadmeCommand(clone, "dotnet pack ").Run();
        Assert.Matches(@"^SafeWrite\.Analyzers\.[\d.]+\.nupkg$", Path.GetFileName(Assert.Single(Directory.GetFiles(app.PathOf("local-packages")))));
        (ReadmeCommand(clone, "dotnet format ") with { Variables = EmptyCache("mine") }).Run();

        Directory.Delete(app.PathOf("obj"), recursive: true);
        (app.Dotnet("build", "-warnaserror", "--output", "out") with { Variables = EmptyCache("colleagues") }).Run();
        Programs.AssertKeepsNotes(app.Dotnet("out/MyApp.dll"));
    }

    /// <summary>One of them gets a compiler process of its own, since strings hash differently in each process.</summary>
    [SkippableFact]
    public void Two_clones_pack_the_same_bytes() =>
        Assert.Equal(File.ReadAllBytes(Pack(Clone())), File.ReadAllBytes(Pack(Clone(), "-p:UseSharedCompilation=false")));

    [SkippableTheory]
    [InlineData("")]
    [InlineData("https://example.invalid/safewrite")]
    public void Links_come_from_RepositoryUrl_alone(string repository)
    {
        var version = $"{package.Bench.Version}-links{repository.Length}";
        var file = Pack(Clone(), $"-p:RepositoryUrl={repository}", $"-p:PackageVersion={version}");
        File.Copy(file, Path.Combine(package.Bench.Feed, Path.GetFileName(file)));
        var project = package.NewFolder()
            .WriteProject("App.csproj", SarifLog.Property, $"""<PackageReference Include="{Workbench.PackageId}" Version="{version}" />""")
            .Write("Notes.cs", Programs.Notes);
        project.Build();

        using var nupkg = ZipFile.OpenRead(file);
        using var nuspec = new StreamReader(nupkg.GetEntry("SafeWrite.Analyzers.nuspec")!.Open());
        var packageLinks = Regex.Matches(nuspec.ReadToEnd(), "(?<=<projectUrl>| url=\")[^<\"]+").Select(match => match.Value);
        var helpLink = (string?)new SarifLog(project).Rule("SFW001")["helpUri"];
        if (repository.Length == 0)
        {
            Assert.Empty(packageLinks);
            Assert.Null(helpLink);
        }
        else
        {
            Assert.Equal([repository, repository], packageLinks);
            Assert.Matches($@"^{Regex.Escape(repository)}/.*docs/rules/SFW001\.md$", helpLink);
        }
    }

    private static Command ReadmeCommand(string clone, string start)
    {
        var line = File.ReadLines(Path.Combine(clone, "README.md")).Single(line => line.StartsWith(start, StringComparison.Ordinal));
        Assert.True(Regex.IsMatch(line, @"^[\w ./-]+$"), $"Shells differ on: {line}");
        return new Command(clone, Command.Dotnet, line.Split(' ')[1..]);
    }

    private static string Pack(string clone, params string[] properties)
    {
        new Command(clone, Command.Dotnet, ["pack", "src/SafeWrite.Package", "--output", "artifacts", .. properties]).Run();
        return Directory.GetFiles(Path.Combine(clone, "artifacts")).Single();
    }

    private string Clone()
    {
        var git = InstalledTool.OrSkip("git");
        Skip.IfNot(Path.Exists(Path.Combine(Checkout.Root, ".git")), "The sources are not a git checkout.");
        var folder = package.NewFolder();
        folder.Tool(git, "clone", "--quiet", new Uri(Checkout.Root).AbsoluteUri, "SafeWrite").Run();
        return folder.PathOf("SafeWrite");
    }
}
