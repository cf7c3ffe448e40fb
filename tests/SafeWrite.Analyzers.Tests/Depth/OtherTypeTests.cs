using SafeWrite.Analyzers.Tests.Catalog;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>One type saves a file and another loads it, each with its own spelling of the path.</summary>
public class OtherTypeTests
{
    private const string Places = """
        static class Places
        {
            public const string App = "Tally", Users = "users.db";
            public static readonly string Notes = "notes.txt";
            public static string Data { get; set; } = Environment.GetCommandLineArgs()[1];
            public static string UserFile => Path.Combine(Data, Users);
            public static string ScoreFile => Path.Combine(Data, "scores.json");
            public static string Slot(string name) => Path.Combine(Data, "slots", name + ".sav");
        }

        class Item { public string Path { get; set; } = ""; }
        """;

    [Theory]
    [InlineData("""Path.Combine(Places.Data, "users.db")""", "Path.Combine(Places.Data, Places.Users)")]
    [InlineData("""Path.Combine(Places.Data, "notes.txt")""", "Path.Combine(Places.Data, Places.Notes)")]
    [InlineData("""Path.Combine(Places.Data, "scores.json")""", "Places.ScoreFile")]
    [InlineData("Path.Combine(Places.Data, Places.Users)", "Places.UserFile")]
    [InlineData("""Path.Combine(Places.Data, "users.db")""", "Places.UserFile")]
    [InlineData("""Path.Combine(Places.Data, "slots", name + ".sav")""", "Places.Slot(name)")]
    [InlineData("""Path.Combine(Places.Data, "slots", name + ".sav")""", """$"{Places.Data}/slots/{name}.sav" """)]
    [InlineData("""Path.Combine(Places.Data, name + "-state.json")""", """Path.Combine(Places.Data, $"{name}-state.json")""")]
    [InlineData("""Path.Combine(Places.Data, Places.App + "Settings.json")""", """Path.Combine(Places.Data, $"{Places.App}Settings.json")""")]
    [InlineData("""Path.Combine(Places.Data, nameof(Item) + ".json")""", """Path.Combine(Places.Data, $"{nameof(Item)}.json")""")]
    [InlineData("""Path.Combine(Places.Data, name + ".json")""", """Places.Data + "/" + name + ".json" """)]
    [InlineData("""Path.Combine(Places.Data, ".history")""", """Places.Data + "/.history" """)]
    [InlineData("item.Path", "item.Path")]
    public async Task The_same_file_is_found_whichever_type_has_which_spelling(string one, string other)
    {
        Assert.Equal("SFW003", await Verdict(one, other));
        Assert.Equal("SFW003", await Verdict(other, one));
    }

    [Theory]
    [InlineData("Places.UserFile", "Places.ScoreFile")]
    [InlineData("Places.UserFile", "Path.Combine(name, Places.Users)")]
    [InlineData("Places.Slot(name)", """Path.Combine(Places.Data, "slots", name + ".png")""")]
    public async Task Another_file_is_not(string written, string read) => Assert.Equal("SFW005", await Verdict(written, read));

    private static async Task<string> Verdict(string written, string read) => (await Snippet.Analyze(Snippet.Valid(Snippet.Compile(
        Places,
        $"class Saver {{ void Put(string name, Item item, string text) => File.WriteAllText({written}, text); }}",
        $"class Viewer {{ string Get(string name, Item item) => File.ReadAllText({read}); }}")))).Ids();
}
