using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Rivals read and write under the update lock.</summary>
public class TurnTakingTests
{
    private static readonly string AllUpdates = BuiltProgram.Seed + new string('+', 20);

    [Theory]
    [InlineData("Parallel.For(0, 20, _ => SafeWrite.SafeFile.WriteAllText(path, File.ReadAllText(path) + \"+\"));")]
    [InlineData("Parallel.For(0, 20, _ => { var text = File.Exists(path) ? File.ReadAllText(path) : \"\"; File.WriteAllText(path, text + \"+\"); });")]
    [InlineData("Parallel.For(0, 20, _ => { var text = File.ReadAllText(path); using var w = new StreamWriter(path); w.Write(text + \"+\"); });")]
    [InlineData("Task.WhenAll(Enumerable.Range(0, 20).Select(async _ => await File.WriteAllTextAsync(path, await File.ReadAllTextAsync(path) + \"+\"))).Wait();")]
    [InlineData("Parallel.For(0, 20, _ => Add(path)); static int Add(string file) { var text = File.ReadAllText(file); SafeWrite.SafeFile.WriteAllText(file, text + \"+\"); return text.Length; }")]
    public Task No_update_is_lost(string body) =>
        Promise.IsProvenAsync("SFW022", $"public static void Run(string path)\n{{\n    {body}\n}}", AllUpdates);

    [Theory]
    [InlineData("SFW022 RunsUnderLock", "var t = File.ReadAllText(path); change(); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    [InlineData("SFW022 LockWouldNest", "var t = File.ReadAllText(path); SafeWrite.SafeFile.TryAppend(path, \"x\"); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    [InlineData("SFW022 WriteOutlastsLock", "_ = SafeWrite.SafeFile.WriteAllTextAsync(path, File.ReadAllText(path) + i);")]
    [InlineData("SFW022 FolderIsMadeMeanwhile", "var t = File.Exists(path) ? File.ReadAllText(path) : \"\"; Directory.CreateDirectory(Path.GetDirectoryName(path)); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    public Task Is_held_back(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path, Action change) => Parallel.For(0, 9, i => {{ {body} }});");

    [Theory]
    [InlineData("SFW022 HoldsOtherUpdate",
        "var u = File.ReadAllText(other); File.WriteAllText(path, t + u); File.WriteAllText(other, u + t);")]
    [InlineData("SFW022 ListsItsFolder", "File.WriteAllText(path, t + Directory.GetFiles(Path.GetDirectoryName(path)).Length);")]
    [InlineData("SFW022 RunsUnderLock", "File.WriteAllText(path, t + Next()); int Next() { lock (other) return 1; }")]
    [InlineData("SFW022 RunsUnderLock", "File.WriteAllText(path, t + pending.Result);")]
    public Task Code_cannot_run_under_the_lock(string verdict, string rest) => HeldBack.ForAsync(verdict, $$"""
        public static void Run(string path, string other, Task<int> pending) => Parallel.For(0, 9, _ =>
        {
            var t = File.ReadAllText(path);
            {{rest}}
        });
        """);

    [Theory]
    [InlineData("SFW022 FolderMayBeMissing")]
    public Task Optional_file_is_not_locked(string verdict) => HeldBack.ForAsync(verdict, """
        public static void Run(string path) => Parallel.For(0, 9, _ =>
        {
            var text = File.Exists(path) ? File.ReadAllText(path) : "";
            if (text.Length > 0) File.WriteAllText(path, text.Substring(1));
        });
        """);

    [Fact]
    public async Task Test_for_an_optional_file_stays_outside_the_lock()
    {
        var source = await Promise.IsProvenAsync("SFW022", """
            public static void Run(string path) => Parallel.For(0, 20, _ =>
            {
                if (!File.Exists(path)) return;
                File.WriteAllText(path, File.ReadAllText(path) + "+");
            });
            """, AllUpdates);
        Assert.Matches(@"(?s)File\.Exists.*SafeFile\.Lock", source);
    }

    [Theory]
    [InlineData("SFW022 CallerHoldsLock", "using (SafeWrite.SafeFile.Lock(path)) Add(path);")]
    [InlineData("SFW022 CallerHoldsLock", "using var turn = SafeWrite.SafeFile.Lock(path); Add(path + 2);")]
    [InlineData("SFW022 CallerHoldsLock", "SafeWrite.SafeFile.UpdateText(path + 2, text => { Add(path); return text; });")]
    [InlineData("SFW022 MayRunUnderLock", "using (SafeWrite.SafeFile.Lock(path)) work();")]
    public Task Lock_is_not_put_inside_another(string verdict, string body) => HeldBack.ForAsync(verdict, $$"""
        public static void Run(string path) => Parallel.For(0, 9, _ => Add(path));
        public static void Guarded(string path, Action work) { {{body}} }
        static void Add(string file) => File.WriteAllText(file, File.ReadAllText(file) + "+");
        """);

    [Theory]
    [InlineData("SFW008 CallerHoldsLock")]
    public Task Append_under_a_lock_does_not_take_another(string verdict) => HeldBack.ForAsync(verdict, """
        public static void Run(string path) { using (SafeWrite.SafeFile.Lock(path)) Note(path); }
        static void Note(string file) { if (File.Exists(file)) File.AppendAllText(file, "+"); }
        """);

    [Theory]
    [InlineData("first", "Proven")]
    [InlineData("first", "All")]
    [InlineData("second", "Proven")]
    [InlineData("second", "All")]
    public async Task Of_nested_updates_only_the_inner_is_locked(string inner, string fixes)
    {
        var project = await Projects.Of(Promise.InClass($$"""
            public static void Run(string a, string b) => Parallel.For(0, 9, _ => Outer(a, b));

            static void Outer(string first, string second)
            {
                var text = File.ReadAllText(first);
                Inner({{inner}});
                File.WriteAllText(first, text + "+");
            }

            static void Inner(string file) => File.WriteAllText(file, File.ReadAllText(file) + "+");
            """)).WithFixes(fixes).FixedAsync();
        Assert.Equal("SFW022 LockWouldNest", HeldBack.VerdictOf(Assert.Single(await project.HazardsAsync())));
        Assert.DoesNotContain("Lock(first)", await project.SourceAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Updates_that_follow_one_another_get_a_lock_each()
    {
        var project = await Promise.CuredAsync("SFW022", Projects.Of(Promise.InClass("""
            public static void Run(string a, string b) => Parallel.For(0, 9, _ =>
            {
                File.WriteAllText(a, File.ReadAllText(a) + "+");
                File.WriteAllText(b, File.ReadAllText(b) + "+");
            });
            """)).WithFixes("Proven"));
        Assert.Matches(@"(?s)Lock\(a\).*}.*Lock\(b\)", await project.SourceAsync());
    }
}
