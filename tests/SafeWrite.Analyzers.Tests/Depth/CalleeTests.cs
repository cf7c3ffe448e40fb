using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>
/// The project's own code is seen through, whatever its length, its number of callers, or the way that it is called.
/// </summary>
public class CalleeTests
{
    private const string Helpers = """
        static class Run
        {
            static readonly object Gate = new();
            public static void Again(Action step) { for (var left = 3; ; left--) try { step(); return; } catch (IOException) when (left > 0) { } }
            public static T Alone<T>(Func<T> step) { lock (Gate) return step(); }
            public static void Nested(Action step) => Again(() => Alone(() => { step(); return 0; }));
            public static async Task Async(Func<Task> step) { await Task.Yield(); await step(); }
            public static void On(string file, Action<string> step) { File.SetAttributes(file, FileAttributes.Normal); step(file); }
            public static List<Action> Queue = [];
            public static void Later(Action step) => Queue.Add(step);
        }
        """;

    private const string Stores = """
        interface IStore { bool Has(string f); void Put(string f, IEnumerable<string> rows); }
        class Disk : IStore { public bool Has(string f) => File.Exists(f); public virtual void Put(string f, IEnumerable<string> rows) => File.WriteAllLines(f, rows); }
        class Nowhere : IStore { public bool Has(string f) => false; public void Put(string f, IEnumerable<string> rows) { } }
        class Logged(IStore inner) : IStore { public bool Has(string f) => inner.Has(f); public void Put(string f, IEnumerable<string> rows) => inner.Put(f, rows); }
        class Safe : Disk { public override void Put(string f, IEnumerable<string> rows) => SafeFile.WriteAllLines(f, rows); }
        class Loud : Disk { public override void Put(string f, IEnumerable<string> rows) { Console.Beep(); base.Put(f, rows); } }
        """;

    private const string Extensions = """
        static class Files
        {
            extension(FileInfo file)
            {
                public IEnumerable<string> Rows => File.ReadLines(file.FullName);
                public string Text { get { return File.ReadAllText(file.FullName); } }
                public void Put(IEnumerable<string> rows) => File.WriteAllLines(file.FullName, rows);
            }

            extension(File) { public static void Fill(string path, IEnumerable<string> rows) => File.WriteAllLines(path, rows); }
        }
        """;

    [Theory]
    [InlineData("SFW009", "Run.Again(() => [|File.Delete(p)|]); Run.Again(() => File.Move(q, p));")]
    [InlineData("SFW009", "Run.Nested(() => [|File.Delete(p)|]); Run.Nested(() => File.Move(q, p));")]
    [InlineData("SFW009", "Run.On(p, file => [|File.Delete(file)|]); File.Move(q, p);")]
    [InlineData("SFW009", "[|Run.On(p, File.Delete)|]; File.Move(q, p);")]
    [InlineData("SFW001", "var rows = Run.Alone(() => File.ReadLines(p)); [|File.WriteAllLines(p, rows)|];")]
    [InlineData("SFW001", "using var r = File.OpenText(p); await Run.Async(() => [|File.WriteAllTextAsync(p, r.ReadLine())|]);")]
    [InlineData("SFW001", "Run.Later(() => [|File.WriteAllLines(p, File.ReadLines(p))|]);")]
    public Task A_lambda_is_walked_where_a_helper_runs_it(string id, string body) =>
        Snippet.Verify(id, $"class C {{ async Task M(string p, string q) {{ {body} }} }}", Helpers);

    [Fact]
    public Task A_lambda_that_a_helper_only_keeps_is_not() => Snippet.DoesNotTrigger(
        "SFW009", nameof(Exemption.NoReplacement), Helpers
            + "void M(string p, string q) { Run.Later(() => File.Delete(p)); File.Move(q, p); }");

    [Theory]
    [InlineData("IStore store")]
    [InlineData("Disk store")]
    [InlineData("Logged store")]
    [InlineData("Loud store")]
    public Task A_virtual_call_is_a_branch_over_its_implementations(string receiver) =>
        Snippet.Verify("SFW001", $"class C {{ void M({receiver}, string p) => [|store.Put(p, File.ReadLines(p))|]; }}",
            Stores);

    [Theory]
    [InlineData("void M(Nowhere store, string p) => store.Put(p, File.ReadLines(p));")]
    [InlineData("void M(Safe store, string p) => store.Put(p, File.ReadLines(p));")]
    [InlineData("void M(string p) { IStore store = new Safe(); store.Put(p, File.ReadLines(p)); }")]
    public Task An_implementation_that_the_receiver_cannot_have_is_no_branch(string method) =>
        Snippet.Verify("SFW001", Snippet.InClass(method), Stores);

    [Fact]
    public Task An_existence_test_through_an_interface_still_guards() => Snippet.Verify(
        "SFW007", """class C { void M(IStore store, string p) { if (!store.Has(p)) [|store.Put(p, ["x"])|]; } }""", Stores);

    [Fact]
    public Task Handles_that_two_implementations_open_do_not_collide() => Snippet.DoesNotTrigger("SFW012", nameof(Exemption.NoOtherUseWhileOpen), """
        interface IDisk { Stream Open(string f); }
        class One : IDisk { public Stream Open(string f) => File.OpenWrite(f); }
        class Two : IDisk { public Stream Open(string f) => new FileStream(f, FileMode.OpenOrCreate); }
        void M(IDisk disk, string p) { using var s = disk.Open(p); s.SetLength(0); }
        """);

