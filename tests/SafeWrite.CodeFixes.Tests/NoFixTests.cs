using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Code whose meaning staging would or might change, each with its rule and its reason.</summary>
public class NoFixTests
{
    [Theory]
    [InlineData("SFW005 StreamIsReturned", "public static Stream Run(string path) => File.Create(path);")]
    [InlineData("SFW005 StreamIsKept", "static Stream kept;\npublic static void Run(string path) { kept = File.Create(path); kept.WriteByte(1); }")]
    [InlineData("SFW005 StreamIsHandedOn", "public static void Run(string path, List<Stream> open) { var s = File.Create(path); s.WriteByte(1); open.Add(s); }")]
    [InlineData("SFW005 WriteIsConditional", "public static void Run(string path, bool real) { using var s = real ? File.Create(path) : Stream.Null; s.WriteByte(1); }")]
    [InlineData("SFW005 WriteIsConditional", "public static void Run(string path, bool real) { var w = Console.Out; if (real) w = new StreamWriter(path); w.Write(1); w.Close(); }")]
    [InlineData("SFW005 CallNeedsStatement", "public static void Run(string path, XElement element) => element?.Save(path);")]
    [InlineData("SFW002 DependsOnIntent", "public static void Run(string[] paths) { foreach (var path in paths) { using var w = new StreamWriter(path); Work.Log(File.ReadAllText(path)); w.Write(1); } }")]
    [InlineData("SFW005 PausesAtYield", "public static IEnumerable<int> Run(string path) { using var w = new StreamWriter(path); w.Write(1); yield return 1; w.Write(2); }")]
    public Task Writer_whose_end_is_not_known(string verdict, string members) => HeldBack.ForAsync(verdict, members);

