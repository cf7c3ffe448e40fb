using System.Diagnostics;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>How the cost of Fix All grows with the sites in one method. It includes the analysis that reports them.</summary>
internal static class FixGrowth
{
    private const int Count = 20;

    private static readonly int Rounds = Statistics.Rounds(usually: 5);

    public static async Task Print()
    {
        Console.WriteLine("\n| Fix All on ten times the | from | to | fixed | time | ratio |\n|---|---|---|---|---|---|");
        await PrintRow("staged sites in one method", n => $"using (var writer = new StreamWriter(path{n})) writer.Write(text{n});");
        await PrintRow("staged sites whose writers stay open", n => $"using var writer{n} = new StreamWriter(path{n});\nwriter{n}.Write(text{n});");
        await PrintRow("swapped sites in one method", n => $"File.WriteAllText(path{n}, text{n});");
    }

    private static async Task PrintRow(string what, Func<int, string> write)
    {
        var rounds = new List<(Cost Small, Cost Large)>();
        for (var round = 0; round <= Rounds; round++)
        {
            rounds.Add((await Measure(Count, write), await Measure(Count * 10, write)));
        }

        rounds.RemoveAt(0);
        Console.WriteLine(string.Join(
            " | ",
            $"| {what}",
            $"{Count:N0}",
            $"{Count * 10:N0}",
            $"{rounds[0].Small.Fixed:N0} to {rounds[0].Large.Fixed:N0}",
            $"{rounds.Median(round => round.Large.Milliseconds):N0} ms",
            $"{rounds.Median(round => round.Large.Milliseconds / round.Small.Milliseconds):N1} |"));
    }

    private static async Task<Cost> Measure(int count, Func<int, string> write)
    {
        var updates = Enumerable.Range(0, count).Select(n => $"""
            var path{n} = Path.Combine(folder, "part{n}.txt");
            var text{n} = File.ReadAllText(path{n}).Trim();
            {write(n)}

            """);
        var code = new Codebase("Job", [("Job.cs", $"class Job\n{{\nvoid Run(string folder)\n{{\n{string.Concat(updates)}}}\n}}")]);
        using var workspace = new AdhocWorkspace();
        var helper = MetadataReference.CreateFromFile(typeof(SafeFile).Assembly.Location);
        var before = FixRate.ProjectOf(code.Parse().AddReferences(helper), workspace);
        GC.Collect();
        var watch = Stopwatch.StartNew();
        var after = await before.FixedAsync();
        var milliseconds = watch.Elapsed.TotalMilliseconds;
        return new Cost(milliseconds, (await before.HazardsAsync()).Count - (await after.HazardsAsync()).Count);
    }

    private readonly record struct Cost(double Milliseconds, int Fixed);
}
