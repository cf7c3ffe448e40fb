using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class FlawedTempAndRenameTests
{
    private const string Id = "SFW010";

    [Theory]
    [InlineData("""void M(string p) { var t = Path.Combine(Path.GetTempPath(), "a"); File.WriteAllText(t, "x"); [|File.Move(t, p, true)|]; }""")]
    [InlineData("void M(string p, Action<string> fill) { var t = Path.GetTempFileName(); fill(t); [|File.Replace(t, p, null)|]; }")]
    [InlineData("""void M(string p) { using var s = File.Create(p + ".tmp"); s.WriteByte(1); s.Flush(true); [|File.Move(p + ".tmp", p, true)|]; }""")]
    [InlineData("""void M(string p) { try { File.WriteAllText(p + ".tmp", "x"); } finally { if (File.Exists(p + ".tmp")) [|File.Move(p + ".tmp", p, true)|]; } }""")]
    [InlineData("""void M(string p) { try { File.WriteAllText(p + ".tmp", "x"); } catch (IOException e) { Console.Write(e); } [|SafeFile.Move(p + ".tmp", p, true)|]; }""")]
    [InlineData("""void M(string p) { var t = p + ".tmp"; Process.Start("tool", $"-o \"{t}\"").WaitForExit(); [|File.Move(t, p, true)|]; }""")]
    [InlineData("""void M(string p) { var t = p + Guid.NewGuid(); using (var o = File.Create(t)) { Process.Start("ls").StandardOutput.BaseStream.CopyTo(o); o.Flush(true); } [|File.Move(t, p, true)|]; }""")]
    [InlineData("""void M(string p) { var t = p + Guid.NewGuid(); File.WriteAllText(t, "x"); [|File.Move(t, p, true)|]; }""")]
    [InlineData("""void M(string p) { using (var s = File.Create(p + ".new")) { s.WriteByte(1); s.Flush(true); } [|new FileInfo(p + ".new").MoveTo(p, true)|]; }""")]
    [InlineData("""string p; void Publish() => File.Move(p + ".tmp", p, true); void M() { using var w = new StreamWriter(p + ".tmp"); w.Write(1); [|Publish()|]; }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.NoHole), "void M(string p) { var t = p + Guid.NewGuid(); using (var s = File.Create(t)) { s.WriteByte(1); s.Flush(true); } File.Move(t, p, true); }")]
    [InlineData(nameof(Exemption.NoHole), "void M(string p) { var t = p + Path.GetRandomFileName(); using (var s = File.Create(t, 1, FileOptions.WriteThrough)) s.WriteByte(1); File.Replace(t, p, null); }")]
    [InlineData(nameof(Exemption.NoHole), "void M(string p) { var t = p + Guid.NewGuid(); try { using (var s = File.Create(t)) { s.WriteByte(1); s.Flush(true); } File.Move(t, p, true); } finally { File.Delete(t); } }")]
    [InlineData(nameof(Exemption.DurableMove), """void M(string p) { var t = p + Guid.NewGuid(); var ok = false; try { File.WriteAllText(t, "x"); ok = true; } finally { if (ok) SafeFile.Move(t, p, true); } }""")]
    [InlineData(nameof(Exemption.DurableMove), """void M(string p) { var t = p + Guid.NewGuid(); var ok = true; try { File.WriteAllText(t, "x"); } catch { ok = false; } if (ok) SafeFile.Move(t, p, true); }""")]
    [InlineData(nameof(Exemption.DurableMove), """void M(string p) { var t = p + Guid.NewGuid(); try { File.WriteAllText(t, "x"); } catch { return; } SafeFile.Move(t, p, true); }""")]
    [InlineData(nameof(Exemption.TempFileNotWrittenHere), """void M(string p) { var t = p + ".tmp"; var c = Process.Start("tool", t); c.WaitForExit(); if (c.ExitCode == 0) File.Move(t, p, true); }""")]
    [InlineData(nameof(Exemption.TempFileNotWrittenHere), "void M(string a, string b) => File.Move(a, b, true);")]
    [InlineData(nameof(Exemption.BackupFile), """void M(string p) { File.WriteAllText(p, "x"); File.Move(p, p + ".old", true); }""")]
    [InlineData(nameof(Exemption.SourceIsNoTempFile), """void M(string p, string archive) { File.WriteAllText(p, "x"); File.Move(p, archive); }""")]
    [InlineData(nameof(Exemption.Rollback), """void M(string p, Action edit) { File.Copy(p, p + ".bak", true); try { edit(); } catch { File.Move(p + ".bak", p, true); } }""")]
    [InlineData(nameof(Exemption.BackupFile), """void M() { var t = Path.GetTempFileName(); File.WriteAllText(t, "x"); File.Move(t, t + ".txt"); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
