using SafeWrite.Analyzers.Benchmarks;

namespace SafeWrite.Analyzers.Tests.Robustness;

public class CapTests
{
    public static TheoryData<string> Extremes => [.. GeneratedCode.Extremes.Select(extreme => extreme.Name)];

    [Theory]
    [MemberData(nameof(Extremes))]
    public async Task Code_past_a_cap_does_not_hide_the_hazard_beside_it(string name)
    {
        var found = await Snippet.Analyze(Snippet.Compile(GeneratedCode.Extremes.Single(extreme => extreme.Name == name).Source));
        Assert.Contains(found, one => one.Id == "SFW001" && one.GetMessage(null).StartsWith("'plain'", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Each_of_many_writes_in_one_type_is_paired_with_its_read() =>
        Assert.Equal(200, (await Snippet.Analyze(Snippet.Compile(GeneratedCode.WritesInOneType(200)))).Count(one => one.Id == "SFW003"));

    [Fact]
    public async Task Each_of_many_writes_in_one_method_is_paired_with_its_read() =>
        Assert.Equal(200, (await Snippet.Analyze(Snippet.Compile(GeneratedCode.StatementsInOneMethod(800)))).Count(one => one.Id == "SFW003"));
}
