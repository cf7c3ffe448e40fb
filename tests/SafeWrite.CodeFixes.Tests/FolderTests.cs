using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>A folder stays until its replacement is whole.</summary>
public class FolderTests
{
    private const string Guarded = "if (Directory.Exists(live)) Directory.Delete(live, true);";

    [Theory]
    [InlineData($"{Guarded}\nDirectory.Move(Probe.Step(next), live);")]
    [InlineData("Directory.Delete(live, recursive: true);\nZipFile.ExtractToDirectory(Probe.Step(next + \".zip\"), live);")]
    [InlineData($"{Guarded}\nDirectory.CreateDirectory(live);\nFile.Copy(Probe.Step(next + \"/new\"), Path.Combine(live, \"new\"));")]
    [InlineData($"{Guarded}\nDirectory.CreateDirectory(live);\nforeach (var file in Directory.GetFiles(next)) {{ var to = Path.Combine(live, Path.GetFileName(file)); File.Copy(Probe.Step(file), to); }}")]
    [InlineData($"{Guarded}\nFill(Probe.Step(next), live);\nstatic void Fill(string from, string to) {{ Directory.CreateDirectory(to); File.Copy(from + \"/new\", to + \"/new\"); }}")]
    public async Task Folder_holds_one_whole_version(string body)
    {
        var repaired = await Promise.CuredAsync("SFW021", Projects.Of(Promise.InClass(Program(body))));
        using var program = await BuiltProgram.OfAsync(repaired);

        Assert.Equal("new", (await program.RunAsync("Subject")).Content);
        Assert.Equal("old", (await program.RunAsync("Subject", failingStep: 1)).Content);
    }

    [Theory]
    [InlineData("SFW021 DeleteMayBeMeant", $"{Guarded} Directory.Move(next, live);")]
    [InlineData("SFW021 DependsOnIntent", "Directory.Move(live, live + \".old\"); Directory.Move(next, live);")]
    [InlineData("SFW021 ReplacementMayNotCome", $"{Guarded} if (Directory.Exists(next)) Directory.Move(next, live);")]
    [InlineData("SFW021 MovesIntoStagedFolder", $"{Guarded} Directory.CreateDirectory(live); File.Move(next + \"/new\", live + \"/new\");")]
    [InlineData("SFW021 FolderIsUsedOtherwise", $"var to = live + \"/new\"; {Guarded} Directory.CreateDirectory(live); File.Copy(next + \"/new\", to);")]
    [InlineData("SFW021 FolderIsUsedOtherwise", $"{Guarded} Directory.CreateDirectory(live); SafeWrite.SafeFile.WriteAllText(live + \"/home\", live);")]
    [InlineData("SFW021 CannotBeClosed", $"{Guarded} Directory.CreateDirectory(live); using var s = new FileStream(live + \"/new\", FileMode.CreateNew); s.WriteByte(1);")]
    public Task Is_held_back(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Replace(string live, string next) {{ {body} }}");

    /// <summary>It leaves in the target the names of the files that the folder ends up with.</summary>
    private static string Program(string body) => $$"""
        public static void Run(string path)
        {
            string live = path + ".live", next = path + ".made";
            SafeWrite.SafeFile.TryCreate(Path.Combine(Directory.CreateDirectory(live).FullName, "old"), "");
            SafeWrite.SafeFile.TryCreate(Path.Combine(Directory.CreateDirectory(next).FullName, "new"), "");
            ZipFile.CreateFromDirectory(next, next + ".zip");
            try
            {
                Replace(live, next);
            }
            finally
            {
                SafeWrite.SafeFile.WriteAllText(path, string.Concat(Directory.GetFiles(live).Select(Path.GetFileName)));
            }
        }

        public static void Replace(string live, string next)
        {
            {{body}}
        }
        """;
}
