using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class LeakedWriteHandleTests
{
    private const string Id = "SFW012";

    [Theory]
    [InlineData("""void M(string p) { [|File.Create(p)|]; File.AppendAllText(p, "x"); }""")]
    [InlineData("string M(FileInfo f) { if (!f.Exists) [|f.Create()|]; return File.ReadAllText(f.FullName); }")]
    [InlineData("string M(string p) { var w = [|new StreamWriter(p)|]; w.Write(1); return File.ReadAllText(p); }")]
    [InlineData("string M(string p) { using var w = [|File.CreateText(p)|]; w.Write(1); w.Flush(); return File.ReadAllText(p); }")]
    [InlineData("void M(string p, string b) { using var w = [|File.AppendText(p)|]; w.Write(1); File.Copy(p, b); }")]
    [InlineData("void M(string p) { using var a = [|new StreamWriter(p)|]; using var b = new StreamWriter(p); a.Write(1); b.Write(2); }")]
    [InlineData("""void M(string p) { using (var x = XmlWriter.Create([|File.Create(p)|], new XmlWriterSettings { Indent = true })) x.WriteElementString("a", ""); XDocument.Load(p); }""")]
    [InlineData("void M(string p) { var s = [|File.Create(p)|]; using (var w = new StreamWriter(s, leaveOpen: true)) w.Write(1); File.Delete(p); }")]
    [InlineData("""void Touch(string f) => File.Create(f); void M(string p) { [|Touch(p)|]; File.AppendAllText(p, "x"); }""")]
    [InlineData("readonly string p; C(string f) { p = f; if (!File.Exists(p)) [|File.Create(p)|]; } void Add(string t) => File.AppendAllText(p, t);")]
    [InlineData("readonly string p; readonly StreamWriter w; C(string f) { p = f; w = [|File.AppendText(p)|]; } public string All() => File.ReadAllText(p); void Dispose() => w.Dispose();")]
    [InlineData("void M(string p, string[] all) { foreach (var one in all) [|File.AppendText(p)|].WriteLine(one); }")]
    [InlineData("void M(string p) { using var held = [|File.Create(p)|]; try { using var again = File.OpenWrite(p); again.WriteByte(1); } catch (IOException) { } }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string p) { File.Create(p).Dispose(); File.AppendAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string p) { using (File.Create(p)) { } File.AppendAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "string M(string p) { var w = new StreamWriter(File.Create(p)); w.Write(1); w.Close(); return File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string p) { using (var x = XmlWriter.Create(File.Create(p), new XmlWriterSettings { CloseOutput = true })) x.WriteElementString("a", ""); XDocument.Load(p); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string p) { using (var x = XmlWriter.Create(p)) x.WriteElementString("a", ""); XDocument.Load(p); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void Fill(Stream s) { using (s) s.WriteByte(1); } void M(string p) { Fill(File.Create(p)); File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p, Action<Stream> own) { own(File.Create(p)); File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p, bool big) { var s = big ? File.Create(p, 9) : File.Create(p); s.WriteByte(1); s.Dispose(); File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p, string[] all) { StreamWriter w = null; foreach (var one in all) { w ??= new StreamWriter(p); w.Write(one); } w?.Dispose(); File.ReadAllText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p) { try { using var s = File.Create(p); s.WriteByte(1); } catch { File.Delete(p); throw; } }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p) { using var w = File.AppendText(p); using var r = new FileStream(p, FileMode.Open, FileAccess.Read, FileShare.ReadWrite); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string p) { using var w = File.CreateText(p); w.Write(new FileInfo(p).Length + " " + File.Exists(p)); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), """void M(string a, string b) { File.Create(a); File.AppendAllText(b, "x"); }""")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "string p; StreamWriter w; C() { w = File.AppendText(p); } void Roll() { w.Close(); File.Delete(p); w = File.AppendText(p); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string[] all) { foreach (var one in all) File.AppendText(one).WriteLine(one); }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "void M(string p, string[] all) { foreach (var one in all) { using var w = File.AppendText(p); w.WriteLine(one); } }")]
    [InlineData(nameof(Exemption.NoOtherUseWhileOpen), "bool Locks(string p) { using var held = File.Create(p); try { using (File.OpenWrite(p)) { } return false; } catch (IOException) { return true; } }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData("", "return new C(path);")]
    [InlineData("p = path;", "return new C(path);")]
    [InlineData("", "var c = new C(path); c.Add(old); c.Dispose(); return c;")]
    public Task FactoryThatReadsItsOwnParameter_DoesNotTrigger(string keep, string rest) =>
        Snippet.DoesNotTrigger(Id, nameof(Exemption.NoOtherUseWhileOpen), $$"""
            readonly StreamWriter w;
            readonly string p;
            C(string path) { {{keep}} w = new StreamWriter(path); }
            public void Add(string text) => w.Write(text);
            public void Dispose() => w.Dispose();
            public static C Edit(string path) { var old = File.ReadAllText(path); {{rest}} }
            """);
}
