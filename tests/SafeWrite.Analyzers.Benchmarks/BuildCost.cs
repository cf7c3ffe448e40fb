using System.Collections.Immutable;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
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
            .. otherAssemblies.Select(file => (Path.GetFileNameWithoutExtension(file), Load(file))),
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

    /// <summary>One round on each folder, after a warm-up.</summary>
    /// <param name="otherBuild">Another build of this analyzer, which is given the same edits in turn.</param>
    /// <param name="peer">Another package's analyzers, which are given the whole code.</param>
    /// <param name="folders">The code.</param>
    public static async Task PrintSurvey(string otherBuild, string peer, string[] folders)
    {
        var (other, peers) = (Load(otherBuild), Load(peer));
        var warmUp = Codebase.In(folders[0]);
        Bind(warmUp.Parse());
        await Analysis.Run(warmUp.Parse(), [.. Analysis.Ours, .. other, .. peers]);
        Console.WriteLine("| code | lines | binding | our share | the peer's | after one edit: median | longest | the other build's median |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var code in folders.Select(Codebase.In))
        {
            var binding = Bind(code.Parse());
            var peersTime = (await Analysis.Run(code.Parse(), peers)).Milliseconds(peers);
            var compilation = code.Parse();
            var analysis = await Analysis.Run(compilation, Analysis.Ours);
            var delays = await DelaysAsync([.. FilesWithFindings(analysis).Take(7)], compilation, other);
            string[] cells =
            [
                code.Name, $"{code.Lines:N0}", $"{binding / 1000:N1} s",
                $"{100 * analysis.Milliseconds(Analysis.Ours) / binding:N0}%", $"{100 * peersTime / binding:N0}%",
                $"{delays.Median(delay => delay.Ours):N0} ms", $"{delays.Max(delay => delay.Ours):N0} ms",
                $"{delays.Median(delay => delay.Other):N0} ms",
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    private static async Task<List<(double Ours, double Other)>> DelaysAsync(
        List<SyntaxTree> files, Compilation compilation, ImmutableArray<DiagnosticAnalyzer> other)
    {
        await AfterEdit(files[0], compilation, other);
        var delays = new List<(double Ours, double Other)>();
        foreach (var file in files)
        {
            delays.Add((await AfterEdit(file, compilation, Analysis.Ours), await AfterEdit(file, compilation, other)));
        }

        return delays;
    }

    private static ImmutableArray<DiagnosticAnalyzer> Load(string assembly) =>
        new AnalyzerFileReference(Path.GetFullPath(assembly), new Loader()).GetAnalyzers(LanguageNames.CSharp);

    /// <summary>Those are the files that cost the most.</summary>
    private static IEnumerable<SyntaxTree> FilesWithFindings(Analysis analysis) =>
        analysis.Diagnostics.Select(found => found.Location.SourceTree).OfType<SyntaxTree>().Distinct();

    private static async Task<double> AfterEdit(SyntaxTree file, Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers)
    {
        var edited = file.WithChangedText(file.GetText().WithChanges(new TextChange(default, "\n")));
        return (await Analysis.RunOn(edited, compilation.ReplaceSyntaxTree(file, edited), analyzers)).Milliseconds(analyzers);
    }

    private static async Task PrintEdits(Compilation compilation, double binding)
    {
        var delays = new List<double>();
        foreach (var file in FilesWithFindings(await Analysis.Run(compilation, Analysis.Ours)).Take(40))
        {
            delays.Add(await AfterEdit(file, compilation, Analysis.Ours));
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
        /// <summary>Another build of this analyzer has the name of the one that is loaded already.</summary>
        public Assembly LoadFromPath(string fullPath) => Path.GetFileName(fullPath) == "SafeWrite.Analyzers.dll"
            ? new AssemblyLoadContext(fullPath).LoadFromAssemblyPath(fullPath)
            : Assembly.LoadFrom(fullPath);

        public void AddDependencyLocation(string fullPath)
        {
            // LoadFrom finds an assembly's neighbours by itself.
        }
    }
}
