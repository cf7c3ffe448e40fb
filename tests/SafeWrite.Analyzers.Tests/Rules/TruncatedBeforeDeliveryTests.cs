using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class TruncatedBeforeDeliveryTests
{
    private const string Id = "SFW004";

    [Theory]
    [InlineData("async Task M(HttpClient c, string u, string p) { using var s = await c.GetStreamAsync(u); using var o = [|File.Create(p)|]; await s.CopyToAsync(o); }")]
    [InlineData("async Task M(HttpClient c, string u, string p) { using var r = await c.GetAsync(u, HttpCompletionOption.ResponseHeadersRead).ConfigureAwait(false); r.EnsureSuccessStatusCode(); using var o = [|File.Create(p)|]; await r.Content.CopyToAsync(o); }")]
    [InlineData("async Task M(HttpClient c, string u, string p) { using var w = [|new StreamWriter(p)|]; w.Write(await c.GetStringAsync(u)); }")]
    [InlineData("void M(HttpClient c, string u, string p) { var s = c.GetStreamAsync(u).Result; using var o = [|File.Create(p)|]; var b = new byte[9]; int n; while ((n = s.Read(b, 0, 9)) > 0) o.Write(b, 0, n); }")]
    [InlineData("void M(WebClient c, string u, string p) => [|c.DownloadFile(u, p)|];")]
    [InlineData("""void M(string p) { using var c = Process.Start("ls"); using var w = [|new StreamWriter(p)|]; while (c.StandardOutput.ReadLine() is { } l) w.WriteLine(l); }""")]
    [InlineData("void M(string p) { using var w = [|new StreamWriter(p)|]; var c = new Process(); c.OutputDataReceived += (_, e) => w.WriteLine(e.Data); c.Start(); c.WaitForExit(); }")]
    [InlineData("void M(Process c, string p) { using var o = [|File.Create(p)|]; c.StandardOutput.BaseStream.CopyTo(o); }")]
    [InlineData("void M(System.Net.Sockets.TcpClient c, string p) { using var o = [|File.Create(p)|]; c.GetStream().CopyTo(o); }")]
    [InlineData("void M(string z, string p) { using var g = new GZipStream(File.OpenRead(z), CompressionMode.Decompress); using var o = [|File.Create(p)|]; g.CopyTo(o); }")]
    [InlineData("void M(Stream s, string p) { if (!File.Exists(p)) { using var o = [|File.Create(p)|]; s.CopyTo(o); } }")]
    [InlineData("""Task<Stream> Get(HttpClient c) => c.GetStreamAsync("u"); async Task M(HttpClient c, string p) { using var o = [|File.Create(p)|]; await (await Get(c)).CopyToAsync(o); }""")]
    [InlineData("""void Store(Stream s, string f) { using var o = File.Create(f); s.CopyTo(o); } async Task M(HttpClient c, string p) => [|Store(await c.GetStreamAsync("u"), p)|];""")]
    [InlineData("""string Ask() { using var c = Process.Start("ls"); return c.StandardOutput.ReadToEnd(); } void M(string p) { using var w = [|new StreamWriter(p)|]; w.Write(Ask()); }""")]
    [InlineData("""void M(WebClient web, string name) => [|web.DownloadFile("u", Environment.GetEnvironmentVariable("HOME") + "/" + name)|];""")]
    [InlineData("""HttpClient http; string Fetch() => http.GetStringAsync("u").Result; void M(string p, bool skip) { using var w = [|new StreamWriter(p)|]; if (skip) return; w.Write(Fetch()); }""")]
    [InlineData("void M(string p, System.Net.Sockets.NetworkStream s) { using var f = [|File.Create(p)|]; s.CopyTo(f); }")]
    [InlineData("""void M(string p) { using var pipe = new System.IO.Pipes.NamedPipeClientStream("a"); using var f = [|File.Create(p)|]; pipe.CopyTo(f); }""")]
    [InlineData("void M(string p, HttpListenerContext c) { using var f = [|File.Create(p)|]; c.Request.InputStream.CopyTo(f); }")]
    [InlineData("void M(Process child, string logFolder, string summary) { using var to = [|File.Create(Path.Combine(logFolder, summary))|]; child.StandardOutput.BaseStream.CopyTo(to); }")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.TempPath), """async Task M(HttpClient c, string u, string p) { using (var o = File.Create(p + ".part")) await (await c.GetStreamAsync(u)).CopyToAsync(o); }""")]
    [InlineData(nameof(Exemption.LogFile), """void M(Process c) { using var o = File.Create("build.log"); c.StandardOutput.BaseStream.CopyTo(o); }""")]
    public Task A_guess_from_a_name_leaves_a_suggestion(string exemption, string members) => Snippet.IsLowered(Id, exemption, members);

    [Theory]
    [InlineData(nameof(Exemption.NoFailingSource), "async Task M(HttpClient c, string u, string p) { using var r = await c.GetAsync(u); using var o = File.Create(p); await r.Content.CopyToAsync(o); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "async Task M(HttpClient c, string u, string p) { if (File.Exists(p)) return; using var r = await c.GetAsync(u); using var s = await r.Content.ReadAsStreamAsync(); using var o = File.Create(p); await s.CopyToAsync(o); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "async Task M(HttpClient c, string u, string p) => File.WriteAllBytes(p, await c.GetByteArrayAsync(u));")]
    [InlineData(nameof(Exemption.NoFailingSource), "async Task M(HttpClient c, string u, string p) { var m = new MemoryStream(); (await c.GetStreamAsync(u)).CopyTo(m); using var o = File.Create(p); m.WriteTo(o); }")]
    [InlineData(nameof(Exemption.NoFailingSource), """void M(string p) { using var c = Process.Start("ls"); var t = c.StandardOutput.ReadToEnd(); using var w = new StreamWriter(p); w.Write(t); }""")]
    [InlineData(nameof(Exemption.MovedOverAnotherFile), "async Task M(HttpClient c, string u, string t, string p) { using (var o = File.Create(t)) await (await c.GetStreamAsync(u)).CopyToAsync(o); File.Move(t, p, true); }")]
    [InlineData(nameof(Exemption.CallersGiveTempPaths), """void Get(WebClient c, string f) => c.DownloadFile("u", f); void M(WebClient c) => Get(c, Path.GetTempFileName());""")]
    [InlineData(Snippet.NotTriggered, "async Task M(HttpClient c, string u, string p) { using var o = new FileStream(p, FileMode.CreateNew); await (await c.GetStreamAsync(u)).CopyToAsync(o); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(Stream s, string p) { using var o = File.Create(p); s.CopyTo(o); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(MemoryStream s, string p) { if (File.Exists(p)) return; using var o = File.Create(p); s.CopyTo(o); }")]
    [InlineData(nameof(Exemption.PartialFileIsDeleted), "void M(Stream s, string p) { if (File.Exists(p)) return; try { using var o = File.Create(p); s.CopyTo(o); } catch { File.Delete(p); throw; } }")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(Stream s, string p) { using var g = new GZipStream(File.Create(p), CompressionMode.Compress); s.CopyTo(g); }")]
    [InlineData(nameof(Exemption.NoFailingSource), """void M(string p) { using var w = new StreamWriter(p); w.Write("x"); Process.Start("ls").StandardOutput.ReadToEnd(); }""")]
    [InlineData(nameof(Exemption.NoFailingSource), """void M(string p) { using var z = new ZipArchive(File.Create(p), ZipArchiveMode.Create); using var w = new StreamWriter(z.CreateEntry("a").Open()); w.Write(1); }""")]
    [InlineData(nameof(Exemption.TempPath), """void M(WebClient web, string name) => web.DownloadFile("u", Environment.GetEnvironmentVariable("TEMP") + "/" + name);""")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(string p, GZipStream s) { var m = new MemoryStream(); s.CopyTo(m); using var f = File.Create(p); m.WriteTo(f); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(string p, Stream s) { using var f = File.Create(p); using var z = new GZipStream(f, CompressionLevel.Fastest); s.CopyTo(z); }")]
    [InlineData(nameof(Exemption.NoFailingSource), "void M(string p, System.Net.Sockets.NetworkStream s) { using var f = File.Create(p); f.WriteByte(1); s.WriteByte(1); }")]
    [InlineData(nameof(Exemption.LogFile), "void M(Process child, string folder, Func<int, string> logName) { using var to = File.Create(Path.Combine(folder, logName(child.Id))); child.StandardOutput.BaseStream.CopyTo(to); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
