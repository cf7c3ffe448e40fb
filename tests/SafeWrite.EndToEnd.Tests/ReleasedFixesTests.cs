namespace SafeWrite.EndToEnd.Tests;

/// <summary>Each file in Released is a program as that release's <c>dotnet format</c> left it, with every kind of fix that it had.</summary>
public class ReleasedFixesTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Program = """
        foreach (var method in typeof(Cases).GetMethods().Where(method => method.IsStatic && method.GetParameters().Length == 1))
        {
            var path = Path.Combine(Directory.CreateDirectory($"runs/{method.Name}").FullName, "data.txt");
            File.AppendAllText(path, "old");
            await (method.Invoke(null, [path]) as Task ?? Task.CompletedTask);
        }
        """;

    [Theory]
    [InlineData("0.1.0", 36)]
    public void Code_that_a_release_has_fixed_builds_with_no_warning_and_runs(string release, int cases)
    {
        var project = ProjectOf(release);
        var app = package.Built[project];

        Assert.Empty(package.Built.Warnings(project));
        package.Built.Program(project).Run();

        var runs = Directory.GetDirectories(app.PathOf("runs"));
        Assert.Equal(cases, runs.Length);
        Assert.All(runs, run => Assert.Equal("old new", File.ReadAllText(Path.Combine(run, "data.txt")).TrimEnd()));
        Assert.Empty(Directory.GetFileSystemEntries(app.PathOf("runs"), ".safewrite-*", SearchOption.AllDirectories));
    }

    internal static void AddProjects(ProjectBatch batch)
    {
        const string Extension = ".cs.txt";
        foreach (var file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Released"), "*" + Extension))
        {
            var release = Path.GetFileName(file)[..^Extension.Length];
            batch.Add(ProjectOf(release), "<OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>")
                .Write("Cases.cs", File.ReadAllText(file)).Write("Program.cs", Program);
        }
    }

    private static string ProjectOf(string release) => $"FixedBy{release}";
}
