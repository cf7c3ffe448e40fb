using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Code whose meaning staging would change.</summary>
public class NoFixTests
{
    [Theory]
    [InlineData("public static Stream Run(string path) => File.Create(path);")]
    [InlineData("static Stream kept;\npublic static void Run(string path) { kept = File.Create(path); kept.WriteByte(1); }")]
    [InlineData("public static void Run(string path, List<Stream> open) { var s = File.Create(path); s.WriteByte(1); open.Add(s); }")]
    [InlineData("public static void Run(string path, bool real) { using var s = real ? File.Create(path) : Stream.Null; s.WriteByte(1); }")]
    [InlineData("public static void Run(string path, bool real) { var w = Console.Out; if (real) w = new StreamWriter(path); w.Write(1); w.Close(); }")]
    [InlineData("public static void Run(string path, XElement element) => element?.Save(path);")]
    [InlineData("public static IEnumerable<int> Run(string path) { using var w = new StreamWriter(path); w.Write(1); yield return 1; w.Write(2); }")]
    public Task Writer_whose_end_is_not_known(string members) => Promise.NoFixAsync(members);

    [Theory]
    [InlineData("using var s = File.Create(path); s.WriteByte(1); Probe.Log(s.Name);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(((FileStream)w.BaseStream).Name);")]
    [InlineData("using var s = File.Create(path); Fill(s); static void Fill(Stream to) { to.WriteByte(1); Probe.Log((to as FileStream)?.Name); }")]
    [InlineData("Action<FileStream> fill = Probe.Step<Action<FileStream>>(null); using var s = File.Create(path); s.WriteByte(1); fill(s);")]
    [InlineData("using var w = new StreamWriter(Path.Combine(path, \"index\")); foreach (var file in Directory.GetFiles(path)) w.WriteLine(file);")]
    [InlineData("using var s = File.Create(path); s.WriteByte(1); dynamic late = s; Probe.Log((string)late.Name);")]
    [InlineData("using var w = new StreamWriter(Path.Combine(path, \"index\")); w.Write(Count(path)); static int Count(string folder) => Directory.GetFiles(folder).Length;")]
    [InlineData("using var w = new StreamWriter(path); foreach (var file in Directory.GetFiles(\".\")) if (file != path) w.Write(File.ReadAllText(file));")]
    [InlineData("var files = Directory.EnumerateFiles(\".\"); using var w = new StreamWriter(path); foreach (var file in files) w.WriteLine(file);")]
    [InlineData("File.WriteAllLines(path, Directory.EnumerateFiles(\".\"));")]
    public Task Staged_name_would_be_seen(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Log(new FileInfo(path).Length.ToString());")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); File.SetAttributes(path, FileAttributes.Hidden);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); System.Diagnostics.Process.Start(\"tail\", path);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Step<Action<string>>(null)(path);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Environment.Exit(0);")]
    [InlineData("using var w = new StreamWriter(path); for (var i = 0; i < 9; i++) { w.WriteLine(i); w.Flush(); }")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); System.Threading.Thread.Sleep(100); w.Write(2);")]
    [InlineData("var changed = Probe.Step<Action>(null); using var w = new StreamWriter(path); w.Write(1); w.Flush(); changed();")]
    [InlineData("var saved = Probe.Step<Action>(null); using (var w = new StreamWriter(path)) { w.Write(1); w.Close(); saved(); }")]
    [InlineData("var saved = Probe.Step<Action>(null); using (var s = File.Create(path)) { using (var w = new StreamWriter(s)) w.Write(1); saved(); }")]
    [InlineData("using var s = File.Create(Path.Combine(path, \"index\")); s.WriteByte(1); Directory.Move(path, path + \".ready\");")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); System.Diagnostics.Process.Start(\"make\");")]
    [InlineData("using var s = File.Create(path); s.WriteByte(1); Console.ReadLine();")]
    [InlineData("using var s = File.Create(path); s.WriteByte(1); while (true) Probe.Log(\"serving\");")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Check(Probe.Twin); static void Check(string file) => Probe.Step(new FileInfo(file).Length);")]
    [InlineData("var saved = new TaskCompletionSource(); using (var w = new StreamWriter(path)) { w.Write(1); w.Close(); saved.SetResult(); }")]
    [InlineData("using var gate = new System.Threading.Mutex(true, \"store\"); using var w = new StreamWriter(path); try { w.Write(1); w.Flush(); } finally { gate.ReleaseMutex(); }")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); Task.Delay(-1).Wait();")]
    public Task Target_is_looked_at_before_the_commit(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var s = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None); var n = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)(n + 1));")]
    [InlineData("while (true) { try { using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.WriteByte(1); return; } catch (IOException) { } }")]
    [InlineData("if (OperatingSystem.IsWindows()) return; using var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead }); s.WriteByte(1);")]
    [InlineData("while (true) { try { using var s = File.Open(path, FileMode.Open); var n = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)(n + 1)); return; } catch (IOException) { } }")]
    [InlineData("var work = Probe.Step<Action>(null); using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.WriteByte(1); work();")]
    [InlineData("using var s = File.Create(path, 4096, FileOptions.Encrypted | FileOptions.Asynchronous); s.WriteByte(1);")]
    [InlineData("using var s = File.Create(path, 4096, Probe.Step(FileOptions.DeleteOnClose)); s.WriteByte(1);")]
    [InlineData("using var s = File.Create(path, 4096, path.Length > 9 ? FileOptions.DeleteOnClose : FileOptions.None); s.WriteByte(1);")]
    [InlineData("var how = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write }; Restrict(how); using var s = new FileStream(path, how); s.WriteByte(1); } static void Restrict(FileStreamOptions how) { how.UnixCreateMode = UnixFileMode.UserRead;")]
    [InlineData("File.Delete(path); using var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead }); s.WriteByte(1);")]
    [InlineData("using var s = File.Create(path); s.WriteByte(1); File.SetUnixFileMode(s.SafeFileHandle, UnixFileMode.UserExecute);")]
    public Task Handle_is_a_lock_or_sets_permissions(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var w = new StreamWriter(path); foreach (var n in new[] { 1, 2 }) { try { w.Write(n); } catch (Exception) { Probe.Log(\"skipped\"); } }")]
    [InlineData("try { using (var w = new StreamWriter(path)) w.Write(1); Probe.Step(\"checksum\"); } catch (TimeoutException) { File.Delete(path); }")]
    [InlineData("foreach (var line in File.ReadLines(path)) if (line.Length > 3) File.AppendAllText(path, \"x\\n\");")]
    [InlineData("var done = false; try { using var w = new StreamWriter(path); if (path.Length > 9) return; w.Write(1); done = true; } finally { if (!done) File.Delete(path); }")]
    [InlineData("var done = false; try { using (var w = new StreamWriter(path)) w.Write(1); Probe.Step(\"checksum\"); done = true; } finally { if (!done) File.Delete(path); }")]
    [InlineData("var done = false; try { using var w = new StreamWriter(path); w.Write(1); done = path.Length > 9; } finally { if (!done) File.Delete(path); }")]
    [InlineData("var keep = false; try { using var w = new StreamWriter(path); w.Write(1); keep = true; } finally { if (!keep || path.Length > 9) File.Delete(path); }")]
    [InlineData("using var w = new StreamWriter(path); Probe.Log(\"filled\", Fill(w)); static bool Fill(TextWriter to) { try { to.Write(Probe.Step(1)); return true; } catch (TimeoutException) { return false; } }")]
    [InlineData("using var w = new StreamWriter(path); try { w.Write(Probe.Step(1)); } catch (Exception error) { w.Write(error); throw; }")]
    [InlineData("using var w = new StreamWriter(path); w.Write(\"3 errors\"); throw new InvalidOperationException(\"See the report.\");")]
    [InlineData("var token = new System.Threading.CancellationToken(); var lines = File.ReadAllLines(path); using var w = new StreamWriter(path); foreach (var line in lines) { if (token.IsCancellationRequested) return; w.Write(line); }")]
    [InlineData("var token = new System.Threading.CancellationToken(); using var w = new StreamWriter(path); for (var i = 0; i < 9 && !token.IsCancellationRequested; i++) w.Write(i);")]
    [InlineData("using var child = System.Diagnostics.Process.Start(\"dump\"); using var o = File.Create(path); child.StandardOutput.BaseStream.CopyTo(o); if (!child.WaitForExit(1000)) { child.Kill(); return; }")]
    [InlineData("var reply = new System.Net.Http.HttpResponseMessage(); using var o = File.Create(path); if (reply.IsSuccessStatusCode) reply.Content.ReadAsStream().CopyTo(o);")]
    [InlineData("using var w = new StreamWriter(path); for (var page = 0; page < 9; page++) { var reply = new System.Net.Http.HttpResponseMessage(); if (!reply.IsSuccessStatusCode) return; w.Write(page); }")]
    [InlineData("using var w = new StreamWriter(path); w.Write(\"main\"); var extra = new System.Net.Http.HttpResponseMessage(); if (extra.StatusCode == System.Net.HttpStatusCode.NotFound) return; w.Write(\"extra\");")]
    public Task Success_cannot_be_told_from_failure(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("var w = new StreamWriter(path); var work = Task.Run(() => { w.Write(1); w.Close(); }); work.Wait();")]
    [InlineData("var w = new StreamWriter(path); Action finish = () => { w.Write(1); w.Close(); }; Probe.Log(\"later\"); finish();")]
    [InlineData("var w = new StreamWriter(path); _ = Finish(w); static async Task Finish(StreamWriter to) { await Task.Yield(); to.Write(1); to.Close(); }")]
    [InlineData("var s = File.Create(path); var listener = new System.Diagnostics.TextWriterTraceListener(s); System.Diagnostics.Trace.Listeners.Add(listener);")]
    public Task Writer_is_still_needed_after_its_last_mention(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var s = File.OpenWrite(path); if (s.Length == 0) s.Write(Encoding.UTF8.GetBytes(\"first\"));")]
    [InlineData("using var s = File.OpenWrite(path); s.Write(new byte[s.Length]);")]
    [InlineData("using var w = new StreamWriter(File.OpenWrite(path)); if (path.Length > 99) w.Write(\"long\");")]
    [InlineData("using var w = new StreamWriter(File.OpenWrite(path)); if (path.Length < 99) return; w.Write(\"long\");")]
    [InlineData("var header = new byte[4]; using var s = File.OpenWrite(path); s.Write(header, 0, header.Length);")]
    [InlineData("using var s = File.Open(path, FileMode.Open); var header = new byte[path.Length]; s.ReadExactly(header); header[0]++; s.Position = 0; s.Write(header);")]
    [InlineData("var patch = Probe.Step<Action<Stream>>(null); using var s = File.OpenWrite(path); patch(s); s.Write(Encoding.UTF8.GetBytes(path));")]
    public Task Truncating_would_lose_content_that_was_kept(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("try { using var w = new StreamWriter(path); while (!stop.IsCancellationRequested) await w.WriteLineAsync(\"tick\".AsMemory(), stop); } catch (OperationCanceledException) { }")]
    [InlineData("using var w = new StreamWriter(path); while (DateTime.Now.Hour < 17) { w.WriteLine(DateTime.Now); await Task.Delay(1000); }")]
    [InlineData("using var w = new StreamWriter(path); var timer = new System.Threading.PeriodicTimer(TimeSpan.FromHours(1)); while (await timer.WaitForNextTickAsync(stop)) w.WriteLine(1);")]
    [InlineData("using var w = new StreamWriter(path); await foreach (var item in System.Threading.Channels.Channel.CreateUnbounded<int>().Reader.ReadAllAsync(stop)) w.WriteLine(item);")]
    [InlineData("using var w = new StreamWriter(path); while (Console.ReadLine() is { } note) w.WriteLine(note);")]
    [InlineData("var input = new BinaryReader(Stream.Null); try { using var w = new StreamWriter(path); for (var i = 0; i < 99; i++) w.Write(input.ReadInt32()); } catch (EndOfStreamException) { }")]
    [InlineData("using var w = new StreamWriter(path); Console.SetOut(w); Console.WriteLine(Probe.Step(1));")]
    [InlineData("var queue = new System.Collections.Concurrent.BlockingCollection<string>(); File.WriteAllLines(path, queue.GetConsumingEnumerable(stop));")]
    public Task Recording_would_be_lost_when_it_is_stopped(string body) =>
        Promise.NoFixAsync($"public static async Task Run(string path, System.Threading.CancellationToken stop) {{ {body} }}");

    [Theory]
    [InlineData("using var s = File.Create(path); using (var input = File.OpenRead(Probe.Twin)) input.CopyTo(s); File.Delete(Probe.Twin);")]
    [InlineData("using var w = new StreamWriter(path); foreach (var part in Probe.Twin.Split(';')) { w.Write(File.ReadAllText(part)); File.Delete(part); }")]
    public Task Source_is_deleted_before_the_commit(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("File.WriteAllText(path, text);")]
    [InlineData("File.Copy(Probe.Twin, path);")]
    public Task Delete_may_be_there_to_break_a_link(string write) =>
        Promise.NoFixAsync(Run($"var text = File.ReadAllText(path); Probe.Log(new FileInfo(path).LinkTarget); File.Delete(path); {write}"));

    [Fact]
    public Task Mode_that_cannot_be_worked_out_twice() =>
        Promise.NoFixAsync(Run("using var s = new FileStream(path, Probe.Step(true) ? FileMode.Truncate : FileMode.Create); s.WriteByte(1);"));

    [Fact]
    public async Task File_in_a_misread_code_page_is_left_alone()
    {
        var project = Projects.Of(Promise.InClass(Run("File.WriteAllText(path, \"caf\uFFFD\");")));
        Assert.Empty(await project.LightBulbAsync(Assert.Single(await project.HazardsAsync())));
    }

    [Fact]
    public Task Callee_measures_the_target_through_a_member() => Promise.NoFixAsync("""
        static readonly string Target = Probe.Twin;
        public static long Run() { using var s = File.Create(Target); s.WriteByte(1); s.Flush(); return Size(); }
        static long Size() => new FileInfo(Target).Length;
        """);

    [Fact]
    public Task Exit_hidden_by_a_directive() => Promise.NoFixAsync("""
        public static void Run(string path)
        {
            using var w = new StreamWriter(path);
            w.Write(1);
        #if SHORT
            return;
        #endif
            w.Write(2);
        }
        """);

    private static string Run(string body) => $"public static void Run(string path) {{ {body} }}";
}
