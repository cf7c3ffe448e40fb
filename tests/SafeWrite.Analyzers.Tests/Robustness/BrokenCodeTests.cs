using CsCheck;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Tests.Robustness;

public class BrokenCodeTests
{
    private static readonly string[] Slips = ["", "", "missing", "null", "default", "(", ")", "{", "}", ";", ",", ".", "=>", "using", "new", "await", "yield return", "ref", "goto", "[", "<", "\"", "$\"{", "?."];

    [Fact]
    public async Task Half_typed_code_crashes_nothing_and_hides_no_hazard_in_another_file()
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("SAFEWRITE_SLIPS"), out var asked) ? asked : 1000;
        foreach (var (source, place, slip, isCutOff) in Gen.Select(Gen.OneOf(Specimens.All), Gen.Int[0, 9999], Gen.OneOf(Slips), Gen.Int[0, 4].Select(n => n == 0)).Seeded(count))
        {
            var tokens = SyntaxFactory.ParseTokens(source).ToList();
            var token = tokens[place % tokens.Count].Span;
            var broken = $"{source[..token.Start]} {slip} {(isCutOff ? "" : source[token.End..])}";
            var found = await Snippet.Analyze(Snippet.Compile(broken, "class Whole { void Trim(string whole) => global::System.IO.File.WriteAllLines(whole, global::System.IO.File.ReadLines(whole)); }"));
            Assert.True(found.Any(one => one.Id == "SFW001" && one.Location.SourceTree!.FilePath == "File1.cs"), broken);
        }
    }

    [Theory]
    [InlineData("void M(string p) { Missing.Call(); [|File.WriteAllLines(p, File.ReadLines(p))|]; }")]
    [InlineData("void M(string p, Missing m) { [|File.WriteAllLines(p, File.ReadLines(p))|] }")]
    public async Task A_hazard_beside_an_error_is_found(string marked)
    {
        var found = Assert.Single(await Snippet.Analyze(Snippet.Compile(Snippet.InClass(marked.Replace("[|", "").Replace("|]", "")))));
        Assert.Equal("SFW001", found.Id);
        Assert.Contains($"[|{Snippet.Text(found.Location)}|]", marked);
    }

    [Theory]
    [InlineData("void M() => File.WriteAllLines(one, File.ReadLines(another));")]
    [InlineData("void M(string p) => File.WriteAllLines(, File.ReadLines());")]
    [InlineData("void M(string p) { using var staged = SafeFile.Stage(p); staged.Comm }")]
    public async Task What_cannot_be_bound_gets_no_warning(string members) =>
        Assert.DoesNotContain(await Snippet.Analyze(Snippet.Compile(Snippet.InClass(members))), found => found.Severity == DiagnosticSeverity.Warning);

    [Fact]
    public async Task A_project_without_references_gets_silence() =>
        Assert.Empty(await Snippet.Analyze(Snippet.Compile(Specimens.Hazards).RemoveAllReferences()));
}
