using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class UnfinishedWriteTests
{
    private const string Id = "SFW019";

    [Theory]
    [InlineData("void M(string p) { using var s = File.Create(p); var w = [|new StreamWriter(s)|]; w.Write(1); }")]
    [InlineData("void M(string p) { using var s = File.Create(p); [|new StreamWriter(s)|].Write(1); }")]
    [InlineData("void M(string p) { var s = File.Create(p); StreamWriter w = [|new(s)|]; w.Write(1); s.Flush(); s.Close(); }")]
    [InlineData("void M(string p) { var w = [|new StreamWriter(p)|]; w.Write(1); }")]
    [InlineData("void M(string p) { var w = [|File.AppendText(p)|]; w.Write(1); w.Flush(); w.Write(2); }")]
    [InlineData("""void M(string p) { using var s = File.Create(p); var x = [|XmlWriter.Create(s)|]; x.WriteElementString("a", "b"); }""")]
    [InlineData("void M(string p) { using var s = File.Create(p); var j = [|new Utf8JsonWriter(s)|]; j.WriteNullValue(); }")]
    [InlineData("void M(string p, Stream i) { using var s = File.Create(p); var z = [|new GZipStream(s, CompressionLevel.Fastest)|]; i.CopyTo(z); }")]
    [InlineData("void M(string p) { using var s = File.Create(p); var z = [|new BrotliStream(s, CompressionMode.Compress)|]; JsonSerializer.Serialize(z, 1); }")]
    [InlineData("""void M(string p) { using var s = File.Create(p); var z = [|new ZipArchive(s, ZipArchiveMode.Create)|]; using var e = z.CreateEntry("a").Open(); e.WriteByte(1); }""")]
    [InlineData("void Fill(TextWriter w) => w.Write(1); void M(string p) { using var s = File.Create(p); Fill([|new StreamWriter(s)|]); }")]
    [InlineData("void Fill(Stream s) => new StreamWriter(s).Write(1); void M(string p) { using var s = File.Create(p); [|Fill(s)|]; }")]
    [InlineData("class T(TextWriter w) { public void Row() => w.Write(1); } void M(string p) { using var s = File.Create(p); new T([|new StreamWriter(s)|]).Row(); }")]
    [InlineData("void M(string p) { using var t = SafeFile.Stage(p); using (var s = File.Create(t.Path)) { [|new StreamWriter(s)|].Write(1); } t.Commit(); }")]
    [InlineData("void M(string p) => SafeFile.Write(p, s => { var w = [|new StreamWriter(s)|]; w.Write(1); });")]
    [InlineData("void M(string p, XElement e) { using var s = File.Create(p); e.WriteTo([|XmlWriter.Create(s)|]); }")]
    [InlineData("void M(string p, System.Security.Cryptography.ICryptoTransform t) { using var s = File.Create(p); System.Security.Cryptography.CryptoStream c = [|new(s, t, default)|]; c.WriteByte(1); c.Flush(); }")]
    public Task UnfinishedWriter_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.Disposed), "void M(string p) { using var w = new StreamWriter(File.Create(p)); w.Write(1); }")]
    [InlineData(nameof(Exemption.Disposed), "void M(string p) { var w = new StreamWriter(p); try { w.Write(1); } finally { w?.Close(); } }")]
    [InlineData(nameof(Exemption.Disposed), "void M(string p) { var z = new GZipStream(File.Create(p), CompressionLevel.Fastest); using var w = new BinaryWriter(z); w.Write(1); }")]
    [InlineData(nameof(Exemption.Disposed), "void End(TextWriter w) => w.Dispose(); void M(string p) { var w = new StreamWriter(p); w.Write(1); End(w); }")]
    [InlineData(nameof(Exemption.Disposed), "void M(string p) { var w = new StreamWriter(p); AppDomain.CurrentDomain.ProcessExit += (_, _) => w.Flush(); w.Write(1); }")]
    [InlineData(nameof(Exemption.Disposed), "void M(string p, bool f) { var w = f ? new StreamWriter(p) : Console.Out; w.Write(1); if (f) w.Dispose(); }")]
    [InlineData(nameof(Exemption.Disposed), "class T(TextWriter w) : IDisposable { public void Row() => w.Write(1); public void Dispose() => w.Dispose(); } void M(string p) { using var t = new T(new StreamWriter(p)); t.Row(); }")]
    [InlineData(nameof(Exemption.Flushed), "void M(string p) { using var s = File.Create(p); var w = new StreamWriter(s); w.Write(1); w.Flush(); }")]
    [InlineData(nameof(Exemption.Flushed), "async Task M(string p) { using var s = File.Create(p); var w = new StreamWriter(s); w.Write(1); await w.FlushAsync(); }")]
    [InlineData(nameof(Exemption.Flushed), "void M(string p) { using var s = File.Create(p); new StreamWriter(s) { AutoFlush = true }.Write(1); }")]
    [InlineData(nameof(Exemption.Flushed), "void M(string p, XDocument d) { using var s = File.Create(p); d.Save(new StreamWriter(s)); }")]
    [InlineData(nameof(Exemption.Flushed), "void M(string p) => SafeFile.Write(p, s => { var w = new StreamWriter(s); w.Write(1); w.Flush(); });")]
    [InlineData(nameof(Exemption.HandedOn), "TextWriter M(string p) { var w = new StreamWriter(p); w.Write(1); return w; }")]
    [InlineData(nameof(Exemption.HandedOn), "TextWriter w; void M(string p) { w = new StreamWriter(p); w.Write(1); }")]
    [InlineData(nameof(Exemption.HandedOn), "void M(string p, Action<Action> later) { var w = new StreamWriter(p); w.Write(1); later(w.Dispose); }")]
    [InlineData(nameof(Exemption.HandedOn), "void M(string p) { TextWriter w; Fill(); w.Close(); void Fill() { w = File.CreateText(p); w.Write(1); } }")]
    [InlineData(nameof(Exemption.WritesNothing), "void M(string p) { using var s = File.Open(p, FileMode.Open); new GZipStream(s, CompressionMode.Decompress).CopyTo(Stream.Null); }")]
    [InlineData(Snippet.NotTriggered, "void M(string p) { using var s = File.Create(p); new BinaryWriter(s).Write(1); }")]
    public Task FinishedWriter_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData("void M(string p) { using var s = File.Create(p); _ = [|JsonSerializer.SerializeAsync(s, 1)|]; }")]
    [InlineData("void M(string p, byte[] b) { using (var s = File.Create(p)) [|s.WriteAsync(b, 0, 1)|].ConfigureAwait(false); }")]
    [InlineData("void M(string p, string t) { using var w = new StreamWriter(p); var unused = [|w.WriteAsync(t)|]; }")]
    [InlineData("Task M(string p, Stream i) { using var s = File.Create(p); return [|i.CopyToAsync(s)|]; }")]
    [InlineData("async Task Fill(Stream s) => await s.WriteAsync(new byte[1]); void M(string p) { using var s = File.Create(p); [|Fill(s)|]; }")]
    public Task UnawaitedWrite_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.Awaited), "async Task M(string p) { using var s = File.Create(p); await JsonSerializer.SerializeAsync(s, 1); }")]
    [InlineData(nameof(Exemption.Awaited), "void M(string p) { using var s = File.Create(p); JsonSerializer.SerializeAsync(s, 1).Wait(); }")]
    [InlineData(nameof(Exemption.Awaited), "async Task M(string p) { using var s = File.Create(p); var t = JsonSerializer.SerializeAsync(s, 1); await t; }")]
    [InlineData(nameof(Exemption.Awaited), "Task Fill(Stream s) => s.WriteAsync(new byte[1], 0, 1); async Task M(string p) { using var s = File.Create(p); await Fill(s); }")]
    [InlineData(nameof(Exemption.HandedOn), "Stream s; void M(string p) { s = File.Create(p); _ = JsonSerializer.SerializeAsync(s, 1); }")]
    [InlineData(nameof(Exemption.WaitsInAnotherWay), "void M(string p) { using var s = File.Create(p); _ = JsonSerializer.SerializeAsync(s, 1); Thread.Sleep(999); }")]
    public Task AwaitedWrite_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData("""void M(string p) => AppDomain.CurrentDomain.ProcessExit += async (_, _) => await [|File.WriteAllTextAsync(p, "x")|];""")]
    [InlineData("""void M(string p) => AppDomain.CurrentDomain.ProcessExit += (_, _) => [|SafeFile.WriteAllTextAsync(p, "x")|];""")]
    [InlineData("""void M(string p) => Console.CancelKeyPress += async delegate { await Task.Delay(1); [|SafeFile.WriteAllText(p, "x")|]; };""")]
    [InlineData("""Task Save() => SafeFile.WriteAllTextAsync("a", "x"); async void End(object s, EventArgs e) => await [|Save()|]; void M() => AppDomain.CurrentDomain.ProcessExit += End;""")]
    [InlineData("""void Save() => SafeFile.WriteAllText("a", "x"); void M() => AppDomain.CurrentDomain.ProcessExit += (_, _) => { _ = [|Task.Run(Save)|]; };""")]
    [InlineData("""class S { public async Task Save() => await SafeFile.WriteAllTextAsync("a", "x"); } class B { protected virtual void OnExit() { } } class A(S s) : B { protected override async void OnExit() => await [|s.Save()|]; }""")]
    public Task SaveAtExit_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.Awaited), """void M(string p) => AppDomain.CurrentDomain.ProcessExit += (_, _) => SafeFile.WriteAllText(p, "x");""")]
    [InlineData(nameof(Exemption.Awaited), """void M(string p) => AppDomain.CurrentDomain.ProcessExit += async (_, _) => { SafeFile.WriteAllText(p, "x"); await Task.Delay(1); };""")]
    [InlineData(nameof(Exemption.Awaited), """event Func<Task> Exit; void M(string p) => Exit += async () => await SafeFile.WriteAllTextAsync(p, "x");""")]
    [InlineData(nameof(Exemption.ExitIsPostponed), """void M(string p) => Console.CancelKeyPress += async (_, e) => { e.Cancel = true; await SafeFile.WriteAllTextAsync(p, "x"); };""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) => AppDomain.CurrentDomain.ProcessExit += (_, _) => SafeFile.WriteAllTextAsync(p, "x").Wait();""")]
    [InlineData(Snippet.NotTriggered, """event Action Click; void M(string p) => Click += async () => await SafeFile.WriteAllTextAsync(p, "x");""")]
    public Task OtherHandler_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Fact]
    public async Task A_window_that_may_not_be_the_last_gets_a_suggestion()
    {
        var found = await Snippet.Triggers(Id, """async void Main_FormClosed(object s, EventArgs e) => await [|SafeFile.WriteAllTextAsync("a", "x")|];""");
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(found).Severity);
    }
}
