using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Writers that are never finished, and writes that nothing waits for.</summary>
public class UnfinishedWriteTests
{
    [Theory]
    [InlineData("using var s = File.Create(path); var w = new StreamWriter(s); w.Write(Probe.Step(\"x\"));")]
    [InlineData("using (var s = File.Create(path)) { var w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); }")]
    [InlineData("var w = new StreamWriter(path); w.Write(Probe.Step(\"x\"));")]
    [InlineData("var s = File.Create(path); var w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); s.Close();")]
    [InlineData("using var s = File.Create(path); var w = new StreamWriter(new BufferedStream(s)); w.Write(Probe.Step(\"x\"));")]
    [InlineData("using var s = File.Create(path); { var w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); } s.Flush();")]
    [InlineData("using var s = File.Create(path); Fill(s); static void Fill(Stream to) { var w = new StreamWriter(to); w.Write(Probe.Step(\"x\")); }")]
    [InlineData("SafeWrite.SafeFile.Write(path, s => { var w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); });")]
    [InlineData("using var t = SafeWrite.SafeFile.Stage(path); using var s = File.Create(t.Path); var w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); s.Dispose(); t.Commit();")]
    [InlineData("using var s = File.Create(path); new StreamWriter(s).Write(Probe.Step(\"x\"));")]
    [InlineData("File.CreateText(path).Write(Probe.Step(\"x\"));")]
    [InlineData("using var s = File.Create(path); Fill(new StreamWriter(s)); static void Fill(TextWriter w) => w.Write(Probe.Step(\"x\"));")]
    [InlineData("StreamWriter w; using (var s = File.Create(path)) { w = new StreamWriter(s); w.Write(Probe.Step(\"x\")); }")]
    public Task Writer_is_finished_and_the_write_is_staged(string body) =>
        Promise.HoldsAsync("SFW019", $"public static void Run(string path)\n{{\n    {body}\n}}", "x");

    [Theory]
    [InlineData("using var s = File.Create(path); var w = new StreamWriter(s); w.Write('x'); s.WriteByte((byte)'y');", "xy")]
    [InlineData("using var s = File.Create(path); var w = new StreamWriter(s); w.Write('x'); s.WriteByte((byte)('0' + s.Length));", "x1")]
    public Task Writer_is_flushed_before_its_stream_is_used(string body, string content) =>
        Promise.HoldsAsync("SFW019", $"public static void Run(string path)\n{{\n    {body}\n}}", content);

    [Theory]
    [InlineData("using var s = File.Create(path); var w = new StreamWriter(s); w.Write(1);")]
    [InlineData("var s = File.Create(path); var w = new StreamWriter(s); w.Write(1); s.Close();")]
    [InlineData("using var s = File.Create(path); var b = new BufferedStream(s); var w = new StreamWriter(b); w.Write(1);")]
    public async Task One_run_finishes_the_writer_and_stages_the_file(string body)
    {
        var project = Projects.Of(Promise.InClass($"public static void Run(string path)\n{{\n    {body}\n}}")).WithFixes("Proven");
        Assert.Empty(await (await project.FixedAsync()).HazardsAsync());
        Assert.Empty(await (await project.FixedAsync(backwards: true)).HazardsAsync());
    }

    [Theory]
    [InlineData("SFW005 WriterIsLeftOpen", "Fill(s); static void Fill(Stream to) { var w = new StreamWriter(to); w.Write(1); }")]
    [InlineData("SFW005 CannotBeClosed",
        "var w = new StreamWriter(s); w.Write(1); using var z = new GZipStream(s, CompressionLevel.Fastest);")]
    [InlineData("SFW005 ContentIsUnfinished", "Fill(s); static void Fill(Stream to) => new StreamWriter(to).Write(1);")]
    public Task Unfinished_content_is_not_staged(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path) {{ using var s = File.Create(path); {body} }}");

    [Theory]
    [InlineData("SFW005 ContentIsUnfinished")]
    public Task Returned_stream_is_not_staged_at_a_caller_that_leaves_it_unfinished(string verdict) => HeldBack.ForAsync(verdict, """
        public static void Run(string name)
        {
            using var stream = Open(name);
            Fill(stream);
        }

        static Stream Open(string name) => File.Create(name + ".txt");

        static void Fill(Stream to) { var w = new StreamWriter(to); w.Write(1); }
        """);

