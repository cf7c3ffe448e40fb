using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class CheckedThenCreatedTests
{
    private const string Id = "SFW007";

    [Theory]
    [InlineData("""void M(string p) { if (!File.Exists(p)) [|File.WriteAllText(p, "x")|]; }""")]
    [InlineData("void M(string p) { if (File.Exists(p)) return; using var w = [|new StreamWriter(p)|]; w.Write(1); }")]
    [InlineData("void M(string p) { if (File.Exists(p)) throw new IOException(); [|File.WriteAllBytes(p, new byte[1])|]; }")]
    [InlineData("void M(FileInfo f) { if (f.Exists == false) using (var w = [|f.CreateText()|]) w.Write(1); }")]
    [InlineData("""void M(string p, bool on) { var there = File.Exists(p); if (on && !there) [|File.WriteAllText(p, "x")|]; }""")]
    [InlineData("void M(string a, string b) { if (File.Exists(b) is false) [|File.Copy(a, b, true)|]; }")]
    [InlineData("""void M(string d) { var i = 0; while (File.Exists($"{d}/{i}")) i++; [|File.WriteAllText($"{d}/{i}", "x")|]; }""")]
    [InlineData("void M(string d) { string p; var i = 0; do p = d + i++; while (File.Exists(p)); [|File.Create(p)|].Dispose(); }")]
    [InlineData("""void M(string d) { if (File.Exists(d + "/run.lock")) return; [|File.Create(d + "/run.lock")|].Dispose(); Console.Write(1); }""")]
    [InlineData("""bool Has(string f) => File.Exists(f); void M(string p) { if (!Has(p)) [|File.WriteAllText(p, "x")|]; }""")]
    [InlineData("""void Put(string f) => File.WriteAllText(f, "x"); void M(string p) { if (!File.Exists(p)) [|Put(p)|]; }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.WritesNothing), "void M(string p) { if (!File.Exists(p)) File.Create(p).Dispose(); }")]
    [InlineData(nameof(Exemption.WritesNothing), """void M(string p) { if (!File.Exists(p)) File.WriteAllText(p, ""); }""")]
    [InlineData(Snippet.NotTriggered, "void M(string a, string b) { if (!File.Exists(b)) File.Copy(a, b); }")]
    [InlineData(Snippet.NotTriggered, "void M(string a, string b) { if (!File.Exists(b)) File.Move(a, b); }")]
    [InlineData(Snippet.NotTriggered, "void M(string p) { if (!File.Exists(p)) using (var s = new FileStream(p, FileMode.CreateNew)) s.WriteByte(1); }")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string a, string b) { if (!File.Exists(a)) File.WriteAllText(b, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (File.Exists(p)) File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p, bool force) { if (force || !File.Exists(p)) File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (!File.Exists(p)) Console.Write("new"); File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (!Directory.Exists(p)) File.WriteAllText(p, "x"); }""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) { if (!File.Exists(p)) SafeFile.TryCreate(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoExistenceTest), """void M(string p) { if (File.Exists(p)) return; p += ".1"; File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.WritesNothing), """void M(string d) { if (!File.Exists(d + "/run.lock")) File.Create(d + "/run.lock").Dispose(); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