    [Theory]
    [InlineData("SFW005 SeesStagedName", "using var s = File.Create(path); s.WriteByte(1); Probe.Log(s.Name);")]
    [InlineData("SFW005 SeesStagedName", "using var w = new StreamWriter(path); w.Write(((FileStream)w.BaseStream).Name);")]
    [InlineData("SFW005 SeesStagedName", "using var s = File.Create(path); Fill(s); static void Fill(Stream to) { to.WriteByte(1); Probe.Log((to as FileStream)?.Name); }")]
    [InlineData("SFW005 RunsUnknownCode", "Action<FileStream> fill = Probe.Step<Action<FileStream>>(null); using var s = File.Create(path); s.WriteByte(1); fill(s);")]
    [InlineData("SFW005 ListsItsFolder", "using var w = new StreamWriter(Path.Combine(path, \"index\")); foreach (var file in Directory.GetFiles(path)) w.WriteLine(file);")]
    [InlineData("SFW005 RunsUnknownCode", "using var s = File.Create(path); s.WriteByte(1); dynamic late = s; Probe.Log((string)late.Name); s.WriteByte(2);")]
    [InlineData("SFW005 ListsItsFolder", "using var w = new StreamWriter(Path.Combine(path, \"index\")); w.Write(Count(path)); static int Count(string folder) => Directory.GetFiles(folder).Length;")]
    [InlineData("SFW005 UsesFiles", "using var w = new StreamWriter(path); foreach (var file in Directory.GetFiles(\".\")) if (file != path) w.Write(File.ReadAllText(file));")]
    [InlineData("SFW005 UsesFiles", "var files = Directory.EnumerateFiles(\".\"); using var w = new StreamWriter(path); foreach (var file in files) w.WriteLine(file);")]
    [InlineData("SFW005 UsesFiles", "File.WriteAllLines(path, Directory.EnumerateFiles(\".\"));")]
    public Task Staged_name_would_be_seen(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Log(new FileInfo(path).Length.ToString());")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); File.SetAttributes(path, FileAttributes.Hidden);")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); System.Diagnostics.Process.Start(\"tail\", path);")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Step<Action<string>>(null)(path);")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); Environment.Exit(0);")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); for (var i = 0; i < 9; i++) { w.WriteLine(i); w.Flush(); }")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); System.Threading.Thread.Sleep(100); w.Write(2);")]
    [InlineData("SFW005 HeldAfterWrite", "var changed = Probe.Step<Action>(null); using var w = new StreamWriter(path); w.Write(1); w.Flush(); changed();")]
    [InlineData("SFW005 HeldAfterWrite", "using var s = File.Create(Path.Combine(path, \"index\")); s.WriteByte(1); Directory.Move(path, path + \".ready\");")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); System.Diagnostics.Process.Start(\"make\");")]
    [InlineData("SFW005 HeldAfterWrite", "using var s = File.Create(path); s.WriteByte(1); Console.ReadLine();")]
    [InlineData("SFW005 HeldAfterWrite", "using var s = File.Create(path); s.WriteByte(1); while (true) Probe.Log(\"serving\");")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); w.Flush(); Check(Probe.Twin); static void Check(string file) => Probe.Step(new FileInfo(file).Length);")]
    [InlineData("SFW005 HeldAfterWrite", "using var gate = new System.Threading.Mutex(true, \"store\"); using var w = new StreamWriter(path); try { w.Write(1); w.Flush(); } finally { gate.ReleaseMutex(); }")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(path); w.Write(1); Task.Delay(-1).Wait();")]
    public Task Other_code_runs_while_the_writer_is_open(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW003 HandleIsLock", "using var s = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None); var n = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)(n + 1));")]
    [InlineData("SFW005 HandleIsLock", "while (true) { try { using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.WriteByte(1); return; } catch (IOException) { } }")]
    [InlineData("SFW005 HandleHasSettings", "if (OperatingSystem.IsWindows()) return; using var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead }); s.WriteByte(1);")]
    [InlineData("SFW003 HandleIsLock", "while (true) { try { using var s = File.Open(path, FileMode.Open); var n = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)(n + 1)); return; } catch (IOException) { } }")]
    [InlineData("SFW005 HeldAfterWrite", "var work = Probe.Step<Action>(null); using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.WriteByte(1); work();")]
    [InlineData("SFW005 HandleHasSettings", "using var s = File.Create(path, 4096, FileOptions.Encrypted | FileOptions.Asynchronous); s.WriteByte(1);")]
    [InlineData("SFW005 HandleHasSettings", "using var s = File.Create(path, 4096, Probe.Step(FileOptions.DeleteOnClose)); s.WriteByte(1);")]
    [InlineData("SFW005 HandleHasSettings", "using var s = File.Create(path, 4096, path.Length > 9 ? FileOptions.DeleteOnClose : FileOptions.None); s.WriteByte(1);")]
    [InlineData("SFW005 HandleHasSettings", "var how = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write }; Restrict(how); using var s = new FileStream(path, how); s.WriteByte(1); } static void Restrict(FileStreamOptions how) { how.UnixCreateMode = UnixFileMode.UserRead;")]
    [InlineData("SFW009 HandleHasSettings", "File.Delete(path); using var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead }); s.WriteByte(1);")]
    [InlineData("SFW005 SeesStagedName", "using var s = File.Create(path); s.WriteByte(1); File.SetUnixFileMode(s.SafeFileHandle, UnixFileMode.UserExecute);")]
    public Task Handle_is_a_lock_or_sets_permissions(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW005 SwallowsWriteErrors", "using var w = new StreamWriter(path); foreach (var n in new[] { 1, 2 }) { try { w.Write(n); } catch (Exception) { Probe.Log(\"skipped\"); } }")]
    [InlineData("SFW005 DeletedOnFailure", "try { using (var w = new StreamWriter(path)) w.Write(1); Probe.Step(\"checksum\"); } catch (TimeoutException) { File.Delete(path); }")]
    [InlineData("SFW001 NoRepairFits", "foreach (var line in File.ReadLines(path)) if (line.Length > 3) File.AppendAllText(path, \"x\\n\");")]
    [InlineData("SFW005 DeletedOnFailure", "var done = false; try { using var w = new StreamWriter(path); if (path.Length > 9) return; w.Write(1); done = true; } finally { if (!done) File.Delete(path); }")]
    [InlineData("SFW005 DeletedOnFailure", "var done = false; try { using (var w = new StreamWriter(path)) w.Write(1); Probe.Step(\"checksum\"); done = true; } finally { if (!done) File.Delete(path); }")]
    [InlineData("SFW005 DeletedOnFailure", "var done = false; try { using var w = new StreamWriter(path); w.Write(1); done = path.Length > 9; } finally { if (!done) File.Delete(path); }")]
    [InlineData("SFW005 DeletedOnFailure", "var keep = false; try { using var w = new StreamWriter(path); w.Write(1); keep = true; } finally { if (!keep || path.Length > 9) File.Delete(path); }")]
    [InlineData("SFW005 SwallowsWriteErrors", "using var w = new StreamWriter(path); Probe.Log(\"filled\", Fill(w)); static bool Fill(TextWriter to) { try { to.Write(Probe.Step(1)); return true; } catch (TimeoutException) { return false; } }")]
    [InlineData("SFW005 OutputExplainsFailure", "using var w = new StreamWriter(path); try { w.Write(Probe.Step(1)); } catch (Exception error) { w.Write(error); throw; }")]
    [InlineData("SFW003 LeavesEarly", "var token = new System.Threading.CancellationToken(); var lines = File.ReadAllLines(path); using var w = new StreamWriter(path); foreach (var line in lines) { if (token.IsCancellationRequested) return; w.Write(line); }")]
    [InlineData("SFW005 MayStopShort", "var token = new System.Threading.CancellationToken(); using var w = new StreamWriter(path); for (var i = 0; i < 9 && !token.IsCancellationRequested; i++) w.Write(i);")]
    [InlineData("SFW004 FedByChild", "using var child = System.Diagnostics.Process.Start(\"dump\"); using var o = File.Create(path); child.StandardOutput.BaseStream.CopyTo(o); if (!child.WaitForExit(1000)) { child.Kill(); return; }")]
    [InlineData("SFW005 MayWriteNothing", "var reply = new System.Net.Http.HttpResponseMessage(); using var o = File.Create(path); if (reply.IsSuccessStatusCode) reply.Content.ReadAsStream().CopyTo(o);")]
    [InlineData("SFW005 LeavesInSeveralWays", "using var w = new StreamWriter(path); for (var page = 0; page < 9; page++) { var reply = new System.Net.Http.HttpResponseMessage(); if (!reply.IsSuccessStatusCode) return; w.Write(page); }")]
    [InlineData("SFW005 LeavesInSeveralWays", "using var w = new StreamWriter(path); w.Write(\"main\"); var extra = new System.Net.Http.HttpResponseMessage(); if (extra.StatusCode == System.Net.HttpStatusCode.NotFound) return; w.Write(\"extra\");")]
    public Task Success_cannot_be_told_from_failure(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW005 StreamIsHandedOn", "var w = new StreamWriter(path); var work = Task.Run(() => { w.Write(1); w.Close(); }); work.Wait();")]
    [InlineData("SFW005 StreamIsHandedOn", "var w = new StreamWriter(path); Action finish = () => { w.Write(1); w.Close(); }; Probe.Log(\"later\"); finish();")]
    [InlineData("SFW005 StreamIsHandedOn", "var w = new StreamWriter(path); _ = Finish(w); static async Task Finish(StreamWriter to) { await Task.Yield(); to.Write(1); to.Close(); }")]
    [InlineData("SFW005 StreamIsHandedOn", "var s = File.Create(path); var listener = new System.Diagnostics.TextWriterTraceListener(s); System.Diagnostics.Trace.Listeners.Add(listener);")]
    public Task Writer_is_still_needed_after_its_last_mention(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW006 OldContentIsNeeded", "using var s = File.OpenWrite(path); if (s.Length == 0) s.Write(Encoding.UTF8.GetBytes(\"first\"));")]
    [InlineData("SFW006 OldContentIsNeeded", "using var s = File.OpenWrite(path); s.Write(new byte[s.Length]);")]
    [InlineData("SFW006 OldContentIsNeeded", "using var w = new StreamWriter(File.OpenWrite(path)); if (path.Length > 99) w.Write(\"long\");")]
    [InlineData("SFW006 OldContentIsNeeded", "using var w = new StreamWriter(File.OpenWrite(path)); if (path.Length < 99) return; w.Write(\"long\");")]
    [InlineData("SFW006 OldContentIsNeeded", "var header = new byte[4]; using var s = File.OpenWrite(path); s.Write(header, 0, header.Length);")]
    [InlineData("SFW006 OldContentIsNeeded", "using var s = File.Open(path, FileMode.Open); var header = new byte[path.Length]; s.ReadExactly(header); header[0]++; s.Position = 0; s.Write(header);")]
    [InlineData("SFW006 OldContentIsNeeded", "var patch = Probe.Step<Action<Stream>>(null); using var s = File.OpenWrite(path); patch(s); s.Write(Encoding.UTF8.GetBytes(path));")]
    public Task Truncating_would_lose_content_that_was_kept(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW005 IsRecording", "try { using var w = new StreamWriter(path); while (!stop.IsCancellationRequested) await w.WriteLineAsync(\"tick\".AsMemory(), stop); } catch (OperationCanceledException) { }")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); while (DateTime.Now.Hour < 17) { w.WriteLine(DateTime.Now); await Task.Delay(1000); }")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); var timer = new System.Threading.PeriodicTimer(TimeSpan.FromHours(1)); while (await timer.WaitForNextTickAsync(stop)) w.WriteLine(1);")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); await foreach (var item in System.Threading.Channels.Channel.CreateUnbounded<int>().Reader.ReadAllAsync(stop)) w.WriteLine(item);")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); while (Console.ReadLine() is { } note) w.WriteLine(note);")]
    [InlineData("SFW005 NeverFinishes", "var input = new BinaryReader(Stream.Null); try { using var w = new StreamWriter(path); for (var i = 0; i < 99; i++) w.Write(input.ReadInt32()); } catch (EndOfStreamException) { }")]
    [InlineData("SFW005 IsRecording", "using var w = new StreamWriter(path); Console.SetOut(w); Console.WriteLine(Probe.Step(1));")]
    [InlineData("SFW005 IsRecording", "var queue = new System.Collections.Concurrent.BlockingCollection<string>(); File.WriteAllLines(path, queue.GetConsumingEnumerable(stop));")]
    public Task Recording_would_be_lost_when_it_is_stopped(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static async Task Run(string path, System.Threading.CancellationToken stop) {{ {body} }}");

    [Theory]
    [InlineData("SFW005 RunsUnknownCode", "using var s = File.Create(path); using (var input = File.OpenRead(Probe.Twin)) input.CopyTo(s); File.Delete(Probe.Twin);")]
    [InlineData("SFW005 DeletesMeanwhile", "using var w = new StreamWriter(path); foreach (var part in Probe.Twin.Split(';')) { w.Write(File.ReadAllText(part)); File.Delete(part); }")]
    public Task Source_is_deleted_before_the_commit(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW009 MayBeLink", "File.WriteAllText(path, text);")]
    [InlineData("SFW009 RunsUnknownCode", "File.Copy(Probe.Twin, path);")]
    public Task Delete_may_be_there_to_break_a_link(string verdict, string write) =>
        HeldBack.ForAsync(verdict, Run($"var text = File.ReadAllText(path); Probe.Log(new FileInfo(path).LinkTarget); File.Delete(path); {write}"));

    [Theory]
    [InlineData("SFW005 ArgumentsNeedVariables", "Probe.Step(true) ? FileMode.Truncate : FileMode.Create")]
    public Task Mode_that_cannot_be_worked_out_twice(string verdict, string mode) =>
        HeldBack.ForAsync(verdict, Run($"using var s = new FileStream(path, {mode}); s.WriteByte(1);"));

    [Theory]
    [InlineData("SFW005 SourceIsMisread")]
    public Task File_in_a_misread_code_page_is_left_alone(string verdict) => HeldBack.ForAsync(verdict, Run("File.WriteAllText(path, \"caf\uFFFD\");"));

    [Theory]
    [InlineData("SFW005 HiddenByDirective")]
    public Task Exit_hidden_by_a_directive(string verdict) => HeldBack.ForAsync(verdict, """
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
