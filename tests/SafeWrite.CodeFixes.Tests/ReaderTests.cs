using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Programs that read the file they write. The harness refuses a commit while the target is open, as Windows does.</summary>
public class ReaderTests
{
    private static readonly string Upper = BuiltProgram.Seed.ToUpperInvariant();

    [Theory]
    [InlineData("using (var r = new StreamReader(path)) using (var w = new StreamWriter(path)) w.Write(Up(r.ReadToEnd()));")]
    [InlineData("using (var r = new StreamReader(path)) { var text = r.ReadToEnd(); using (var w = new StreamWriter(path)) w.Write(Up(text)); }")]
    [InlineData("using (var r = new StreamReader(path)) { if (r.Peek() > 0) { using var w = new StreamWriter(path); w.Write(Up(r.ReadToEnd())); } }")]
    [InlineData("using var r = new StreamReader(path); using var w = new StreamWriter(path); while (true) { if (r.ReadLine() is not { } line) return; w.Write(Up(line) + '\\n'); }")]
    [InlineData("using var s = File.OpenRead(path); using var r = new StreamReader(s); File.WriteAllText(path, Up(r.ReadToEnd()));")]
    [InlineData("using var r = new StreamReader(path); var text = r.ReadToEnd(); File.WriteAllText(path, Up(text));")]
    [InlineData("using (var r = new StreamReader(path)) File.WriteAllText(path, Up(r.ReadToEnd()));")]
    [InlineData("var r = new StreamReader(path); var w = new StreamWriter(path); w.Write(Up(r.ReadToEnd())); w.Close(); r.Close();")]
    [InlineData("var r = new StreamReader(path); var text = r.ReadToEnd(); File.WriteAllText(path, Up(text)); r.Close();")]
    [InlineData("var text = new StreamReader(path).ReadToEnd(); File.WriteAllText(path, Up(text));")]
    [InlineData("var lines = File.ReadLines(path); using var w = new StreamWriter(path); foreach (var line in lines) w.Write(Up(line) + '\\n');")]
    [InlineData("var lines = File.ReadLines(path); using var w = new StreamWriter(path); foreach (var line in lines) { w.Write(Up(line) + '\\n'); if (line == \"four\") return; }")]
    [InlineData("foreach (var line in File.ReadLines(path)) if (line == \"two\") File.WriteAllText(path, Up(\"one\\ntwo\\nthree\\nfour\\n\"));")]
    [InlineData("using var r = new StreamReader(path); using (var w = new StreamWriter(path)) w.Write(Up(r.ReadLine()) + \"\\nTWO\\nTHREE\\nFOUR\\n\"); Probe.Log(r.ReadLine());")]
    [InlineData("Convert(path, path); static void Convert(string from, string to) { using var r = File.OpenText(from); using var w = File.CreateText(to); w.Write(Up(r.ReadToEnd())); }")]
    [InlineData("using var r = Open(path); using var w = new StreamWriter(path); w.Write(Up(r.ReadToEnd())); static TextReader Open(string file) => new StreamReader(file);")]
    [InlineData("using (var r = File.OpenText(path)) { while (r.ReadLine() is { } line) { if (line == \"two\") { File.WriteAllText(path, Up(\"one\\ntwo\\nthree\\nfour\\n\")); break; } } }")]
    [InlineData("Pump(new StreamReader(path), new StreamWriter(path)); static void Pump(TextReader r, TextWriter w) { using (r) using (w) w.Write(Up(r.ReadToEnd())); }")]
    [InlineData("using var s = new FileStream(path, FileMode.Open); using var w = new StreamWriter(path); w.Write(Up(new StreamReader(s).ReadToEnd()));")]
    [InlineData("using (var r = new StreamReader(File.Open(path, FileMode.OpenOrCreate))) File.WriteAllText(path, Up(r.ReadToEnd()));")]
    public Task Reader_is_closed_before_the_commit(string body) => Promise.HoldsAsync("SFW001", Members(body), Upper);