    [Theory]
    [InlineData("SFW001", "[|f.Put(f.Rows)|]")]
    [InlineData("SFW001", "[|Files.Put(f, f.Rows)|]")]
    [InlineData("SFW001", "[|File.Fill(f.FullName, f.Rows)|]")]
    [InlineData("SFW003", "[|f.Put([f.Text.Trim()])|]")]
    public Task The_members_of_an_extension_block_are_wrappers(string id, string call) =>
        Snippet.Verify(id, $"class C {{ void M(FileInfo f) => {call}; }}", Extensions);

    [Theory]
    [InlineData("เก็บ", "เก็บ")]
    [InlineData("Put", @"\u0050ut")]
    [InlineData("@class", "@class")]
    [InlineData("put", "put ")]
    public Task A_wrapper_can_have_any_identifier(string declared, string called) => Snippet.Triggers("SFW001", $$"""
        void {{declared}}(string f, IEnumerable<string> rows) => File.WriteAllLines(f, rows);
        void M(string p) => [|{{called}}(p, File.ReadLines(p))|];
        """);

    [Fact]
    public Task A_handle_is_known_by_its_type_and_not_by_that_types_name() => Snippet.Verify(
        "SFW001",
        """class C { void M() { using var rows = Table.Open(); [|File.WriteAllText("t.csv", rows.Next())|]; } }""",
        """
        class Thing(TextReader inner) : IDisposable { public string Next() => inner.ReadLine(); public void Dispose() => inner.Dispose(); }
        static class Table { public static Thing Open() => new(new StreamReader("t.csv")); }
        """);

    [Fact]
    public Task A_path_can_be_any_of_many_parameters() => Snippet.Triggers("SFW001", $$"""
        void Put({{Each(70, n => $"string a{n}, ")}} IEnumerable<string> rows) => File.WriteAllLines(a69, rows);
        void M(string p) => [|Put({{Each(69, _ => "\"\", ")}} p, File.ReadLines(p))|];
        """);

    [Fact]
    public Task Any_number_of_callers_at_any_depth_can_vouch_for_a_path() => Snippet.DoesNotTrigger("SFW006", nameof(Exemption.CallersGiveFreshPaths), $$"""
        void Fill0(string f) { using var s = File.OpenWrite(f); s.Write(new byte[9]); }
        {{Each(10, n => $"void Fill{n + 1}(string f) => Fill{n}(f);")}}
        {{Each(40, n => $"void M{n}() => Fill10(Path.GetTempFileName());")}}
        """);

    [Fact]
    public Task One_caller_among_many_can_speak_against_it() => Snippet.Triggers("SFW006", $$"""
        void Fill(string f) { using var s = [|File.OpenWrite(f)|]; s.Write(new byte[9]); }
        {{Each(40, n => $"void M{n}() => Fill(Path.GetTempFileName());")}}
        void Last() => Fill("kept.db");
        """);

    [Fact]
    public Task A_wrapper_keeps_the_guard_that_it_asks_another_for() => Snippet.Verify(
        "SFW002",
        "class C { int M(string p) { using var s = Disk.Open(p); return s.ReadByte(); } }",
        """
        static class Disk
        {
            static bool Has(string f) => File.Exists(f);
            public static Stream Open(string f) => Has(f) ? File.Open(f, FileMode.Open) : File.Create(f);
        }
        """);

    [Fact]
    public Task A_buffer_that_a_helper_fills_carries_its_source() => Snippet.Triggers("SFW004", """
        static byte[] Next(Stream s) { var block = new byte[9]; s.ReadExactly(block); return block; }
        void M(string from, string p) { if (File.Exists(p)) return; using var i = File.OpenRead(from); using var o = [|File.Create(p)|]; o.Write(Next(i)); }
        """);

    [Fact]
    public Task A_file_that_was_read_and_closed_is_no_failing_source() => Snippet.DoesNotTrigger("SFW004", nameof(Exemption.NoFailingSource), """
        static string Title() { using var r = File.OpenText("title"); return r.ReadLine(); }
        void M(string p) { if (File.Exists(p)) return; using var w = File.CreateText(p); w.Write(Title()); }
        """);

    [Fact]
    public Task A_second_attempt_to_open_a_file_is_no_second_handle() => Snippet.DoesNotTrigger("SFW012", nameof(Exemption.NoOtherUseWhileOpen), """
        static Stream Open(string f) { Stream s = null; for (var left = 3; left > 0; left--) try { s = File.OpenWrite(f); break; } catch (IOException) { } return s; }
        void M(string p) { using var s = Open(p); s.SetLength(0); }
        """);

    [Fact]
    public Task What_a_callee_does_to_the_handle_that_it_is_given_is_reported_at_the_call() => Snippet.Triggers("SFW003", """
        static void Shorten(Stream s) { var first = s.ReadByte(); s.Position = 0; s.SetLength(0); s.WriteByte((byte)first); }
        void M(string p) { using var s = File.Open(p, FileMode.Open); [|Shorten(s)|]; }
        """);

    private static string Each(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));
}
