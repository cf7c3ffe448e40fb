using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class WrittenWhileReadTests
{
    private const string Id = "SFW001";

    [Theory]

    // Lazy sequences.
    [InlineData("void M(string p) => [|File.WriteAllLines(p, File.ReadLines(p))|];")]
    [InlineData("""void M(string p) { var kept = File.ReadLines(p).Where(l => l != "").OrderBy(l => l); [|File.WriteAllLines(p, kept)|]; }""")]
    [InlineData("void M(string p) => [|File.WriteAllLines(contents: from l in File.ReadLines(p) let t = l.Trim() orderby t select t, path: p)|];")]
    [InlineData("""void M(string p) => [|File.WriteAllLines(p, new[] { "head" }.Concat(File.ReadLines(p)))|];""")]
    [InlineData("void M(string p) => [|File.AppendAllLines(p, File.ReadLines(p))|];")]
    [InlineData("void M(string p, bool all) { var lines = File.ReadLines(p); if (!all) lines = lines.Skip(1); [|File.WriteAllLines(p, lines)|]; }")]
    [InlineData("void M(string p) { var lines = File.ReadLines(p); Console.WriteLine(lines.Count()); [|File.WriteAllLines(p, lines.Skip(1))|]; }")]
    [InlineData("void M(string p) { var lines = File.ReadLines(p); using var w = [|new StreamWriter(p)|]; foreach (var l in lines) w.WriteLine(l); }")]
    [InlineData("""void M(string p) { foreach (var l in File.ReadLines(p)) if (l == "x") [|File.WriteAllText(p, "done")|]; }""")]
    [InlineData("async Task M(string p) { await foreach (var l in File.ReadLinesAsync(p)) await [|File.AppendAllTextAsync(p, l)|]; }")]
    [InlineData("void M(string p, string[] names) => [|File.WriteAllLines(p, names.Where(n => !File.ReadAllText(p).Contains(n)))|];")]
    [InlineData("void M(string p, string[] words) { var lines = File.ReadLines(p); foreach (var w in words) lines = lines.Where(l => l != w); [|File.WriteAllLines(p, lines)|]; }")]

    // Open readers.
    [InlineData("void M(string p) { using var r = new StreamReader(p); [|File.WriteAllText(p, r.ReadToEnd())|]; }")]
    [InlineData("void M(string p) { using StreamReader r = new(p); using StreamWriter w = [|new(p)|]; w.Write(r.ReadToEnd()); }")]
    [InlineData("void M(string p) { using var i = new FileStream(p, FileMode.Open, FileAccess.Read); using var o = [|File.Open(p, FileMode.Create)|]; i.CopyTo(o); }")]
    [InlineData("""void M(string p) { var s = File.OpenRead(p); using (var r = new StreamReader(s, leaveOpen: true)) r.ReadLine(); [|File.WriteAllText(p, "x")|]; }""")]
    [InlineData("void M(string p) { using var s = File.OpenRead(p); [|XDocument.Load(s).Save(p)|]; }")]
    [InlineData("void M(string p, string next) { using var s = File.OpenRead(p); [|File.Move(next, p, true)|]; }")]
    [InlineData("void M(string p) { using var m = System.IO.MemoryMappedFiles.MemoryMappedFile.CreateFromFile(p); [|File.WriteAllBytes(p, new byte[4])|]; }")]
    [InlineData("void M(string p) { using var r = File.OpenText(p); using var s = SafeFile.Stage(p); File.WriteAllText(s.Path, r.ReadToEnd()); [|s.Commit()|]; }")]
    [InlineData("""void M(string p) { using var h = File.OpenHandle(p); [|File.WriteAllText(p, "x")|]; }""")]

    // One path, spelled twice.
    [InlineData("""void M(string d) => [|File.WriteAllLines($"{d}/a.txt", File.ReadLines(Path.Combine(d, "a.txt")))|];""")]
    [InlineData("void M(string p) => [|File.WriteAllLines(Path.GetFullPath(p), File.ReadLines(new FileInfo(p).FullName))|];")]
    [InlineData("void M(string[] args) => [|File.WriteAllLines(args[0], File.ReadLines(args[0]))|];")]
    [InlineData("void M(string[] all) { for (var i = 0; i < all.Length; i++) [|File.WriteAllLines(all[i], File.ReadLines(all[i]))|]; }")]
    [InlineData("""string At(int id) => string.Format("{0}.txt", id); void M(int id) => [|File.WriteAllLines(At(id), File.ReadLines(id + ".txt"))|];""")]
    [InlineData("void M(string a, string b) { b = b ?? a; [|File.WriteAllLines(b, File.ReadLines(b))|]; }")]
    [InlineData("void M() { var p = Path.GetTempFileName(); [|File.WriteAllLines(p, File.ReadLines(p))|]; }")]

    // The project's own code.
    [InlineData("IEnumerable<string> Rows(string f) => File.ReadLines(f).Skip(1); void Put(string f, IEnumerable<string> r) => File.WriteAllLines(f, r); void M(string p) => [|Put(p, Rows(p))|];")]
    [InlineData("IEnumerable<string> Trim(IEnumerable<string> all) { foreach (var l in all) yield return l.Trim(); } void M(string p) => [|File.WriteAllLines(p, Trim(File.ReadLines(p)))|];")]
    [InlineData("void Copy(string a, string b) { using var i = File.OpenRead(a); using var o = File.Create(b); i.CopyTo(o); } void Two(string a, string b) => Copy(a, b); void M(string p) => [|Two(p, p)|];")]
    [InlineData("void M(string p) { [|Convert(p, p)|]; static void Convert(string a, string b) => File.WriteAllLines(b, File.ReadLines(a)); }")]
    [InlineData("Stream In(string f) => File.OpenRead(f); void M(string p) { using var s = In(p); using var o = [|File.Create(p)|]; s.CopyTo(o); }")]
    [InlineData("class Doc(Stream s) : IDisposable { public void Save(string f) { using var o = File.Create(f); s.CopyTo(o); } public void Dispose() => s.Dispose(); } void M(string p) { using var d = new Doc(File.OpenRead(p)); [|d.Save(p)|]; }")]
    [InlineData("""class Doc : IDisposable { readonly StreamReader r; public Doc(string f) { r = new StreamReader(f); } public void Dispose() => r.Dispose(); } void M(string p) { using var d = new Doc(p); [|File.WriteAllText(p, "x")|]; }""")]
    [InlineData("readonly string p; readonly StreamReader r; C(string f) { p = f; r = new StreamReader(f); } void Save(string t) => [|File.WriteAllText(p, t)|]; void Dispose() => r.Dispose();")]
    [InlineData("interface IRows { IEnumerable<string> Of(string f); } class Rows : IRows { public IEnumerable<string> Of(string f) => File.ReadLines(f); } void M(IRows rows, string p) => [|File.WriteAllLines(p, rows.Of(p))|];")]
    [InlineData("interface IRows { IEnumerable<string> Of(string f); } class A : IRows { public IEnumerable<string> Of(string f) => File.ReadLines(f); } class B : IRows { public IEnumerable<string> Of(string f) => []; } void M(IRows r, string p) => [|File.WriteAllLines(p, r.Of(p))|];")]
    [InlineData("string p; void Log(string t) => File.AppendAllText(p, t); void M() { foreach (var l in File.ReadLines(p)) [|Log(l)|]; }")]
    [InlineData("async Task M(string p) { using var r = new StreamReader(p); await Task.Run(() => [|File.WriteAllText(p, r.ReadToEnd())|]); }")]
    [InlineData("Action<string> tidy = p => [|File.WriteAllLines(p, File.ReadLines(p))|];")]
    [InlineData("Stream M(string p, string old) { Stream s; try { s = File.OpenRead(p); s.ReadByte(); } catch { [|File.Copy(old, p, true)|]; throw; } return s; }")]
    [InlineData("void M(string p) { using var from = new FileStream(p, FileMode.Open); using var to = [|File.Create(p)|]; from.CopyTo(to); }")]
    [InlineData("void M(string p) { var d = XDocument.Load(File.Open(p, FileMode.Open)); [|d.Save(p)|]; }")]
    [InlineData("void M(string p) { using var r = new StreamReader(new FileStream(p, FileMode.OpenOrCreate, FileAccess.ReadWrite)); [|File.WriteAllText(p, r.ReadToEnd())|]; }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]

    // The read is over.
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) => File.WriteAllLines(p, File.ReadLines(p).Skip(1).ToList());")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) => File.WriteAllLines(p, File.ReadAllLines(p).Where(l => l != ""));""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) => File.WriteAllLines(p, new HashSet<string>(File.ReadLines(p)));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { List<string> all = [.. File.ReadLines(p)]; File.WriteAllLines(p, all); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) => File.WriteAllText(p, string.Join(",", File.ReadLines(p)));""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { var first = File.ReadLines(p).First(); File.WriteAllText(p, first); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { var all = new List<string>(); foreach (var l in File.ReadLines(p)) all.Add(l); File.WriteAllLines(p, all); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { foreach (var l in File.ReadLines(p)) if (l == "") break; File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { foreach (var l in File.ReadAllLines(p)) File.AppendAllText(p, l); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { foreach (var l in File.ReadLines(p).ToLookup(l => l)) File.AppendAllText(p, l.Key); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { foreach (var l in File.ReadLines(p).OrderBy(l => l)) File.AppendAllText(p, l); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "IEnumerable<string> Rows(string f) => File.ReadLines(f).ToArray(); void M(string p) => File.WriteAllLines(p, Rows(p));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "IEnumerable<string> Sort(IEnumerable<string> all) => all.Order().ToList(); void M(string p) => File.WriteAllLines(p, Sort(File.ReadLines(p)));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "IEnumerable<string> Rows(string f) { foreach (var l in File.ReadAllLines(f)) yield return l; } void M(string p) { foreach (var l in Rows(p)) File.AppendAllText(p, l); }")]

    // The reader is closed.
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { string t; using (var r = new StreamReader(p)) t = r.ReadToEnd(); File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { var r = new StreamReader(p); var t = r.ReadToEnd(); r.Close(); File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { StreamReader r = null; try { r = File.OpenText(p); r.ReadLine(); } finally { r?.Dispose(); } File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { var s = File.OpenRead(p); using (var r = new StreamReader(new GZipStream(s, CompressionMode.Decompress))) r.ReadLine(); File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """async Task M(string p) { var s = File.OpenRead(p); await using (s.ConfigureAwait(false)) { } await File.WriteAllTextAsync(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { try { using var r = File.OpenText(p); r.ReadLine(); } catch (IOException) { File.WriteAllText(p, "x"); } }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "string Drain(TextReader r) { using (r) return r.ReadToEnd(); } void M(string p) => File.WriteAllText(p, Drain(new StreamReader(p)));")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { var r = new StreamReader(p); Done(); File.WriteAllText(p, "x"); void Done() => r.Dispose(); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """StreamReader r; void Stop() => r.Dispose(); void M(string p) { r = new StreamReader(p); Stop(); File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "readonly string p; readonly StreamReader r; C(string f) { p = f; r = new StreamReader(f); } void Save(string t) { r.Close(); File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), """class Doc : IDisposable { readonly StreamReader r; public Doc(string f) { r = new StreamReader(f); } public void Dispose() => r.Dispose(); } void M(string p) { using (new Doc(p)) { } File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p, bool read) { if (read) { using var r = File.OpenText(p); r.ReadLine(); } else File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p, Action<Action> later) { using var r = File.OpenText(p); later(() => File.WriteAllText(p, "x")); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p, List<IDisposable> all) { all.Add(File.OpenRead(p)); all.ForEach(d => d.Dispose()); File.WriteAllText(p, "x"); }""")]

    // Another file.
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string a, string b) => File.WriteAllLines(b, File.ReadLines(a));")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) => File.WriteAllLines(p + ".out", File.ReadLines(p));""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p) { var lines = File.ReadLines(p); p += ".out"; File.WriteAllLines(p, lines); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p, string d) => File.WriteAllLines(Path.Combine(d, Path.GetFileName(p)), File.ReadLines(p));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "string P { get; set; } void M(C other) => File.WriteAllLines(P, File.ReadLines(other.P));")]
    [InlineData(nameof(Exemption.NoReaderOpen), """string p; void Next() => p += "1"; void M() { var lines = File.ReadLines(p); Next(); File.WriteAllLines(p, lines); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """int n; string Next() => $"{n++}.txt"; void M() => File.WriteAllLines(Next(), File.ReadLines(Next()));""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M() => File.WriteAllLines(Console.ReadLine(), File.ReadLines(Console.ReadLine()));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(Queue<string> q) => File.WriteAllLines(q.Dequeue(), File.ReadLines(q.Dequeue()));")]
    [InlineData(nameof(Exemption.NoReaderOpen), "string Of<T>() => typeof(T).Name; void M() => File.WriteAllLines(Of<int>(), File.ReadLines(Of<long>()));")]
    [InlineData(nameof(Exemption.NoReaderOpen), """string Pick(bool b) => b ? "a" : "b"; void M(bool x, bool y) => File.WriteAllLines(Pick(x), File.ReadLines(Pick(y)));""")]
    [InlineData(nameof(Exemption.NoReaderOpen), """void M(string p, int n) { for (var i = 0; i < n; i++) { var from = p; p = $"{i}.txt"; File.WriteAllLines(p, File.ReadLines(from)); } }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string[] all) { for (var i = 1; i < all.Length; i++) File.WriteAllLines(all[i], File.ReadLines(all[i - 1])); }")]

    // Safe by design.
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { using var s = File.Open(p, FileMode.Open, FileAccess.ReadWrite); s.ReadByte(); s.WriteByte(1); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) => SafeFile.WriteAllLines(p, File.ReadLines(p).Skip(1));")]
    [InlineData(nameof(Exemption.ReaderAllowsIt), """void M(string p) { using var s = new FileStream(p, FileMode.Open, FileAccess.Read, FileShare.ReadWrite); File.AppendAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { using var s = SafeFile.Stage(p); using (var r = File.OpenText(p)) File.WriteAllText(s.Path, r.ReadToEnd()); s.Commit(); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void Convert(string a, string b) => File.WriteAllText(b, File.ReadAllText(a)); void M(string p) => Convert(p, p);")]
    [InlineData(nameof(Exemption.NoReaderOpen), "Stream M(string p, string old) { Stream s; try { Console.Beep(); s = File.OpenRead(p); } catch { File.Copy(old, p, true); throw; } return s; }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { string t; using (var r = new StreamReader(File.Open(p, FileMode.Open))) t = r.ReadToEnd(); File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p) { using var s = File.Open(p, FileMode.Open); var b = s.ReadByte(); s.WriteByte((byte)b); }")]
    [InlineData(nameof(Exemption.NoReaderOpen), "void M(string p, string q) { using var from = new FileStream(p, FileMode.Open); using var to = File.Create(q); from.CopyTo(to); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
