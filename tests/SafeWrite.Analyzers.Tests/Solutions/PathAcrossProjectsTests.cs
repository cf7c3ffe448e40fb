namespace SafeWrite.Analyzers.Tests.Solutions;

/// <summary>Each case gives the rules that the caller gets, suggestions included, in a build and in an editor alike.</summary>
public class PathAcrossProjectsTests
{
    private const string Places = """
        public static class Places
        {
            public const string NotesName = "notes (1), 100%.txt";
            static string secret = Console.ReadLine();

            public static string Root { get; } = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "shop");
            public static string Current { get; set; }
            public static readonly string Profile = Path.Combine(Root, "profile.txt");
            public static string Report => Root + "/report.txt";
            public static string Vault => Path.Combine(secret, "vault.txt");
            public static string Draft => Path.Combine(Path.GetTempPath(), "draft.txt");
            public static string Unique() => Path.Combine(Root, Guid.NewGuid() + ".txt");
            public static string OfUser(int id) => Path.Combine(Root, $"user{id}.txt");
            public static void Hide(string folder) => secret = folder;
            public static void SaveReport(string text) => File.WriteAllText(Report, text);
        }
        public class Options { public string Orders { get; set; } public string Output { get; set; } }
        class Loader(Options options)
        {
            string Profile() => File.ReadAllText(Places.Profile);
            string Current() => File.ReadAllText(Places.Current);
            string Vault() => File.ReadAllText(Places.Vault);
            string Orders() => File.ReadAllText(options.Orders);
            string User(int id) => File.ReadAllText(Places.OfUser(id));
            string Notes(string folder) => File.ReadAllText(Path.Combine(folder, Places.NotesName));
        }
        """;

    [Theory]
    [InlineData("File.WriteAllText(Places.Profile, q);")]
    [InlineData("File.WriteAllText(Path.Combine(Places.Root, \"profile.txt\"), q);")]
    [InlineData("File.WriteAllText(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData) + \"/shop/profile.txt\", q);")]
    [InlineData("File.WriteAllText(Places.Current, q);")]
    [InlineData("File.WriteAllText(Places.Vault, q);")]
    [InlineData("File.WriteAllText(options.Orders, q);")]
    [InlineData("File.WriteAllText(Places.OfUser(id), q);")]
    [InlineData("File.WriteAllText(Path.Combine(folder, Places.NotesName), q);")]
    public async Task A_file_that_a_referenced_project_loads_is_worth_keeping(string statement)
    {
        var found = await Layers.Analyze(Places, $"class C(Options options) {{ public void M(int id, string folder, string q) {{ {statement} }} }}");
        Assert.Equal("SFW003", Assert.Single(found).Id);
    }

    [Theory]
    [InlineData("SFW005", "File.WriteAllText(Places.Report, q);")]
    [InlineData("SFW005", "File.WriteAllText(options.Output, q);")]
    [InlineData("SFW005", "File.WriteAllText(Path.Combine(p, Places.NotesName), q);")]
    [InlineData("", "File.WriteAllText(Places.Draft, q);")]
    [InlineData("", "File.WriteAllText(Places.Unique(), q);")]
    [InlineData("SFW001", "File.WriteAllLines(Places.Report, File.ReadLines(Path.Combine(Places.Root, \"report.txt\")));")]
    [InlineData("SFW003", "Places.SaveReport(File.ReadAllText(Places.Report) + q);")]
    [InlineData("", "Places.SaveReport(q);")]
    public Task A_path_member_stands_for_its_path(string expected, string statements) =>
        Layers.Check(expected, Places, statements, "Options options;");

    [Theory]
    [InlineData("", "options.Output")]
    [InlineData("", "Places.Report")]
    [InlineData(Layers.NoExport, "options.Output")]
    [InlineData(Layers.NoExport, "Places.Report")]
    public async Task Two_types_that_use_one_member_of_another_project_mean_one_file(string header, string path)
    {
        var found = await Layers.Analyze(header + Places, $$"""
            class Reader(Options options) { public string Get() => File.ReadAllText({{path}}); }
            class Writer(Options options) { public void Put(string text) => File.WriteAllText({{path}}, text); }
            """);
        Assert.Equal("SFW003", Assert.Single(found).Id);
    }

    [Fact]
    public Task An_editor_does_not_read_the_initializers_of_a_project_that_does_not_export() => Layers.Check(
        "SFW005",
        Layers.NoExport + """public static class Names { public static readonly string Data = "data.txt"; }""",
        """File.WriteAllText(Names.Data, File.ReadAllText("data.txt"));""");

    [Fact]
    public Task A_path_that_depends_on_a_type_argument_is_not_taken_for_one_file() => Layers.Check(
        "SFW005",
        """public static class Places { public static string Of<T>() => Path.Combine("data", typeof(T).Name); }""",
        "File.WriteAllText(Places.Of<int>(), File.ReadAllText(Places.Of<long>()));");
}
