using CsCheck;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Exports;
using SafeWrite.Analyzers.Tests.Catalog;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Solutions;

public class ExportedTextTests
{
    private const string Writer = "namespace Shop; public class Disk { public static void Put(string path, string text) => File.WriteAllText(path, text); }";
    private const string Reader = """namespace Shop; class Menu { string Load() => File.ReadAllText("menu.json"); }""";
    private const string PutLine = "Shop.Disk.Put truncate path buffered overload (String,String)";
    private const string Caller = "class C { void M(string p) => Shop.Disk.Put(p, File.ReadAllText(p) + 1); }";

    [Fact]
    public void It_starts_with_its_version_and_names_no_hidden_method() =>
        Assert.Equal($"version 2\n{PutLine}\nloaded \"menu.json\"", Layers.LinesOf(Writer, Reader));

    [Fact]
    public void The_order_of_the_files_does_not_matter() => Assert.Equal(Layers.LinesOf(Writer, Reader), Layers.LinesOf(Reader, Writer));

    [Fact]
    public void A_library_that_touches_no_file_gets_no_attribute() =>
        Assert.Equal("", Layers.LinesOf("""public class Order { public string Name => "order " + 1; }"""));

    [Theory]
    [InlineData("", false)]
    [InlineData("""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""", true)]
    public void An_internal_member_is_described_only_to_friends(string attribute, bool isDescribed) =>
        Assert.Equal(isDescribed, Layers.LinesOf(attribute + Writer.Replace("public class", "class")).Contains(PutLine));

    [Theory]
    [InlineData(null)]
    [InlineData(ExportSwitch.OnDemand)]
    public void Nothing_is_generated_in_an_editor_or_when_it_is_switched_off(string? symbol)
    {
        var library = Layers.Library("Library", symbol, Writer);
        Assert.Equal(library.SyntaxTrees, Layers.Generate(library, new([])).SyntaxTrees);
    }

    [Fact]
    public void Only_an_edit_that_changes_a_line_changes_the_reference_assembly()
    {
        static byte[] Built(string source) => Layers.ReferenceAssembly(Layers.Generate(Layers.Library("Library", ExportSwitch.InBuild, source), new([])));

        Assert.Equal(Built(Writer), Built("\n\n" + Writer.Replace("(path, text)", "(path, text.Trim())")));
        Assert.NotEqual(Built(Writer), Built(Writer.Replace("WriteAllText", "AppendAllText")));
    }

    [Fact]
    public void The_path_of_a_source_file_is_left_out()
    {
        var library = Layers.Library("Library", ExportSwitch.InBuild, Writer, """
            public static class Samples
            {
                public static string Load() => File.ReadAllText(Path.Combine(Here(), "sample.txt"));
                static string Here([System.Runtime.CompilerServices.CallerFilePath] string file = "") => Path.GetDirectoryName(file);
            }
            """);
        var samples = library.SyntaxTrees.ElementAt(1);
        library = library.ReplaceSyntaxTree(samples, samples.WithFilePath(@"C:\Users\ann (home)\Samples.cs"));

        Assert.Equal($"version 2\n{PutLine}", Layers.LinesIn(Layers.Generate(library, new([]))));
    }

    [Theory]
    [InlineData("SFW003", $"version 2\n{PutLine}")]
    [InlineData("SFW003", $"version 2\nShop.Disk.Burn shred path\n\"\n{PutLine}")]
    [InlineData("", $"version 3\n{PutLine}")]
    [InlineData("", PutLine)]
    [InlineData("", $"version 2\nShop.Disk.Put shred path\n{PutLine}")]
    [InlineData("", "version 2\nShop.Disk.Put truncate \"{Shop.Disk.new.x}{.}{Shop.Disk}{Shop.Disk.Put({path})}{@}\"")]
    [InlineData("", "")]
    [InlineData("", null)]
    public async Task A_package_is_known_by_its_lines_and_those_that_are_newer_or_unreadable_are_passed_over(string expected, string? lines) =>
        Assert.Equal(expected, (await Snippet.Analyze(Snippet.Compile(Caller).AddReferences(Package(lines)))).Ids());

    [Fact]
    public async Task A_line_that_the_user_wrote_takes_the_place_of_an_exported_one() =>
        Assert.Empty(await Snippet.Analyze(
            Snippet.Compile(Caller).AddReferences(Package($"version 2\n{PutLine}")), Setup.Catalog("Shop.Disk.Put replace path")));

    [Fact]
    public async Task A_user_can_say_that_a_project_out_of_sight_loads_a_file() =>
        Assert.Equal("SFW003", (await Snippet.Analyze(
            Snippet.Compile("""class C { public void M(string text) => File.WriteAllText("data/menu.json", text); }"""),
            Setup.Catalog(@"loaded data\menu.json"))).Ids());

    [Fact]
    public void Any_template_is_refused_or_is_written_back_with_the_same_meaning() =>
        Gen.String[Gen.Char["{}(),%2a@./\""], 0, 24].Sample(text =>
        {
            var written = PathTemplate.Parse(text)?.ToString();
            Assert.Equal(written, written is null ? null : PathTemplate.Parse(written)?.ToString());
        }, iter: 5000);

    [Fact]
    public void A_template_that_nests_without_end_is_refused() =>
        Assert.Null(PathTemplate.Parse(string.Concat(Enumerable.Repeat("{a(", 100_000))));

    private static PortableExecutableReference Package(string? lines)
    {
        var literal = lines is null ? "null" : SymbolDisplay.FormatLiteral(lines, quote: true);
        var attribute = $"""[assembly: System.Reflection.AssemblyMetadata("{References.AttributeKey}", {literal})]""";
        return MetadataReference.CreateFromImage(Layers.ReferenceAssembly(Layers.Library("Package", null, attribute + Writer)));
    }
}
