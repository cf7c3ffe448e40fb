using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Tests.Configuration;

public class ExplanationTests
{
    [Fact]
    public async Task A_warning_shows_its_path_and_its_read() => Assert.Equal(
        "Verdict: SFW003 as a warning. Effect: truncate. Path: '{folder}/a.json'. Reads: File0.cs:4 (same)."
            + " Exemptions: SFW001 no reader open, SFW004 no failing source, SFW007 no existence test. Out of budget: none.",
        await Explanation("""
            string folder;
            string Load() => File.ReadAllText(Path.Combine(folder, "a.json"));
            void Save(string text) => File.WriteAllText(Path.Combine(folder, "a.json"), text);
            """));

    [Theory]
    [InlineData("""void M() => File.WriteAllText(Path.GetTempFileName(), "x");""", "Verdict: nothing to report.", "SFW003 fresh or scratch path")]
    [InlineData("""void M() => File.WriteAllText("a.lock", File.ReadAllText("a.lock") + 1);""", "SFW003, lowered to a suggestion by a name", "SFW003 lock file")]
    [InlineData("void M(string i, string o) => File.WriteAllText(o ?? i, File.ReadAllText(i));", "Path: 'o' or 'i'.", "(may be same)")]
    [InlineData("""void M(string p) => File.WriteAllText(p + ".out", File.ReadAllText(p));""", "SFW005 as a suggestion", "Reads: none.")]
    public async Task Silence_and_suggestions_show_their_reasons(string members, string first, string second)
    {
        var explanation = await Explanation(members);
        Assert.Contains(first, explanation);
        Assert.Contains(second, explanation);
    }

    [Fact]
    public async Task A_call_past_a_budget_is_named_and_leaves_no_warning_or_fix_on_its_path()
    {
        var chain = string.Concat(
            Enumerable.Range(0, Limits.CallDepth).Select(n => $"void Drop{n}(string f) => Drop{n + 1}(f);"));
        var found = await Analyze($$"""
            {{chain}} void Drop{{Limits.CallDepth}}(string f) => File.Delete(f);
            void M(string p, byte[] b) { Drop0(p); using var s = File.OpenWrite(p); s.Write(b); }
            """);

        var finding = Assert.Single(found, one => one.Id != "SFW100");
        Assert.Equal(("SFW006", DiagnosticSeverity.Info, "Refused"),
            (finding.Id, finding.Severity, finding.Properties["Fix"]));
        Assert.Contains(found, one =>
            one.GetMessage(null) == "This call was not followed to its end. Out of budget: call depth.");
        Assert.Contains(found, one => one.Location == finding.Location
            && one.GetMessage(null).EndsWith("Out of budget: call depth.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_method_past_a_budget_is_named() => Assert.Equal(
        "This code was not analysed. Out of budget: nesting.",
        await Explanation($$"""void M(string p) => File.WriteAllText(p{{string.Concat(Enumerable.Repeat(" + p", 2000))}}, "x");"""));

    [Fact]
    public async Task Strict_mode_does_not_raise_what_a_name_has_lowered()
    {
        var compilation = Snippet.Compile(
            Snippet.InClass("""void M() => File.WriteAllText("a.lock", File.ReadAllText("a.lock") + 1);"""));
        var found = await Snippet.Analyze(compilation, Setup.Properties(("SafeWriteMode", "Strict")));
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(found).Severity);
    }

    private static async Task<string> Explanation(string members) =>
        Assert.Single(await Analyze(members), one => one.Id == "SFW100").GetMessage(null);

    private static async Task<Diagnostic[]> Analyze(string members) =>
        [.. await Snippet.Analyze(
            Snippet.Valid(Snippet.Compile(Snippet.InClass(members))), Setup.Properties(("SafeWriteExplain", "true")))];
}
