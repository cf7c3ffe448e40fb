using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Repairs that rest on a guess, each with its rule and its reason. A bulk fix leaves them, and a light bulb names the guess.</summary>
public class DoubtTests
{
    private const string Read = "var old = File.ReadAllText(path);";
    private const string Update = "File.WriteAllText(path, File.ReadAllText(path) + 1);";
    private const string Open = Read + " using var w = new StreamWriter(path);";

    [Theory]
    [InlineData("SFW003 ChangesState", "while (queue.Count > 0) w.Write(queue.Dequeue());")]
    [InlineData("SFW003 RunsCallback", "w.Write(old); progress(); w.Write(1);")]
    [InlineData("SFW003 FlushesPartWay", "w.Write(old); w.Flush(); w.Write(1);")]
    [InlineData("SFW003 HandlesErrors", "w.Write(old); int n; try { n = int.Parse(old); } catch (FormatException) { n = 0; } w.Write(n);")]
    [InlineData("SFW003 MayStopShort", "foreach (var line in old.Split(' ')) { if (line == \"?\") break; w.Write(line); }")]
    [InlineData("SFW003 MayStopShort", "for (var i = 0; i < 9 && !default(System.Threading.CancellationToken).IsCancellationRequested; i++) w.Write(i);")]
    [InlineData("SFW003 ThrowsPartWay", "foreach (var line in old.Split(' ')) { w.Write(line); if (line == \"?\") throw new FormatException(); }")]
    [InlineData("SFW003 WriteIsNotAwaited", "var pending = w.WriteAsync(old); w.Write(1); pending.Wait();")]
    public Task Something_happens_during_the_write(string verdict, string writing) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path, Queue<string> queue, Action progress) {{ {Open} {writing} }}");

    [Theory]
    [InlineData("SFW003 WriterIsLeftOpen", Read + " using var s = File.Create(path); var w = new StreamWriter(s); w.Write(old); s.WriteByte(1);")]
    [InlineData("SFW003 HeldAfterWrite", Read + " using var w = new StreamWriter(new GZipStream(new FileStream(path, FileMode.Create), CompressionLevel.Fastest)); w.Write(old); w.Flush(); _ = new FileInfo(path).Length;")]
    [InlineData("SFW005 HeldAfterWrite", "using var w = new StreamWriter(Path.Combine(Path.GetDirectoryName(path), \"data\")); w.Write(1); File.ReadAllText(path);")]
    [InlineData("SFW003 JudgedAfterwards", Read + " var count = 0; using (var w = new StreamWriter(path)) { foreach (var c in old) { w.Write(c); count++; } } if (count < 2) throw new FormatException();")]
    [InlineData("SFW003 FinishedByAppends", Read + " if (old != \"\") { File.WriteAllText(path, \"head\"); } File.AppendAllText(path, old);")]
    [InlineData("SFW003 ExceptionMayEndContent", Read + " try { using var w = new StreamWriter(path); foreach (var c in old) w.Write(c); } catch (OperationCanceledException) { }")]
    [InlineData("SFW003 HandlerUsesFile", Read + " try { using var w = new StreamWriter(path); w.Write(old); } catch (IOException) { File.Copy(path, path + \".bad\"); }")]
    [InlineData("SFW012 CannotBeClosed", "using var s = File.Create(path); using var w = new StreamWriter(s); w.Write(1); File.ReadAllText(path); s.Close(); w.Write(1);")]
    public Task End_of_the_write_is_unclear(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW003 CommitComesLate")]
    public Task Writer_cannot_be_closed_twice(string verdict) => HeldBack.ForAsync(verdict, """
        public static void Run(string path)
        {
            var old = File.ReadAllText(path);
            using (var stream = File.Create(path))
            using (var records = new Records(stream))
            {
                records.Add(1);
                int.Parse(old);
            }
        }

        sealed class Records(Stream stream) : IDisposable
        {
            public void Add(byte record) => stream.WriteByte(record);
            public void Dispose() => stream.WriteByte(0);
        }
        """);

    [Theory]
    [InlineData("SFW003 IsWatched", "using var watcher = new FileSystemWatcher(Path.GetDirectoryName(path)); watcher.Changed += (_, _) => { }; " + Update)]
    [InlineData("SFW003 IsWatched", "using var watcher = new FileSystemWatcher(Path.GetDirectoryName(path), Path.GetFileName(path)); watcher.WaitForChanged(WatcherChangeTypes.All); " + Update)]
    [InlineData("SFW003 IsWatched", "using var watcher = new FileSystemWatcher(Path.GetDirectoryName(path), \"*.txt\"); watcher.Created += (_, _) => { }; " + Update)]
    [InlineData("SFW003 IsShared", Read + " using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite); s.WriteByte(1);")]
    [InlineData("SFW003 TakesTurns", "while (true) { try { " + Update + " return; } catch (IOException) { } }")]
    public Task Others_use_the_file(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW009 DeleteMayBeMeant", "File.Delete(path); File.WriteAllText(path, \"new\");")]
    [InlineData("SFW009 BackupIsCopied", "File.Move(path, path + \".bak\", true); File.WriteAllText(path, \"new\");")]
    [InlineData("SFW002 EmptyingMayBeMeant", "File.Create(path).Dispose(); Work.Log(File.ReadAllText(path));")]
    [InlineData("SFW006 TailMayBeMeant", "using var s = File.OpenWrite(path); s.Write(Convert.FromBase64String(path));")]
    [InlineData("SFW006 TailMayBeMeant", "using var s = File.OpenWrite(path); System.Text.Json.JsonSerializer.Serialize(s, 7);")]
    [InlineData("SFW003 UpdatesThroughHandle", "using var s = File.Open(path, FileMode.Open); var first = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)first);")]
    [InlineData("SFW007 LoserGetsException", "if (!File.Exists(path)) { using var s = File.Create(path); s.WriteByte(1); }")]
    [InlineData("SFW007 LinesAreJoined", "if (!File.Exists(path)) File.WriteAllLines(path, Enumerable.Range(0, 9).Select(n => $\"{n}\"));")]
    [InlineData("SFW008 LinesAreJoined", "if (File.Exists(path)) File.AppendAllLines(path, Enumerable.Repeat(\"row\", 9));")]
    [InlineData("SFW008 WritesAreJoined", "if (File.Exists(path)) { using var w = File.AppendText(path); w.Write(\"a\"); w.Write(\"b\"); }")]
    [InlineData("SFW010 TempFileIsReplaced", "var temp = path + \".tmp\"; try { File.WriteAllText(temp, \"new\"); } finally { File.Move(temp, path, true); }")]
    [InlineData("SFW013 DiscardMayBeMeant", "using var staged = SafeWrite.SafeFile.Stage(path); File.WriteAllText(staged.Path, \"new\");")]
    [InlineData("SFW003 SlowInBulk", "foreach (var file in Directory.GetFiles(path)) File.WriteAllBytes(file, File.ReadAllBytes(file).AsSpan(1));")]
    public Task Code_may_mean_what_it_does(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW003 IsShared", "using var held = File.OpenRead(path); Bump(path); held.ReadByte();")]
    [InlineData("SFW003 FinishedByAppends", "Bump(path); foreach (var line in lines) File.AppendAllText(path, line);")]
    [InlineData("SFW003 HandlerUsesFile", "try { Bump(path); } catch (IOException) { File.Delete(In(\".\", path)); } static string In(string folder, string name) => Path.Combine(folder, name);")]
    public Task Caller_does_more_with_the_file(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path, string[] lines) {{ {body} }}\nstatic void Bump(string path) {{ {Update} }}");

    [Theory]
    [InlineData("SFW009 HandlesErrors", "Fill(path + 1); File.Delete(path); File.Move(path + 1, path);")]
    [InlineData("SFW009 HandlesErrors", "using (var w = new StreamWriter(path + \".tmp\")) { try { w.Write(1); } catch (IOException) { } } File.Copy(path + \".tmp\", path, true);")]
    [InlineData("SFW010 TempFileIsReplaced", "var temp = path + \".tmp\"; try { File.WriteAllText(temp, path); } catch (IOException) { } File.Move(temp, path, true);")]
    public Task Moved_file_may_be_incomplete(string verdict, string body) =>
        HeldBack.ForAsync(verdict, Run(body) + "\nstatic void Fill(string to) { try { using var w = File.AppendText(to); w.Write(1); } catch (IOException) { } }");

    [Theory]
    [InlineData("SFW003 UsesFiles", "Directory.Delete(path + \"/cache\", true);")]
    [InlineData("SFW003 RunsUnknownCode", "Probe.Log(file);")]
    public Task Lazy_walk_may_see_its_folders_change(string verdict, string work) => HeldBack.ForAsync(verdict, Run(
        $"foreach (var file in Directory.EnumerateFiles(path, \"*\", SearchOption.AllDirectories)) {{ File.WriteAllText(file, File.ReadAllText(file)); {work} }}"));

    [Theory]
    [InlineData("SFW003 TooMuchCode", 3000)]
    public Task Search_that_gives_up_proves_nothing(string verdict, int calls)
    {
        var helpers = Enumerable.Range(0, calls).Select(index => $"static int Next{index}(int value) => Next{index + 1}(value);");
        return HeldBack.ForAsync(verdict, $"{Run(Open + " w.Write(Next0(1));")}\n{string.Join('\n', helpers)}\nstatic int Next{calls}(int value) => value;");
    }

    private static string Run(string body) => $"public static void Run(string path) {{ {body} }}";
}
