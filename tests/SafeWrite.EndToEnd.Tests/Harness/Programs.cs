namespace SafeWrite.EndToEnd.Tests;

/// <summary>Users' code, in C# 7.3.</summary>
internal static class Programs
{
    /// <summary>SFW001, with its write on line 8 and its read on line 7.</summary>
    public const string Notes = """
        using System.IO;
        using System.Linq;
        public static class Notes
        {
            public static void DropComments(string path)
            {
                var kept = File.ReadLines(path).Where(line => line[0] != '#');
                File.WriteAllLines(path, kept);
            }
        }
        """;

    /// <summary>SFW003.</summary>
    public const string Settings = """
        using System.IO;
        public static class Settings
        {
            public static void Enable(string path)
            {
                var text = File.ReadAllText(path);
                File.WriteAllText(path, text.Replace("off", "on"));
            }
        }
        """;

    /// <summary>SFW005, a suggestion.</summary>
    public const string Report = """
        using System.IO;
        public static class Report
        {
            public static void Save(string path, string text) => File.WriteAllText(path, text);
        }
        """;

    public const string Main = "static class Program { static void Main(string[] args) => Notes.DropComments(args[0]); }";

    /// <summary>Runs a build of <see cref="Main"/> whose <see cref="Notes"/> is repaired.</summary>
    public static void AssertKeepsNotes(Command program)
    {
        var notes = Path.Combine(program.Folder, "notes.txt");
        File.WriteAllLines(notes, ["one", "# comment", "twö"]);

        (program with { Arguments = [.. program.Arguments, notes] }).Run();

        Assert.Equal(["one", "twö"], File.ReadAllLines(notes));
    }

    public static string Repaired(string source) => source.Replace("File.Write", "SafeWrite.SafeFile.Write", StringComparison.Ordinal);
}
