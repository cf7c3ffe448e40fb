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
    public Task Staged_name_would_be_seen(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Log(new FileInfo(path).Length.ToString());")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); File.SetAttributes(path, FileAttributes.Hidden);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); System.Diagnostics.Process.Start(\"tail\", path);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Probe.Step<Action<string>>(null)(path);")]
    [InlineData("using var w = new StreamWriter(path); w.Write(1); w.Flush(); Environment.Exit(0);")]
    [InlineData("using var w = new StreamWriter(path); for (var i = 0; i < 9; i++) { w.WriteLine(i); w.Flush(); }")]
    public Task Target_is_looked_at_before_the_commit(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var s = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None); var n = s.ReadByte(); s.SetLength(0); s.WriteByte((byte)(n + 1));")]
    [InlineData("while (true) { try { using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.WriteByte(1); return; } catch (IOException) { } }")]
    [InlineData("if (OperatingSystem.IsWindows()) return; using var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead }); s.WriteByte(1);")]
    public Task Handle_is_a_lock_or_sets_permissions(string body) => Promise.NoFixAsync(Run(body));

    [Theory]
    [InlineData("using var w = new StreamWriter(path); foreach (var n in new[] { 1, 2 }) { try { w.Write(n); } catch (Exception) { Probe.Log(\"skipped\"); } }")]
    [InlineData("try { using (var w = new StreamWriter(path)) w.Write(1); Probe.Step(\"checksum\"); } catch (TimeoutException) { File.Delete(path); }")]
    [InlineData("foreach (var line in File.ReadLines(path)) if (line.Length > 3) File.AppendAllText(path, \"x\\n\");")]
    public Task Success_cannot_be_told_from_failure(string body) => Promise.NoFixAsync(Run(body));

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
