using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Methods that return an open file, which is staged at their callers.</summary>
public class ReturnedStreamTests
{
    private const string Save = "using var w = Open(); w.Write(Work.Step(1)); w.Write(Work.Step(2));";
    private const string Open = "static StreamWriter Open() => new StreamWriter(Target);";

    [Theory]
    [InlineData(Open, Save)]
    [InlineData(Open, "using (var w = Open()) { w.Write(Work.Step(1)); } Work.Log(Load());")]
    [InlineData(Open, "using (var w = Open()) w.Write(Work.Step(1));\nusing (var w = Open()) w.Write(1);")]
    [InlineData(Open, "var Target = 5; using var w = Open(); w.Write(Work.Step(Target));")]
    [InlineData("static StreamWriter Open() { var w = new StreamWriter(Target); w.Write(Work.Step(\"head\")); return w; }", Save)]
    [InlineData("static StreamWriter Open() { Directory.CreateDirectory(folder); return File.CreateText(Target); }", Save)]
    [InlineData("static StreamWriter Open() => new StreamWriter(Create(Target));\nstatic Stream Create(string file) => File.Create(file);", Save)]
    [InlineData("static StreamWriter Open() => new StreamWriter(new GZipStream(File.Create(Target), CompressionLevel.Fastest));", Save)]
    [InlineData(
        "static StreamWriter Open(int size, string why = \"save\", bool mark = false) "
            + "{ if (size < 1) throw new ArgumentException(why); return new StreamWriter(Target, false, new UTF8Encoding(mark), size); }",
        "using var w = Open(200, mark: true, why: Work.Log(\"why\", \"test\")); w.Write(Work.Step(1));")]
    public Task Method_that_chooses_its_file_gets_the_staged_path(string opener, string body) => Promise.IsProvenAsync("SFW003", Store(opener, body));

    [Fact]
    public async Task Callers_in_several_files_are_repaired_together()
    {
        var project = Projects.Of(
            """
            class Store(string folder)
            {
                public string Load(string name) => File.ReadAllText(Path.Combine(folder, name + ".txt"));

                /// <summary>Starts the file anew.</summary>
                public StreamWriter Open(string name, Encoding encoding)
                {
                    // The first run has no folder.
                    Directory.CreateDirectory(folder);
                    var file = Path.Combine(folder, name + ".txt");

                    return new StreamWriter(file, append: false, encoding);
                }
            }
            """,
            Promise.InClass("""
                public static void Run(string path)
                {
                    var store = new Store(Path.GetDirectoryName(path));
                    using var writer = store.Open("data", Encoding.ASCII);
                    writer.Write(Work.Step("new"));
                }
                """),
            "class Other { void Reset(Store store) { using (var writer = store.Open(\"other\", Encoding.UTF8)) writer.Write(0); } }");
        var source = await Promise.HoldsAsync("SFW003", project.WithFixes("Proven"));
        Assert.Equal(
            """
            class Store(string folder)
            {
                public string Load(string name) => File.ReadAllText(Path.Combine(folder, name + ".txt"));

                /// <summary>Starts the file anew.</summary>
                public StreamWriter Open(string path, Encoding encoding)
                {
                    return new StreamWriter(path, append: false, encoding);
                }

                public string PathForOpen(string name)
                {
                    // The first run has no folder.
                    Directory.CreateDirectory(folder);
                    var file = Path.Combine(folder, name + ".txt");
                    return file;
                }
            }
            """,
            source);
    }

