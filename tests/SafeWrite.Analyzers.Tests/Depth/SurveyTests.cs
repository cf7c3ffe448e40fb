using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>The filter by symbol pairs arguments with parameters by itself, and builds operations only for what it lets through.</summary>
public class SurveyTests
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

    [Theory]
    [InlineData("void M(Dictionary<string, string> map, string p) => map.Put(p, p);")]
    [InlineData("void M(string p) => Store.Keep(p, path: \"\");")]
    [InlineData("void M(Stream from, Stream to, FileInfo unused) => from.CopyTo(to);")]
    public void A_candidate_that_names_no_file_gets_no_operations(string method)
    {
        var compilation = Snippet.Valid(Snippet.Compile(
            Snippet.InClass(method),
            Store,
            "class Shelf { public void Put(string path, string text) => File.WriteAllText(path, text); } static class Maps { public static void Put(this Dictionary<string, string> map, string key, string value) { } }"));
        var analysis = new FileAnalysis(compilation, new AnalyzerOptions([]), default);

        Assert.Empty(analysis.FindingsIn(Assert.Single(analysis.Project.Reach.CandidatesIn(compilation.SyntaxTrees.First())), default));
        Assert.Empty(analysis.Project.BuiltBodies);
    }

    [Fact]
    public void The_filter_by_name_lets_through_every_pair_of_calls_that_the_filter_by_symbol_would()
    {
        const string OwnFile = """
            public static string Load() => File.ReadAllText("own");
            public static void Save(string text) => File.WriteAllText("own", text);
            public static void Clear() => File.Delete("own");
            """;
        const string Wrappers = "static bool Has(string path) => File.Exists(path); static void Drop(string path) => File.Delete(path); static Stream Reader(string path) => File.OpenRead(path);";
        var bodies = Calls.SelectMany(first => Calls.Select(second => first + second).Append($"while (true) {first}"));
        var methods = bodies.Select((body, index) => $"void M{index}(string p, string q) {{ {body} }}");
        var compilation = Snippet.Valid(Snippet.Compile(Snippet.InClass(string.Join('\n', methods) + OwnFile + Wrappers), $"static class Far {{ {OwnFile} }}"));
        var (project, file) = (new FileAnalysis(compilation, new AnalyzerOptions([]), default).Project, compilation.SyntaxTrees.First());

        var bySymbol = file.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().ToLookup(method => project.Survey.CanHoldHazard(method, default));

        Assert.Equal(2, bySymbol.Count);
        Assert.Empty(bySymbol[true].Except(project.Reach.CandidatesIn(file)).Select(method => $"{Declarations.NameOf(method)} {((MethodDeclarationSyntax)method).Body}"));
    }
}