    [Theory]
    [InlineData("SFW019 WriterIsLeftEarly",
        "foreach (var c in path) { var w = new StreamWriter(s); w.Write(c); if (c > 9) continue; w.Write(1); }")]
    [InlineData("SFW019 WriterIsBypassed", "var w = new StreamWriter(s); w.Write(1); s.WriteByte(2); w.Write(3);")]
    [InlineData("SFW019 WriterIsBypassed", "var w = new StreamWriter(s); foreach (var c in path) { s.WriteByte(2); w.Write(c); }")]
    [InlineData("SFW019 WriterIsBypassed",
        "Fill(s); static void Fill(Stream to) { var w = new StreamWriter(to); w.Write(1); to.WriteByte(2); }")]
    [InlineData("SFW019 WriterIsBypassed", "var w = new StreamWriter(s); w.Write(1); w.BaseStream.WriteByte(2);")]
    public Task One_flush_is_not_enough(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path) {{ using var s = File.Open(path, FileMode.Append); {body} }}");

    [Fact]
    public Task Compressor_is_disposed() => Promise.IsProvenAsync("SFW019", """
        public static void Run(string path)
        {
            Pack(path + ".gz");
            using (var packed = new StreamReader(new GZipStream(File.OpenRead(path + ".gz"), CompressionMode.Decompress)))
            {
                SafeWrite.SafeFile.WriteAllText(path, packed.ReadToEnd());
            }
        }

        static void Pack(string path)
        {
            using var file = new FileStream(path, FileMode.CreateNew);
            var packer = new GZipStream(file, CompressionMode.Compress);
            packer.WriteByte((byte)'x');
        }
        """, "x");

    [Theory]
    [InlineData("async Task", "await Task.Yield(); using var s = File.Create(path); _ = Fill(s);")]
    [InlineData("void", "using var s = File.Create(path); Fill(s).ConfigureAwait(false);")]
    [InlineData("Task", "using var s = File.Create(path); return Fill(s);")]
    public Task Write_is_waited_for(string result, string body) => Promise.HoldsAsync("SFW019", $$"""
        public static {{result}} Run(string path)
        {
            {{body}}
        }

        static async Task Fill(Stream to)
        {
            await Task.Yield();
            await to.WriteAsync(new[] { (byte)'x' });
        }
        """, "x");

    [Theory]
    [InlineData("async () => await SafeWrite.SafeFile.WriteAllTextAsync(path, \"x\")")]
    [InlineData("async delegate { await SafeWrite.SafeFile.WriteAllTextAsync(path, \"x\").ConfigureAwait(false); }")]
    [InlineData("() => { _ = Task.Run(() => SafeWrite.SafeFile.WriteAllText(path, \"x\")); }")]
    public Task Exit_handler_waits_for_its_save(string handler) => Promise.HoldsAsync("SFW019", $$"""
        public static void Run(string path)
        {
            Exit = () => { };
            Exit += {{handler}};
            Exit();
        }

        static event Action Exit;
        """, "x");

    [Theory]
    [InlineData("SFW019 BlocksThread", "using var s = File.Open(path, FileMode.Append); _ = s.WriteAsync(new byte[1], 0, 1);")]
    [InlineData("SFW019 FailureWouldSurface", "Func<Task> f = async () => { await Task.Yield(); using var s = File.Open(path, FileMode.Append); _ = s.WriteAsync(new byte[1], 0, 1); };")]
    [InlineData("SFW019 WriterIsLeftOpen", "using var s = File.Open(path, FileMode.Append); var w = new StreamWriter(s); w.Write(1); s.WriteByte(2);")]
    [InlineData("SFW019 CannotBeClosed", "var s = File.Open(path, FileMode.Append); var z = new GZipStream(s, CompressionLevel.Fastest); z.WriteByte(1); s.WriteByte(2); s.Close();")]
    public Task Is_held_back(string verdict, string body) => HeldBack.ForAsync(verdict, $"public static void Run(string path) {{ {body} }}");
}
