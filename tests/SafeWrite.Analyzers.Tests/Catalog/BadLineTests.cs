using System.Globalization;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>SFW015.</summary>
public class BadLineTests
{
    [Theory]
    [InlineData("version 3", "reads only 'version 1' to 'version 2'")]
    [InlineData("loaded", "'loaded' takes one path")]
    [InlineData("loaded \"{folder/a.txt\"", "'loaded' takes one path")]
    [InlineData("Acme.Sheet.Save truncate \"{file.bak\"", "a path whose braces are closed")]
    [InlineData("Acme.Sheet.Save truncate \"{name}.bak\"", "has no parameter 'name'")]
    [InlineData("Acme.Sheet.Save put \"{file}.bak\"", "takes the name of a parameter, not a path")]
    [InlineData("Acme.Sheet.Load stands-for result", "needs the parameter that names the file")]
    [InlineData("Acme.Sheet.Save truncate file overload String", "followed by the parameters' types")]
    [InlineData("Acme.Sheet.Save truncate file overload (string)", "has no overload (string); one is (String)")]
    [InlineData("scratch", "takes one path pattern")]
    [InlineData("scratch My Previews/*", "double quotes")]
    [InlineData("scratch \"My Previews/*", "quote is not closed")]
    [InlineData("scratch “Previews/*”", "straight double quotes")]
    [InlineData("scratch 'My Previews/*'", "straight double quotes")]
    [InlineData("scratch Gr\uFFFD\uFFFDe/*", "save the file as UTF-8")]
    [InlineData("Acme.Gr\uFFFD\uFFFDe.Save truncate file", "save the file as UTF-8")]
    [InlineData("v\0e\0r\0s\0i\0o\0n\0 \01\0", "with a byte-order mark")]
    [InlineData("// a comment", "'//' is not a name")]
    [InlineData("Acme.Sheet.Save(string) truncate file", "without parentheses")]
    [InlineData("Acme.Table<T>.Store truncate file", "type parameters")]
    [InlineData("Save truncate file", "names no type")]
    [InlineData("Acme.Sheet.Save", "an effect is missing")]
    [InlineData("Acme.Sheet.Save writes", "'writes' is not an effect")]
    [InlineData("Acme.Sheet.Save pull file", "'pull' is not an effect")]
    [InlineData("Acme.Sheet.Save truncate", "a parameter name, 'this' or 'result' is missing")]
    [InlineData("Acme.Sheet.Save truncate 0", "'0' is not a parameter name")]
    [InlineData("Acme.Sheet.Save truncate result", "not 'result'")]
    [InlineData("Acme.Sheet.Save truncate file {0}", "'{0}' is not an option")]
    [InlineData("Acme.Sheet.Save truncate file lazy", "'lazy' goes only with 'read'")]
    [InlineData("Acme.Sheet.Save truncate file with", "followed by a parameter name")]
    [InlineData("Acme.Sheet.Export truncate file when append", "'when parameter=value'")]
    [InlineData("Acme.Sheet.Export truncate file when append=true unless kind=Tail", "one condition")]
    [InlineData("Acme.Sheet.Rename move to", "needs 'from'")]
    [InlineData("Acme.Sheet.Rename move to from", "'from' takes a parameter name")]
    [InlineData("Acme.IDisk like", "'like' takes")]
    [InlineData("Acme.IDisk like System.IO.Fiel", "no catalog has lines for the members of 'System.IO.Fiel'")]
    [InlineData("acme.sheet.Save truncate file", "write 'Acme.Sheet'")]
    [InlineData("Inner.Save truncate file", "write 'C.Inner'")]
    [InlineData("Acme.Sheet.Safe truncate file", "'Sheet' declares no method or property 'Safe'")]
    [InlineData("Acme.Chart.New read file", "a constructor is written 'new'")]
    [InlineData("Acme.Folders.Field scratch result", "declares no method or property 'Field'")]
    [InlineData("Acme.Sheet.Save truncate path", "'Sheet.Save' has no parameter 'path'")]
    [InlineData("Acme.Sheet.Save truncate file without mode", "has no parameter 'mode'")]
    [InlineData("Acme.Sheet.Save truncate stream", "neither a string nor a FileInfo")]
    [InlineData("Acme.Classic.Print truncate this", "is static")]
    [InlineData("Acme.Sheet.Export truncate file when append=yes", "cannot be 'yes'")]
    [InlineData("Acme.Sheet.Export truncate file when kind=Kind.Whole", "cannot be 'Kind.Whole'")]
    [InlineData("System.IO.File.WriteAllText safe file", "has no parameter 'file'")]
    public async Task A_bad_line_is_reported_with_its_number_and_cause_and_changes_nothing(string line, string cause)
    {
        var catalog = Setup.Catalog($"Acme.Sheet.Load read file\r\n\r\n{line}\r\nAcme.Table.Store truncate file");
        var found = await Vendor.Analyze(catalog, "Sheet.Load(p); new Table<int>().Store(p); File.WriteAllText(q, p); s.Save(p + q);", "class Inner { }");

        Assert.Equal("SFW015 SFW003 SFW005", found.Ids());
        Assert.StartsWith("Line 3 of 'SafeWrite.txt' is ignored: ", found[0].GetMessage(CultureInfo.InvariantCulture));
        Assert.Contains(cause, found[0].GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal("SafeWrite.txt: (2,0)-(2," + line.Length + ")", found[0].Location.GetLineSpan().ToString());
    }

    [Fact]
    public async Task A_bad_line_for_the_projects_own_method_leaves_its_body_in_view() => Assert.Equal(
        "SFW015 SFW003 SFW005",
        (await Vendor.Analyze(Setup.Catalog("C.Put safe file"), "Put(p, File.ReadAllText(p) + q);", "public static void Put(string path, string text) => File.WriteAllText(path, text);")).Ids());
}
