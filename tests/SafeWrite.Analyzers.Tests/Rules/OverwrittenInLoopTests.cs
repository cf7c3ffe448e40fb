using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class OverwrittenInLoopTests
{
    private const string Id = "SFW011";

    [Theory]
    [InlineData("void M(string p, string[] all) { foreach (var one in all) [|File.WriteAllText(p, one)|]; }")]
    [InlineData("""void M(string p, List<int> all) { for (var i = 0; i < all.Count; i++) [|File.WriteAllText(p, $"{all[i]}")|]; }""")]
    [InlineData("void M(string p, string[] all) { foreach (var one in all) { using var w = [|new StreamWriter(p)|]; w.WriteLine(one); } }")]
    [InlineData("void M(string p, TextReader r) { string l; while ((l = r.ReadLine()) != null) [|File.WriteAllText(p, l.Trim())|]; }")]
    [InlineData("void M(string p, List<string> all) => all.ForEach(one => [|File.WriteAllText(p, one)|]);")]
    [InlineData("""void M(string d, string[] all) { foreach (var f in all) [|File.Copy(f, Path.Combine(d, "copy"), true)|]; }""")]
    [InlineData("void M(string p, string[] all) { foreach (var f in all) [|File.WriteAllText(p, File.ReadAllText(f))|]; }")]
    [InlineData("void M(string p, string[] all) { foreach (var one in all) { if (one.Length < 2) continue; Console.WriteLine(one); var b = new StringBuilder(); b.Append(one); [|File.WriteAllText(p, b.ToString())|]; } }")]
    [InlineData("void M(Dictionary<string, string[]> all) { foreach (var (name, rows) in all) foreach (var row in rows) [|File.WriteAllText(name, row)|]; }")]
    [InlineData("async Task M(string p, IAsyncEnumerable<string> all) { await foreach (var one in all) await [|File.WriteAllTextAsync(p, one)|]; }")]
    [InlineData("void Put(string f, string t) => File.WriteAllText(f, t); void M(string p, string[] all) { foreach (var one in all) [|Put(p, one)|]; }")]
    [InlineData("void M(string p) { for (var i = 0; i < 10; i++) { var w = [|new StreamWriter(p)|]; w.WriteLine(i); w.Close(); } }")]
    [InlineData("""void M(string p, string[] all) { for (var i = 0; i < all.Length; i++) [|File.WriteAllText(p, $"{i}: {all[i].Trim()}")|]; }""")]
    [InlineData("void M(string p, System.Data.IDataReader r) { while (r.Read()) [|File.WriteAllText(p, r.GetString(0))|]; }")]
    [InlineData("""void M(string p, System.Data.Common.DbDataReader r) { while (r.Read()) [|File.WriteAllText(p, $"{r["name"]}")|]; }""")]
    [InlineData("void M(string p, string[] all) { foreach (var one in all) { using var from = File.OpenRead(one); using var to = [|File.Create(p)|]; from.CopyTo(to); } }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.PathChangesEachPass), "void M(string d, string[] all) { foreach (var one in all) File.WriteAllText(Path.Combine(d, one), one); }")]
    [InlineData(nameof(Exemption.PathChangesEachPass), """void M(string[] all) { var n = 0; foreach (var one in all) File.WriteAllText($"{n++}.txt", one); }""")]
    [InlineData(Snippet.NotTriggered, "void M(string p, string[] all) { foreach (var one in all) File.AppendAllText(p, one); }")]
    [InlineData(Snippet.NotTriggered, "void M(string p, string[] all) { using var w = new StreamWriter(p); foreach (var one in all) w.WriteLine(one); }")]
    [InlineData(Snippet.NotTriggered, "void M(string p, string[] all) { foreach (var one in all) { File.WriteAllText(p, one); break; } }")]
    [InlineData(nameof(Exemption.NotRepeated), "void M(string p, string[] mirrors) { foreach (var m in mirrors) try { File.WriteAllText(p, m); return; } catch (IOException) { } }")]
    [InlineData(nameof(Exemption.LoopDoesOtherWork), "void M(string p, Queue<string> q) { while (true) { File.WriteAllText(p, q.Dequeue()); Thread.Sleep(9); } }")]
    [InlineData(nameof(Exemption.LoopDoesOtherWork), "void M(string p, string[] all, Action<string> handle) { foreach (var one in all) { handle(one); File.WriteAllText(p, one); } }")]
    [InlineData(nameof(Exemption.ContentAccumulates), """void M(string p, int[] all) { var sum = 0; foreach (var one in all) { sum += one; File.WriteAllText(p, $"{sum}"); } }""")]
    [InlineData(nameof(Exemption.ContentAccumulates), "void M(string p, string[] all) { var done = new List<string>(); foreach (var one in all) { done.Add(one); File.WriteAllLines(p, done); } }")]
    [InlineData(nameof(Exemption.UsedWithinThePass), "void M(string p, string[] all) { foreach (var one in all) File.WriteAllText(p, File.ReadAllText(p) + one); }")]
    [InlineData(nameof(Exemption.UsedWithinThePass), """void M(string p, string[] all) { foreach (var one in all) { File.WriteAllText(p, one); Process.Start("tool", p).WaitForExit(); } }""")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), """void M(string p, ZipArchive z) { foreach (var e in z.Entries) if (e.Name == "a") e.ExtractToFile(p, true); }""")]
    [InlineData(nameof(Exemption.PathChangesEachPass), """string p; void Next() => p += "1"; void M(string[] all) { foreach (var one in all) { Next(); File.WriteAllText(p, one); } }""")]
    [InlineData(nameof(Exemption.PathChangesEachPass), """void M(string[] all) { foreach (var one in all) File.WriteAllText($"{Guid.NewGuid()}", one); }""")]
    [InlineData(nameof(Exemption.PathChangesEachPass), """string Name => $"{Guid.NewGuid()}"; void M(string[] all) { foreach (var one in all) File.WriteAllText(Name, one); }""")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), "Stream s; void Add(string p, byte[] b) { if (s == null) s = File.Create(p); s.Write(b); } void M(string p, byte[][] all) { foreach (var one in all) Add(p, one); }")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), "TextWriter w; void M(string p, string[] all) { foreach (var one in all) { w ??= new StreamWriter(p); w.Write(one); } }")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), "void M(string p, string[] all) { TextWriter w = null; foreach (var one in all) { if (w is null) w = new StreamWriter(p); w.Write(one); } w?.Dispose(); }")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), "void M(string p, string[] all) { var first = true; foreach (var one in all) { if (first) File.WriteAllText(p, one); else File.AppendAllText(p, one); first = false; } }")]
    [InlineData(nameof(Exemption.LoopDoesOtherWork), "void M(string p, Func<int> step) { for (var i = 0; i < 10; i++) { _ = step(); File.WriteAllText(p, i.ToString()); } }")]
    [InlineData(nameof(Exemption.ContentAccumulates), "void M(string p) { for (int i = 0, sum = 0; i < 10; i++) { sum += i; File.WriteAllText(p, sum.ToString()); } }")]
    [InlineData(nameof(Exemption.LoopDoesOtherWork), """void M(string p, string[] all, Action<string> handle) { for (var i = 0; i < all.Length; i++) { handle(all[i]); File.WriteAllText(p, $"{i} {all[i]}"); } }""")]
    [InlineData(nameof(Exemption.WrittenOnlyOnSomePass), """void M(string p, int[] all) { var best = 0; foreach (var one in all) if (one > best) { best = one; File.WriteAllText(p, $"{one}"); } }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
