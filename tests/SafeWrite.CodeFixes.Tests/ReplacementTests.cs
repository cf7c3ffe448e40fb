using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Deletes that come too early, and home-made temp-and-rename.</summary>
public class ReplacementTests
{
    [Theory]
    [InlineData("File.Delete(path); Probe.Step(0); File.Move(Probe.Twin, path);", "SafeFile.Move(Probe.Twin, path, overwrite: true);")]
    [InlineData("if (File.Exists(path)) { File.Delete(path); } File.Copy(Probe.Twin, path);", "{ SafeFile.Copy(Probe.Twin, path, overwrite: true); }")]
    [InlineData("var force = path != null; if (force && File.Exists(path)) File.Delete(path); File.Move(Probe.Twin, path);", "overwrite: force")]
    [InlineData("var info = new FileInfo(Probe.Twin); File.Delete(path); info.MoveTo(path);", "SafeFile.Move(info.FullName, path, overwrite: true);")]
    [InlineData("File.Move(path, path + \".bak\"); Probe.Step(0); File.Move(Probe.Twin, path);", "SafeFile.Copy(path, path + \".bak\");")]
    [InlineData("var text = File.ReadAllText(path); File.Delete(path); File.WriteAllText(path, Probe.Step(text + 1));", "SafeFile.WriteAllText(")]
    [InlineData("var text = File.ReadAllText(path); File.Delete(path); using var w = new StreamWriter(new FileStream(path, FileMode.CreateNew)); w.Write(Probe.Step(text + 1));", "FileMode.Create)")]
    [InlineData("var text = File.ReadAllText(path); File.Delete(path); using (var s = File.OpenWrite(path)) s.WriteByte(Probe.Step<byte>(1));", "Stage(path)")]
    [InlineData("var text = File.ReadAllText(path); File.Delete(path); using (var zip = ZipFile.Open(path, ZipArchiveMode.Create)) { var entry = zip.CreateEntry(Probe.Step(\"a\")); entry.LastWriteTime = new DateTime(2020, 1, 2); using var s = entry.Open(); s.WriteByte(1); }", "File.Delete(staged.Path);")]
    [InlineData("var next = path + \".new\"; File.WriteAllText(next, \"x\"); File.Copy(next, path, true); File.Delete(next);", "{ SafeFile.WriteAllText(path, \"x\"); }")]
    [InlineData("var next = path + \".new\"; using (var w = new StreamWriter(next)) w.Write(Probe.Step(1)); File.Delete(path); File.Move(next, path);", "staged.Commit();")]
    [InlineData("try { File.Delete(path); } catch (IOException) { } Probe.Step(0); File.Move(Probe.Twin, path);", "{ Probe.Step(0); SafeFile.Move(")]
    [InlineData("var next = path + \".new\"; File.WriteAllText(next, \"x\");\nFile.Copy(next, path, true); File.Delete(next);", "SafeFile.WriteAllText(path, \"x\");")]
    [InlineData("File.Move(path, path + \".bak\"); File.WriteAllText(path, \"head\"); File.AppendAllText(path, Probe.Step(\"tail\"));", "staged.Commit();")]
    [InlineData("var overwrite = path != null; if (overwrite) File.Delete(path); File.Move(Probe.Twin, path);", "SafeFile.Move(Probe.Twin, path, overwrite);")]
    [InlineData("if (File.Exists(path)) { File.Delete(path); Probe.Log(\"making room\"); } Probe.Step(0); File.Move(Probe.Twin, path);", "SafeFile.Move(")]
    public async Task File_stays_until_its_replacement_is_ready(string body, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync("SFW009", $"public static void Run(string path) {{ {body} }}", starts: [Start.Seeded, Start.NoFile]), StringComparison.Ordinal);

    [Theory]
    [InlineData("File.WriteAllText(path + \".tmp\", Probe.Step(\"x\")); File.Move(path + \".tmp\", path, true);")]
    [InlineData("var temp = path + \".tmp\"; using (var w = new StreamWriter(temp)) w.Write(Probe.Step(1)); File.Replace(temp, path, null);")]
    [InlineData("var temp = path + \".tmp\"; using (var w = new StreamWriter(temp)) w.Write(Probe.Step(1)); if (File.Exists(path)) File.Replace(temp, path, path + \".bak\"); else File.Move(temp, path);")]
    [InlineData("var temp = path + \".tmp\"; try { using (var w = new StreamWriter(temp)) w.Write(Probe.Step(1)); File.Move(temp, path, true); } finally { if (File.Exists(temp)) File.Delete(temp); }")]
    [InlineData("var temp = path + \".tmp\"; try { using (var w = new StreamWriter(temp)) w.Write(Probe.Step(1)); File.Move(temp, path, true); } catch { try { File.Delete(temp); } catch (IOException) { } throw; }")]
    [InlineData("var temp = path + \".tmp\"; try { File.WriteAllText(temp, Probe.Step(\"x\")); File.Move(temp, path, true); } catch (TimeoutException) { File.Delete(temp); Probe.Log(\"caught\"); }")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (Probe.Step(File.ReadAllText(temp)) != \"x\") { File.Delete(temp); return; } File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (Probe.Step(true)) File.Move(temp, path, true); else File.Delete(temp);")]
    public async Task Temp_name_and_its_clean_up_go(string body)
    {
        var source = await Promise.HoldsAsync("SFW010", $"public static void Run(string path)\n{{\n    {body.Replace("; ", ";\n    ", StringComparison.Ordinal)}\n}}");
        Assert.DoesNotMatch("temp|tmp|folder|finally|Delete|else", source);
    }

