namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>The filter by name spares most methods from being bound, and must let every hazard through.</summary>
public class FilterTests
{
    private const string Shelf = """
        interface IShelf { void Add(string path, string text); }
        class Shelf : IShelf { public void Add(string path, string text) => File.WriteAllText(path, text); }
        """;

    private const string Rewrite = "Add(p, File.ReadAllText(p) + p)";

    /// <summary>Makes <c>Add</c> a common name.</summary>
    private static readonly string Crowd =
        $"class Crowd {{ void Fill(Dictionary<string, string> map, string key) {{ {string.Concat(Enumerable.Repeat("map.Add(key, key); ", 100))} }} }}";

    [Theory]
    [InlineData("class Home { }", "new Shelf()")]
    [InlineData("class Home { public Shelf Top = new(); }", "h.Top")]
    [InlineData("class Home { public Shelf[] All { get; } = []; }", "h.All[0]")]
    [InlineData("class Home { public IShelf Pick() => new Shelf(); }", "h.Pick()")]
    [InlineData("class Home { public (int Number, Shelf Item) Pair; }", "h.Pair.Item")]
    [InlineData("class Home { public Shelf this[int index] => new(); }", "h[0]")]
    [InlineData("class Home : Shelf { }", "h")]
    [InlineData("class Home : List<Shelf> { }", "h[0]")]
    [InlineData("class Home { public Row Next() => new(); } class Row : List<Shelf> { }", "h.Next()[0]")]
    [InlineData("record Home(Shelf Top);", "h.Top")]
    [InlineData("delegate Shelf Maker(); class Home { public Maker Make = () => new(); }", "h.Make()")]
    [InlineData("class Box<T> where T : Shelf { public T Item = default!; } class Home { public Box<Tall> Crate = new(); } class Tall : Shelf { }", "h.Crate.Item")]
    [InlineData("global using Rack = Shelf; class Home { public Rack Top = new(); }", "h.Top")]
    [InlineData("class Home { } partial class C { private Shelf top = new(); }", "top")]
    [InlineData("class Home { } class Base { protected Shelf top = new(); } partial class C : Base { }", "top")]
    public Task A_wrapper_with_a_common_name_is_seen_however_the_caller_gets_its_object(string home, string receiver) =>
        Snippet.Verify("SFW003", $"partial class C {{ void M(Home h, string p) => [|{receiver}.{Rewrite}|]; }}", Shelf, Crowd, home);

    [Theory]
    [InlineData("class Home { public static void Use(Action<Shelf> act) { } }", "Home.Use(s => [|s.{0}|]);")]
    [InlineData("class Home { public static void Find(out Shelf found) => found = new(); }", "Home.Find(out var s); [|s.{0}|];")]
    [InlineData("class Home { public IEnumerator<Shelf> GetEnumerator() => null!; }", "var h = new Home(); foreach (var one in h) { [|one.{0}|]; break; }")]
    [InlineData("static class Home { public static void Add(this int owner, string path, string text) => File.WriteAllText(path, text); }", "[|1.{0}|];")]
    public Task A_wrapper_with_a_common_name_is_seen_where_no_expression_has_its_type(string home, string body) =>
        Snippet.Verify("SFW003", $"class C {{ void M(string p) {{ {body.Replace("{0}", Rewrite, StringComparison.Ordinal)} }} }}", Shelf, Crowd, home);

    [Theory]
    [InlineData("class Shelf")]
    [InlineData("sealed class \t Shelf")]
    [InlineData("struct Shelf")]
    [InlineData("record Shelf")]
    [InlineData("record struct Shelf")]
    [InlineData("class @Shelf")]
    [InlineData("class\r\n    Shelf")]
    [InlineData("class /* of books */ Shelf")]
    [InlineData("class // of books\nShelf")]
    [InlineData("class // was: int count;\nShelf")]
    [InlineData("class // was: Rack { }\r\n    Shelf")]
    public Task A_wrapper_with_a_common_name_is_seen_through_its_interface_however_its_type_is_declared(string header) => Snippet.Verify(
        "SFW003",
        $"class C {{ void M(IRack rack, string p) => [|rack.{Rewrite}|]; }}",
        $"{header} : IShelf {{ public void Add(string path, string text) => File.WriteAllText(path, text); }}",
        "interface IShelf : IRack { } interface IRack { void Add(string path, string text); }",
        Crowd);

    [Fact]
    public Task A_wrapper_with_a_common_name_is_seen_through_a_field_in_a_generated_file()
    {
        var compilation = Snippet.Compile($"partial class C {{ void M(string p) => top.{Rewrite}; }}", Shelf, Crowd, "partial class C { Shelf top = new(); }");
        var designer = compilation.SyntaxTrees[3];
        return Expect("SFW003", compilation.ReplaceSyntaxTree(designer, designer.WithFilePath("C.Designer.cs")));
    }

    [Theory]
    [InlineData("kept.Replace(p, null);")]
    [InlineData("kept?.Replace(p, null);")]
    [InlineData("_ = kept.Replace(p, null);")]
    [InlineData("var done = kept.Replace(p, null);")]
    public Task A_file_is_replaced_in_a_source_file_that_never_spells_its_type(string replace) => Expect(
        "SFW009",
        Snippet.Compile($"partial class C {{ void M(string p) {{ File.Delete(p); {replace} }} }}", "partial class C { FileInfo kept = new(\"kept\"); }"));

    private static async Task Expect(string id, Compilation compilation) => Assert.Contains(await Snippet.Analyze(Snippet.Valid(compilation)), found => found.Id == id);
}
