using CsCheck;
using SafeWrite.Analyzers.Tests.Robustness;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>Rewriting a rule's test source in ways that keep its meaning keeps its verdicts.</summary>
public class RewritingTests
{
    public static TheoryData<string> Kinds => [.. Rewritings.All.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task One_kind_of_rewriting_leaves_the_verdicts(string kind)
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("SAFEWRITE_REWRITES"), out var asked) ? asked : 40;
        var sources = Gen.Shuffle(Specimens.All).Seeded(Rewritings.All.Keys.ToList().IndexOf(kind) + 1)[^1];
        var changed = sources.Select(source => (source, rewritten: Rewritings.Apply(source, kind)))
            .Where(pair => pair.source != pair.rewritten).Take(count).ToList();

        Assert.True(changed.Count >= 15, $"'{kind}' changes only {changed.Count} sources.");
        await AssertSameVerdicts(changed);
    }

    [Fact]
    public async Task Several_in_a_row_leave_the_verdicts()
    {
        var cases = Gen.Select(Gen.OneOf(Specimens.All), Gen.Shuffle(Rewritings.All.Keys.ToArray(), 3)).Seeded(50);
        await AssertSameVerdicts(cases.Select(one => (one.Item1, one.Item2.Aggregate(one.Item1, Rewritings.Apply))));
    }

    private static async Task AssertSameVerdicts(IEnumerable<(string Source, string Rewritten)> cases)
    {
        var report = "";
        foreach (var (source, rewritten) in cases)
        {
            var (expected, actual) = (await Verdicts(source), await Verdicts(rewritten));
            report += expected == actual ? "" : $"'{expected}' became '{actual}' in\n{source}\n";
        }

        Assert.True(report.Length == 0, report);
    }

    private static async Task<string> Verdicts(string source)
    {
        var found = await Snippet.AnalyzeOnce(Snippet.Valid(Snippet.Compile(source)), new([]));
        return string.Join(' ', found.Select(one => $"{one.Id}:{one.Severity}").Distinct().Order(StringComparer.Ordinal));
    }
}
