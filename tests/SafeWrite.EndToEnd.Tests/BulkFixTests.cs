namespace SafeWrite.EndToEnd.Tests;

public class BulkFixTests(PackedPackage package) : IClassFixture<PackedPackage>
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
        const string Reason = "No automatic fix: a callback runs during the write (line 12).";
        Assert.Contains(Reason, package.Fixed.Text("Proven"), StringComparison.Ordinal);
        Assert.Equal(WithCallback, package.Fixed["Proven"].Read("Journal.cs"));

        Assert.Contains("SafeFile.Stage(path)", package.Fixed["Any"].Read("Journal.cs"), StringComparison.Ordinal);
        Assert.Empty(package.Fixed.Warnings("Any"));
    }

    [Theory]
    [InlineData("Oldest", true)]
    [InlineData("TooOld", false)]
    public void A_file_is_fixed_only_if_each_of_its_targets_can_compile_the_helper(string project, bool isFixed)
    {
        Assert.Equal(isFixed, package.Fixed[project].Read("Counter.cs") != Counter);
        Assert.Equal(isFixed, !package.Fixed.Text(project).Contains("No automatic fix: SafeFile needs", StringComparison.Ordinal));
    }

    internal static void AddProjectsToFix(ProjectBatch batch)
    {
        static string Targets(string names) => $"<TargetFrameworks>{names}</TargetFrameworks><LangVersion>7.3</LangVersion>";

        batch.Add("Proven").Write("Journal.cs", WithCallback);
        batch.Add("Any", "<SafeWriteFixes>All</SafeWriteFixes>").Write("Journal.cs", WithCallback);
        batch.Add("Oldest", Targets("net461")).Write("Counter.cs", Counter);
        batch.Add("TooOld", Targets("net10.0;net452")).Write("Counter.cs", Counter);
    }
}
