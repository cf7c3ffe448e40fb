namespace SafeWrite.Analyzers.Tests.Rules;

public class MessageTests
{
    [Theory]
    [InlineData("SFW001", "void M(string log) => [|File.WriteAllLines(log, File.ReadLines(log))|];", "'log' is written while it is still being read", "File.ReadLines(log)")]
    [InlineData("SFW002", "void M(string p) { using var o = [|File.CreateText(p)|]; o.Write(File.ReadAllText(p)); }", "'p' is ", "File.ReadAllText(p)")]
    [InlineData("SFW003", "string Db { get; set; } public string Load() => File.ReadAllText(Db); void Save(string t) => [|File.WriteAllText(Db, t)|];", "'Db' is read and then overwritten", "File.ReadAllText(Db)")]
    [InlineData("SFW003", """void Set(string f, string t) => File.WriteAllText(f, t); void M(string mine) => [|Set(mine, File.ReadAllText(mine) + 1)|];""", "'mine' is read", "File.ReadAllText(mine)")]
    [InlineData("SFW005", """void M(string t) => [|File.WriteAllText("{0}{1}.txt", t)|];""", """'"{0}{1}.txt"' is emptied""", null)]
    [InlineData("SFW005", """void Put(string a, string b, bool over) { var target = b.Replace("x", "y"); File.Copy(a, target, over); } void M(string a, string b) => [|Put(a, b, true)|];""", "'target' is emptied", null)]
    [InlineData("SFW009", "void M(string from, string to) { [|File.Delete(to)|]; File.Move(from, to); }", "'to' is deleted before its replacement", "File.Move(from, to)")]
    [InlineData("SFW012", """void M(string p) { [|File.Create(p)|]; File.AppendAllText(p, "x"); }""", "'p' is used again", """File.AppendAllText(p, "x")""")]
    [InlineData("SFW014", """void M() => Process.Start("sh", ["-c", [|"sort names > names"|]]);""", "'names' is both an input and the output", null)]
    public async Task A_message_names_the_path_and_points_at_the_conflict(string id, string members, string start, string? related)
    {
        var found = Assert.Single(await Snippet.Triggers(id, members));
        Assert.StartsWith(start, found.GetMessage(null));
        Assert.Equal(related, found.AdditionalLocations.Select(Snippet.Text).SingleOrDefault());
    }

    [Fact]
    public async Task A_long_path_on_several_lines_is_quoted_on_one_short_line()
    {
        var path = string.Join("\n    + ", Enumerable.Repeat("folder", 40));
        var message = Assert.Single(await Snippet.Triggers("SFW005", $"void M(string folder, string t) => [|File.WriteAllText({path}, t)|];")).GetMessage(null);
        Assert.StartsWith("'folder + folder + ", message);
        Assert.InRange(message.Length, 0, 200);
    }

    [Theory]
    [InlineData("SFW007", DiagnosticSeverity.Info, """void M(string p) { if (!File.Exists(p)) [|File.WriteAllText(p, "{}")|]; }""")]
    [InlineData("SFW007", DiagnosticSeverity.Warning, """bool M(string p) { if (File.Exists(p)) return false; [|File.WriteAllText(p, "me")|]; return true; }""")]
    [InlineData("SFW010", DiagnosticSeverity.Info, """void M(string p, string t) { File.WriteAllText(p + ".tmp", t); [|File.Move(p + ".tmp", p, true)|]; }""")]
    [InlineData("SFW010", DiagnosticSeverity.Warning, """void M(string p, string t) { using var o = File.CreateText(p + ".tmp"); o.Write(t); [|File.Move(p + ".tmp", p, true)|]; }""")]
    public async Task Two_rules_warn_only_where_the_damage_is_likely(string id, DiagnosticSeverity severity, string members) =>
        Assert.Equal(severity, Assert.Single(await Snippet.Triggers(id, members)).Severity);

    [Fact]
    public async Task No_site_gets_two_diagnostics()
    {
        foreach (var source in Robustness.Specimens.Hazards)
        {
            Assert.Distinct((await Snippet.Analyze(Snippet.Compile(source))).Select(found => found.Location.SourceSpan));
        }
    }
}
