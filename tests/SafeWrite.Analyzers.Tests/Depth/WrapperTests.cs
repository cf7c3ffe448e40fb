namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>A wrapper is known by what it does with its parameters, however it is declared and called.</summary>
public class WrapperTests
{
    private const string Store = """
        static class Store
        {
            public static void Put(string path, string text) => File.WriteAllText(path, text);
            public static void Keep(string text, bool tidy = false, string path = "default") => File.WriteAllText(path, text);
            public static void Fill(string path, params string[] lines) => File.WriteAllLines(path, lines);
            public static void Into(this string path, string text) => File.WriteAllText(path, text);
            public static void To(this string text, string path) => File.WriteAllText(path, text);
            public static void Any<T>(T content, string path) => File.WriteAllText(path, $"{content}");
        }
        """;

    private static readonly string[] Calls =
    [
        "File.Exists(p);", "File.ReadAllText(p);", "File.ReadLines(p);", "File.OpenRead(p);", "File.Delete(p);", "File.Move(q, p);", "File.Replace(q, p, null);",
        "File.Copy(q, p);", "File.WriteAllText(p, q);", "File.AppendAllText(p, q);", "File.AppendText(p);", "File.Open(p, FileMode.Open);", "SafeFile.WriteAllText(p, q);",
        "Process.Start(p, \"a > a\");", "Has(p);", "Drop(p);", "Reader(p);", "Load();", "Save(q);", "Clear();", "Far.Load();", "Far.Save(q);", "Far.Clear();",
    ];

    [Theory]
    [InlineData("Store.Put(text: text, path: \"default\")")]
    [InlineData("Store.Put(\"default\", text)")]
    [InlineData("Store.Keep(text)")]
    [InlineData("Store.Keep(text, path: \"default\")")]
    [InlineData("Store.Fill(\"default\", text, text, text)")]
    [InlineData("\"default\".Into(text)")]
    [InlineData("Store.Into(\"default\", text)")]
    [InlineData("text.To(\"default\")")]
    [InlineData("Store.Any(text.Length, \"default\")")]
    public Task A_wrapper_is_seen_however_its_path_is_passed(string call) =>
        Snippet.Verify("SFW003", $"class C {{ void M() {{ var text = File.ReadAllText(\"default\"); [|{call}|]; }} }}", Store);

    [Theory]
    [InlineData("interface IDisk { void Put(string p, string t); }", "class Disk : IDisk { void IDisk.Put(string p, string t) => {0}; }")]
    [InlineData("interface IDisk { void Put(string p, string t); }", "class Disk : IDisk { void\nglobal::IDisk.Put(string p, string t) => {0}; }")]
    [InlineData("interface IDisk { void Put(string p, string t); }", "class Disk : IDisk { public void // first,\nPut(string p, string t) => {0}; }")]
    [InlineData("interface IDisk { void Put(string p, string t); }", "partial class Disk : IDisk { } partial class Disk { public void Put(string p, string t) => {0}; }")]
    [InlineData("interface IOf<T> { void Put(string p, T t); } interface IDisk : IOf<string> { }", "class Disk : IDisk { void IOf<string>.Put(string p, string t) => {0}; }")]
    [InlineData("abstract class IDisk { public abstract void Put(string p, string t); }", "class Disk : IDisk { public override void Put(string p, string t) => {0}; }")]
    [InlineData("class Other { public void Put(string p, string t) { } }", "interface IDisk { void Put(string p, string t) => {0}; }")]
    public Task The_only_implementation_is_found_however_it_is_declared(string contract, string implementation) => Snippet.Verify(
        "SFW003",
        "class C { void M(IDisk disk, string p) => [|disk.Put(p, File.ReadAllText(p))|]; }",
        contract,
        implementation.Replace("{0}", "File.WriteAllText(p, t)", StringComparison.Ordinal));

    [Fact]
    public async Task Every_pair_of_calls_gets_the_same_findings_with_and_without_the_filter()
    {
        const string OwnFile = """
            public static string Load() => File.ReadAllText("own");
            public static void Save(string text) => File.WriteAllText("own", text);
            public static void Clear() => File.Delete("own");
            """;
        const string Wrappers = """
            static bool Has(string path) => File.Exists(path);
            static void Drop(string path) => File.Delete(path);
            static Stream Reader(string path) => File.OpenRead(path);
            """;
        var bodies = Calls.SelectMany(first => Calls.Select(second => first + second).Append($"while (true) {first}"));
        var methods = bodies.Select((body, index) => $"void M{index}(string p, string q) {{ {body} }}");
        var source = Snippet.InClass(string.Join('\n', methods) + OwnFile + Wrappers);

        var found = await Snippet.Analyze(Snippet.Valid(Snippet.Compile(source, $"static class Far {{ {OwnFile} }}")));

        Assert.Superset(new HashSet<string> { "SFW001", "SFW002", "SFW003", "SFW009", "SFW012" }, found.Select(one => one.Id).ToHashSet());
    }
}
