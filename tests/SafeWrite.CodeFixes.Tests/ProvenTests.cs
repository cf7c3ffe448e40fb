using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>What the default bulk fix repairs, and how that looks.</summary>
public class ProvenTests
{
    private const string Update = "File.WriteAllText(path, File.ReadAllText(path) + 1);";

    [Theory]
    [InlineData("w.Write(old + 1); w.Flush(); return new FileInfo(path).Length;")]
    [InlineData("w.Write(old + 1); w.Flush(); return Measure(path); static long Measure(string file) => new FileInfo(file).Length;")]
    [InlineData("w.Write(old + 1); w.Flush(); ((FileStream)w.BaseStream).Flush(true); return 0;")]
    [InlineData("w.Write(old + 1); w.Close(); Probe.Log(File.ReadAllText(path)); return 0;")]
    public Task Later_code_finds_the_file(string rest) =>
        Promise.IsProvenAsync("SFW003", $"public static long Run(string path) {{ var old = File.ReadAllText(path); using var w = new StreamWriter(path); {rest} }}");

    [Fact]
    public Task Finished_save_survives_a_later_error_that_is_handled() => Promise.IsProvenAsync(
        "SFW003",
        """
        public static bool Run(string path)
        {
            var old = File.ReadAllText(path);
            using var writer = new StreamWriter(path);
            writer.Write(old + 1);
            try { int.Parse("offline"); } catch (FormatException) { return false; }
            return true;
        }
        """);

    [Theory]
    [InlineData("foreach (var file in new[] { path }) { File.WriteAllText(file, File.ReadAllText(file) + 1); }", true)]
    [InlineData("foreach (var file in new[] { path }) { Save(file); } static void Save(string path) { " + Update + " }", true)]
    [InlineData("for (var pass = 0; pass < 2; pass++) { " + Update + " }", false)]
    public async Task Only_a_loop_over_many_files_does_not_wait_for_the_disk(string body, bool isBulk) =>
        Assert.Equal(isBulk, (await Promise.IsProvenAsync("SFW003", Run(body))).Contains("Durable = false", StringComparison.Ordinal));

    [Fact]
    public Task Loop_that_empties_each_file_before_reading_it_keeps_the_content() => Promise.IsProvenAsync(
        "SFW002", Run("foreach (var file in new[] { path }) { using var w = new StreamWriter(file); w.Write(File.ReadAllText(file) + 1); }"), BuiltProgram.Seed + 1);

    [Theory]
    [InlineData("var watcher = new FileSystemWatcher(\"/inbox\"); watcher.Changed += Seen;")]
    [InlineData("var watcher = new FileSystemWatcher(Folder, \"*.zip\"); watcher.Changed += Seen;")]
    [InlineData("var watcher = new FileSystemWatcher(Folder, Path.GetFileName(Log)); watcher.Changed += Seen;")]
    [InlineData("var watcher = new FileSystemWatcher(Folder, \"*.json\"); watcher.Created += Seen; watcher.Renamed += Seen;")]
    [InlineData("try { Save(); } catch (IOException) { File.AppendAllText(Log, \"failed\"); }")]
    [InlineData("try { Save(); } catch (IOException) { File.Delete(LockIn(Folder)); } static string LockIn(string folder) => Path.Combine(folder, \"lock\");")]
    public async Task Use_of_another_file_in_the_folder_holds_nothing_back(string other)
    {
        var members = $$"""
            static readonly string Folder = Environment.CurrentDirectory;
            static string Log => Path.Combine(Folder, DateTime.Now.Day + "-log");
            static void Save() { var path = Path.Combine(Folder, "settings.json"); {{Update}} }
            static void Other() { {{other}} }
            static void Seen(object sender, FileSystemEventArgs change) { }
            """;
        Assert.Equal("SFW003 Proven", HeldBack.VerdictOf(Assert.Single(await Projects.Of(Promise.InClass(members)).HazardsAsync())));
    }

    [Fact]
    public async Task Without_using_declarations_the_staged_file_joins_the_using_statement()
    {
        const string Before = """
            using System.IO;

            class Subject
            {
                void Save(string path)
                {
                    var old = File.ReadAllText(path);
                    using (var writer = new StreamWriter(path))
                    {
                        writer.Write(old);
                    }
                }
            }
            """;
        const string After = """
                    using (var staged = SafeFile.Stage(path))
                    using (var writer = new StreamWriter(staged.Path))
                    {
                        writer.Write(old);
                        writer.Dispose();
                        staged.Commit();
                    }
            """;
        var project = Projects.Bare(Projects.Empty, LanguageVersion.CSharp7_3).WithHelper().With("Subject.cs", Before);
        Assert.Contains(After, await (await project.FixedAsync()).SourceAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Closing_brace_is_followed_by_a_blank_line()
    {
        var source = await Promise.IsProvenAsync("SFW003", """
            public static void Run(string path)
            {
                var old = File.ReadAllLines(path);
                using var writer = new StreamWriter(path);
                foreach (var line in old)
                {
                    writer.WriteLine(line);
                }
            }
            """);
        Assert.Contains("        }\n\n        writer.Dispose();\n        staged.Commit();\n", source, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Writers_that_cannot_be_closed_twice_become_a_block()
    {
        var source = await Promise.IsProvenAsync("SFW003", """
            public static int Run(string path)
            {
                var old = File.ReadAllText(path);
                using var file = File.Create(path);
                using var writer = new StreamWriter(file, leaveOpen: true);
                writer.Write(old);
                return 1;
            }
            """);
        Assert.Contains("        }\n\n        staged.Commit();\n        return 1;", source, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Temp_file_is_truncated_and_closed_but_not_staged(bool backwards)
    {
        var project = Projects.Of(Promise.InClass("""
            public static void Run(string path, int[] data)
            {
                using var output = File.OpenWrite(path + ".tmp");
                System.Text.Json.JsonSerializer.Serialize(output, data);
                Publish(path);
            }

            static void Publish(string path) => File.Replace(path + ".tmp", path, null);
            """));
        var repaired = await project.FixedAsync(backwards);
        Assert.DoesNotContain(await repaired.HazardsAsync(), left => left.Severity == DiagnosticSeverity.Warning);
        Assert.DoesNotContain("Stage", await repaired.SourceAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Deleted_code_takes_its_comment_along()
    {
        var project = Projects.Of(Promise.InClass("""
            public static void Run(string path, string download)
            {
                // Make room.
                File.Delete(path);

                // Publish.
                File.Move(download, path);
            }
            """));
        Assert.Equal(["// Publish."], Promise.Comments(await (await project.FixedAsync()).SourceAsync()));
    }

    private static string Run(string body) => $"public static void Run(string path) {{ {body} }}";
}
