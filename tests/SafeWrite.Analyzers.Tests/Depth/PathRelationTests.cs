using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Tests.Depth;

public class PathRelationTests
{
    [Theory]
    [InlineData("Same", """Path.Combine(a, "x.txt")""", """$"{a}/x.txt" """)]
    [InlineData("MayBeSame", "a", "b ?? a")]
    [InlineData("MayBeSame", """a + "/x.txt" """, """Path.Combine(flag ? a : b, "x.txt")""")]
    [InlineData("MayBeSame", "flag ? a : b", """!flag ? b : "c" """)]
    [InlineData("Different", "a", """a + ".bak" """)]
    [InlineData("Different", """a + "/x.txt" """, """b + "/y.txt" """)]
    [InlineData("Different", """a + ".txt" """, """flag ? b + ".md" : b + ".html" """)]
    [InlineData("Different", "a", "Path.GetTempFileName()")]
    [InlineData("Unknown", "a", "b")]
    [InlineData("Unknown", """a + "/x.txt" """, """b + "/X.TXT" """)]
    [InlineData("Unknown", """a + "x.txt" """, """b + "/ax.txt" """)]
    [InlineData("Unknown", """a + ".txt" """, """flag ? b + ".md" : b""")]
    [InlineData("Unknown", "a", """a + "/" """)]
    public void Two_paths_are_compared_alternative_by_alternative(string relation, string first, string second)
    {
        var paths = PathsIn($"File.Delete({first}); File.Delete({second});");
        Assert.Equal(relation, PathAlternatives.Compare(paths[0], paths[1]).ToString());
        Assert.Equal(relation, PathAlternatives.Compare(paths[1], paths[0]).ToString());
    }

    [Fact]
    public void Too_many_alternatives_are_unknown()
    {
        var choices = string.Concat(
            Enumerable.Range(0, Limits.Alternatives).Select(n => $"""if (a.Length == {n}) b = "{n}.txt";"""));
        var paths = PathsIn($"""{choices} File.Delete(b); File.Delete("1.txt");""");
        Assert.Null(paths[0].Alternatives);
        Assert.Equal(PathRelation.Unknown, PathAlternatives.Compare(paths[0], paths[1]));
    }

    private static PathKey[] PathsIn(string body)
    {
        var compilation = Snippet.Valid(
            Snippet.Compile(Snippet.InClass($"void M(string a, string b, bool flag) {{ {body} }}")));
        var analysis = new FileAnalysis(compilation, new([]), default);
        var method = analysis.BodyToAnalyse(Assert.Single(analysis.CandidatesIn(compilation.SyntaxTrees.First())), default);
        return [.. analysis.Project.FlowOf(method, default)!.Events.Select(happened => happened.Path).OfType<PathKey>()];
    }
}
