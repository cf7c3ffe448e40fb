using Microsoft.CodeAnalysis;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Callees that do more with their path than open it.</summary>
public class PathMeaningTests
{
    [Theory]
    [InlineData("Probe.Export(path);")]
    [InlineData("Probe.Export(path + \".gz\");")]
    public Task Library_still_sees_the_extension(string body) => Promise.HoldsAsync("SFW005", WithLibrary(body));

    [Theory]
    [InlineData("SFW010", "File.Move(temp, path, true);")]
    [InlineData("SFW009", "File.Delete(path); File.Move(temp, path);")]
    public Task Temp_file_whose_extension_picks_the_format_stays(string rule, string publication) =>
        Promise.HoldsAsync(rule, WithLibrary($"var temp = Path.ChangeExtension(path, \".tmp\"); Probe.Export(temp); {publication}"));

    [Fact]
    public async Task Call_that_the_catalog_marks_no_fix_is_left_alone()
    {
        var project = WithLibrary("Probe.Export(path);", "no-fix");
        Assert.Empty(await project.LightBulbAsync(Assert.Single(await project.HazardsAsync())));
    }

    [Theory]
    [InlineData("SFW003 PathIsUsedOtherwise", "Probe.Log(file);")]
    [InlineData("SFW003 PathIsUsedOtherwise", "last = file;")]
    [InlineData("SFW003 PathIsUsedOtherwise", "File.AppendAllText(file + \".history\", \"opened\");")]
    public async Task Opener_that_logs_stores_or_derives_from_its_path_is_not_given_the_staged_one(string verdict, string use)
    {
        var members = $$"""
            static string last;
            public static void Run(string path) { var text = File.ReadAllText(path); using var w = Open(path); w.Write(text + last); }
            static StreamWriter Open(string file) { var w = new StreamWriter(file); {{use}} return w; }
            """;
        await HeldBack.ForAsync(verdict, members);
        var plain = await Projects.Of(Promise.InClass(members.Replace(use, "", StringComparison.Ordinal))).FixedAsync();
        Assert.Contains("Open(staged.Path)", await plain.SourceAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Probe.Log(file);")]
    [InlineData("last = Path.GetFileName(Path.GetDirectoryName(file));")]
    [InlineData("File.AppendAllText(file + \".history\", \"opened\");")]
    public Task What_an_opener_does_before_it_opens_keeps_the_real_path(string use) => Promise.HoldsAsync("SFW003", $$"""
        static string last = "";
        public static void Run(string path) { var text = File.ReadAllText(path); using var w = Open(path); w.Write(Work.Step(text + last)); }
        static StreamWriter Open(string file) { {{use}} return new StreamWriter(file); }
        """);

    private static Project WithLibrary(string body, string options = "") =>
        Projects.Of(Promise.InClass($"public static void Run(string path) {{ {body} }}"))
            .AddAdditionalDocument("SafeWrite.txt", $"{typeof(Probe)}.Export truncate path {options}", filePath: "/src/SafeWrite.txt").Project;
}
