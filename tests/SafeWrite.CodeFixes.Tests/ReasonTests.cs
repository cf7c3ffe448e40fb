using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>The reasons for holding back as a whole, and those that lie in the project and not in the code.</summary>
public class ReasonTests
{
    private const string Update = "class Subject { void Run(string path) { System.IO.File.WriteAllText(path, System.IO.File.ReadAllText(path)); } }";

    [Fact]
    public void Each_reason_has_a_test_that_asserts_it()
    {
        var asserted =
            from method in typeof(ReasonTests).Assembly.GetTypes().SelectMany(type => type.GetMethods())
            where method.GetParameters() is [{ Name: "verdict" }, ..]
            from row in method.GetCustomAttributes<InlineDataAttribute>()
            select ((string)row.GetData(method).Single()[0]).Split(' ')[1];
        Assert.Empty(HeldBack.Reasons.Keys.Except(asserted));
    }

    [Fact]
    public void Each_reason_has_a_row_in_the_manual_with_its_repair_by_hand()
    {
        var rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "no-fix.md")).Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells is ["", not ("the message says" or "---"), .., not "", ""]);
        var documented = rows.Select(cells => (Text: cells[1], Guess: cells.Length == 5 ? cells[2] : null));
        Assert.Equal(HeldBack.Reasons.Values.Select(reason => (reason.Text, reason.Guess)).Order(), documented.Order());
    }

    [Theory]
    [InlineData("SFW003 HelperDoesNotCompile", LanguageVersion.CSharp7_2)]
    public Task Project_is_too_old_for_the_helper(string verdict, LanguageVersion version) =>
        HeldBack.ForAsync(verdict, Projects.Bare(Projects.Empty, version).With("Subject.cs", Update));

    [Theory]
    [InlineData("SFW003 HelperDoesNotCompile")]
    public Task Build_has_a_pass_without_generators(string verdict)
    {
        var project = Projects.Bare(Projects.Empty, LanguageVersion.CSharp7_3);
        var language = ((CSharpParseOptions)project.ParseOptions!).WithPreprocessorSymbols("SAFEWRITE_NO_HELPER");
        return HeldBack.ForAsync(verdict, project.WithParseOptions(language).With("Subject.cs", Update));
    }

    [Theory]
    [InlineData("SFW005 CatalogForbids", "no-fix")]
    [InlineData("SFW005 ResultIsNotChecked", "")]
    public Task Library_call_cannot_be_staged(string verdict, string flags)
    {
        var project = Projects.Of(Promise.InClass("public static void Run(string path, IBook book) { book.Save(path); }") + "interface IBook { bool Save(string path); }");
        return HeldBack.ForAsync(verdict, project.AddAdditionalDocument("SafeWrite.txt", $"version 1\nIBook.Save truncate path {flags}\n", filePath: "/src/SafeWrite.txt").Project);
    }

    [Theory]
    [InlineData("Proven", ". No automatic fix: a callback runs during the write (line 5). One that needs review is offered.")]
    [InlineData("all", ". The fix needs review: a callback runs during the write (line 5).")]
    public async Task Message_says_what_a_bulk_fix_will_do(string fixes, string ending)
    {
        var project = Projects.Of(Promise.InClass("public static void Run(string path, Action progress) {\nusing var w = new StreamWriter(path); w.Write(1);\nprogress(); w.Write(2); }"));
        Assert.EndsWith(ending, Assert.Single(await project.WithFixes(fixes).WithWarning("SFW005").HazardsAsync()).GetMessage(null), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("dotnet_diagnostic.SFW005.severity = warning", true)]
    [InlineData("dotnet_analyzer_diagnostic.severity = error", true)]
    public async Task Repair_of_a_suggestion_is_planned_only_once_that_is_raised(string setting, bool isPlanned)
    {
        var project = Projects.Of(Promise.InClass("public static Stream Run(string path) => File.Create(path);"))
            .AddAnalyzerConfigDocument(".editorconfig", SourceText.From($"[*.cs]\n{setting}\n"), filePath: "/src/.editorconfig").Project;
        var message = Assert.Single(await project.HazardsAsync()).GetMessage(null);
        Assert.Equal(isPlanned, message.Contains("No automatic fix: the stream is returned", StringComparison.Ordinal));
    }
}
