namespace SafeWrite.Analyzers.Tests.Manual;

/// <summary>Runs the samples of the rule pages: the flagged ones do the damage that the page claims, and the repaired ones do not.</summary>
public sealed class DamageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private string Target => Path.Combine(folder, "data.txt");

    public void Dispose()
    {
        // Windows cannot delete a file while a sample's leaked handle is open.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Directory.Delete(folder, recursive: true);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void SFW001_empties_the_file_or_on_Windows_throws(int sample)
    {
        File.WriteAllLines(Target, ["# note", "kept"]);
        Run(Page.Of("SFW001").Repaired[sample], Target);
        Assert.Equal(["kept"], File.ReadAllLines(Target));

        ThrowsOnlyOnWindows(() => Run(Page.Of("SFW001").Flagged[sample], Target));
        Assert.Equal(OperatingSystem.IsWindows() ? ["kept"] : [], File.ReadAllLines(Target));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void SFW002_loses_the_body(int repair)
    {
        File.WriteAllLines(Target, ["body"]);
        Run(Page.Of("SFW002").Repaired[repair], Target, "first");
        Assert.Equal(["first", "body"], File.ReadAllLines(Target));

        ThrowsOnlyOnWindows(() => Run(Page.Of("SFW002").Flagged[0], Target, "second"));
        Assert.Equal(OperatingSystem.IsWindows() ? [] : ["second"], File.ReadAllLines(Target));
    }

    [Fact]
    public void SFW006_leaves_the_old_tail()
    {
        int[] numbers = [7];
        File.WriteAllText(Target, "[100,200]");
        Run(Page.Of("SFW006").Flagged[0], Target, numbers);
        Assert.Equal("[7]0,200]", File.ReadAllText(Target));

        Run(Page.Of("SFW006").Repaired[0], Target, numbers);
        Assert.Equal("[7]", File.ReadAllText(Target));
    }

    [Fact]
    public void SFW011_keeps_only_the_last_item()
    {
        string[] names = ["ash", "elm", "oak"];
        Run(Page.Of("SFW011").Flagged[0], folder, names);
        Assert.Equal(["oak"], File.ReadAllLines(Path.Combine(folder, "names.txt")));

        Run(Page.Of("SFW011").Repaired[0], folder, names);
        Assert.Equal(names, File.ReadAllLines(Path.Combine(folder, "names.txt")));

        Run(Page.Of("SFW011").Repaired[1], folder, names);
        Assert.Equal(names, names.SelectMany(name => File.ReadAllLines(Path.Combine(folder, name + ".txt"))));
    }

    [Fact]
    public void SFW012_throws_and_leaves_the_file_empty()
    {
        Run(Page.Of("SFW012").Repaired[0], Target, "line");
        Assert.Equal("line", File.ReadAllText(Target));

        // A collection between the sample's two calls closes the dropped handle, as the page says.
        var failure = Enumerable.Range(0, 5).Select(_ => Record.Exception(() => Run(Page.Of("SFW012").Flagged[0], Target, "line"))).FirstOrDefault(error => error is not null);
        Assert.IsType<IOException>(failure);
        Assert.Equal(0, new FileInfo(Target).Length);
    }

    [Fact]
    public void SFW012_loses_buffered_text()
    {
        ThrowsOnlyOnWindows(() => Assert.Equal("", Run(Page.Of("SFW012").Flagged[1], Target, "lost")));
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal("kept", Run(Page.Of("SFW012").Repaired[1], Target, "kept"));
    }

    [Fact]
    public void SFW017_empties_a_file_that_is_given_twice()
    {
        File.WriteAllLines(Target, ["ash"]);
        Run(Page.Of("SFW017").Repaired[0], Target, Target);
        Assert.Equal(["1 ash"], File.ReadAllLines(Target));

        ThrowsOnlyOnWindows(() => Run(Page.Of("SFW017").Flagged[0], Target, Target));
        Assert.Equal(OperatingSystem.IsWindows() ? ["1 ash"] : [], File.ReadAllLines(Target));
    }

    [Fact]
    public void SFW018_repeats_the_content_on_the_second_run()
    {
        var merged = Path.Combine(folder, "all.txt");
        File.WriteAllText(Target, "ash");
        Run(Page.Of("SFW018").Repaired[0], folder);
        Run(Page.Of("SFW018").Repaired[0], folder);
        Assert.Equal(["ash"], File.ReadAllLines(merged));

        Run(Page.Of("SFW018").Flagged[0], folder);
        Assert.Equal(["ash", "", "ash"], File.ReadAllLines(merged));
    }

    private static void ThrowsOnlyOnWindows(Action run) => Assert.Equal(OperatingSystem.IsWindows() ? typeof(IOException) : null, Record.Exception(run)?.GetType());

    private static object? Run(Sample sample, params object[] arguments) => sample.Compile().Run(arguments);
}
