using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests.Configuration;

public class BaselineTests
{
    private const string Write = "File.WriteAllText(p, File.ReadAllText(p).Trim());";
    private const string Entry = "SFW003 | File0.cs | C.M | File.WriteAllText(p, File.ReadAllText(p).Trim())";

    [Theory]
    [InlineData($"version 1\n{Entry}\n")]
    [InlineData($"\uFEFF# a note\r\n\r\nversion 1\r\n{Entry}")]
    [InlineData($"version 1\r{Entry} \t\r")]
    public async Task An_entry_hides_its_finding_however_the_file_was_saved(string baseline) =>
        Assert.Empty(await Found($"void M(string p) {{ {Write} }}", baseline));

    [Theory]
    [InlineData("\u00E9", "\u00E9", new string[0])]
    [InlineData("\u00E9", "e\u0301", new string[0])]
    [InlineData("e\u0301", "\u00E9", new string[0])]
    [InlineData("\uFFFD", "?", new string[0])]
    [InlineData("\u00E9", "\uFFFD", new[] { "SFW003", "SFW023" })]
    public async Task An_accent_matches_in_either_form_and_a_wrong_encoding_is_named(string inCode, string inFile, string[] expected)
    {
        static string Call(string text) => $"File.WriteAllText(p, File.ReadAllText(p)+\"{text}\")";

        var found = await Found($"void M(string p) => {Call(inCode)};", $"version 1\nSFW003 | File0.cs | C.M | {Call(inFile)}");

        Assert.Equal(expected, found);
    }

    [Fact]
    public async Task It_outlasts_moved_lines_comments_and_layout() => Assert.Empty(await Found(
        "int other;\n\nvoid M(string p)\n{\n    File.WriteAllText(\r\n  p, /* note */ File.ReadAllText(p)\n .Trim());\n}", $"version 1\n{Entry}"));

    [Theory]
    [InlineData($"void M(string p) {{ {Write} }} void N(string p) {{ {Write} }}")]
    [InlineData($"void M(string p, bool b) {{ if (b) {Write} else {Write} }}")]
    [InlineData("void M(string p) { File.WriteAllText(p, File.ReadAllText(p) + 1); }")]
    public async Task A_new_finding_in_the_same_file_is_reported(string members) =>
        Assert.Equal(["SFW003"], await Found(members, $"version 1\n{Entry}"));

    [Theory]
    [InlineData($"version 1\n=======\n{Entry}", new[] { "SFW023" })]
    [InlineData($"version 2\n{Entry}", new[] { "SFW003", "SFW023" })]
    [InlineData("", new[] { "SFW003" })]
    public async Task A_bad_line_is_reported_and_hides_nothing(string baseline, string[] expected) =>
        Assert.Equal(expected, await Found($"void M(string p) {{ {Write} }}", baseline));

    [Fact]
    public void The_switch_for_CI_lists_every_rule()
    {
        var targets = File.ReadAllText(Path.Combine(Page.Docs, "../src/SafeWrite.Package/build/Adoption.targets"));
        Assert.Contains($"$(MSBuildWarningsAsErrors);{string.Join(';', RulePageTests.Rules.Select(rule => rule.Id))}<", targets);
    }

    private static async Task<IEnumerable<string>> Found(string members, string baseline) =>
        (await Snippet.Analyze(Snippet.Valid(Snippet.Compile(Snippet.InClass(members))), Setup.Baseline(baseline)))
            .Select(found => found.Id).Order(StringComparer.Ordinal);
}
