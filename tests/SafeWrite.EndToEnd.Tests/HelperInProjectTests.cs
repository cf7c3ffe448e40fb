namespace SafeWrite.EndToEnd.Tests;

/// <summary>What the helper and a user's MSBuild project mean to each other.</summary>
public class HelperInProjectTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [Fact]
    public void A_half_written_source_file_of_a_killed_program_is_not_compiled()
    {
        var app = package.Built["Killed"];

        package.Built.Program("Killed").Try();

        Assert.Single(Directory.GetFiles(app.Root, ".safewrite-*.cs", SearchOption.AllDirectories));
        Assert.Empty(app.Build("--no-restore"));
    }

    [Fact]
    public void SafeWriteDurable_sets_the_default_and_a_calls_own_option_wins()
    {
        Assert.Empty(package.Built.Warnings("NotDurable"));
        Assert.Equal("False True", package.Built.Program("NotDurable").Run().Trim());
    }

    internal static void AddProjects(ProjectBatch batch)
    {
        batch.Add("Killed", "<OutputType>Exe</OutputType>").Write("Program.cs", """
            var staged = SafeWrite.SafeFile.Stage("Generated.cs");
            System.IO.File.WriteAllText(staged.Path, "class Half {");
            System.Diagnostics.Process.GetCurrentProcess().Kill();
            """);
        batch.Add("NotDurable", "<OutputType>Exe</OutputType><SafeWriteDurable>false</SafeWriteDurable>").Write("Program.cs", """
            using SafeWrite;
            System.Console.Write($"{new SafeWriteOptions().Durable} {new SafeWriteOptions { Durable = true }.Durable}");
            """);
    }
}