    [Fact]
    public async Task Path_that_the_callers_can_spell_needs_no_method()
    {
        var source = await Promise.IsProvenAsync("SFW003", Store(Open, Save));
        Assert.Contains("SafeFile.Stage(Target); using var w = Open(staged.Path);", source, StringComparison.Ordinal);
        Assert.Contains("Open(string path) => new StreamWriter(path);", source, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Method_that_only_opens_its_parameter_stays_as_it_is()
    {
        const string Opener = "static Stream Open(string file) => File.Create(file);";
        var source = await Promise.IsProvenAsync("SFW005", $$"""
            {{Opener}}
            public static void Run(string path) { using var s = Open(path); s.WriteByte(Work.Step((byte)1)); }
            public static void Other(string path) { using var s = Open(path + 2); s.WriteByte(2); }
            """);
        Assert.Contains(Opener, source, StringComparison.Ordinal);
    }

    [Fact]
    public Task Caller_of_a_method_that_makes_the_folder_is_repaired() => Promise.IsProvenAsync("SFW003", """
        static StreamWriter Open(string file) { Directory.CreateDirectory(Path.GetDirectoryName(file)); return new StreamWriter(file); }
        public static void Run(string path) { var old = File.ReadAllText(path); using var w = Open(path); w.Write(Work.Step(old + 1)); }
        """);

    [Fact]
    public async Task Caller_that_is_staged_already_is_not_staged_again()
    {
        var source = await Promise.IsProvenAsync("SFW003", """
            static StreamWriter Open(string file) { var w = new StreamWriter(file); w.Write("head"); return w; }
            public static void Run(string path) { var old = File.ReadAllText(path); using var w = Open(path); w.Write(Work.Step(old)); }
            public static void Other(string path) { var w = Open(path); w.Write(2); w.Close(); }
            """);
        Assert.Equal(2, source.Split("SafeFile.Stage(").Length - 1);
    }

    [Fact]
    public Task Methods_of_one_name_in_two_types_are_both_split()
    {
        const string Members = """
            static Stream Open(string file) { Directory.CreateDirectory(Path.GetDirectoryName(file)); return File.Create(file); }
            public static void Run(string path) { var old = File.ReadAllBytes(path); using var s = Open(path); s.Write(Work.Step(old)); }
            """;
        return Promise.HoldsAsync("SFW003", Projects.Of(Promise.InClass(Members), $"class Other {{ {Members} }}").WithFixes("Proven"));
    }

    [Theory]
    [InlineData("SFW003 PathMethodDoesMore", "if (File.Exists(Target)) SafeWrite.SafeFile.Copy(Target, Target + \".old\", true);")]
    [InlineData("SFW003 PathMethodDoesMore", "Console.WriteLine(\"saving\");")]
    [InlineData("SFW003 PathMethodDoesMore", "opened++;")]
    public Task Work_before_the_opening_would_move_into_the_path_method(string verdict, string work) =>
        HeldBack.ForAsync(verdict, Store($"static int opened;\nstatic StreamWriter Open() {{ {work} return new(Target); }}", Save));

    [Fact]
    public Task Old_language_gets_using_statements() => Promise.HoldsAsync("SFW003", Projects.Bare(Projects.Empty, LanguageVersion.CSharp7_3).WithHelper()
        .With("Subject.cs", "using System.IO;\n" + Promise.InClass(Store(Open, "\nvar w = Open();\nw.Write(1);\nw.Close();\nvar v = Open();\nv.Write(w == null);\nv.Close();\n"))));

    [Theory]
    [InlineData("SFW003 StreamIsReturned", "public static System.Func<StreamWriter> Later() => Open;")]
    [InlineData("SFW003 StreamIsReturned", "public static StreamWriter Again() => Open();")]
    [InlineData("SFW003 StreamIsReturned", "static StreamWriter Open(string other) => new StreamWriter(Stream.Null);")]
    [InlineData("SFW003 StreamIsReturned", "public static object Late(dynamic store) => store.Open();")]
    [InlineData("SFW003 StreamIsReturned", "public static object Found() => typeof(Subject).GetMethod(nameof(Open));")]
    [InlineData("SFW003 StreamIsReturned", "public static object Found() => typeof(Subject).GetMethod(\"Open\");")]
    [InlineData("SFW003 StreamIsKept", "static StreamWriter kept;\npublic static void Keep() { kept = Open(); }")]
    [InlineData("SFW003 SeesStagedName", "public static void Name() { using var w = Open(); w.Write(((FileStream)w.BaseStream).Name); }")]
    [InlineData("SFW003 RunsCallback", "public static void Fill(Action step) { using var w = Open(); w.Write(1); step(); w.Write(2); }")]
    [InlineData("SFW003 DeletedOnFailure", "public static void Try() { try { using var w = Open(); w.Write(1); } catch { File.Delete(Target); throw; } }")]
    [InlineData("SFW003 HiddenByDirective", "#if OLD\npublic static void Old() { using var w = Open(); }\n#endif")]
    public Task One_caller_holds_back_the_repair_of_all(string verdict, string member) => HeldBack.ForAsync(verdict, Store($"{Open}\n{member}", Save));

    [Theory]
    [InlineData("SFW003 StreamIsReturned", "{ if (folder == null) return null; return new StreamWriter(Target); }")]
    [InlineData("SFW003 StreamIsReturned", "{ lock (folder) return new StreamWriter(Target); }")]
    [InlineData("SFW003 PathIsUsedOtherwise", "{ var file = Target; var w = new StreamWriter(file); w.Write(file); return w; }")]
    [InlineData("SFW003 UsesFileMeanwhile", "{ var w = new StreamWriter(Target); File.SetAttributes(Target, FileAttributes.Hidden); return w; }")]
    public Task Method_cannot_be_given_the_path(string verdict, string body) => HeldBack.ForAsync(verdict, Store("static StreamWriter Open() " + body, Save));

    [Theory]
    [InlineData("SFW003 ArgumentsNeedVariables", "Fresh.Open(\"a\", 1)")]
    [InlineData("SFW003 ArgumentsNeedVariables", "store.Open(\"a\", store.opened)")]
    [InlineData("SFW003 ArgumentsNeedVariables", "store.Open(\"a\", Work.Log(\"size\", 1))")]
    public Task Operand_would_have_another_value_after_the_path(string verdict, string call) => HeldBack.ForAsync(verdict, Projects.Of($$"""
        class Store
        {
            int opened;
            static Store Fresh => new();
            public string Load(string name) => File.ReadAllText($"/data/{name}.json");
            Stream Open(string name, int size) { opened++; return File.Create($"/data/{name}.json", size + opened); }
            static void Save(Store store) { using var s = {{call}}; s.WriteByte(1); }
        }
        """));

    [Theory]
    [InlineData("SFW003 StreamIsReturned", OutputKind.DynamicallyLinkedLibrary)]
    [InlineData("SFW003 MayHaveOtherCallers", OutputKind.ConsoleApplication)]
    public Task Method_is_public(string verdict, OutputKind kind)
    {
        var project = Projects.Of("public " + Promise.InClass(Store($"public {Open}\nstatic void Main() {{ }}", Save)));
        return HeldBack.ForAsync(verdict, project.WithCompilationOptions(project.CompilationOptions!.WithOutputKind(kind)));
    }

    [Fact]
    public async Task Method_in_a_file_that_another_project_shares_is_left_alone()
    {
        var shared = "using System.IO;\n" + Promise.InClass(Store("public " + Open, "using var w = Open(); w.Write(1);"));
        var other = Projects.Bare(Projects.Empty).WithHelper().With("Shared.cs", shared)
            .With("Own.cs", "class Own { void Save() { using var w = Subject.Open(); w.Write(2); } }");
        var repaired = await Projects.Bare(other.Solution).WithHelper().With("Shared.cs", shared).FixedAsync();
        Assert.Equal(shared, await repaired.SourceAsync());
    }

    private static string Store(string opener, string body) => $$"""
        static string folder;
        static string Target => Path.Combine(folder, "data.txt");
        public static string Load() => File.ReadAllText(Target);
        {{opener}}
        public static void Run(string path) { folder = Path.GetDirectoryName(path); Save(); }
        static void Save() { {{body}} }
        """;
}
