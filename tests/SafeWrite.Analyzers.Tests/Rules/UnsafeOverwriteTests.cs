using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class UnsafeOverwriteTests
{
    private const string Id = "SFW005";

    [Theory]
    [InlineData("""void M(string p) => [|File.WriteAllText(p, "x")|];""")]
    [InlineData("Task M(string p, byte[] b) => [|File.WriteAllBytesAsync(p, b)|];")]
    [InlineData("void M(string p, XDocument d) => [|d.Save(p)|];")]
    [InlineData("void M(string a, string b) => [|File.Copy(a, b, overwrite: true)|];")]
    [InlineData("void M(FileInfo a, string b) => [|a.CopyTo(b, true)|];")]
    [InlineData("void M(string p) { using var w = [|new StreamWriter(p, false, Encoding.UTF8)|]; w.Write(1); }")]
    [InlineData("void M(string p) { using var s = [|new FileStream(p, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write })|]; s.WriteByte(1); }")]
    [InlineData("void M(string p) { using var h = [|File.OpenHandle(p, FileMode.Truncate, FileAccess.Write)|]; RandomAccess.Write(h, new byte[1], 0); }")]
    [InlineData("""void M(string p) { using var z = new ZipArchive([|File.Create(p)|], ZipArchiveMode.Create); z.CreateEntry("a"); }""")]
    [InlineData("void M(ZipArchiveEntry e, string p) => [|e.ExtractToFile(p, true)|];")]
    [InlineData("Stream M(string p) => [|File.Create(p)|];")]
    [InlineData("void M(string p, Action<Stream> fill) { using var s = [|File.Create(p)|]; fill(s); }")]
    [InlineData("""void Put(string f) => [|File.WriteAllText(f, "x")|]; void M(string p) => Put(p);""")]
    [InlineData("void Put(string f, bool more) { using var w = new StreamWriter(f, more); w.Write(1); } void M(string p) => [|Put(p, false)|];")]
    [InlineData("""string P { set => [|File.WriteAllText("p.txt", value)|]; }""")]
    [InlineData("""C(string p) => [|File.WriteAllText(p, "x")|];""")]
    [InlineData("""event Action E; void M(string p) => E += () => [|File.WriteAllText(p, "x")|];""")]
    [InlineData("""void M(string p) { Action<string, string> put = File.WriteAllText; [|put(p, "x")|]; }""")]
    [InlineData("""void M(string p) { try { while (true) { } } finally { [|File.WriteAllText(p, "x")|]; } }""")]
    [InlineData("static void With(string p, Action<TextWriter> f) { using var w = [|new StreamWriter(p)|]; f(w); }")]
    [InlineData("""static FileStreamOptions Usual => new() { Access = FileAccess.Write }; void M(string p) { var how = Usual; how.Mode = FileMode.Create; using var s = [|new FileStream(p, how)|]; s.WriteByte(1); }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.TempPath), """void M() => File.WriteAllText(Path.GetTempFileName(), "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string d) => File.WriteAllText(Path.Combine(d, Guid.NewGuid().ToString("N")), "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string d) => File.WriteAllText($"{d}/r-{DateTime.Now:yyyyMMddHHmmss}.csv", "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string p) => File.WriteAllText(p + ".tmp", "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string p) => File.WriteAllText(Path.ChangeExtension(p, "new"), "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string p) => File.WriteAllText($"{p}_temp", "x");""")]
    [InlineData(nameof(Exemption.TempPath), """void M() => File.WriteAllText(Path.Combine(Directory.CreateTempSubdirectory().FullName, "a"), "x");""")]
    [InlineData(nameof(Exemption.TempPath), """string Fresh() => Path.Combine("/srv", Path.GetRandomFileName()); void M() => File.WriteAllText(Fresh(), "x");""")]
    [InlineData(nameof(Exemption.CalleeAnswersForIt), """void Put(string f) => File.WriteAllText(f, "x"); void M(string t, string p) { Put(t); File.Move(t, p, true); }""")]
    [InlineData(nameof(Exemption.DeletedAfterwards), """void M(string p) { File.WriteAllText(p, "x"); try { Process.Start("tool", p); } finally { File.Delete(p); } }""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) => File.AppendAllText(p, "x");""")]
    [InlineData(Snippet.NotTriggered, "void M(string p) { using var s = new FileStream(p, FileMode.Append); s.WriteByte(1); }")]
    [InlineData(Snippet.NotTriggered, "void M(string a, string b) => File.Copy(a, b);")]
    [InlineData(Snippet.NotTriggered, """void M() => File.WriteAllText("/dev/null", "x");""")]
    [InlineData(Snippet.NotTriggered, """void M() => File.WriteAllText("/sys/class/gpio/export", "4");""")]
    [InlineData(nameof(Exemption.WritesNothing), "void M(string p) => File.Create(p).Dispose();")]
    [InlineData(nameof(Exemption.LogFile), "StreamWriter w; C(string p) => w = new StreamWriter(p);")]
    [InlineData(nameof(Exemption.LogFile), "void M(string p) => Console.SetOut(new StreamWriter(p) { AutoFlush = true });")]
    [InlineData(Snippet.NotTriggered, "void M(XDocument d) { using var m = new MemoryStream(); using var w = new StreamWriter(m); d.Save(w); d.Save(Console.Out); }")]
    [InlineData(nameof(Exemption.TempPath), """void M(string p) { using var s = SafeFile.Stage(p); File.WriteAllText(s.Path, "x"); s.Commit(); }""")]
    [InlineData(Snippet.NotTriggered, """static class File { public static void WriteAllText(string a, string b) { } } void M(string p) => File.WriteAllText(p, "x");""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
