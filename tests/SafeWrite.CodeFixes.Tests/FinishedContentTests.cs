using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>A failure after the last write used to leave the new content in the file, so no proven fix may discard it.</summary>
public class FinishedContentTests
{
    private const string Late = "SFW003 CommitComesLate";
    private const string Fill = "var sheet = new Sheet(); sheet.Begin(path); sheet.Add(old);";
    private const string Open = "using var w = new StreamWriter(path);";
    private const string Lines = "output ??= input; var lines = File.ReadLines(input).Select(line => line.Trim());";

    [Theory]
    [InlineData(Late, "w.Close();", "sheet.Finish(); sheet.Report();")]
    [InlineData(Late, "w.Close();", "sheet.Finish(); try { sheet.Report(); } finally { Console.WriteLine(); }")]
    [InlineData(Late, "w.Close();", "sheet.Finish(); sheet.Begin(path + 2); sheet.Add(old); sheet.Finish();")]
    [InlineData(Late, "do { w.Write(0); w.Close(); Report(); } while (rows < 0);", "sheet.Finish();")]
    [InlineData(Late, "w.Close(); Report();", "sheet.Finish();")]
    [InlineData(Late, "w.Write(0); w.Flush(); Report(); w.Close();", "sheet.Finish();")]
    [InlineData(Late, "try { w.Close(); } finally { Report(); }", "sheet.Finish();")]
    [InlineData(Late, "w.Close(); rows = 100 / rows;", "sheet.Finish();")]
    public Task Object_that_holds_the_writer_can_fail_after_the_last_write(string verdict, string finish, string ending) =>
        HeldBack.ForAsync(verdict, WithSheet(finish, Fill + ending));

    [Theory]
    [InlineData("w.Close();")]
    [InlineData("w.Write(Work.Step(0)); w.Dispose(); rows = 0;")]
    public Task Object_that_only_closes_is_committed(string finish) =>
        Promise.IsProvenAsync("SFW003", WithSheet(finish, Fill + "sheet.Finish();"));

    [Theory]
    [InlineData(Late, Open + "Put(w); void Put(TextWriter to) { to.Write(old); int.Parse(old); }")]
    [InlineData(Late, Open + "int.Parse(Put(w)); string Put(TextWriter to) { to.Write(old); return old; }")]
    [InlineData(Late, Open + "if (old == \"\") { w.Write(0); int.Parse(old); } else { w.Write(old); }")]
    [InlineData(Late, Open + "w.Write(old); int.Parse(old); w.Flush();")]
    [InlineData(Late, Open + "w.Write(old); Console.WriteLine(w.BaseStream.Length / old.Length);")]
    public Task Code_behind_the_last_write_can_fail(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData(Open + "Put(w); void Put(TextWriter to) { foreach (var c in old) { to.Write(c); Work.Step(c); } }")]
    [InlineData(Open + "Put(w); int Put(TextWriter to) { to.Write(Work.Step(old)); return 1; }")]
    [InlineData(Open + "Put(w); void Put(TextWriter to) { to.Write(1); Work.Step(1); } w.Write(2);")]
    public Task Failure_before_the_content_is_complete_discards_it(string body) => Promise.IsProvenAsync("SFW003", Run(body));

    [Theory]
    [InlineData("SFW001 CommitComesLate", "File.WriteAllLines(file, rows);")]
    [InlineData("SFW001 CommitComesLate", "using (var w = new StreamWriter(file)) { foreach (var r in rows) w.Write(r); }")]
    public async Task Wrapper_can_fail_after_its_write(string verdict, string body)
    {
        var project = Projects.Of(Promise.InClass($$"""
            public static void Run(string path) { using var r = File.OpenText(path); Save(path, Rows(r)); }
            static IEnumerable<string> Rows(TextReader r) { while (r.ReadLine() is { } line) yield return line; }
            static void Save(string file, IEnumerable<string> rows) { {{body}} int.Parse(""); }
            """));
        Assert.Contains(verdict, (await project.HazardsAsync()).Select(HeldBack.VerdictOf));
    }

    [Theory]
    [InlineData(Late)]
    public Task Loss_of_finished_content_is_named_before_other_doubts(string verdict) =>
        HeldBack.ForAsync(verdict, Run(Open + "Array.ForEach(old.Split(' '), word => w.Write(word)); int.Parse(old);"));

    [Theory]
    [InlineData(Lines + "File.WriteAllLines(output, lines); Work.Step(lines.First());")]
    [InlineData(Lines + "using (var w = new StreamWriter(output)) { foreach (var l in lines) w.WriteLine(l); } Work.Step(lines.Max());")]
    public async Task Input_that_is_read_again_does_not_delay_the_commit_of_another_file(string body)
    {
        var project = Projects.Of(Promise.InClass(Convert(body)));
        using var before = await BuiltProgram.OfAsync(project);
        using var after = await BuiltProgram.OfAsync(await project.FixedAsync());
        Assert.Equal(await before.RunAsync("Subject", failingStep: 1), await after.RunAsync("Subject", failingStep: 1));
    }

    [Fact]
    public async Task Failed_write_leaves_no_empty_output_where_the_paths_differ()
    {
        var members = Convert("output ??= input; using var w = new StreamWriter(output); w.Write(Work.Step(File.ReadAllText(input)));");
        var repaired = await Promise.CuredAsync("SFW002", Projects.Of(Promise.InClass(members)).WithFixes("Proven"));
        using var program = await BuiltProgram.OfAsync(repaired);
        Assert.Equal("", (await program.RunAsync("Subject", failingStep: 1)).Others);
    }

    private static string Run(string body) => $"public static void Run(string path) {{ var old = File.ReadAllText(path); {body} }}";

    private static string Convert(string body) => $$"""
        public static void Run(string path) => Convert(path, path + ".out");
        public static void Convert(string input, string output) { {{body}} }
        """;

    private static string WithSheet(string finish, string body) => $$"""
        {{Run(body)}}

        class Sheet
        {
            StreamWriter w;
            int rows;
            public void Begin(string file) { w = new StreamWriter(file); }
            public void Add(string row) { w.WriteLine(row); rows++; }
            public void Finish() { {{finish}} }
            public void Report() => Console.WriteLine(100 / rows);
        }
        """;
}
