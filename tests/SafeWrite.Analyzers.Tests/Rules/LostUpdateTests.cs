using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class LostUpdateTests
{
    private const string Id = "SFW022";
    private const string Update = """SafeFile.WriteAllText(p, File.ReadAllText(p) + "+")""";
    private const string UpdateAsync = """SafeFile.WriteAllTextAsync(p, await File.ReadAllTextAsync(p) + "+")""";

    [Theory]
    [InlineData($$"""void M(string p) => Parallel.For(0, 9, _ => [|{{Update}}|]);""")]
    [InlineData($$"""void M(string p, int[] all) => all.AsParallel().ForAll(_ => [|{{Update}}|]);""")]
    [InlineData("""void M(string p) => Parallel.For(0, 9, i => { var t = File.ReadAllText(p); [|File.WriteAllText(p, t + i)|]; });""")]
    [InlineData("""void M(string p) => Parallel.For(0, 9, i => { var x = new XmlDocument(); x.Load(p); x.RemoveAll(); [|x.Save(p)|]; });""")]
    [InlineData("""void M(string p) => Parallel.For(0, 9, i => { var x = XDocument.Load(p); using var s = [|SafeFile.Stage(p)|]; x.Save(s.Path); s.Commit(); });""")]
    [InlineData($$"""void Add(string p) => [|{{Update}}|]; void M(string file) => Parallel.For(0, 9, _ => Add(file));""")]
    [InlineData($$"""string p = "a"; void Add(int i) => [|{{Update}}|]; void M() => Parallel.For(0, 9, Add);""")]
    [InlineData($$"""void M(string p) { for (var i = 0; i < 9; i++) Task.Run(() => [|{{Update}}|]); }""")]
    [InlineData($$"""Task M(string p, int[] all) => Task.WhenAll(all.Select(_ => Task.Run(() => [|{{Update}}|])));""")]
    [InlineData($$"""Task M(string p, int[] all) => Task.WhenAll(all.Select(async _ => await [|{{UpdateAsync}}|]));""")]
    [InlineData($$"""async Task Add(string p) => await [|{{UpdateAsync}}|]; Task M(string p) => Task.WhenAll(Add(p), Add(p));""")]
    [InlineData($$"""void Add(string p) => [|{{Update}}|]; void M(string p) => Parallel.Invoke(() => Add(p), () => Add(p));""")]
    [InlineData($$"""Timer M(string p) => new Timer(_ => [|{{Update}}|], null, 0, 100);""")]
    [InlineData($$"""void M(string p, System.Timers.Timer t) => t.Elapsed += (_, _) => [|{{Update}}|];""")]
    [InlineData($$"""void MapPost(string route, Delegate handler) { } void M(string p) => MapPost("/", () => [|{{Update}}|]);""")]
    [InlineData($$"""class ControllerBase; class Visits(string p) : ControllerBase { public void Post() => [|{{Update}}|]; }""")]
    [InlineData("""void M(string p) => Parallel.For(0, 9, i => { var t = File.ReadAllText(p); lock (this) [|SafeFile.WriteAllText(p, t + i)|]; });""")]
    [InlineData("""string Load() => File.ReadAllText("a"); void Save(string t) => SafeFile.WriteAllText("a", t); void M() => Parallel.For(0, 9, i => [|Save(Load() + i)|]);""")]
    [InlineData($$"""Task Add(string p) => Task.Run(() => [|{{Update}}|]); Task M(string p) => Task.WhenAll(Add(p), Add(p));""")]
    [InlineData($$"""class HttpPost : Attribute; class Visits(string p) { [HttpPost] public void Post() => [|{{Update}}|]; }""")]
    [InlineData($$"""void M(string p, string q) => Parallel.For(0, 9, _ => { using (SafeFile.Lock(q)) { } [|{{Update}}|]; });""")]
    [InlineData($$"""void M(string p, string q) => Parallel.For(0, 9, _ => { { using var l = SafeFile.Lock(q); } [|{{Update}}|]; });""")]
    [InlineData($$"""void M(string p) => Parallel.For(0, 9, new() { MaxDegreeOfParallelism = 2 }, _ => [|{{Update}}|]);""")]
    [InlineData($$"""
        void M(string p, int degree)
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = 1 };
            options.MaxDegreeOfParallelism = degree;
            Parallel.For(0, 9, options, _ => [|{{Update}}|]);
        }
        """)]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.TakesTurns), $$"""void M(string p) => Parallel.For(0, 9, _ => { lock (this) {{Update}}; });""")]
    [InlineData(nameof(Exemption.TakesTurns), $$"""void M(string p) => Parallel.For(0, 9, _ => { using (SafeFile.Lock(p)) {{Update}}; });""")]
    [InlineData(nameof(Exemption.TakesTurns), $$"""void M(string p, SemaphoreSlim s) => Parallel.For(0, 9, _ => { s.Wait(); try { {{Update}}; } finally { s.Release(); } });""")]
    [InlineData(nameof(Exemption.TakesTurns), $$"""void Add(string p) => {{Update}}; void M(string p) => Parallel.For(0, 9, _ => { lock (this) Add(p); });""")]
    [InlineData(nameof(Exemption.TakesTurns), $$"""void M(string p) => Parallel.For(0, 9, _ => { using var l = File.Open("l", FileMode.Create, FileAccess.Write, FileShare.None); {{Update}}; });""")]
    [InlineData(nameof(Exemption.EachHasItsOwnFile), $$"""void M(string[] all) => Parallel.ForEach(all, p => {{Update}});""")]
    [InlineData(nameof(Exemption.EachHasItsOwnFile), $$"""void M() => Parallel.For(0, 9, i => { var p = $"{i}.txt"; {{Update}}; });""")]
    [InlineData(nameof(Exemption.EachHasItsOwnFile), $$"""void M(string[] all) { foreach (var p in all) Task.Run(() => {{Update}}); }""")]
    [InlineData(nameof(Exemption.EachHasItsOwnFile), $$"""string p; void Add() => {{Update}}; void M(C[] all) => Parallel.ForEach(all, one => one.Add());""")]
    [InlineData(nameof(Exemption.EachHasItsOwnFile), $$"""class ControllerBase; class Files : ControllerBase { public void Post(string p) => {{Update}}; }""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""void M(string p) { for (var i = 0; i < 9; i++) {{Update}}; }""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""async Task M(string p) { for (var i = 0; i < 9; i++) await Task.Run(() => {{Update}}); }""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""async Task Add(string p) => await {{UpdateAsync}}; async Task M(string p) { var t = Add(p); await t; t = Add(p); await t; }""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""Task M(string p) => Task.Run(() => {{Update}});""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""void Add(string p) => {{Update}}; void M(string p, bool b) { if (b) Task.Run(() => Add(p)); else Task.Run(() => Add(p)); }""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""Timer M(string p) => new Timer(_ => {{Update}}, null, 0, Timeout.Infinite);""")]
    [InlineData(nameof(Exemption.NoRivals), $$"""void M(string p, Action<Action> inTurn) => Parallel.For(0, 9, _ => inTurn(() => {{Update}}));""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) => Parallel.For(0, 9, _ => SafeFile.UpdateText(p, t => t + "+"));""")]
    [InlineData(Snippet.NotTriggered, """void M(string p) => Parallel.For(0, 9, i => { Console.Write(File.ReadAllText(p)); SafeFile.WriteAllText(p, "x"); });""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData($"Parallel.For(0, 9, new ParallelOptions {{ MaxDegreeOfParallelism = 1 }}, _ => {Update});")]
    [InlineData($"var one = new ParallelOptions {{ MaxDegreeOfParallelism = 1 }}; Parallel.ForEach(all, one, _ => {Update});")]
    [InlineData($"all.AsParallel().WithDegreeOfParallelism(1).Where(n => n > 0).ForAll(_ => {Update});")]
    public Task OnePassAtATime_DoesNotTrigger(string body) =>
        Snippet.DoesNotTrigger(Id, nameof(Exemption.NoRivals), $"void M(string p, int[] all) {{ {body} }}");

    [Theory]
    [InlineData("SafeFile", "SFW022 Info")]
    [InlineData("File", "SFW003 Warning")]
    public async Task A_request_that_is_several_calls_away_is_no_warning_and_hides_none(string writer, string expected)
    {
        var source = Snippet.InClass($$"""
            static void Add() => {{writer}}.WriteAllText("a", File.ReadAllText("a") + "+");
            static void Configure() => Add();
            class ControllerBase;
            class Settings : ControllerBase { public void Post() => Configure(); }
            """);
        var found = Assert.Single(await Snippet.Analyze(Snippet.Valid(Snippet.Compile(source))));
        Assert.Equal(expected, $"{found.Id} {found.Severity}");
    }
}
