using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Microsoft.CodeAnalysis;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Code that writes through System.IO.Abstractions.</summary>
public class FileSystemTests
{
    private const string Update = "Files.File.WriteAllText(path, Files.File.ReadAllText(path) + Work.Step(1));";

    private const string Replace = "Files.File.WriteAllText(path + 1, \"new\");\nFiles.File.Delete(path);\nFiles.File.Move(path + 1, path);";

    private const string UpdateEach = "foreach (var each in Files.Directory.EnumerateFiles(path)) Files.File.WriteAllText(each, Files.File.ReadAllText(each));";

    private static readonly MetadataReference[] Libraries =
    [
        .. new[] { typeof(IFile), typeof(FileSystem), typeof(MockFileSystem), typeof(SafeFileSystem) }
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
    ];

    public static TheoryData<string, string, string> Writes => new()
    {
        { "SFW003", Update, "SafeFileSystem.On(Files).WriteAllText(path, " },
        { "SFW003", "var file = Files.File; file.WriteAllBytes(path, file.ReadAllBytes(path)[1..]);", "SafeFileSystem.On(file).WriteAllBytes(" },
        { "SFW003", "await Files.File.WriteAllLinesAsync(path, (await Files.File.ReadAllLinesAsync(path)).Skip(1));", ".On(Files).WriteAllLinesAsync(" },
        { "SFW003", "Files.File.WriteAllText(contents: Files.File.ReadAllText(path), path: path, encoding: Encoding.Unicode);", ".On(Files).Write" },
        { "SFW003", Streamed("Files.File.CreateText(path)"), "var staged = SafeFileSystem.On(Files).Stage(path);" },
        { "SFW003", Streamed("new StreamWriter(Files.FileStream.New(path, FileMode.Truncate))"), ".On(Files).Stage(path, FileMode.Truncate);" },
        {
            "SFW003",
            "foreach (var each in new[] { path }) Files.File.WriteAllText(each, Files.File.ReadAllText(each) + 1);",
            "SafeFileSystem.On(Files, new SafeWriteOptions { Durable = false }).WriteAllText(each, "
        },
        {
            "SFW003",
            "Put(path, Files.File.ReadAllText(path) + 1);\n}\nstatic void Put(string path, string text)\n{\nFiles.File.WriteAllText(path, text);",
            "SafeFileSystem.On(Files).WriteAllText(path, text);"
        },
    };

