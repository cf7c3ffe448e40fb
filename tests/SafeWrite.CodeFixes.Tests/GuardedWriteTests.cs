using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

public class GuardedWriteTests
{
    [Theory]
    [InlineData("if (File.Exists(path)) return false; File.WriteAllText(path, \"x\"); return true;", "if (!SafeFile.TryCreate(path, \"x\")) return false; return true;")]
    [InlineData("if (File.Exists(path)) return false; File.WriteAllText(path, Probe.Log(\"made\", \"x\")); return true;", "File.Exists(path) || !SafeFile.TryCreate(")]
    [InlineData("if (File.Exists(path)) return false; Probe.Log(\"work\"); File.WriteAllBytes(path, [1]); return true;", "if (!SafeFile.TryCreate(path, [1])) { return false; }")]
    [InlineData("if (!File.Exists(path)) File.WriteAllText(path, \"é\", Encoding.UTF8); return 0;", "{ SafeFile.TryCreate(path, \"é\", Encoding.UTF8); return")]
    [InlineData("if (!File.Exists(path)) { File.WriteAllText(path, \"x\"); return true; } return false;", "if (SafeFile.TryCreate(path, \"x\")) { return true; }")]
    [InlineData("if (!File.Exists(path)) File.WriteAllText(path, \"x\"); else Probe.Log(\"taken\"); return 0;", "if (!SafeFile.TryCreate(path, \"x\")) Probe.Log")]
    [InlineData("if (File.Exists(path)) Probe.Log(\"taken\"); else File.WriteAllText(path, \"x\"); return 0;", "if (!SafeFile.TryCreate(path, \"x\")) Probe.Log(\"taken\"); return")]
    [InlineData("if (!File.Exists(path)) { Probe.Log(\"work\"); File.WriteAllText(path, \"x\"); return true; } return false;", "throw new IOException(")]
    [InlineData("if (!File.Exists(path)) File.WriteAllLines(path, new[] { \"a\", \"b\" }); return 0;", "TryCreate")]
    [InlineData("var name = path; var n = 0; while (File.Exists(name)) name = path + ++n; File.WriteAllText(name, \"x\"); return n;", "while (!SafeFile.TryCreate(name, \"x\"))")]
    [InlineData("var taken = File.Exists(path); if (taken) return false; File.WriteAllText(path, \"x\"); return true;", "taken || !SafeFile.TryCreate(")]
    [InlineData("var info = new FileInfo(path); if (info.Exists) return false; using (var s = info.Create()) s.WriteByte(1); return true;", "info.Open(FileMode.CreateNew)")]
    [InlineData("if (File.Exists(path)) return false; using var w = new StreamWriter(path, false, Encoding.UTF8); w.Write('é'); return true;", "FileMode.CreateNew")]
    [InlineData("if (File.Exists(path)) return false; using var w = File.CreateText(path); w.Write('é'); return true;", "FileMode.CreateNew")]
    [InlineData("if (File.Exists(path)) return false; new XElement(\"a\").Save(path); return true;", "Stage(path, FileMode.CreateNew)")]
    [InlineData("if (File.Exists(path)) return false; using var w = new StreamWriter(path, encoding: Encoding.Unicode, append: false); w.Write(1); return true;", "FileMode.CreateNew")]
    [InlineData("var text = new Lazy<string>(() => Probe.Log(\"made\", \"x\")); if (!File.Exists(path)) File.WriteAllText(path, text.Value); return 0;", "TryCreate")]
    [InlineData("var data = path.Length > 0 ? null : new byte[1]; if (!File.Exists(path)) File.WriteAllBytes(path, data); return 0;", "TryCreate")]
    [InlineData("var head = new[] { \"a\" }; if (!File.Exists(path)) File.WriteAllLines(path, new List<string>(head) { \"b\" }); return 0;", "TryCreate")]
    [InlineData("if (path != null) if (!File.Exists(path)) File.WriteAllText(path, \"x\"); else Probe.Log(\"taken\"); else Probe.Log(\"no path\"); return 0;", "TryCreate")]
    [InlineData("if (path != null) if (File.Exists(path)) Probe.Log(\"taken\"); else File.WriteAllText(path, \"x\"); else Probe.Log(\"no path\"); return 0;", "TryCreate")]
    [InlineData("var info = new FileInfo(path); if (!info.Exists) { using (var w = info.CreateText()) w.Write(1); } return info.Length;", "info.Refresh();")]
    public async Task Test_and_create_become_one_step(string body, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync("SFW007", $"public static object Run(string path) {{ {body} }}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("if (File.Exists(path)) File.AppendAllText(path, \"x\");", "if (File.Exists(path)) SafeFile.TryAppend(path, \"x\");")]
    [InlineData("if (File.Exists(path)) File.AppendAllText(path, Probe.Log(\"made\", \"x\"));", "if (File.Exists(path)) SafeFile.TryAppend(")]
    [InlineData("if (!File.Exists(path)) return; await File.AppendAllTextAsync(path, \"x\"); Probe.Log(\"done\");", "|| !await SafeFile.TryAppendAsync(path, \"x\")) return;")]
    [InlineData("if (!File.Exists(path)) File.AppendAllLines(path, [\"head\"]); File.AppendAllText(path, \"row\");", "SafeFile.TryCreate(path, \"head\" + Environment.NewLine);")]
    [InlineData("if (File.Exists(path)) File.AppendAllText(path, \"row\"); else File.WriteAllText(path, \"head row\");", "!SafeFile.Try")]
    [InlineData("if (File.Exists(path)) { using var w = File.AppendText(path); w.WriteLine(\"a\"); w.Write(\"b\"); }", "SafeFile.TryAppend(path, \"a\" + Environment.NewLine + \"b\");")]
    [InlineData("if (File.Exists(path)) using (var w = new StreamWriter(path, true, Encoding.Unicode)) await w.WriteAsync(path.Length > 0 ? \"a\" : \"b\");", "await SafeFile.TryAppendAsync(")]
    [InlineData("var log = path.Length > 0 ? null : path; if (File.Exists(log)) File.AppendAllText(log, \"x\");", "TryAppend")]
    public async Task Test_and_append_become_one_step(string body, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync("SFW008", $"public static async Task Run(string path) {{ {body} await Task.Yield(); }}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("SFW007 DeletedOnFailure", "if (!File.Exists(path)) { try { using var s = File.Create(path); s.WriteByte(1); } catch (IOException) { File.Delete(path); } }")]
    [InlineData("SFW007 AnswerMayChange", "if (!File.Exists(path)) { again: try { using var s = File.Create(path); s.WriteByte(1); } catch (IOException) { goto again; } }")]
    [InlineData("SFW007 AnswerMayChange", "if (!File.Exists(path)) { System.Diagnostics.Process.Start(\"init\").WaitForExit(); File.WriteAllText(path, \"x\"); }")]
    [InlineData("SFW008 UsesFiles", "if (File.Exists(path)) { Roll(); File.AppendAllText(path, \"x\"); } static void Roll() { foreach (var log in Directory.GetFiles(\"logs\")) File.Move(log, log + 1); }")]
    [InlineData("SFW008 NoRepairFits", "var info = new FileInfo(path); if (info.Exists) { using (var w = info.AppendText()) w.Write(\"x\"); } Probe.Step(info.Length);")]
    public Task Code_that_relies_on_the_plain_write_is_left_alone(string verdict, string body) => HeldBack.ForAsync(verdict, $"public static void Run(string path) {{ {body} }}");

    [Fact]
    public async Task Loser_of_the_race_takes_the_other_branch()
    {
        // The rival creates the file after the test, while the content is being worked out.
        var project = Projects.Of(Promise.InClass("""
            public static bool Run(string path)
            {
                if (File.Exists(path)) return false;
                File.WriteAllText(path, Probe.Rival("theirs", "mine"));
                return true;
            }
            """));
        using var program = await BuiltProgram.OfAsync(await Promise.CuredAsync("SFW007", project));
        var outcome = await program.RunAsync("Subject", Start.NoFile);
        Assert.Equal(("theirs", "False"), (outcome.Content, outcome.Ending));
    }
}
