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
    [InlineData("using (var staged = SafeFile.Stage(path)) using (var w = new StreamWriter(staged.Path)) { w.Write(Probe.Step(\"x\")); if (path != null) return; w.Write(1); }")]
    [InlineData("using var staged = SafeFile.Stage(path); if (path == null) return; File.WriteAllText(staged.Path, Probe.Step(\"x\")); Probe.Log(File.ReadAllText(path));")]
    [InlineData("var staged = SafeFile.Stage(path); File.WriteAllText(staged.Path, Probe.Step(\"x\"));")]
    [InlineData("using var staged = SafeFile.Stage(path); var draft = staged.Path; File.WriteAllText(draft, Probe.Step(\"x\"));")]
    public Task Commit_is_added(string body) => Promise.HoldsAsync("SFW013", Projects.Of("using SafeWrite;\n" + Promise.InClass($"public static void Run(string path) {{ {body} }}")), "x");

    [Fact]
    public Task Conditional_write_gets_no_commit() => Promise.NoFixAsync("""
        public static void Run(string path, bool wanted) { using var staged = SafeWrite.SafeFile.Stage(path); if (wanted) File.WriteAllText(staged.Path, "x"); }
        """);
}
