using System.Collections.Immutable;
using System.Diagnostics;
using System.Reflection;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>What the analyzers add to the compiler's own work: in a build, and in an editor after one edit.</summary>
internal static class BuildCost
{
    private static readonly int Rounds = Statistics.Rounds(usually: 5);

    public static async Task Print(Codebase code, string[] otherAssemblies)
    {
        (string Name, ImmutableArray<DiagnosticAnalyzer> Analyzers)[] packages =
        [
            ("SafeWrite.Analyzers", Analysis.Ours),
            .. otherAssemblies.Select(file => (Path.GetFileNameWithoutExtension(file), new AnalyzerFileReference(Path.GetFullPath(file), new Loader()).GetAnalyzers(LanguageNames.CSharp))),
        ];

        // The first round loads and jits everything, and is not counted.
        var rounds = new List<(double Binding, double[] Packages)>();
        for (var round = 0; round <= Rounds; round++)
        {
            var (binding, times) = (Bind(code.Parse()), new double[packages.Length]);
            for (var index = 0; index < packages.Length; index++)
            {
                times[index] = (await Analysis.Run(code.Parse(), packages[index].Analyzers)).Milliseconds(packages[index].Analyzers);
            }

            rounds.Add((binding, times));
        }

        rounds.RemoveAt(0);
        var typical = rounds.Median(round => round.Binding);
        Console.WriteLine($"{code.Name}: {code.Lines:N0} lines, which the compiler binds in {typical:N0} ms\n\n| analyzers | time | share of binding |\n|---|---|---|");
        for (var index = 0; index < packages.Length; index++)
        {
            Console.WriteLine($"| {packages[index].Name} | {rounds.Median(round => round.Packages[index]):N0} ms | {rounds.Median(round => 100 * round.Packages[index] / round.Binding):N1}% |");
        }

        await PrintEdits(code.Parse(), typical);
    }

    /// <summary>Each file with a finding is edited in turn. Those are the files that cost the most.</summary>
    private static async Task PrintEdits(Compilation compilation, double binding)
    {
        var delays = new List<double>();
        foreach (var file in (await Analysis.Run(compilation, Analysis.Ours)).Diagnostics.Select(found => found.Location.SourceTree).OfType<SyntaxTree>().Distinct().Take(40))
        {
            var edited = file.WithChangedText(file.GetText().WithChanges(new TextChange(default, "\n")));
            delays.Add((await Analysis.RunOn(edited, compilation.ReplaceSyntaxTree(file, edited), Analysis.Ours)).Milliseconds(Analysis.Ours));
        }

        if (delays.Count > 0)
        {
            var (median, longest) = (delays.Median(delay => delay), delays.Max());
            Console.WriteLine($"\nAfter an edit to one of {delays.Count} files with a finding: median {median:N0} ms ({100 * median / binding:N1}% of binding), longest {longest:N0} ms ({100 * longest / binding:N1}%)");
        }
    }

    private static double Bind(Compilation compilation)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        compilation.GetDiagnostics();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);

        public void AddDependencyLocation(string fullPath)
        {
            // LoadFrom finds an assembly's neighbours by itself.
        }
    }
}
