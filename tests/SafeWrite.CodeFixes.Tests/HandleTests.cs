using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Leaked writers, and staged files that are never committed.</summary>
public class HandleTests
{
    [Theory]
    [InlineData("File.Create(path); File.AppendAllText(path, \"x\");")]
    [InlineData("_ = File.Create(path); File.WriteAllText(path, \"x\");")]
    [InlineData("var s = File.Create(path); File.WriteAllText(path, \"x\");")]
    [InlineData("var w = new StreamWriter(path); w.Write(\"x\"); Probe.Log(File.ReadAllText(path));")]
    [InlineData("using var w = new StreamWriter(path); w.Write(\"x\"); File.Copy(path, path + \".copy\");")]
    [InlineData("new StreamWriter(path).Write(\"x\"); Probe.Log(File.ReadAllText(path));")]
    [InlineData("var s = File.Create(path); var w = new StreamWriter(s); w.Write(\"x\"); Probe.Log(File.ReadAllText(path));")]
    [InlineData("using (var w = XmlWriter.Create(File.Create(path), Fragment)) w.WriteString(\"x\"); Probe.Log(File.ReadAllText(path));")]
    [InlineData("var s = File.Create(path); var w = XmlWriter.Create(s, Fragment); w.WriteString(\"x\"); w.Dispose(); Probe.Log(File.ReadAllText(path));")]
    [InlineData("File.CreateText(path); File.WriteAllText(path, Probe.Step(\"x\"));")]
    [InlineData("Touch(path); File.AppendAllText(path, \"x\"); static void Touch(string file) => File.Create(file);")]
    public Task Writer_is_closed_before_the_next_use(string body) => Promise.HoldsAsync("SFW012", $$"""
        public static void Run(string path)
        {
            var Fragment = new XmlWriterSettings { ConformanceLevel = ConformanceLevel.Fragment, Encoding = new UTF8Encoding(false) };
            {{body}}
        }
        """, "x");

    [Theory]
    [InlineData("using var staged = SafeFile.Stage(path); File.WriteAllText(staged.Path, Probe.Step(\"x\"));")]
    [InlineData("using (var staged = SafeFile.Stage(path)) File.WriteAllText(staged.Path, Probe.Step(\"x\"));")]
    [InlineData("using var staged = SafeFile.Stage(path); using var w = new StreamWriter(staged.Path); w.Write(Probe.Step(\"x\"));")]
    [InlineData("using (var staged = SafeFile.Stage(path)) using (var w = new StreamWriter(staged.Path)) { w.Write(Probe.Step(\"x\")); return; }")]
    [InlineData("using var staged = SafeFile.Stage(path); if (path == null) return; File.WriteAllText(staged.Path, Probe.Step(\"x\")); Probe.Log(File.ReadAllText(path));")]
    [InlineData("var staged = SafeFile.Stage(path); File.WriteAllText(staged.Path, Probe.Step(\"x\"));")]
    [InlineData("using var staged = SafeFile.Stage(path); var draft = staged.Path; File.WriteAllText(draft, Probe.Step(\"x\"));")]
    public Task Commit_is_added(string body) => Promise.HoldsAsync("SFW013", Projects.Of("using SafeWrite;\n" + Promise.InClass($"public static void Run(string path) {{ {body} }}")), "x");

    [Theory]
    [InlineData("if (path.Length > 9) File.WriteAllText(staged.Path, \"x\");")]
    [InlineData("Console.WriteLine(staged.Path);")]
    [InlineData("System.Diagnostics.Process.Start(\"render\", staged.Path).WaitForExit();")]
    [InlineData("_ = File.WriteAllTextAsync(staged.Path, \"x\");")]
    [InlineData("File.WriteAllText(staged.Path, \"x\"); if (File.ReadAllText(staged.Path) != \"x\") return; Probe.Log(\"verified\");")]
    [InlineData("using var w = new StreamWriter(staged.Path); w.Write(1); if (path.Length > 9) return; w.Write(2);")]
    [InlineData("Fetch(staged.Path); static void Fetch(string to) { try { File.WriteAllText(to, \"x\"); } catch (IOException) { } }")]
    [InlineData("File.WriteAllText(staged.Path, \"x\"); SafeWrite.SafeFile.Move(staged.Path, path + \".draft\");")]
    public async Task Content_that_may_be_missing_or_unwanted_gets_no_commit(string body)
    {
        var project = Projects.Of(Promise.InClass($"public static void Run(string path) {{ using var staged = SafeWrite.SafeFile.Stage(path); {body} }}"));
        Assert.Empty(await project.LightBulbAsync(Assert.Single(await project.HazardsAsync(), hazard => hazard.Id == "SFW013")));
    }

    [Fact]
    public Task Save_by_a_library_that_the_catalog_lacks_is_committed() => Promise.HoldsAsync("SFW013", """
        public static void Run(string path) { using var staged = SafeWrite.SafeFile.Stage(path); Probe.Export(staged.Path); }
        """, ".txt");
}
