namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>Whole files: calls are known by their symbols, wherever they stand and however they are spelled.</summary>
public class SpellingTests
{
    [Theory]
    [InlineData("SFW001", "[|File.WriteAllLines(args[0], File.ReadLines(args[0]).Skip(1))|];")]
    [InlineData("SFW002", "var p = args[0]; using var o = [|File.CreateText(p)|]; o.Write(File.ReadAllText(p));")]
    [InlineData("SFW003", """const string P = "a"; Save(Load() + "x"); static string Load() => File.ReadAllText(P); static void Save(string t) => [|File.WriteAllText(P, t)|];""")]
    [InlineData("SFW003", """await [|File.WriteAllTextAsync("a", await File.ReadAllTextAsync("a") + "x")|];""")]
    [InlineData("SFW001", "using Disk = System.IO.File; class C { void M(string p) => [|Disk.WriteAllLines(p, Disk.ReadLines(p))|]; }")]
    [InlineData("SFW002", "using Out = System.IO.StreamWriter; class C { void M(string p) { using var o = [|new Out(p)|]; o.Write(File.ReadAllText(p)); } }")]
    [InlineData("SFW001", "using static System.IO.File; class C { void M(string p) => [|WriteAllLines(p, ReadLines(p))|]; }")]
    [InlineData("SFW001", "class C { void M(string p) => [|global::System.IO.File.WriteAllLines(contents: File.ReadLines(p), path: p)|]; }")]
    [InlineData("SFW001", "class C { void M(string p) => [|File . /* all */ @WriteAllLines(p, File.ReadLines((p!)))|]; }")]
    [InlineData("SFW002", "class C { void M(string p) { using StreamWriter o = [|new(p)|]; o.Write(File.ReadAllText(p)); } }")]
    [InlineData("SFW003", "struct S(string p) { public string Text { get => File.ReadAllText(p); set => [|File.WriteAllText(p, value)|]; } }")]
    [InlineData("SFW003", "class C(string d) { public string this[string k] { get => File.ReadAllText(Path.Combine(d, k)); set => [|File.WriteAllText(Path.Combine(d, k), value)|]; } }")]
    [InlineData("SFW001", "class C { Action<string> trim = p => [|File.WriteAllLines(p, File.ReadLines(p))|]; }")]
    [InlineData("SFW001", "class C<T> { class Inner { static Inner() { var p = typeof(T).Name; [|File.WriteAllLines(p, File.ReadLines(p))|]; } } }")]
    public Task A_hazard_is_found_in_any_spelling(string id, string file) => Snippet.Verify(id, file);

    [Theory]
    [InlineData("SFW001", "class C { void M(string p) => [|p.Lines().SaveTo(p)|]; }",
        "static class E { public static IEnumerable<string> Lines(this string f) => File.ReadLines(f); public static void SaveTo(this IEnumerable<string> all, string f) => File.WriteAllLines(f, all); }")]
    [InlineData("SFW001", "class C { void M(string p) => [|File.WriteAllLines(p, Csv.Rows(p))|]; }",
        "static class Csv { public static IEnumerable<string> Rows(string f) { using var r = new StreamReader(f); while (r.ReadLine() is { } line) yield return line; } }")]
    [InlineData("SFW002", "class C { void M(string p) { using var o = [|new Report(p)|]; Console.Write(File.ReadAllText(p)); } }",
        "class Report : IDisposable { readonly StreamWriter w; public Report(string f) { w = new StreamWriter(f); } public void Dispose() => w.Dispose(); }")]
    [InlineData("SFW001", "class C { void M(string p) { using var i = Disk.Open(p); using var o = [|Disk.Make(p)|]; i.CopyTo(o); } }",
        "static class Disk { public static Stream Open(string f) => File.OpenRead(f); public static Stream Make(string f) => File.Create(f); }")]
    [InlineData("SFW003", "class C { async Task M(string p) => await [|A.Put(p, await A.Get(p) + 1)|]; }",
        "static class A { public static Task<string> Get(string f) => File.ReadAllTextAsync(f); public static Task Put(string f, string t) => B(f, t); static async Task B(string f, string t) => await D(f, t); static Task D(string f, string t) => File.WriteAllTextAsync(f, t); }")]
    [InlineData("SFW003", "partial class C { void Save(string t) => [|File.WriteAllText(p, t)|]; }", "partial class C { string p; string Load() => File.ReadAllText(p); }")]
    [InlineData("SFW003", "class C(IStore s) { void M(string p) => [|s.Put(p, s.Get(p) + 1)|]; }",
        "interface IStore { string Get(string f); void Put(string f, string t); } class Store : IStore { string IStore.Get(string f) => File.ReadAllText(f); void IStore.Put(string f, string t) => File.WriteAllText(f, t); }")]
    [InlineData("SFW001", "class C { void M(string p) => [|Disk.WriteAllLines(p, Disk.ReadLines(p))|]; }", "global using Disk = System.IO.File;")]
    public Task A_hazard_is_followed_into_another_file(string id, string file, string other) => Snippet.Verify(id, file, other);

    [Theory]
    [InlineData("static class File { public static string[] ReadLines(string p) => []; public static void WriteAllLines(string p, string[] all) { } } class C { void M(string p) => File.WriteAllLines(p, File.ReadLines(p)); }")]
    [InlineData("class StreamWriter(string name) { } class C { string M(string p) { var o = new StreamWriter(p); return File.ReadAllText(p); } }")]
    [InlineData("class C { string M(string p) => nameof(File.WriteAllLines) + \"File.WriteAllLines(p, File.ReadLines(p))\"; /* File.Create(p) */ }")]
    [InlineData("class C { void M(string p) {\n#if NEVER\nFile.WriteAllLines(p, File.ReadLines(p));\n#endif\n} }")]
    [InlineData("// <auto-generated/>\nclass C { void M(string p) => File.WriteAllLines(p, File.ReadLines(p)); }")]
    public async Task A_name_alone_is_no_hazard(string file) => Assert.Empty(await Snippet.Analyze(Snippet.Valid(Snippet.Compile(file))));
}
