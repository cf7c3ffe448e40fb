namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>
/// Code that can run is analysed, however it is reached, and a constant prunes a branch only while it is one.
/// </summary>
public class ControlFlowTests
{
    private const string Hazard = "[|File.WriteAllLines(p, File.ReadLines(p))|];";

    [Theory]
    [InlineData("switch (n) { case 1: break; default: if (n < 0) return; HAZARD break; }")]
    [InlineData("switch (n) { default: while (n-- > 9) { } try { HAZARD } finally { n++; } break; case 1: break; }")]
    [InlineData("switch (n) { case 1: HAZARD break; case 2: goto case 1; }")]
    [InlineData("goto end; again: HAZARD return; end: if (n > 0) goto again;")]
    [InlineData("if (n > 0) goto middle; top: n--; middle: if (n > 5) goto top; HAZARD")]
    public Task A_block_is_reached_whatever_its_place_in_the_graph(string body) => Finds(body);

    [Theory]
    [InlineData("var go = false; each(() => go = true); if (go) HAZARD")]
    [InlineData("var go = false; Action set = () => go = true; go = false; each(set); if (go) HAZARD")]
    [InlineData("var go = false; Outer(); if (go) HAZARD void Outer() => Inner(); void Inner() => go = true;")]
    [InlineData("string found = null; each(() => found = p); if (found is null) return; HAZARD")]
    [InlineData("""var mode = "a"; each(() => mode = "b"); if (mode == "b") HAZARD""")]
    [InlineData("var step = 0; try { step = 1; each(null); step = 0; } catch { if (step == 1) HAZARD }")]
    [InlineData("var done = false; try { each(null); done = true; } finally { if (!done) HAZARD }")]
    [InlineData("var go = false; while (true) { try { if (go) { HAZARD return; } } finally { go = true; } }")]
    [InlineData("""string mode = null; if (n > 0) mode = "a"; if (mode != "a") HAZARD""")]
    [InlineData("var go = false; ref var alias = ref go; alias = true; if (go) HAZARD")]
    [InlineData("var job = new Job { IsDone = false }; job.Finish(); if (job.IsDone) HAZARD")]
    public Task What_other_code_may_assign_is_no_constant(string body) => Finds(body);

    [Theory]
    [InlineData("var go = false; each(() => Console.Write(go)); if (go) HAZARD")]
    [InlineData("var go = false; try { each(null); } finally { if (go) HAZARD }")]
    public async Task What_nothing_assigns_stays_one(string body) =>
        Assert.Empty(await Snippet.Analyze(
            Snippet.Valid(Snippet.Compile(Snippet.InClass(Method(body).Replace("[|", "").Replace("|]", ""))))));

    [Theory]
    [InlineData("void Back() => slot -= 1;")]
    [InlineData("void Back() => One(); void One() => Two(); void Two() => Three(); void Three() => slot--;")]
    public Task A_path_that_a_callee_changes_is_another_path(string callees) => Snippet.DoesNotTrigger("SFW001", "NoReaderOpen", $$"""
        int slot;
        string Current => "slot" + slot;
        {{callees}}
        void M() { var lines = File.ReadLines(Current); Back(); File.WriteAllLines(Current, lines); }
        """);

    [Fact]
    public Task A_path_that_a_local_function_changes_is_another_path() => Snippet.DoesNotTrigger("SFW001", "NoReaderOpen", """
        void M(string p) { var lines = File.ReadLines(p); Turn(); File.WriteAllLines(p, lines); void Turn() => p += ".out"; }
        """);

    [Fact]
    public Task A_local_with_the_name_of_a_field_does_not_change_the_field() => Snippet.Triggers("SFW001", """
        string p;
        void Count() { int p; p = 1; }
        void M() { var lines = File.ReadLines(p); Count(); [|File.WriteAllLines(p, lines)|]; }
        """);

    private static string Method(string body) => $$"""
        class Job { public bool IsDone; public void Finish() => IsDone = true; }
        void M(string p, int n, Action<Action> each) { {{body.Replace("HAZARD", Hazard)}} }
        """;

    private static async Task Finds(string body) => await Snippet.Triggers("SFW001", Method(body));
}
