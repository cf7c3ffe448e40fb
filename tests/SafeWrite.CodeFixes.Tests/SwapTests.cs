using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

public class SwapTests
{
    [Theory]
    [InlineData("""File.WriteAllText(path, Probe.Step("é"), Encoding.Unicode);""", "SafeFile.WriteAllText(")]
    [InlineData("""File.WriteAllLines(path, new[] { "a", "b" }.Select(Probe.Step));""", "SafeFile.WriteAllLines(")]
    [InlineData("""System.IO.File.WriteAllBytes(path, [1, 2]);""", " SafeFile.WriteAllBytes(")]
    [InlineData("""File.WriteAllText(contents: Probe.Log("first", "x"), path: Probe.Log("second", path));""", "SafeFile.WriteAllText(contents:")]
    [InlineData("""File.WriteAllText(path, "span".AsSpan());""", "SafeFile.WriteAllText(")]
    [InlineData("""File.WriteAllTextAsync(path, "x").GetAwaiter().GetResult();""", "SafeFile.WriteAllTextAsync(")]
    [InlineData("""File /* why */ .WriteAllText(path, "x");""", "SafeFile /* why */ .WriteAllText(")]
    [InlineData("""File.Copy(Probe.Twin, path, true);""", "SafeFile.Copy(")]
    [InlineData("""new FileInfo(Probe.Twin).CopyTo(path, true);""", "SafeFile.Copy(Probe.Twin, path, true);")]
    [InlineData("""_ = new FileInfo(Probe.Twin).CopyTo(path, true);""", "{ SafeFile.Copy(Probe.Twin, path, true); }")]
    public async Task One_shot_call_becomes_its_drop_in(string statement, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync("SFW005", $"public static void Run(string path) {{ {statement} }}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("using static System.IO.File;", "WriteAllText(path, \"x\")", "", "using SafeWrite;")]
    [InlineData("using Disk = System.IO.File;", "Disk.WriteAllText(path, \"x\")", "", "using SafeWrite;")]
    [InlineData("", "File.WriteAllText(path, \"x\")", "class SafeFile { }", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using Mine;", "File.WriteAllText(path, nameof(StagedFile))", "namespace Mine { class StagedFile { } }", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using SafeFile = System.IO.File;", "SafeFile.WriteAllText(path, \"x\")", "", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using SafeFile = SafeWrite.SafeFile;", "File.WriteAllText(path, \"x\")", "", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using A; using B;", "File.WriteAllText(path, \"x\")", "namespace A { class SafeFile { } } namespace B { class SafeFile { } }", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using static Own;", "File.WriteAllText(path, \"x\")", "static class Own { public static void SafeFile() { } }", " SafeWrite.SafeFile.WriteAllText")]
    [InlineData("using static Own;", "File.WriteAllText(path, \"x\")", "static class Own { static void SafeFile() { } }", "=> SafeFile.WriteAllText")]
    public async Task Helper_is_found_whatever_the_names_in_scope(string usings, string call, string others, string expected)
    {
        var source = $"{usings}\n{Promise.InClass($"public static void Run(string path) => {call};")}{others}";
        Assert.Contains(expected, await Promise.HoldsAsync("SFW005", Projects.Of(source)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Method_named_like_the_namespace_forces_a_global_name()
    {
        var source = await Promise.HoldsAsync("SFW005", """
            public static void Run(string path) => SafeWrite(path);
            static void SafeWrite(string path) => File.WriteAllText(path, "x");
            """);
        Assert.Contains("global::SafeWrite.SafeFile.WriteAllText", source, StringComparison.Ordinal);
    }

    [Fact]
    public Task Lazy_filter_sees_the_old_content() => Promise.HoldsAsync("SFW001", """
        public static void Run(string path) => File.WriteAllLines(path, File.ReadLines(path).Where(line => Probe.Step(line) != "two"));
        """, "one\nthree\nfour\n".ReplaceLineEndings());

    [Fact]
    public Task Catch_no_longer_deletes_what_is_now_the_whole_old_file() => Promise.HoldsAsync("SFW005", """
        public static void Run(string path)
        {
            try { File.WriteAllLines(path, new[] { "a" }.Select(Probe.Step)); }
            catch (TimeoutException) { File.Delete(path); throw; }
        }
        """);

    [Theory]
    [InlineData("foreach (var file in Directory.EnumerateFiles(folder)) File.WriteAllText(file, File.ReadAllText(file) + 1);", "Directory.GetFiles(folder)")]
    [InlineData("var all = new DirectoryInfo(folder).EnumerateFiles(); foreach (var file in all) File.WriteAllText(file.FullName, File.ReadAllText(file.FullName) + 1);", ".GetFiles();")]
    [InlineData("foreach (var file in Directory.EnumerateFiles(folder).ToList()) File.WriteAllText(file, File.ReadAllText(file) + 1);", "EnumerateFiles")]
    [InlineData("Parallel.ForEach(Directory.EnumerateFiles(folder), file => File.WriteAllText(file, File.ReadAllText(file) + 1));", "GetFiles")]
    [InlineData("Directory.EnumerateFiles(folder).AsParallel().ForAll(Edit); static void Edit(string file) => File.WriteAllText(file, File.ReadAllText(file) + 1);", "GetFiles")]
    [InlineData("var all = Directory.EnumerateFiles(folder); var some = all.Skip(0); foreach (var file in some) Edit(file); static void Edit(string file) => File.WriteAllText(file, File.ReadAllText(file) + 1);", "GetFiles")]
    [InlineData("foreach (var file in Directory.EnumerateFiles(folder)) File.WriteAllText(Probe.Twin, File.ReadAllText(Probe.Twin) + file);", "EnumerateFiles")]
    [InlineData("foreach (var file in All()) File.WriteAllText(file, File.ReadAllText(file) + 1); IEnumerable<string> All() => Directory.EnumerateFiles(folder);", "GetFiles")]
    public async Task Listing_is_finished_before_its_files_are_replaced(string loop, string expected) => Assert.Contains(
        expected, await Promise.HoldsAsync("SFW003", $"public static void Run(string path) {{ var folder = Path.GetDirectoryName(path); {loop} }}"), StringComparison.Ordinal);

    [Fact]
    public async Task Listing_in_a_caller_of_another_file_is_finished_too()
    {
        var project = Projects.Of(
            Promise.InClass("public static void Run(string path) { foreach (var file in Directory.EnumerateFiles(Path.GetDirectoryName(path))) Editor.Edit(file); }"),
            "static class Editor { public static void Edit(string file) => File.WriteAllText(file, Probe.Step(File.ReadAllText(file) + 1)); }");
        Assert.Contains("Directory.GetFiles(", await Promise.HoldsAsync("SFW003", project), StringComparison.Ordinal);
    }

    [Fact]
    public Task Method_group_is_swapped() => Promise.HoldsAsync("SFW005", """
        public static void Run(string path)
        {
            Action<string, string> write = File.WriteAllText;
            write(path, "x");
        }
        """);

    [Fact]
    public async Task One_fix_inside_a_wrapper_serves_all_its_callers()
    {
        var source = await Promise.HoldsAsync("SFW003", """
            public static void Run(string path)
            {
                Store(path, File.ReadAllText(path) + "five");
                Store(path + ".copy", "x");
            }

            static void Store(string file, string text) => File.WriteAllText(file, text);
            """);
        Assert.Equal(2, source.Split("SafeFile").Length);
    }

    [Fact]
    public async Task Wrapper_that_is_told_whether_to_overwrite_is_swapped() => Assert.Contains("=> SafeFile.Copy(from, to, overwrite);", await Promise.HoldsAsync("SFW005", """
        public static void Run(string path) => Clone(Probe.Twin, path, true);
        static void Clone(string from, string to, bool overwrite) => File.Copy(from, to, overwrite);
        """), StringComparison.Ordinal);

    [Theory]
    [InlineData("#pragma warning disable SFW005")]
    [InlineData("#pragma warning disable")]
    [InlineData("""[System.Diagnostics.CodeAnalysis.SuppressMessage("Reliability", "SFW005:Overwrite")]""")]
    public async Task Suppressed_wrapper_is_not_changed_for_its_caller(string suppression)
    {
        const string Wrapper = "static void Store(string file, string text) => File.WriteAllText(file, text);";
        var project = Projects.Of(Promise.InClass($"public static void Run(string path) => Store(path, File.ReadAllText(path) + 5);\n{suppression}\n{Wrapper}"));
        Assert.Contains(Wrapper, await (await project.FixedAsync()).SourceAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SFW005 InExpressionTree")]
    public Task Expression_tree_is_left_alone(string verdict) => HeldBack.ForAsync(verdict, """
        public static System.Linq.Expressions.Expression<Action> Run(string path) => () => File.WriteAllText(path, "x");
        """);
}
