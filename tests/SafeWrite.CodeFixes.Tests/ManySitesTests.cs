using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Sites of one method are repaired together where they cannot affect one another.</summary>
public class ManySitesTests
{
    [Theory]
    [InlineData("paths[{0}]", 5)]
    [InlineData("\"part{0}.txt\"", 200)]
    public async Task Each_site_gets_a_staged_file_of_its_own(string path, int count)
    {
        var updates = Enumerable.Range(0, count).Select(n => $"""
            var text{n} = File.ReadAllText({path.Replace("{0}", $"{n}", StringComparison.Ordinal)});
            using (var writer = new StreamWriter({path.Replace("{0}", $"{n}", StringComparison.Ordinal)})) writer.Write(text{n});

            """);
        var source = Promise.InClass($"public static void Run(string[] paths)\n{{\n{string.Concat(updates)}}}");

        var project = await Projects.Of(source).FixedAsync();

        Assert.Empty(await project.ComplaintsAsync());
        Assert.Empty(await project.HazardsAsync());
        Assert.Equal(count, (await project.SourceAsync()).Split(".Commit();").Length - 1);
    }
}