    [Theory]
    [InlineData("var temp = Path.GetTempFileName(); File.WriteAllText(temp, Probe.Step(\"x\")); File.Move(temp, path, true);")]
    [InlineData("var folder = Path.GetTempPath(); var temp = Path.Combine(folder, Guid.NewGuid() + \".tmp\"); new XElement(\"a\").Save(temp); File.Move(temp, path, true);")]
    [InlineData("var temp = Path.GetTempFileName(); using (var r = new StreamReader(path)) using (var w = new StreamWriter(temp)) w.Write(Probe.Step(r.ReadLine())); File.Move(temp, path, true);")]
    public async Task Temp_file_stays_in_the_temp_folder_unless_its_light_bulb_is_chosen(string body)
    {
        var project = Projects.Of(Promise.InClass($"public static void Run(string path) {{ {body} }}"));
        Assert.Contains("SafeFile.Move(", await Promise.HoldsAsync("SFW010", project), StringComparison.Ordinal);

        var offered = await project.LightBulbAsync(Assert.Single(await project.HazardsAsync()));
        var staged = (await BulkFix.ApplyAsync(offered[1]))!.GetProject(project.Id)!;
        Assert.DoesNotMatch("temp|tmp|folder", await staged.SourceAsync());
        using var before = await BuiltProgram.OfAsync(project);
        using var after = await BuiltProgram.OfAsync(staged);
        Assert.Null(await Promise.FaultAsync(before, after, "Subject", Enum.GetValues<Start>()));
    }

