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

    private static List<ProgramShape> Shapes
    {
        get
        {
            var count = int.Parse(Environment.GetEnvironmentVariable("SAFEWRITE_PROGRAMS") ?? "100", CultureInfo.InvariantCulture);
            var random = new PCG(1, 2026);
            return [.. Enumerable.Range(0, count).Select(_ => ProgramShape.Any.Generate(random, null, out var _))];
        }
    }

    [Fact]
    public async Task Proven_fixes_change_nothing_that_can_be_observed()
    {
        var verdicts = await JudgeAsync(Shapes, "Proven");

        // Holding back is not the way out: these have nothing in them to guess about.
        var plain = verdicts.FindAll(verdict => verdict.Shape.IsPlain);
        Assert.InRange(plain.Count(verdict => verdict.Left.Length == 0), plain.Count * 3 / 4, plain.Count);
    }

    [Fact]
    public async Task All_fixes_keep_the_promise_where_their_guesses_are_right()
    {
        var verdicts = await JudgeAsync(Shapes.FindAll(shape => shape.Twist <= Twist.ReaderAfterClose && shape.Twist != Twist.ReaderAfterFlush), "All");
        Assert.InRange(verdicts.Count(verdict => verdict.Left.Length == 0), verdicts.Count * 9 / 10, verdicts.Count);
    }

    private static async Task<List<Verdict>> JudgeAsync(ProgramShape[] shapes, string fixes, bool backwards)
    {
        Project ProjectOf(bool asMeant) => Projects.Of(shapes.Select((shape, i) => new ProgramText(shape, asMeant).InClass($"Program{i}"))).WithFixes(fixes);

        var original = ProjectOf(asMeant: false);
        var repaired = await original.FixedAsync(backwards);
        var again = await repaired.FixedAsync();
        var left = ByFile(await repaired.HazardsAsync());
        var (complaints, newComplaints) = (ByFile(await original.ComplaintsAsync()), ByFile(await repaired.ComplaintsAsync()));
        using var meant = await BuiltProgram.OfAsync(ProjectOf(asMeant: true));
        using var after = await BuiltProgram.OfAsync(repaired);
        List<Verdict> verdicts = [];
        foreach (var (shape, i) in shapes.Select((shape, i) => (shape, i)))
        {
            var (file, before, source) = ($"File{i}.cs", await original.SourceAsync(i), await repaired.SourceAsync(i));

            // Nobody can stage the stream that an opener returns, so its own suggestion stays. Its callers are what counts.
            var opener = source.IndexOf("static StreamWriter Open", StringComparison.Ordinal);
            var remaining = left[file].Where(diagnostic => opener < 0 || diagnostic.Location.SourceSpan.Start < opener).ToList();
            var fault = newComplaints[file].Count() > complaints[file].Count() ? string.Join('\n', newComplaints[file])
                : await again.SourceAsync(i) != source ? "a second run changed it again"
                : !Promise.Comments(before).SequenceEqual(Promise.Comments(source)) ? "a comment is lost"
                : source == before ? null
                : await FaultAsync(shape, meant, after, $"Program{i}", isCured: remaining.Count == 0);
            verdicts.Add(new Verdict(shape, source, string.Join(' ', remaining.Select(diagnostic => diagnostic.GetMessage(null))), fault));
        }

        return verdicts;
    }

    private static async Task<string?> FaultAsync(ProgramShape shape, BuiltProgram meant, BuiltProgram after, string type, bool isCured)
    {
        if (shape.Abandons)
        {
            return isCured && (await after.RunAsync(type)).Content != BuiltProgram.Seed ? "the warning is gone, and the loss is not" : null;
        }

        if (!isCured)
        {
            var (wanted, got) = (await meant.RunAsync(type), await after.RunAsync(type));
            return wanted == got || shape.LosesInput ? null : $"wanted {wanted}, got {got}";
        }

        // A program that reads the file needs one to start with. One that publishes a temp file leaves that behind as it did.
        Start[] starts = shape.Reader == Reader.None ? Enum.GetValues<Start>() : [Start.Seeded];
        return await Promise.FaultAsync(meant, after, type, starts, keepsTempFile: shape.HasTemp);
    }

    private static ILookup<string?, Diagnostic> ByFile(List<Diagnostic> diagnostics) =>
        diagnostics.ToLookup(diagnostic => Path.GetFileName(diagnostic.Location.SourceTree?.FilePath));

    private async Task<List<Verdict>> JudgeAsync(List<ProgramShape> shapes, string fixes)
    {
        List<Verdict> verdicts = [];
        foreach (var (batch, index) in shapes.Chunk(BatchSize).Select((batch, index) => (batch, index)))
        {
            verdicts.AddRange(await JudgeAsync(batch, fixes, backwards: index % 2 == 1));
        }

        var unfixed = verdicts.FindAll(verdict => verdict.Left.Length > 0);
        var faults = verdicts.FindAll(verdict => verdict.Fault != null);
        output.WriteLine($"{fixes}: {shapes.Count} programs, {unfixed.Count} left with a diagnostic, {faults.Count} faults");
        unfixed.ForEach(verdict => output.WriteLine($"left {verdict.Shape}: {verdict.Left}"));
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Select(verdict => $"{verdict.Shape}\n{verdict.Fault}\n{verdict.Source}")));
        return verdicts;
    }

    private sealed record Verdict(ProgramShape Shape, string Source, string Left, string? Fault);
}