    [Theory]
    [MemberData(nameof(Writes))]
    public async Task The_fix_keeps_the_promise_on_the_real_file_system(string rule, string statements, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync(rule, On("new FileSystem()", statements).WithFixes("Proven")), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Writes))]
    public async Task The_fix_leaves_a_mock_as_the_old_code_did_and_the_disk_alone(string rule, string statements, string expected)
    {
        var project = OnMock(statements);
        var repaired = await Promise.CuredAsync(rule, project.WithFixes("Proven"));
        Assert.Contains(expected, await repaired.SourceAsync(), StringComparison.Ordinal);

        using var before = await BuiltProgram.OfAsync(project);
        using var after = await BuiltProgram.OfAsync(repaired);
        var (wanted, got) = (await before.RunAsync("Test", Start.NoFolder), await after.RunAsync("Test", Start.NoFolder));
        Assert.StartsWith("data.txt=", got.Ending, StringComparison.Ordinal);
        Assert.Equal((wanted.Ending, null, ""), (got.Ending, got.Content, got.Others));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_the_mock_as_it_was()
    {
        var project = OnMock(Streamed("Files.File.CreateText(path)"));
        using var before = await BuiltProgram.OfAsync(project);
        using var after = await BuiltProgram.OfAsync(await project.FixedAsync());

        Assert.Equal("data.txt=first", (await before.RunAsync("Test", failingStep: 1)).Ending);
        Assert.Equal("data.txt=old", (await after.RunAsync("Test", failingStep: 1)).Ending);
    }

    [Fact]
    public Task A_file_that_is_read_while_it_is_written_is_repaired() => Promise.HoldsAsync(
        "SFW001",
        On("new FileSystem()", "Files.File.WriteAllLines(path, Files.File.ReadLines(path).Where(line => line[0] == 't'));").WithFixes("Proven"),
        content: "two\nthree\n");

    [Theory]
    [InlineData("SFW009", Replace, "SafeFileSystem.On(Files).Move(path + 1, path, overwrite: true);")]
    [InlineData("SFW003", UpdateEach, "Files.Directory.GetFiles(path)")]
    public async Task A_fix_that_changes_the_calls_is_made_after_review(string rule, string statements, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync(rule, On("new FileSystem()", statements)), StringComparison.Ordinal);

    [Theory]
    [InlineData("SFW009 NeedsRealFileSystem", Replace)]
    [InlineData("SFW003 NeedsRealFileSystem", UpdateEach)]
    [InlineData("SFW006 NeedsRealFileSystem", "using var to = Files.File.OpenWrite(path); System.Text.Json.JsonSerializer.Serialize(to, 1);")]
    [InlineData("SFW001 NeedsRealFileSystem", "using var from = Files.File.OpenRead(path); using var to = Files.File.Create(path); from.CopyTo(to);")]
    [InlineData("SFW003 BypassesFileSystem", "var text = Files.File.ReadAllText(path); using var to = Files.FileInfo.New(path).CreateText(); to.Write(text);")]
    [InlineData("SFW003 BypassesFileSystem", "Files?.File.WriteAllText(path, Files.File.ReadAllText(path));")]
    [InlineData("SFW008 BypassesFileSystem", "if (Files.File.Exists(path)) { Files.File.AppendAllText(path, \"new\"); }")]
    [InlineData("SFW003 IsWatched", "var watcher = Files.FileSystemWatcher.New(Path.GetDirectoryName(path)); watcher.Changed += (_, _) => { };" + Update)]
    [InlineData("SFW003 HasOwnFileSystem", Update + "} class Logged(IFileSystem files) : FileWrapper(files) {")]
    [InlineData(
        "SFW003 ArgumentsNeedVariables",
        "var text = Files.File.ReadAllText(path); using var to = Work.Log(\"which\", Files).File.CreateText(path); to.Write(text);")]
    [InlineData(
        "SFW003 SeesStagedName",
        "var text = Files.File.ReadAllText(path); using var to = Files.File.Create(path); to.Write(Encoding.UTF8.GetBytes(text + to.Name));")]
    [InlineData(
        "SFW003 ListsItsFolder",
        """
        var text = Files.File.ReadAllText(path);
        using var to = Files.File.CreateText(path);
        to.Write(text + Files.Directory.GetFiles(Path.GetDirectoryName(path)).Length);
        """)]
    public Task The_fix_is_held_back(string verdict, string statements) => HeldBack.ForAsync(verdict, On("new FileSystem()", statements));

    [Fact]
    public async Task A_delete_stays_where_the_move_is_on_another_file_system()
    {
        var project = On("new FileSystem()", "Files.File.Delete(path);\nFile.Move(path + 1, path);").WithAllFixes();

        Assert.Contains("SFW009", (await project.HazardsAsync()).Select(hazard => hazard.Id));
        Assert.Equal(await project.SourceAsync(), await (await project.FixedAsync()).SourceAsync());
    }

    [Fact]
    public async Task A_type_of_the_same_name_is_not_mistaken_for_the_helper()
    {
        var project = On("new FileSystem()", Update).With("Own.cs", "class SafeFileSystem { }");

        Assert.Contains("SafeWrite.SafeFileSystem.On(Files)", await Promise.HoldsAsync("SFW003", project), StringComparison.Ordinal);
    }

    private static string Streamed(string writer) => $"""
        var text = Files.File.ReadAllText(path);
        using var writer = {writer};
        writer.Write("first");
        writer.Write(Work.Step(text));
        """;

    private static Project On(string fileSystem, string statements) => Projects.Of($$"""
        using System.IO.Abstractions;

        static class Subject
        {
            public static readonly IFileSystem Files = {{fileSystem}};

            public static {{(statements.Contains("await", StringComparison.Ordinal) ? "async Task" : "void")}} Run(string path)
            {
        {{statements}}
            }
        }
        """).AddMetadataReferences(Libraries);

    /// <summary>Its class <c>Test</c> runs the statements, and gives what the mock holds afterwards.</summary>
    private static Project OnMock(string statements) => On("new System.IO.Abstractions.TestingHelpers.MockFileSystem()", statements).With("Test.cs", """
        using System.IO.Abstractions.TestingHelpers;

        static class Test
        {
            public static async Task<string> Run(string path)
            {
                var mock = (MockFileSystem)Subject.Files;
                mock.AddFile(path, "old");
                try
                {
                    await (typeof(Subject).GetMethod("Run").Invoke(null, [path]) as Task ?? Task.CompletedTask);
                }
                catch (System.Reflection.TargetInvocationException failure) when (failure.InnerException is not IOException)
                {
                }

                return string.Join(" ", mock.AllFiles.Select(file => $"{Path.GetFileName(file)}={mock.GetFile(file).TextContents}"));
            }
        }
        """);
}
