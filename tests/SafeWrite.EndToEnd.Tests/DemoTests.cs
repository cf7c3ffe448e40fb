namespace SafeWrite.EndToEnd.Tests;

public class DemoTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [SkippableFact]
    public void The_demo_runs_as_the_README_gives_it_and_prints_the_READMEs_warning()
    {
        var clone = new FreshClone(package.NewFolder());
        var warning = clone.Readme.Split('\n').Single(line => line.Contains(": warning SFW", StringComparison.Ordinal));

        var output = clone.ReadmeCommand("dotnet run ").Run();

        Assert.Contains("Warnings: 2 before, 0 after. Right results of 2: 0 before, 2 after.", output, StringComparison.Ordinal);
        Assert.Contains(warning, output, StringComparison.Ordinal);
    }
}
