using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

/// <summary>Two paths that some way through the code makes one.</summary>
public class OneFileTests
{
    [Theory]
    [InlineData("SFW001", "void M(string a, string b) { b ??= a; using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("SFW001", "void M(string a, string b) { if (string.IsNullOrEmpty(b)) b = a; using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("SFW001", """void M(string a, bool inPlace) { var b = inPlace ? a : a + ".out"; using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }""")]
    [InlineData("SFW001", "static string Target(string a, string o) => o ?? a; void M(string a, string o) { var b = Target(a, o); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("SFW001", "void M(string a, string b, bool loud) { if (loud) Console.WriteLine(); b ??= a; if (loud) Console.WriteLine(); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("SFW002", "void M(string a, string b) { using var w = [|new StreamWriter(b ?? a)|]; w.Write(File.ReadAllText(a)); }")]
    [InlineData("SFW003", "void M(string a, string b) { var text = File.ReadAllText(a); [|File.WriteAllText(b ?? a, text.Trim())|]; }")]
    [InlineData("SFW003", "void M(string own, string template) { var text = File.ReadAllText(File.Exists(own) ? own : template); [|File.WriteAllText(own, text.Trim())|]; }")]
    [InlineData("SFW009", """string Name(string p, bool force) { if (!force) return p + ".2"; File.Delete(p); return p; } void M(string p, bool force, string t) { var q = [|Name(p, force)|]; File.WriteAllText(q, t); }""")]
    public Task Hazard_Triggers(string id, string members) => Snippet.Triggers(id, members);

    [Theory]
    [InlineData(nameof(Exemption.PathsAreCompared), "void M(string a, string b) { b ??= a; if (a == b) return; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string x, string y, bool back) { var a = back ? y : x; var b = back ? x : y; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string a) { var b = File.Exists(a) ? a + "2" : a; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger("SFW001", exemption, members);

    [Fact]
    public async Task A_test_that_is_asked_again_may_keep_them_apart()
    {
        const string Members = """
            void M(string a, bool inPlace) { var b = inPlace ? a : a + ".out"; if (inPlace) return; using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }
            """;
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(await Snippet.Triggers("SFW001", Members)).Severity);
    }
}
