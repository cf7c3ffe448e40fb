using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>How the cost grows with the code.</summary>
internal static class Growth
{
    private static readonly int Rounds = Statistics.Rounds(usually: 7);

    public static async Task PrintScaling()
    {
        Console.WriteLine("| ten times the | from | to | findings | time | ratio | allocated | ratio |\n|---|---|---|---|---|---|---|---|");
        await PrintRow("files", 100, GeneratedCode.Files);
        await PrintRow("writes in one type", 100, count => [("Store.cs", GeneratedCode.WritesInOneType(count))]);
        await PrintRow("statements in one method", 200, count => [("Job.cs", GeneratedCode.StatementsInOneMethod(count))]);
        await PrintRow("top-level local functions", 100, count => [("Program.cs", GeneratedCode.LocalFunctionsAtTopLevel(count))]);
        await PrintRow("`using` writers in one method", 100, count => [("Job.cs", GeneratedCode.WritersInOneMethod(count))]);
        await PrintRow("writers that call each other", 200, count => [("Ring.cs", GeneratedCode.RecursiveWriters(count))]);
    }

    public static async Task PrintExtremes()
    {
        Console.WriteLine("| code | time | findings |\n|---|---|---|");
        foreach (var (name, source) in GeneratedCode.Extremes)
        {
            var code = new Codebase(name, [("Extreme.cs", source)]);
            await Measure(code);
            var cost = await Measure(code);
            Console.WriteLine($"| {name} | {cost.Milliseconds:N0} ms | {cost.Findings} |");
        }
    }

    private static async Task PrintRow(string what, int count, Func<int, (string, string)[]> generate)
    {
        var (small, large) = (new Codebase(what, generate(count)), new Codebase(what, generate(count * 10)));
        var rounds = new List<(Cost Small, Cost Large)>();
        for (var round = 0; round <= Rounds; round++)
        {
            rounds.Add((await Measure(small), await Measure(large)));
        }

        rounds.RemoveAt(0);
        Console.WriteLine(string.Join(
            " | ",
            $"| {what}",
            $"{count:N0}",
            $"{count * 10:N0}",
            $"{rounds[0].Small.Findings:N0} to {rounds[0].Large.Findings:N0}",
            $"{rounds.Median(round => round.Large.Milliseconds):N0} ms",
            $"{rounds.Median(round => round.Large.Milliseconds / round.Small.Milliseconds):N1}",
            $"{rounds.Median(round => round.Large.Bytes) / 1e6:N0} MB",
            $"{rounds.Median(round => round.Large.Bytes / round.Small.Bytes):N1} |"));
    }

    /// <summary>The memory is what a run allocates beyond one with an analyzer that does nothing.</summary>
    private static async Task<Cost> Measure(Codebase code)
    {
        var (_, baseline) = await Allocating(code, [new Idle()]);
        var (analysis, bytes) = await Allocating(code, Analysis.Ours);
        return new Cost(analysis.Milliseconds(Analysis.Ours), bytes - baseline, analysis.Diagnostics.Count());
    }

    private static async Task<(Analysis, long)> Allocating(Codebase code, ImmutableArray<DiagnosticAnalyzer> analyzers)
    {
        var compilation = code.Parse();
        var before = GC.GetTotalAllocatedBytes(precise: true);
        return (await Analysis.Run(compilation, analyzers), GC.GetTotalAllocatedBytes(precise: true) - before);
    }

    private readonly record struct Cost(double Milliseconds, double Bytes, int Findings);

#pragma warning disable RS1001 // No compiler loads it.
    private sealed class Idle : DiagnosticAnalyzer
#pragma warning restore RS1001
    {
        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Analysis.Ours[0].SupportedDiagnostics;

        public override void Initialize(AnalysisContext context)
        {
            context.EnableConcurrentExecution();
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            context.RegisterSemanticModelAction(_ => { });
        }
    }
}