    [Theory]
    [InlineData("var d = XDocument.Load(File.OpenRead(path));")]
    [InlineData("var d = XDocument.Load(System.Xml.XmlReader.Create(path));")]
    [InlineData("XDocument d; d = XDocument.Load(new StreamReader(new FileStream(path, FileMode.Open)));")]
    public async Task Reader_in_a_parsers_argument_is_closed(string load)
    {
        var project = Projects.Of(Promise.InClass($$"""
            public static void Run(string path) { SafeWrite.SafeFile.WriteAllText(path, "<a>old</a>"); Edit(path); }
            static void Edit(string path) { {{load}} File.WriteAllText(path, d.Root.Value + "er"); }
            """));
        using var program = await BuiltProgram.OfAsync(await Promise.CuredAsync("SFW001", project));
        Assert.Equal("older", (await program.RunAsync("Subject")).Content);
    }

    [Theory]
    [InlineData("var text = File.ReadAllText(path); File.WriteAllText(path, \"\"); File.AppendAllText(path, Up(text));")]
    [InlineData("var lines = File.ReadAllLines(path); File.Create(path).Close(); foreach (var line in lines) File.AppendAllText(path, Up(line) + '\\n');")]
    public Task Emptying_is_staged_with_the_appends_that_refill_the_file(string body) => Promise.HoldsAsync("SFW003", Members(body), Upper);

    [Theory]
    [InlineData("SFW009 DependsOnIntent", "var text = File.ReadAllText(path); File.Delete(path); File.AppendAllText(path, Up(text));")]
    [InlineData("SFW001 NoRepairFits", "var items = System.Text.Json.JsonSerializer.DeserializeAsync<int[]>(File.OpenRead(path)); File.AppendAllText(path, \"x\"); Probe.Log(items.Result.Length.ToString());")]
    public Task Refill_after_a_delete_and_a_parser_that_reads_later_get_no_fix(string verdict, string body) => HeldBack.ForAsync(verdict, Members(body));

    [Theory]
    [InlineData("using var w = new StreamWriter(path); w.Write(Up(File.ReadAllText(path)));")]
    [InlineData("using (var w = new StreamWriter(path)) using (var r = new StreamReader(path)) w.Write(Up(r.ReadToEnd()));")]
    [InlineData("using var w = new StreamWriter(path); using var r = new StreamReader(path); w.Write(Up(r.ReadToEnd()));")]
    [InlineData("using var w = new StreamWriter(path); foreach (var line in File.ReadLines(path)) w.Write(Up(line) + '\\n');")]
    [InlineData("using var w = new StreamWriter(path); if (File.Exists(path)) w.Write(Up(File.ReadAllText(path)));")]
    [InlineData("File.WriteAllText(path, \"\"); foreach (var line in File.ReadAllLines(path)) File.AppendAllText(path, Up(line) + '\\n');")]
    [InlineData("File.Create(path).Dispose(); var text = File.ReadAllText(path); File.WriteAllText(path, Up(text));")]
    [InlineData("File.Delete(path); var text = File.ReadAllText(path); File.WriteAllText(path, Up(text));")]
    [InlineData("Put(new StreamWriter(path), File.ReadAllText(path)); static void Put(TextWriter w, string text) { using (w) w.Write(Up(text)); }")]
    [InlineData("using var s = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None); s.Write(Encoding.UTF8.GetBytes(Up(File.ReadAllText(path))));")]
    public Task Late_read_sees_the_old_content(string body) => Promise.HoldsAsync("SFW002", Members(body), Upper);

    [Theory]
    [InlineData("File.Create(path).Close(); var text = File.ReadAllText(path); File.WriteAllText(path, text + \"x\");", true)]
    [InlineData("using var w = new StreamWriter(path); w.Write(File.ReadAllText(path) + \"x\");", true)]
    [InlineData("using var w = new StreamWriter(path); w.Write((File.Exists(path) ? File.ReadAllText(path) : \"\") + \"x\");", false)]
    public async Task First_run_still_works_without_the_file(string body, bool makesFile)
    {
        var repaired = await Promise.CuredAsync("SFW002", Projects.Of(Promise.InClass(Members(body))));
        using var program = await BuiltProgram.OfAsync(repaired);
        Assert.Equal("x", (await program.RunAsync("Subject", Start.NoFile)).Content);
        Assert.Equal(BuiltProgram.Seed + "x", (await program.RunAsync("Subject")).Content);
        Assert.Equal(makesFile, (await repaired.SourceAsync()).Contains("TryCreate", StringComparison.Ordinal));
    }

