using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class StaleTailTests
{
    private const string Id = "SFW006";

    [Theory]
    [InlineData("void M(string p, byte[] b) { using var s = [|File.OpenWrite(p)|]; s.Write(b, 0, b.Length); }")]
    [InlineData("void M(FileInfo f, XDocument d) { using var s = [|f.OpenWrite()|]; d.Save(s); }")]
    [InlineData("""void M(string p) { using var w = new StreamWriter([|new FileStream(p, FileMode.OpenOrCreate)|]); w.Write("x"); }""")]
    [InlineData("void M(string p, string t) { using var w = new BinaryWriter([|File.Open(p, FileMode.OpenOrCreate)|]); w.Write(t); }")]
    [InlineData("void M(string p, Stream i) { using var s = [|new FileStream(p, FileMode.Open, FileAccess.Write)|]; i.CopyTo(s); }")]
    [InlineData("void M(string p) { using var s = [|File.Open(p, FileMode.Open)|]; var t = new StreamReader(s).ReadToEnd(); s.Position = 0; s.Write(Encoding.UTF8.GetBytes(t.Trim())); }")]
    [InlineData("void M(string p, byte[] b) { using var h = [|File.OpenHandle(p, FileMode.OpenOrCreate, FileAccess.Write)|]; RandomAccess.Write(h, b, 0); }")]
    [InlineData("""void M(string p) { using var z = new ZipArchive([|File.OpenWrite(p)|], ZipArchiveMode.Create); z.CreateEntry("a"); }""")]
    [InlineData("""void M(byte[] b) { using var s = [|File.OpenWrite(Path.Combine(Path.GetTempPath(), "out.bin"))|]; s.Write(b); }""")]
    [InlineData("void M(string p, Action<Stream> fill) { using var s = [|File.OpenWrite(p)|]; fill(s); }")]
    [InlineData("Stream M(string p) => [|File.OpenWrite(p)|];")]
    [InlineData("Stream Open(string f, FileMode m) => new FileStream(f, m); void M(string p, byte[] b) { using var s = [|Open(p, FileMode.OpenOrCreate)|]; s.Write(b); }")]
    [InlineData("Stream OpenWrite(string p) => [|File.OpenWrite(p)|]; void M(string p, XDocument d) { using var s = [|OpenWrite(p)|]; d.Save(s); }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.LockFile), """void M(string d, byte[] id) { using var s = File.Open(d + "/app.lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None); s.Write(id); }""")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), "class TempFile { readonly string path = Pick(); static extern string Pick(); public string Path => path; public static implicit operator string(TempFile file) => file.path; } void M(byte[] b) { using var s = File.OpenWrite(new TempFile()); s.Write(b); }")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), "class TempFile { readonly string path = Pick(); static extern string Pick(); public string Path => path; public static implicit operator string(TempFile file) => file.path; } void M(byte[] b) { var file = new TempFile(); using var s = File.OpenWrite(file.Path); s.Write(b); }")]
    [InlineData(nameof(Exemption.NamedOpenWrite), "public Stream OpenWrite(string p) => File.OpenWrite(p);")]
    public Task A_guess_from_a_name_leaves_a_suggestion(string exemption, string members) => Snippet.IsLowered(Id, exemption, members);

    [Theory]
    [InlineData(nameof(Exemption.SetsLength), "void M(string p, byte[] b) { using var s = File.OpenWrite(p); s.Write(b); s.SetLength(s.Position); }")]
    [InlineData(nameof(Exemption.SetsLength), "void M(string p, byte[] b) { using var s = File.OpenWrite(p); s.SetLength(0); s.Write(b); }")]
    [InlineData(nameof(Exemption.Seeks), """void M(string p) { using var w = new StreamWriter(File.OpenWrite(p)); w.BaseStream.Seek(0, SeekOrigin.End); w.Write("x"); }""")]
    [InlineData(nameof(Exemption.Seeks), "void M(string p, byte[] b) { using var s = File.OpenWrite(p); s.Position = s.Length; s.Write(b); }")]
    [InlineData(nameof(Exemption.Seeks), "void M(string p, byte[] b, long at) { using var h = File.OpenHandle(p, FileMode.Open, FileAccess.Write); RandomAccess.Write(h, b, at); }")]
    [InlineData(nameof(Exemption.PatchesInPlace), "void M(string p, byte[] b) { using var s = File.Open(p, FileMode.Open); s.Seek(0, SeekOrigin.Begin); s.Write(b, 0, 4); }")]
    [InlineData(nameof(Exemption.WritesAfterReadingToEnd), "void M(string p, byte[] b) { using var s = File.Open(p, FileMode.Open); new StreamReader(s).ReadToEnd(); s.Write(b); }")]
    [InlineData(Snippet.NotTriggered, "string M(string p) { using var r = new StreamReader(File.Open(p, FileMode.OpenOrCreate)); return r.ReadToEnd(); }")]
    [InlineData(nameof(Exemption.NoOldFile), "void M(string p, byte[] b) { File.Delete(p); using var s = File.OpenWrite(p); s.Write(b); }")]
    [InlineData(nameof(Exemption.AlreadyEmptied), "void M(string p, byte[] b) { File.Create(p).Close(); using var s = File.OpenWrite(p); s.Write(b); }")]
    [InlineData(nameof(Exemption.DeletedAfterwards), "void M(string p, byte[] zeros) { using (var s = File.OpenWrite(p)) s.Write(zeros); File.Delete(p); }")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), "void M(byte[] b) { using var s = File.OpenWrite(Path.GetTempFileName()); s.Write(b); }")]
    [InlineData(nameof(Exemption.WritesNothing), "bool M(string p) { using (File.OpenWrite(p)) return true; }")]
    [InlineData(nameof(Exemption.KeptAsLockOrDatabase), "FileStream s; C(string p) => s = new FileStream(p, FileMode.OpenOrCreate);")]
    [InlineData(nameof(Exemption.Seeks), """void M(string p) { using var z = new ZipArchive(File.Open(p, FileMode.OpenOrCreate), ZipArchiveMode.Update); z.CreateEntry("a"); }""")]
    [InlineData(nameof(Exemption.SetsLength), "Stream Open(string f) => File.OpenWrite(f); void M(string p) { using var s = Open(p); s.SetLength(0); s.WriteByte(1); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