    [Theory]
    [InlineData("private string Draft => file + \".tmp\";", "", false)]
    [InlineData("private readonly string Draft;", "Draft = path + \".tmp\";", false)]
    [InlineData("private string Draft => file + \".tmp\"; public bool WasCutShort => File.Exists(Draft);", "", true)]
    public async Task Member_that_only_names_the_temp_file_goes(string member, string assignment, bool stays)
    {
        var source = await Promise.HoldsAsync("SFW010", $$"""
            public static void Run(string path) => new Store(path).Save();

            sealed class Store
            {
                private readonly string file;
                {{member}}

                public Store(string path)
                {
                    file = path;
                    {{assignment}}
                }

                public void Save()
                {
                    using (var w = new StreamWriter(Draft)) w.Write(1);
                    File.Move(Draft, file, true);
                }
            }
            """);
        Assert.Equal(stays, source.Contains("Draft", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("var temp = path + \".tmp\"; using var w = new StreamWriter(temp); w.Write(Probe.Step(\"x\")); File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; try { using var w = new StreamWriter(temp); w.Write(Probe.Step(\"x\")); } finally { File.Move(temp, path, true); }")]
    [InlineData("var temp = path + \".tmp\"; try { using var w = new StreamWriter(temp); w.Write(Probe.Step(\"x\")); } catch (TimeoutException) { } File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; var w = new StreamWriter(temp); try { w.Write(Probe.Step(\"x\")); } finally { w.Close(); File.Move(temp, path, true); }")]
    [InlineData("var temp = path + \".tmp\"; StreamWriter w = null; try { w = new StreamWriter(temp); w.Write(Probe.Step(\"x\")); } finally { w?.Close(); File.Move(temp, path, true); }")]
    [InlineData("var temp = path + \".tmp\"; using var w = new StreamWriter(temp); w.Write(\"x\"); Probe.Log(temp); File.Move(temp, path, true);")]
    public Task Hole_is_closed(string body) => Promise.HoldsAsync("SFW010", $"public static void Run(string path) {{ {body} }}", "x");

    [Theory]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); try { File.Move(temp, path); } catch (IOException) { File.Delete(temp); Probe.Log(\"taken\"); }")]
    [InlineData("var temp = new FileInfo(path + \".tmp\"); using (var w = temp.CreateText()) w.Write(1); temp.MoveTo(path, true);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); Probe.Log(temp); File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (path.Length == 0) File.Move(temp, path, true);")]
    [InlineData("var temp = Path.GetTempFileName(); File.WriteAllText(temp, \"x\"); if (File.Exists(path)) { File.Delete(temp); return; } File.Move(temp, path);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (!File.Exists(path)) File.Move(temp, path); else File.Delete(temp);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (path.Length > 0) return; File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); if (path.Length == 0) File.Delete(temp); else File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); try { File.Move(temp, path, true); } catch (UnauthorizedAccessException) { Probe.Log(\"denied\"); }")]
    [InlineData("var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); File.SetAttributes(path, FileAttributes.Normal); File.Move(temp, path, true);")]
    [InlineData("var database = Stream.Null; var temp = path + \".tmp\"; File.WriteAllText(temp, \"x\"); database.Close(); File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; using (var w = new StreamWriter(temp)) { w.Write(File.ReadAllText(Probe.Twin)); File.Delete(Probe.Twin); } File.Move(temp, path, true);")]
    [InlineData("var temp = path + \".tmp\"; using (var s = new FileStream(temp, FileMode.CreateNew)) s.WriteByte(1); File.Move(temp, path, true);")]
    [InlineData("var seen = new List<int>(); var temp = Path.GetTempFileName(); using (var s = File.Create(temp)) { s.WriteByte(1); seen.Add(1); } File.Move(temp, path + seen.Count, true);")]
    public async Task Temp_file_that_must_stay_is_moved_safely(string body) =>
        Assert.Contains("SafeFile.Move(", await Promise.HoldsAsync("SFW010", $"public static void Run(string path) {{ {body} }}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("SFW009 ReplacementMayNotCome", "File.Delete(path); if (File.Exists(other)) File.Move(other, path);")]
    [InlineData("SFW009 HasOwnRollback", "File.Move(path, path + \".bak\"); try { File.Move(other, path); } catch (IOException) { File.Move(path + \".bak\", path); }")]
    [InlineData("SFW009 SwallowsWriteErrors", "File.Delete(path); try { File.Move(other, path); } catch (IOException) { Probe.Log(\"not moved\"); }")]
    [InlineData("SFW009 UsesFileMeanwhile", "File.Delete(path); System.Diagnostics.Process.Start(\"check\").WaitForExit(); File.Move(other, path);")]
    [InlineData("SFW009 NoRepairFits", "var info = new FileInfo(path); if (info.Exists) info.Delete(); File.Move(other, path); Probe.Step(info.Length);")]
    [InlineData("SFW009 ReplacementMayNotCome", "var force = true; if (force) File.Delete(path); File.Move(Next(), path); string Next() { force = false; return other; }")]
    [InlineData("SFW009 ListsItsFolder", "File.Delete(path); ZipFile.ExtractToDirectory(other + 1, Path.GetDirectoryName(path)); File.Move(other, path);")]
    [InlineData("SFW009 UsesFiles", "if (File.Exists(path)) { File.Delete(path); Console.WriteLine(Directory.GetFiles(other).Length); } File.Move(other, path);")]
    public Task Replacement_that_may_not_come_is_left_alone(string verdict, string body) => HeldBack.ForAsync(verdict, $"public static void Run(string path, string other) {{ {body} }}");

    [Fact]
    public async Task Comment_on_the_move_comes_to_describe_the_commit() => Assert.Matches(@"// Publish it\.\s+staged\.Commit\(\);", await Promise.HoldsAsync("SFW010", """
        public static void Run(string path)
        {
            var temp = path + ".tmp";
            new XElement("a").Save(temp);

            // Publish it.
            File.Move(temp, path, true);
        }
        """));

    [Fact]
    public async Task Writer_is_closed_before_another_method_renames_its_file()
    {
        var project = Projects.Of(Promise.InClass("""
            public static void Run(string path) { using var w = new StreamWriter(path + ".tmp"); w.Write("x"); Publish(path); Probe.Log(File.ReadAllText(path)); }
            static void Publish(string path) => File.Replace(path + ".tmp", path, path + ".bak");
            """));
        var repaired = await project.FixedAsync();
        using var program = await BuiltProgram.OfAsync(repaired);
        Assert.Equal("x", (await program.RunAsync("Subject")).Trace);
        Assert.DoesNotContain(await repaired.HazardsAsync(), hazard => hazard.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Warning);
    }

    [Theory]
    [InlineData("SFW009 ProgramMayBeRunning", "var self = Environment.ProcessPath; File.Move(self, self + \".old\"); File.Move(update, self);")]
    [InlineData("SFW009 ProgramMayBeRunning", "var plugin = Path.Combine(folder, \"plugin.dll\"); File.Delete(plugin); File.Copy(update, plugin);")]
    public Task Program_that_may_be_running_is_still_put_aside(string verdict, string body) => HeldBack.ForAsync(verdict, $"public static void Run(string folder, string update) {{ {body} }}");
}