    [Fact]
    public Task Handle_that_only_reads_keeps_the_content() =>
        Promise.HoldsAsync("SFW002", Members("using var s = new FileStream(path, FileMode.Create); Probe.Log(new StreamReader(s).ReadToEnd());"), BuiltProgram.Seed);

    [Fact]
    public async Task Read_in_a_return_sees_the_old_content()
    {
        var project = Projects.Of(Promise.InClass("public static string Run(string path) { File.Create(path).Close(); return File.ReadAllText(path); }"));
        using var program = await BuiltProgram.OfAsync(await Promise.CuredAsync("SFW002", project));
        var outcome = await program.RunAsync("Subject");
        Assert.Equal(("", BuiltProgram.Seed), (outcome.Content, outcome.Ending));
    }

    [Theory]
    [InlineData("SFW001 ReaderStaysOpen")]
    public Task Part_of_the_reader_is_still_needed(string verdict) => HeldBack.ForAsync(verdict, """
        public static int Run(string path)
        {
            using var s = File.OpenRead(path);
            var entry = new ZipArchive(s).Entries[0];
            File.AppendAllText(path, "x");
            return entry.Open().ReadByte();
        }
        """);

    [Fact]
    public Task Lines_are_read_before_they_are_appended() =>
        Promise.HoldsAsync("SFW001", Members("File.AppendAllLines(path, File.ReadLines(path).Take(1));"), BuiltProgram.Seed + "one" + Environment.NewLine);

    [Fact]
    public Task Handle_that_may_write_nothing_works_on_a_copy() => Promise.HoldsAsync("SFW005", Members("""
        using var s = new FileStream(path, FileMode.OpenOrCreate);
        if (Up("a") == "B") { s.SetLength(0); s.Write(Encoding.UTF8.GetBytes(path)); }
        """));

    [Fact]
    public Task Read_write_handle_works_on_a_copy() => Promise.HoldsAsync("SFW003", Members("""
        using var s = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        var text = new StreamReader(s).ReadToEnd();
        s.SetLength(0);
        s.Write(Encoding.UTF8.GetBytes(Up(text)));
        """));

    [Theory]
    [InlineData("using var s = File.OpenWrite(path); s.Write(Encoding.UTF8.GetBytes(Up(\"a\")));")]
    [InlineData("using var w = new StreamWriter(new FileStream(path, FileMode.Open, FileAccess.Write)); w.Write(Up(\"a\"));")]
    [InlineData("using var w = new StreamWriter(new FileInfo(path).OpenWrite()); w.Write(Up(\"a\"));")]
    [InlineData("using var s = File.Open(path, FileMode.Open); new StreamReader(s).ReadToEnd(); s.Position = 0; s.Write(Encoding.UTF8.GetBytes(Up(\"a\")));")]
    [InlineData("using var w = new StreamWriter(File.OpenWrite(path)); foreach (var item in new[] { \"\", \"a\" }) { if (item.Length == 0) continue; w.Write(Up(item)); }")]
    [InlineData("using var w = new StreamWriter(File.OpenWrite(path)); if (path.Length > 0) w.Write(Up(\"a\")); else w.Write(\"b\");")]
    public Task Old_tail_goes(string body) => Promise.HoldsAsync("SFW006", Members(body), "A");

    [Fact]
    public Task Hazard_that_a_repair_in_a_callee_uncovers_is_repaired_in_the_same_run() => Promise.HoldsAsync("SFW006", Members("using var s = File.Open(path, FileMode.Open); Shorten(s);") + """

        static void Shorten(Stream s) { var text = new StreamReader(s).ReadToEnd(); s.Position = 0; s.Write(Encoding.UTF8.GetBytes(Up(text[..3]))); }
        """, "ONE");

    [Fact]
    public async Task Stream_that_escapes_is_at_least_truncated()
    {
        var project = Projects.Of(Promise.InClass("""
            public static void Run(string path) { using var w = new StreamWriter(Open(path)); w.Write("a"); }
            public static Stream Open(string file) { Probe.Log(file); return File.OpenWrite(file); }
            """));
        using var program = await BuiltProgram.OfAsync(await project.WithAllFixes().FixedAsync());
        Assert.Equal("a", (await program.RunAsync("Subject")).Content);
    }

    private static string Members(string body) => $$"""
        public static void Run(string path)
        {
            {{body}}
        }

        static string Up(string text) => Probe.Step(text).ToUpperInvariant();
        """;
}
