using System.Globalization;
using CsCheck;
using Microsoft.CodeAnalysis;
using SafeWrite.CodeFixes.Tests.Harness;
using Xunit.Abstractions;

namespace SafeWrite.CodeFixes.Tests.Generated;

/// <summary>Composes programs, fixes them, and runs them before and after with a failure injected at every step.</summary>
public class GeneratedProgramTests(ITestOutputHelper output)
{
    // Programs share a compilation, as the files of a project do.
    private const int BatchSize = 25;

    [Fact]
    public async Task Fixed_programs_keep_the_promise()
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("SAFEWRITE_PROGRAMS") ?? "100", CultureInfo.InvariantCulture);
        var random = new PCG(1, 2026);
        var shapes = Enumerable.Range(0, count).Select(_ => ProgramShape.Any.Generate(random, null, out var _)).ToList();
        List<Verdict> verdicts = [];
        foreach (var (batch, index) in shapes.Chunk(BatchSize).Select((batch, index) => (batch, index)))
        {
            verdicts.AddRange(await JudgeAsync(batch, backwards: index % 2 == 1));
        }

        var reported = verdicts.Where(verdict => verdict.WasReported).ToList();
        var unfixed = reported.Where(verdict => verdict.Left.Length > 0).ToList();
        var faults = verdicts.Where(verdict => verdict.Fault != null).ToList();
        output.WriteLine($"{count} programs, {reported.Count} with a diagnostic, {unfixed.Count} left with one, {faults.Count} faults");
        unfixed.ForEach(verdict => output.WriteLine($"left {verdict.Left}: {verdict.Shape}"));
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Select(verdict => $"{verdict.Shape}\n{verdict.Fault}\n{verdict.Source}")));
        Assert.InRange(reported.Count - unfixed.Count, count * 3 / 4, count);
    }

    private static async Task<List<Verdict>> JudgeAsync(ProgramShape[] shapes, bool backwards)
    {
        Project ProjectOf(bool asMeant) => Projects.Of(shapes.Select((shape, i) => new ProgramText(shape, asMeant).InClass($"Program{i}")));

        var original = ProjectOf(asMeant: false);
        var repaired = await original.FixedAsync(backwards);
        var again = await repaired.FixedAsync();
        var (hazards, left) = (ByFile(await original.HazardsAsync()), ByFile(await repaired.HazardsAsync()));
        var (complaints, newComplaints) = (ByFile(await original.ComplaintsAsync()), ByFile(await repaired.ComplaintsAsync()));
        using var meant = await BuiltProgram.OfAsync(ProjectOf(asMeant: true));
        using var after = await BuiltProgram.OfAsync(repaired);
        List<Verdict> verdicts = [];
        foreach (var (shape, i) in shapes.Select((shape, i) => (shape, i)))
        {
            var (file, before, source) = ($"File{i}.cs", await original.SourceAsync(i), await repaired.SourceAsync(i));

            // Nobody can stage the stream that an opener returns, so its own suggestion stays. Its callers are what counts.
            var remaining = left[file].Where(diagnostic => shape.Writer != Writer.OwnOpener || diagnostic.Location.SourceSpan.Start < source.IndexOf("static StreamWriter Open", StringComparison.Ordinal)).ToList();
            var isCured = remaining.Count == 0 && source != before;

            // A read that follows the open used to find the empty file that the open had made.
            Start[] starts = shape.Reader == Reader.AfterOpen ? [Start.Seeded] : shape.Reader == Reader.None ? Enum.GetValues<Start>() : [Start.Seeded];
            var fault = newComplaints[file].Count() > complaints[file].Count() ? string.Join('\n', newComplaints[file])
                : await again.SourceAsync(i) != source ? "a second run changed it again"
                : !Promise.Comments(before).SequenceEqual(Promise.Comments(source)) ? "a comment is lost"
                : isCured ? await Promise.FaultAsync(meant, after, $"Program{i}", starts)
                : null;
            verdicts.Add(new Verdict(shape, source, hazards[file].Any(), string.Join(' ', remaining.Select(diagnostic => diagnostic.Id)), fault));
        }

        return verdicts;
    }

    private static ILookup<string?, Diagnostic> ByFile(List<Diagnostic> diagnostics) => diagnostics.ToLookup(diagnostic => Path.GetFileName(diagnostic.Location.SourceTree?.FilePath));

    private sealed record Verdict(ProgramShape Shape, string Source, bool WasReported, string Left, string? Fault);
}
