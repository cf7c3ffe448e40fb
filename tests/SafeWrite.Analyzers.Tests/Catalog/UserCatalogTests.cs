using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Catalog;

public class UserCatalogTests
{
    private const string Rewrite = "File.WriteAllText(p, File.ReadAllText(p) + q);";

    [Theory]
    [InlineData("SFW005", "Acme.Sheet.Save truncate file", "s.Save(p);")]
    [InlineData("SFW005", "Acme.Sheet.Save truncate file", "await s.SaveAsync(p);")]
    [InlineData("SFW005", "Acme.Sheet.Save truncate file", "new Chart().Save(p);")]
    [InlineData("SFW005", "Acme.Sheet.Save truncate FILE", "s.Save(file: p);")]
    [InlineData("SFW003", "Acme.Sheet.Load read file\nAcme.Sheet.Save truncate file", "Sheet.Load(p).Save(p);")]
    [InlineData("SFW001", "Acme.Sheet.new read file held\nAcme.Sheet.Save truncate file", "using var t = new Sheet(p); t.Save(p);")]
    [InlineData("SFW001", "Acme.Sheet.New read file held", "using var t = Sheet.New(p); File.WriteAllText(p, q);")]
    [InlineData("SFW001", "Acme.Sheet.Load read file held without cache", "using var t = Sheet.Load(p); File.WriteAllText(p, q);")]
    [InlineData("SFW003", "Acme.Sheet.Load read file held without cache\nAcme.Sheet.Load read file with cache", "using var t = Sheet.Load(p, 1); File.WriteAllText(p, q);")]
    [InlineData("SFW001", "Acme.Sheet.Rows read file lazy", "File.WriteAllLines(p, Sheet.Rows(p));")]
    [InlineData("SFW004", "Acme.Sheet.Fetch truncate file download", "Sheet.Fetch(q, p);")]
    [InlineData("SFW006", "Acme.Sheet.Save overwrite file", "s.Save(p);")]
    [InlineData("SFW009", "Acme.Sheet.Rename move to from from", "File.Delete(p); Sheet.Rename(q, p);")]
    [InlineData("SFW005", "Acme.Sheet.Export truncate file unless append=true", "s.Export(p);")]
    [InlineData("SFW005", "Acme.Sheet.Export truncate file when kind=Whole", "s.Export(p, Kind.Whole);")]
    [InlineData("SFW005", "Acme.Sheet.Part.Dump truncate target", "new Sheet.Part().Dump(new FileInfo(p));")]
    [InlineData("SFW005", "Acme.Table.Store truncate file", "new Table<int>().Store(p);")]
    [InlineData("SFW005", "Acme.Classic.Print truncate file", "s.Print(p);")]
    [InlineData("SFW005", "Acme.Modern.Plot truncate file", "s.Plot(p);")]
    [InlineData("SFW005", "Acme.Modern.Fill truncate this|file", "new FileInfo(p).Fill(q);")]
    [InlineData("SFW003", "Acme.IDisk like System.IO.File", "disk.WriteAllText(p, disk.ReadAllText(p) + q);")]
    public async Task A_line_makes_a_vendors_call_count(string expected, string catalog, string statements)
    {
        Assert.Equal(expected, (await Vendor.Analyze(Setup.Catalog(catalog), statements)).Ids());
        Assert.NotEqual(expected, (await Vendor.Analyze(Setup.Catalog(""), statements)).Ids());
    }

    [Theory]
    [InlineData("Acme.Sheet.Save truncate file", "s.Save(new MemoryStream());")]
    [InlineData("Acme.Chart.Save truncate file", "s.Save(p);")]
    [InlineData("Acme.Sheet.Export truncate file unless append=true", "s.Export(p, append: true);")]
    [InlineData("Acme.Sheet.Export truncate file unless append=true", "s.Export(p, append: q.Length > 0);")]
    [InlineData("Acme.Sheet.Export truncate file when kind=Whole", "s.Export(p, Kind.Tail);")]
    [InlineData("Acme.Sheet.Save truncate file\nAcme.Sheet.SaveAsync replace file", "await s.SaveAsync(p);")]
    [InlineData("Acme.Sheet.Save replace file", "File.ReadAllText(p); s.Save(p);")]
    [InlineData("Acme.IDisk like System.IO.File\nAcme.IDisk.WriteAllText replace path", "disk.WriteAllText(p, disk.ReadAllText(p) + q);")]
    [InlineData("System.IO.File.WriteAllText safe path", Rewrite)]
    [InlineData("System.IO.File.WriteAllText safe path\nAcme.IDisk like System.IO.File", "disk.WriteAllText(p, q);")]
    [InlineData("Other.Product.Type.Save truncate file", "s.Save(p);")]
    public async Task A_call_that_the_lines_do_not_condemn_is_quiet(string catalog, string statements) => Assert.Empty(await Vendor.Analyze(Setup.Catalog(catalog), statements));

