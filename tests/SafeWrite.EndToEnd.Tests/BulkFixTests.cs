namespace SafeWrite.EndToEnd.Tests;

[Collection(PackedPackage.Collection)]
public class BulkFixTests(PackedPackage package)
{
    private const string WithCallback = """
        using System;
        using System.IO;

        public static class Journal
        {
            public static void Extend(string path, Action progress)
            {
                var old = File.ReadAllText(path);
                using (var writer = new StreamWriter(path))
                {
                    writer.Write(old);
                    progress();
                    writer.Write("more");
                }
            }
        }
        """;

    private const string Counter = """
        using System.IO;

        public static class Counter
        {
            public static void Bump(string path) => File.WriteAllText(path, File.ReadAllText(path) + "1");
        }
        """;

    [Fact]
    public void A_repair_that_needs_review_is_named_in_the_build_and_applied_only_on_request()
    {
        var project = package.NewProject("").Write("Journal.cs", WithCallback);
        Assert.Contains("No automatic fix: a callback runs during the write (line 12).", project.Dotnet("build").Run(), StringComparison.Ordinal);

        project.Fix();
        Assert.Equal(WithCallback, project.Read("Journal.cs"));

        project.Write("Directory.Build.targets", "<Project><PropertyGroup><SafeWriteFixes>All</SafeWriteFixes></PropertyGroup></Project>").Fix();
        Assert.Contains("SafeFile.Stage(path)", project.Read("Journal.cs"), StringComparison.Ordinal);
        Assert.Empty(project.Build());
    }

    [Theory]
    [InlineData("net461", true)]
    [InlineData("net10.0;net452", false)]
    public void A_file_is_fixed_only_if_each_of_its_targets_can_compile_the_helper(string targets, bool isFixed)
    {
        var project = package.NewProject($"<TargetFrameworks>{targets}</TargetFrameworks><LangVersion>7.3</LangVersion>").Write("Counter.cs", Counter);

        project.Fix();

        Assert.Equal(isFixed, project.Read("Counter.cs") != Counter);
        var output = project.Dotnet("build").Run();
        Assert.Equal(isFixed, !output.Contains("No automatic fix: SafeFile needs", StringComparison.Ordinal));
    }
}
