using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class OverwrittenInPlaceTests
{
    private const string Id = "SFW003";

    [Theory]

    // In one method.
    [InlineData("void M(string p) { [|File.WriteAllText(p, File.ReadAllText(p) + 1)|]; var t = File.ReadAllText(p); [|File.WriteAllText(p, t + 2)|]; }")]
    [InlineData("void M(string p) { SafeWrite.SafeFile.WriteAllLines(p, File.ReadLines(p).Skip(1)); [|File.WriteAllText(p, File.ReadAllText(p) + 1)|]; }")]
    [InlineData("void M(string p) => [|File.WriteAllText(p, File.ReadAllText(p).Trim())|];")]
    [InlineData("void M(string p) { var d = new XmlDocument(); d.Load(p); [|d.Save(p)|]; }")]
    [InlineData("""void M(string p) { var t = File.Exists(p) ? File.ReadAllText(p) : ""; [|File.WriteAllText(p, t + "x")|]; }""")]
    [InlineData("void M(string p) { var old = File.ReadAllText(p); var next = old.Trim(); if (next != old) [|File.WriteAllText(p, next)|]; }")]
    [InlineData("void M(string d) { foreach (var f in new DirectoryInfo(d).GetFiles()) { var b = File.ReadAllBytes(f.FullName); using var o = [|f.Create()|]; o.Write(b); } }")]
    [InlineData("void M(string p) { using var s = File.Open(p, FileMode.Open); var d = XDocument.Load(s); [|s.SetLength(0)|]; d.Save(s); }")]
    [InlineData("void M(string p, Action<Action> retry) { var t = File.ReadAllText(p); retry(() => [|File.WriteAllText(p, t)|]); }")]
    [InlineData("""string Get(string f) => File.ReadAllText(f); void Set(string f, string t) => File.WriteAllText(f, t); void M(string p) => [|Set(p, Get(p) + "x")|];""")]
    [InlineData("void M(string p) { var t = File.ReadAllText(p); Save(); void Save() => [|File.WriteAllText(p, t)|]; }")]

    // In one type.
    [InlineData("string p; string Load() => File.ReadAllText(p); void Save(string t) => [|File.WriteAllText(p, t)|];")]
    [InlineData("""const string P = "a.json"; static string Load() => File.ReadAllText(P); static void Save(string t) => [|File.WriteAllText("./a.json", t)|];""")]
    [InlineData("""string d; string Load() => File.ReadAllText(Path.Combine(d, "a")); void Save(string t) => [|File.WriteAllText(d + "/a", t)|];""")]
    [InlineData("""string At(int id) => $"/data/{id}.json"; string Get(int key) => File.ReadAllText(At(key)); void Put(int id, string t) => [|File.WriteAllText(At(id), t)|];""")]
    [InlineData("string p, text; C(string f) { p = f; text = File.ReadAllText(f); } void Flush() => [|File.WriteAllText(p, text)|];")]
    [InlineData("string P { get; set; } string text; public void Open(string f) { text = File.ReadAllText(f); P = f; } void Flush() => [|File.WriteAllText(P, text)|];")]
    [InlineData("string p; public IEnumerable<string> Rows => File.ReadLines(p); void Save(string[] r) => [|File.WriteAllLines(p, r)|];")]
    [InlineData("string p; public object Load() { using var s = new FileStream(p, FileMode.Open); return JsonSerializer.Deserialize<object>(s); } void Save(string t) => [|File.WriteAllText(p, t)|];")]
    [InlineData("""string p; public string Load() { if (!File.Exists(p)) Save("{}"); return File.ReadAllText(p); } public void Save(string t) => [|File.WriteAllText(p, t)|];""")]
    [InlineData("static C Load(string f) => JsonSerializer.Deserialize<C>(File.ReadAllText(f)); void Save(string to) => [|File.WriteAllText(to, JsonSerializer.Serialize(this))|];")]
    [InlineData("record R; static R[] Fetch(string f) => JsonSerializer.Deserialize<R[]>(File.ReadAllText(f)); static void Keep(List<R> all, string f) => [|File.WriteAllText(f, JsonSerializer.Serialize(all))|];")]
    [InlineData("string text; void Load(string f) => text = File.ReadAllText(f); void Save(string f) => [|File.WriteAllText(f, text)|];")]
    [InlineData("readonly string p, text; C(string f, string t) { p = f; text = t; } static C Open(string f) => new(f, File.ReadAllText(f)); void Save() => [|File.WriteAllText(p, text)|];")]
    [InlineData("""string Load() => File.ReadAllText(Path.Combine(Path.GetTempPath(), "state")); void Save(string t) => [|File.WriteAllText(Path.Combine(Path.GetTempPath(), "state"), t)|];""")]

    // Elsewhere in the project.
    [InlineData("""class A { string Get() => File.ReadAllText("users.db"); } class B { void Set(string t) => [|File.WriteAllText("users.db", t)|]; }""")]
    [InlineData("class O { public string Db { get; set; } } class A(O o) { string Get() => File.ReadAllText(o.Db); } class B(O options) { void Set(string t) => [|File.WriteAllText(options.Db, t)|]; }")]
    [InlineData("record Doc(string Where, string Text); class A { Doc Get(string f) => new Doc(f, File.ReadAllText(f)); } class B { void Set(Doc d) => [|File.WriteAllText(d.Where, d.Text)|]; }")]
    [InlineData("interface IDisk { void Put(string f, string t); } class Disk : IDisk { public void Put(string f, string t) => File.WriteAllText(f, t); } IDisk disk; string p; string Load() => File.ReadAllText(p); void Save(string t) => [|disk.Put(p, t)|];")]
    [InlineData("""static string Long(string p) { if (p.Length < 250) return p; return @"\\?\" + p; } void M(string p) => [|File.WriteAllText(Long(p), File.ReadAllText(p) + "x")|];""")]
    [InlineData("string file, text; C(string given) { file = given; text = File.ReadAllText(given); } void Fork() { file = Path.GetRandomFileName(); } void Keep() => [|File.WriteAllText(file, text)|];")]
    [InlineData("""class Item { public string Path { get; set; } } class A { string Look(Item s) => File.ReadAllText(s.Path); } class B { void Put(Item a) => [|File.WriteAllText(a.Path, "x")|]; }""")]
    [InlineData("""static string Load(string f) { foreach (var v in new[] { "A", "B" }) f = f.Replace(v, Environment.GetEnvironmentVariable(v)); return File.ReadAllText(f); } string file, text; C(string given) { file = given; text = Load(given); } void Keep() => [|File.WriteAllText(file, text)|];""")]
    [InlineData("""static class Names { public const string Data = "x.json"; } class A { string Look() => File.ReadAllText(Names.Data); } class B { void Put() => [|File.WriteAllText(Names.Data, "x")|]; }""")]
    [InlineData("""const string Log = "scores.log"; public string Load() => File.ReadAllText(Log); void Save(string t) => [|File.WriteAllText(Log, t)|];""")]
    [InlineData("""void M(string p) { var t = File.ReadAllText(p); [|File.WriteAllText(p, "")|]; File.AppendAllText(p, "head" + t); }""")]
    [InlineData("void M(string p) { var all = File.ReadAllLines(p); [|File.Create(p)|].Close(); using var w = File.AppendText(p); foreach (var one in all) w.WriteLine(one); }")]
    [InlineData("""void M(string p) { var t = ""; try { t = File.ReadAllText(p); } catch (FileNotFoundException) { } [|File.WriteAllText(p, t + "x")|]; }""")]
    [InlineData("void M(string p) { var t = File.ReadAllText(p); [|File.WriteAllText(Path.Combine(Path.GetDirectoryName(p), Path.GetFileName(p)), t)|]; }")]
    [InlineData("""void M(string p, string q) { var t = File.ReadAllText(p); try { File.AppendAllText(q, t); } catch (IOException) { [|File.WriteAllText(p, t + "failed")|]; } }""")]
    [InlineData("abstract class Store { protected abstract void Save(string p); public void Flush(string to) { Save(Path.GetTempFileName()); Save(to); } } class Empty : Store { protected override void Save(string p) { } } class Notes : Store { string text; void Load(string p) => text = File.ReadAllText(p); protected override void Save(string p) => [|File.WriteAllText(p, text)|]; }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]

    // Nothing old is read.
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string M(string p) { File.WriteAllText(p, "x"); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(string p) { File.WriteAllText(p, "x"); File.WriteAllText(p, File.ReadAllText(p) + "y"); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string p; string Back() => File.ReadAllText(p); string M() { File.WriteAllText(p, "x"); return Back(); }""")]
    [InlineData(nameof(Exemption.CalleeChoosesFile), """string p; void Put() => File.WriteAllText(p, "x"); string M() { Put(); return File.ReadAllText(p); }""")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), """void M() { var p = Path.GetTempFileName(); File.WriteAllText(p, File.ReadAllText(p) + "x"); }""")]
    [InlineData(nameof(Exemption.FreshOrScratchPath), "readonly string p = Path.GetTempFileName(); string Load() => File.ReadAllText(p); void Save(string t) => File.WriteAllText(p, t);")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(string p, bool read) { if (read) Console.Write(File.ReadAllText(p)); else File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(string p, string q) { File.Copy(p, q, true); File.WriteAllText(p, "x"); }""")]
    [InlineData(Snippet.NotTriggered, """string p; string Load() => File.ReadAllText(p); void Init() { if (!File.Exists(p)) File.WriteAllText(p, "{}"); }""")]
    [InlineData(nameof(Exemption.WritesNothing), """string p; string Load() => File.ReadAllText(p); void Clear() => File.WriteAllText(p, "");""")]

    // The read only skips an identical write.
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, string t) { if (File.Exists(p) && File.ReadAllText(p) == t) return; File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, byte[] b) { if (!File.ReadAllBytes(p).SequenceEqual(b)) File.WriteAllBytes(p, b); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, string t) { var old = File.Exists(p) ? File.ReadAllText(p).Trim() : null; if (!string.Equals(old, t, StringComparison.Ordinal)) File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, string[] all) { if (!File.ReadLines(p).SequenceEqual(all)) File.WriteAllLines(p, all); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(string p) { const string T = "a"; if (File.ReadAllText(p) != T) File.WriteAllText(p, T); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "bool Same(string f, string t) => File.Exists(f) && File.ReadAllText(f) == t; void M(string p, string t) { if (!Same(p, t)) File.WriteAllText(p, t); }")]

    // Another file.
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string a, string b, string n) => File.WriteAllText(Path.Combine(b, n), File.ReadAllText(Path.Combine(a, n)));")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """string Get(string templates) => File.ReadAllText(Path.Combine(templates, "a.html")); void Put(string site, string t) => File.WriteAllText(Path.Combine(site, "a.html"), t);""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string a, b; string Load() => File.ReadAllText(a); void Save(string t) => File.WriteAllText(b, t);")]
    [InlineData(Snippet.NotTriggered, """string A { get; set; } = ""; string B { get; set; } = ""; string Load() => File.ReadAllText(A); void Save(string t) => File.WriteAllText(B, t);""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string P { get; set; } string From(C other) => File.ReadAllText(other.P); void Save(string t) => File.WriteAllText(P, t);")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "static string ReadText(string f) => File.ReadAllText(f); static void WriteText(string f, string t) => File.WriteAllText(f, t);")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string Read(string f) => File.ReadAllText(f); void Write(string f, string t) => File.WriteAllText(f, t);")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "static C Import(string f) => JsonSerializer.Deserialize<C>(File.ReadAllText(f)); void Export(string f) => File.WriteAllText(f, ToString());")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "string text; void LoadInput(string f) => text = File.ReadAllText(f); void SaveReport(string f) => File.WriteAllText(f, text);")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "class A(string p) { string Get() => File.ReadAllText(p); } class B(string p) { void Set(string t) => File.WriteAllText(p, t); }")]

    // Written safely.
    [InlineData(Snippet.NotTriggered, "void M(string p) => SafeFile.WriteAllText(p, File.ReadAllText(p).Trim());")]
    [InlineData(Snippet.NotTriggered, "void M(string p) => File.AppendAllText(p, File.ReadAllText(p));")]
    [InlineData(nameof(Exemption.MovedOverAnotherFile), """void M(string p) { File.WriteAllText(p + ".tmp", File.ReadAllText(p)); File.Move(p + ".tmp", p, true); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, string head) { if (File.ReadAllText(p).StartsWith(head)) return; File.WriteAllText(p, head); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "bool IsSame(string f, byte[] b) { using var s = File.OpenRead(f); foreach (var x in b) if (s.ReadByte() != x) return false; return s.Length == b.Length; } void M(string p, byte[] b) { if (!IsSame(p, b)) File.WriteAllBytes(p, b); }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """static string Long(string p) { if (p.Length < 250) return p; return @"\\?\" + p; } static string ReadText(string p) => File.ReadAllText(Long(p)); static void WriteText(string p, string t) => File.WriteAllText(Long(p), t);""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """class Item { public string Path { get; set; } } class Song : Item { } class Album : Item { } class A { string Look(Song s) => File.ReadAllText(s.Path); } class B { void Put(Album a) => File.WriteAllText(a.Path, "x"); }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """class Place { public static implicit operator string(Place p) => ""; } static Place Show(Place p) { Console.Write(File.ReadAllText(p)); return p; } static void Clone(Place a, Place b) => File.Copy(a, b, true);""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "public Stream OpenReadStream(string p) => File.OpenRead(p); public Stream OpenWriteStream(string p) => File.Create(p);")]
    [InlineData(nameof(Exemption.LogFile), """public const string Log = "crash.log"; void M(string t) => File.WriteAllText(Log, t); class Viewer { public string Show() => File.ReadAllText(Log); }""")]
    [InlineData(nameof(Exemption.WritesNothing), """void M(string p) { Console.Write(File.ReadAllText(p)); File.WriteAllText(p, ""); File.AppendAllText(p, "cleared"); }""")]
    [InlineData(nameof(Exemption.WritesNothing), "void M(string p) { Console.Write(File.ReadAllText(p)); File.WriteAllBytes(p, new byte[0]); }")]
    [InlineData(nameof(Exemption.NoOldFile), """string M(string p) { try { return File.ReadAllText(p); } catch (FileNotFoundException) { File.WriteAllText(p, "{}"); return "{}"; } }""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "void M(string p, string q) { var t = File.ReadAllText(p); File.WriteAllText(Path.Combine(Path.GetDirectoryName(q), Path.GetFileName(p)), t); }")]
    [InlineData(nameof(Exemption.Recovery), """void M(string p) { try { XDocument.Load(p); } catch (XmlException) { File.WriteAllText(p, "<a/>"); } }""")]
    [InlineData(nameof(Exemption.Recovery), "void M(string p, string kept, Action<Action> retry) { XDocument.Load(p); retry(() => File.Copy(p, kept, true)); try { Process.Start(p); } catch (Exception) { File.Copy(kept, p, true); } }")]
    [InlineData(nameof(Exemption.Recovery), """void M(string p) { if (File.ReadAllText(p).Length == 0) File.Copy(p + ".bak", p, true); }""")]
    [InlineData(nameof(Exemption.ReadIsUnrelated), "string root; public Stream Get(string n) => File.OpenRead(Path.Combine(root, n)); public Stream Put(string n) => File.Create(Path.Combine(root, n));")]
    [InlineData(nameof(Exemption.Recovery), """void Load(string p) { try { XDocument.Load(p); } catch (XmlException) { File.WriteAllText(p, "<a/>"); } } void M() => Load("a.xml");""")]
    [InlineData(nameof(Exemption.Recovery), "void M(string p, string copy, Action edit) { Console.Write(File.ReadAllText(p)); File.Copy(p, copy, true); try { edit(); } catch (XmlException) { File.Copy(copy, p, true); } }")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), "int CompareAge(string a, string b) => File.ReadAllBytes(a)[0] - File.ReadAllBytes(b)[0]; void M(string a, string b) { if (CompareAge(a, b) > 0) File.Copy(a, b, true); }")]
    [InlineData(nameof(Exemption.CallersGiveTempPaths), "abstract class Store { protected abstract void Save(string p); public void Flush(string to) { var t = Path.GetTempFileName(); Save(t); SafeFile.Move(t, to, true); } } class Empty : Store { protected override void Save(string p) { } } class Notes : Store { string text; void Load(string p) => text = File.ReadAllText(p); protected override void Save(string p) => File.WriteAllText(p, text); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
