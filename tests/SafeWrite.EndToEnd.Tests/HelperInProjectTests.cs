namespace SafeWrite.EndToEnd.Tests;

/// <summary>What the helper and a user's MSBuild project mean to each other.</summary>
public class HelperInProjectTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [Fact]
    public void A_half_written_source_file_of_a_killed_program_is_not_compiled()
    {
        var app = package.NewProject("<OutputType>Exe</OutputType>").Write("Program.cs", """
            var staged = SafeWrite.SafeFile.Stage("Generated.cs");
            System.IO.File.WriteAllText(staged.Path, "class Half {");
            System.Diagnostics.Process.GetCurrentProcess().Kill();
            """);
        app.Build("--output", "out");

        app.Dotnet("out/App.dll").Try();

        Assert.Single(Directory.GetFiles(app.Root, ".safewrite-*.cs", SearchOption.AllDirectories));
        Assert.Empty(app.Build("--output", "out"));
    }

    [Fact]
    public void SafeWriteDurable_sets_the_default_and_a_calls_own_option_wins()
    {
        var app = package.NewProject("<OutputType>Exe</OutputType><SafeWriteDurable>false</SafeWriteDurable>").Write("Program.cs", """
            using SafeWrite;
            System.Console.Write($"{new SafeWriteOptions().Durable} {new SafeWriteOptions { Durable = true }.Durable}");
            """);

        Assert.Empty(app.Build("--output", "out"));
        Assert.Equal("False True", app.Dotnet("out/App.dll").Run().Trim());
    }
}
