using System.Text.RegularExpressions;

namespace SafeWrite.Demo;

/// <summary>A copy of tests/Sample on the workbench, to install the package into, fix and run.</summary>
internal sealed partial class SampleCopy
{
    private readonly Workbench bench;
    private readonly string folder;

    public SampleCopy(Workbench bench)
    {
        this.bench = bench;
        folder = Directory.CreateDirectory(Path.Combine(bench.Root, "Sample")).FullName;
        foreach (var file in Directory.GetFiles(Path.Combine(Checkout.Root, "tests", "Sample")))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }
    }

    public string Source => File.ReadAllText(Path.Combine(folder, "Stock.cs"));

    public void Install() => bench.Dotnet(folder, "add", "package", Workbench.PackageId, "--version", bench.Version).Run();

    public void Fix() => bench.Dotnet(folder, "format", "analyzers").Run();

    /// <summary>Returns the build's warnings, without their folders.</summary>
    public string[] Build() =>
        [.. Warning().Matches(bench.Dotnet(folder, "build", "--output", "bin").Run()).Select(match => match.Value).Distinct()];

    /// <summary>Runs the sample on a file that holds <paramref name="stock"/>, and returns what it printed and left there.</summary>
    public (string Output, string[] Stock) Run(string action, string[] stock)
    {
        var file = Path.Combine(folder, "stock.csv");
        File.WriteAllLines(file, stock);
        var (_, output) = bench.Dotnet(folder, "bin/Sample.dll", action, "stock.csv").Try();
        return (output.Trim(), File.ReadAllLines(file));
    }

    [GeneratedRegex(@"[\w.]+\(\d+,\d+\): warning .*?(?= \[[^\]]*\.csproj\])")]
    private static partial Regex Warning();
}