    [Theory]
    [InlineData("scratch *.cache", "\"index.cache\"", true)]
    [InlineData("scratch *.cache", "q + \".CACHE\"", true)]
    [InlineData("scratch **/*.cache", "\"index.cache\"", true)]
    [InlineData("scratch thumbs/*", "Path.Combine(q, \"thumbs\", \"a\", \"b.png\")", true)]
    [InlineData("scratch thumbs/**/*.png", "\"thumbs/b.png\"", true)]
    [InlineData(@"scratch .\thumbs\", "Path.Combine(\"thumbs\", q)", true)]
    [InlineData("scratch \"My Previews/*\"  # made anew", "@\"C:\\My Previews\\a.png\"", true)]
    [InlineData("scratch cafe\u0301/*", "\"café/a.bin\"", true)]
    [InlineData("scratch cafe\u0301/*", "\"cafe\u0301/a.bin\"", true)]
    [InlineData("scratch C#/*", "\"C#/a.bin\"", true)]
    [InlineData("Acme.Folders.Work scratch result", "Path.Combine(Folders.Work, \"a.bin\")", true)]
    [InlineData("Acme.Folders.Unique fresh result", "Folders.Unique()", true)]
    [InlineData("C.Home scratch result", "Path.Combine(Home, \"a.bin\")", true)]
    [InlineData("C.Place scratch result", "Place(q)", true)]
    [InlineData("scratch *.cache", "\"index.cache.json\"", false)]
    [InlineData("scratch thumbs/*", "\"mythumbs/b.png\"", false)]
    [InlineData("scratch *.cache", "q", false)]
    public async Task A_scratch_path_may_be_overwritten(string catalog, string path, bool isScratch)
    {
        const string Members = "static string Home => \"home\"; static string Place(string name) => Path.Combine(\"place\", name);";
        Assert.Equal(isScratch ? "" : "SFW003", (await Vendor.Analyze(Setup.Catalog(catalog), $"p = {path}; {Rewrite}", Members)).Ids());
        Assert.Equal("SFW003", (await Vendor.Analyze(Setup.Catalog(""), $"p = {path}; {Rewrite}", Members)).Ids());
    }

    [Fact]
    public async Task A_scratch_file_is_still_not_written_while_it_is_read() =>
        Assert.Equal("SFW001", (await Vendor.Analyze(Setup.Catalog("scratch *.cache"), "File.WriteAllLines(\"a.cache\", File.ReadLines(\"a.cache\"));")).Ids());

    [Theory]
    [InlineData("", "", "SFW003 SFW005")]
    [InlineData("C.Put replace path", "", "SFW005")]
    [InlineData("C.Put safe path", "[System.Diagnostics.CodeAnalysis.SuppressMessage(\"Reliability\", \"SFW005\")]", "")]
    public async Task A_line_for_the_projects_own_writer_speaks_for_its_callers_and_an_attribute_for_its_body(string catalog, string attribute, string expected) => Assert.Equal(
        expected, (await Vendor.Analyze(Setup.Catalog(catalog), "Put(p, File.ReadAllText(p) + q);", attribute + " public static void Put(string path, string text) => File.WriteAllText(path, text);")).Ids());

    [Fact]
    public async Task A_line_describes_the_projects_own_extern_method() => Assert.Equal(
        "SFW005", (await Vendor.Analyze(Setup.Catalog("C.Native truncate path"), "C.Native(p);", "[System.Runtime.InteropServices.DllImport(\"n\")] static extern void Native(string path);")).Ids());

    [Theory]
    [InlineData("/app/SafeWrite.txt", true)]
    [InlineData(@"C:\app\safewrite.Vendors.TXT", true)]
    [InlineData("/SafeWrite.d/notes.txt", false)]
    [InlineData("/app/SafeWrite.json", false)]
    public async Task A_catalog_is_known_by_its_name(string path, bool counts) =>
        Assert.Equal(counts ? "SFW005" : "", (await Vendor.Analyze(Setup.Files((path, SourceText.From("Acme.Sheet.Save truncate file"))), "s.Save(p);")).Ids());

    [Fact]
    public async Task Several_files_count_as_one_and_an_unreadable_one_is_passed_over()
    {
        var files = Setup.Files(
            ("SafeWrite.a.txt", SourceText.From("Acme.IDisk like Other.Disk")), ("SafeWrite.b.txt", null), ("SafeWrite.c.txt", SourceText.From("Other.Disk.WriteAllText truncate path")));
        Assert.Equal("SFW005", (await Vendor.Analyze(files, "disk.WriteAllText(p, q);")).Ids());
    }
}
