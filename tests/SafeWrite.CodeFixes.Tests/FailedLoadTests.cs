using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>A copy is kept of the file that defaults are about to replace.</summary>
public class FailedLoadTests
{
    [Theory]
    [InlineData("notes = Parse(File.ReadAllText(path));")]
    [InlineData("var file = Path.GetFullPath(path); notes = Parse(File.ReadAllText(file));")]
    [InlineData("using var reader = new FileInfo(path).OpenText(); notes = Parse(reader.ReadToEnd());")]
    [InlineData("notes = Parse(Read(path)); static string Read(string file) => File.ReadAllText(file);")]
    public async Task Old_content_is_kept(string load)
    {
        var repaired = await Promise.CuredAsync("SFW020", Projects.Of(Promise.InClass(Program(load))));
        using var program = await BuiltProgram.OfAsync(repaired);

        var outcome = await program.RunAsync("Subject");

        Assert.Equal("[]", outcome.Content);
        Assert.Contains(".unreadable", outcome.Others, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SFW020 CopyMayFail", "notes = Parse(File.ReadAllText(path));")]
    [InlineData("SFW020 PathIsNotAtHand", "var file = path; notes = Parse(File.ReadAllText(file)); file = null;")]
    public Task Is_held_back(string verdict, string load) => HeldBack.ForAsync(verdict, Program(load));

    private static string Program(string load) => $$"""
        public static void Run(string path)
        {
            int[] notes;
            try
            {
                {{load}}
            }
            catch (System.Text.Json.JsonException)
            {
                notes = new int[0];
            }

            SafeWrite.SafeFile.WriteAllText(path, System.Text.Json.JsonSerializer.Serialize(notes));
        }

        static int[] Parse(string text) => System.Text.Json.JsonSerializer.Deserialize<int[]>(text);
        """;
}
