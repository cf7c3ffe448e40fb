using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class ReadAfterTruncationTests
{
    private const string Id = "SFW002";

    [Theory]
    [InlineData("void M(string p) { using var w = [|new StreamWriter(p)|]; w.Write(File.ReadAllText(p)); }")]
    [InlineData("void M(string p) { using var w = [|File.CreateText(p)|]; using var r = File.OpenText(p); w.Write(r.ReadToEnd()); }")]
    [InlineData("""void M(string p) { using var w = [|File.CreateText(p)|]; w.WriteLine("head"); foreach (var l in File.ReadLines(p)) w.WriteLine(l); }""")]
    [InlineData("void Pipe(TextWriter w, TextReader r) { using (w) using (r) w.Write(r.ReadToEnd()); } void M(string p) => Pipe([|new StreamWriter(p)|], new StreamReader(p));")]
    [InlineData("""string M(string p) { [|File.WriteAllText(p, "")|]; return File.ReadAllText(p); }""")]
    [InlineData("string M(string p) { [|File.WriteAllText(p, string.Empty)|]; return File.ReadAllText(p); }")]
    [InlineData("byte[] M(string p) { [|File.WriteAllBytes(p, Array.Empty<byte>())|]; return File.ReadAllBytes(p); }")]
    [InlineData("string M(string p) { [|File.Create(p)|].Dispose(); return File.ReadAllText(p); }")]
    [InlineData("string M(string p) { [|File.Delete(p)|]; return File.ReadAllText(p); }")]
    [InlineData("void M(string p) { if (File.Exists(p)) [|File.Delete(p)|]; SafeFile.WriteAllText(p, File.ReadAllText(p)); }")]
    [InlineData("object M(string p) { using var s = [|File.Create(p)|]; return JsonSerializer.Deserialize<object>(s); }")]
    [InlineData("void M(FileInfo f) { using var o = [|f.Create()|]; XDocument.Load(f.FullName).Save(o); }")]
    [InlineData("string p; string Load() => File.ReadAllText(p); void M() { using var w = [|new StreamWriter(p)|]; w.Write(Load()); }")]
    [InlineData("void Convert(string a, string b) { using var o = File.Create(b); using var i = File.OpenRead(a); i.CopyTo(o); } void M(string p) => [|Convert(p, p)|];")]
    [InlineData("void M(string p) { using var s = File.Open(p, FileMode.Open); [|s.SetLength(0)|]; var b = s.ReadByte(); s.WriteByte((byte)b); }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(Snippet.NotTriggered, """string M(string p) { File.WriteAllText(p, "x"); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p) { using (var w = new StreamWriter(p)) w.Write("x"); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "int M(string p) { using var s = File.Create(p); s.WriteByte(1); s.Position = 0; return s.ReadByte(); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string M(string p) { if (!File.Exists(p)) File.Create(p).Dispose(); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p, bool reset) { if (reset) File.WriteAllText(p, ""); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p, bool reset) { if (reset) File.Delete(p); return File.Exists(p) ? File.ReadAllText(p) : ""; }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p) { File.Delete(p); Process.Start("tool", p).WaitForExit(); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string M(string p, Action<string> fill) { File.Create(p).Close(); fill(p); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string M(string p, Action build) { File.Delete(p); build(); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p) { File.WriteAllText(p, ""); File.AppendAllText(p, "x"); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string M(string p, string q) { File.Delete(p); File.Copy(q, p); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string M(string p, Action<Stream> fill) { using (var s = File.Create(p)) fill(s); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string a, string b) { using var w = new StreamWriter(b); w.Write(File.ReadAllText(a)); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p) { var old = File.ReadAllText(p); using var w = new StreamWriter(p); w.Write(old); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, bool write) { if (write) { using var w = new StreamWriter(p); w.Write(1); } else File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p) { File.Delete(p); using var z = ZipFile.Open(p, ZipArchiveMode.Update); }")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), "string M() { var p = Path.GetTempFileName(); File.Create(p).Dispose(); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.CalleeChoosesFile), """string p; void Clear() => File.WriteAllText(p, ""); string Load() => File.ReadAllText(p); void M() { Clear(); Load(); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p, DateTime limit) { return Expired() ? "" : File.ReadAllText(p); bool Expired() { if (!File.Exists(p)) return true; if (File.GetLastWriteTime(p) < limit) { File.Delete(p); return true; } return false; } }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
