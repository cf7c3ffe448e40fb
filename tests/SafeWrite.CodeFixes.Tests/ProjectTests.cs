using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Language versions, files that several projects compile, and code that does not compile.</summary>
public class ProjectTests
{
    private const string Sample = """
        using System.IO;

        static class Subject
        {
            public static int Run(string path)
            {
                var reader = new StreamReader(path);
                var writer = new StreamWriter(path);
                var first = reader.ReadLine();
                writer.Write(first);
                writer.Close();
                reader.Close();
                return first.Length + 1;
            }

            static void Replace(string path, string next)
            {
                if (File.Exists(path)) File.Delete(path);
                File.Move(next, path);
            }

            static void Claim(string path)
            {
                if (!File.Exists(path)) { File.WriteAllText(path, "mine"); }
            }
        }
        """;

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.CSharp8)]
    [InlineData(LanguageVersion.Preview)]
    public Task Only_syntax_of_the_projects_version_is_used(LanguageVersion version) =>
        Promise.HoldsAsync("SFW001", Projects.Bare(Projects.Empty, version).WithHelper().With("Subject.cs", Sample), "one");

    [Theory]
    [InlineData("#if NEW\nFile.WriteAllText(path, \"new\");\n#else\nFile.WriteAllText(path, \"old\");\n#endif", 2)]
    [InlineData("using (var w = new StreamWriter(path))\n{\n#if NEW\nw.Write(1);\n#else\nw.Write(2);\n#endif\n}", 1)]
    [InlineData("#if NEW\nusing (var w = new StreamWriter(path)) w.Write(1);\n#endif\nFile.WriteAllText(path + 2, \"x\");", 2)]
    [InlineData("#if NEW\nusing (var w = new StreamWriter(path))\n#else\nusing (var w = File.CreateText(path))\n#endif\n{\nw.Write(1);\n}", 0)]
    public async Task Linked_file_gets_one_text_that_suits_every_project(string body, int repairs)
    {
        var source = $"using System.IO;\n\nstatic class Subject\n{{\npublic static string Run(string path)\n{{\n{body}\nreturn Path.GetFileName(path);\n}}\n}}\n";
        var first = Projects.Bare(Projects.Empty, LanguageVersion.Latest, "NEW").WithHelper().WithAllFixes().With("Shared.cs", source);
        var second = Projects.Bare(first.Solution, LanguageVersion.CSharp7_3).WithHelper().WithAllFixes().With("Shared.cs", source);
        var repaired = await second.FixedAsync();
        var text = await repaired.SourceAsync();
        Assert.Equal(repairs, text.Split("SafeFile.").Length - 1);
        foreach (var project in repaired.Solution.Projects)
        {
            Assert.Equal(text, await project.SourceAsync());
            Assert.Empty(await project.ComplaintsAsync());
            Assert.Equal(repairs == 0, (await project.HazardsAsync()).Count > 0);
        }
    }

    [Fact]
    public async Task File_shared_with_a_project_that_lacks_the_helper_is_left_alone()
    {
        var without = Projects.Bare(Projects.Empty).With("Shared.cs", Sample);
        var repaired = await Projects.Bare(without.Solution).WithHelper().With("Shared.cs", Sample).FixedAsync();
        Assert.Empty(await repaired.Solution.GetProject(without.Id)!.ComplaintsAsync());
        Assert.DoesNotContain("SafeFile", await repaired.SourceAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Repair_that_a_later_rule_clears_the_way_for_is_made_in_the_same_run()
    {
        var project = Projects.Of(Promise.InClass("""
            public static void Run(string path, string download, string program)
            {
                var old = File.ReadAllText(path);
                using var writer = new StreamWriter(path);
                File.Delete(program);
                File.Move(download, program);
                writer.Write(old);
            }
            """)).WithAllFixes();
        Assert.Equal(["SFW003 DeletesMeanwhile", "SFW009 Proven"], (await project.HazardsAsync()).Select(HeldBack.VerdictOf));
        Assert.Empty(await (await project.FixedAsync()).HazardsAsync());
    }

    [Fact]
    public async Task Light_bulb_repairs_its_own_site_only()
    {
        var project = Projects.Of(Sample);
        var action = Assert.Single(await project.LightBulbAsync((await project.HazardsAsync())[0]));
        var left = await (await BulkFix.ApplyAsync(action))!.GetProject(project.Id)!.HazardsAsync();
        Assert.Equal(["SFW009", "SFW007"], left.Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public async Task Call_whose_content_does_not_compile_is_still_swapped()
    {
        var project = Projects.Of(Promise.InClass("static void Save(string path) { var content = Missing.Pack(); File.WriteAllBytes(path, content); }"));
        Assert.Contains("SafeFile.WriteAllBytes(path, content)", await (await project.FixedAsync()).SourceAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Half_typed_code_gains_no_error()
    {
        var tokens = CSharpSyntaxTree.ParseText(Sample).GetRoot().DescendantTokens().Where((_, index) => index % 7 == 0);
        var sources = tokens.SelectMany(token => new[] { Sample[..token.SpanStart], Sample.Remove(token.SpanStart, token.Span.Length) });
        var project = Projects.Of(sources.Select((source, index) => source.Replace("Subject", $"Subject{index}", StringComparison.Ordinal)));
        var repaired = await project.FixedAsync();
        var before = (await project.ComplaintsAsync()).ToLookup(Kind);
        Assert.NotEmpty(repaired.GetChanges(project).GetChangedDocuments());
        Assert.DoesNotContain((await repaired.ComplaintsAsync()).GroupBy(Kind), group => group.Count() > before[group.Key].Count());

        static (string?, string) Kind(Diagnostic diagnostic) => (diagnostic.Location.SourceTree?.FilePath, diagnostic.Id);
    }
}
