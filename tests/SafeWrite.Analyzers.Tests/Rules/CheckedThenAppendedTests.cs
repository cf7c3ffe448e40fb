using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class CheckedThenAppendedTests
{
    private const string Id = "SFW008";

    [Theory]
    [InlineData("""void M(string p) { if (File.Exists(p)) [|File.AppendAllText(p, "x")|]; }""")]
    [InlineData("void M(string p) { if (!File.Exists(p)) return; using var w = [|new StreamWriter(p, append: true)|]; w.Write(1); }")]
    [InlineData("void M(FileInfo f) { if (f.Exists) using (var w = [|f.AppendText()|]) w.Write(1); }")]
    [InlineData("""void M(string p) { if (!File.Exists(p)) [|File.AppendAllLines(p, ["head"])|]; }""")]
    [InlineData("void M(string p) { if (File.Exists(p)) using (var s = [|File.Open(p, FileMode.Append)|]) s.WriteByte(1); }")]
    [InlineData("""void Add(string f) => File.AppendAllText(f, "x"); void M(string p) { if (File.Exists(p)) [|Add(p)|]; }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) => File.AppendAllText(p, "x");""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string a, string b) { if (File.Exists(a)) File.AppendAllText(b, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (File.Exists(p)) Console.Write("old"); File.AppendAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (!File.Exists(p)) File.Create(p).Dispose(); File.AppendAllText(p, "x"); }""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) { if (File.Exists(p)) SafeFile.TryAppend(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string d) { if (Directory.Exists(d)) File.AppendAllText(d + "/a", "x"); }""")]
    [InlineData(nameof(Exemption.WritesNothing), """void M(string p) { if (!File.Exists(p)) File.AppendAllText(p, ""); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
