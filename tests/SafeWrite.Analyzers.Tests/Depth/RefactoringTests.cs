using CsCheck;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>A refactoring that keeps a program's meaning keeps its warnings, and its lack of them.</summary>
public class RefactoringTests
{
    /// <summary>The first step gives <c>got</c> from the path R; the second writes to the path W.</summary>
    private static readonly (string Type, string First, string Second, string Id)[] Pairs =
    [
        ("IEnumerable<string>", "File.ReadLines(R)", "File.WriteAllLines(W, got);", "SFW001"),
        ("IEnumerable<string>", "File.ReadLines(R).Where(line => line.Length > 0)", "using (var o = new StreamWriter(W)) foreach (var one in got) o.WriteLine(one);", "SFW001"),
        ("Stream", "File.OpenRead(R)", "using (var o = File.Create(W)) got.CopyTo(o);", "SFW001"),
        ("TextReader", "new StreamReader(R)", "File.WriteAllText(W, got.ReadToEnd());", "SFW001"),
        ("TextWriter", "File.CreateText(R)", "got.Write(File.ReadAllText(W));", "SFW002"),
        ("string", "File.ReadAllText(R)", "File.WriteAllText(W, got.Trim());", "SFW003"),
        ("byte[]", "File.ReadAllBytes(R)", "using (var o = new FileStream(W, FileMode.Create)) o.Write(got, 1, got.Length - 1);", "SFW003"),
        ("XDocument", "XDocument.Load(R)", "got.Save(W);", "SFW003"),
        ("List<string>", "File.ReadLines(R).ToList()", "File.WriteAllLines(W, got);", "SFW003"),
    ];

    private static readonly string[] Paths = ["X", "Path.Combine(X, \"a.txt\")", "X + \".json\"", "$\"{X}/b/c\"", "Path.ChangeExtension(X, \".md\")", "Path.GetFullPath(X)"];
    private static readonly string[] Contexts = ["BODY", "if (flag) { BODY }", "try { BODY } catch (IOException) { }", "lock (this) { BODY }", "Task.Run(() => { BODY });"];
    private static readonly string[] Names = ["x", "path", "source", "target", "input", "output", "größe", "@class", "_1"];

    private static readonly Gen<Sketch> Sketches =
        from pair in Gen.Int[0, Pairs.Length - 1]
        from path in Gen.OneOf(Paths)
        from context in Gen.OneOf(Contexts)
        from isSameFile in Gen.Bool
        select new Sketch(pair, path, context, isSameFile);

    private static readonly Gen<Edits> Refactorings =
        from names in Gen.Shuffle(Names, 3)
        from extractsFirst in Gen.Bool
        from extractsSecond in Gen.Bool
        from firstDepth in Gen.Int[0, 3]
        from secondDepth in Gen.Int[0, 3]
        from home in Gen.Enum<Home>()
        select new Edits(names, extractsFirst, extractsSecond, firstDepth, secondDepth, home);

    private enum Home
    {
        SameType,
        OtherType,
        LocalFunction,
    }

    [Fact]
    public async Task Renaming_extracting_a_local_and_moving_a_step_into_helpers_leave_the_verdict()
    {
        foreach (var (sketch, edits) in Gen.Select(Sketches, Refactorings).Seeded(200))
        {
            var expected = sketch.IsSameFile ? Pairs[sketch.Pair].Id : "";
            foreach (var source in new[] { Write(sketch, new(["p", "q", "got"], false, false, 0, 0, Home.SameType)), Write(sketch, edits) })
            {
                var found = await Snippet.Analyze(Snippet.Valid(Snippet.Compile(source)));
                var warnings = string.Join(' ', found.Where(one => one.Severity == DiagnosticSeverity.Warning).Select(one => one.Id));
                Assert.True(warnings == expected, $"Expected '{expected}' and got '{warnings}' for\n{source}");
            }
        }
    }

    private static string Write(Sketch sketch, Edits edits)
    {
        var (type, first, second, _) = Pairs[sketch.Pair];
        var (one, other, got) = (edits.Names[0], edits.Names[1], edits.Names[2]);
        var (firstPath, secondPath) = (sketch.Path.Replace("X", one), sketch.Path.Replace("X", sketch.IsSameFile ? one : other));
        var locals = (edits.ExtractsFirst ? $"var early = {firstPath}; " : "") + (edits.ExtractsSecond ? $"string late; late = {secondPath}; " : "");
        (firstPath, secondPath) = (edits.ExtractsFirst ? "early" : firstPath, edits.ExtractsSecond ? "late" : secondPath);

        string First(string path, int depth, string owner) => depth == 0 ? first.Replace("(R)", $"({path})") : $"{owner}First{depth}({path})";
        string Second(string path, string content, int depth, string owner) =>
            depth == 0 ? second.Replace("got", content).Replace("(W", $"({path}") : $"{owner}Second{depth}({path}, {content});";

        var (modifiers, home) = edits.Home == Home.OtherType ? ("public static", "Helpers.") : ("static", "");
        var helpers = string.Concat(Enumerable.Range(1, edits.FirstDepth).Select(depth => $"{modifiers} {type} First{depth}(string f) => {First("f", depth - 1, "")};\n")
            .Concat(Enumerable.Range(1, edits.SecondDepth).Select(depth => $"{modifiers} void Second{depth}(string f, {type} c) {{ {Second("f", "c", depth - 1, "")} }}\n")));
        var keyword = type is "Stream" or "TextReader" or "TextWriter" ? "using var" : "var";
        var body = $"{locals}{keyword} {got} = {First(firstPath, edits.FirstDepth, home)}; {Second(secondPath, got, edits.SecondDepth, home)}";
        string In(Home place) => edits.Home == place ? helpers : "";
        return $$"""
            class C
            {
            void M(string {{one}}, string {{other}}, bool flag) { {{sketch.Context.Replace("BODY", body)}}
            {{In(Home.LocalFunction)}} }
            {{In(Home.SameType)}}
            }
            static class Helpers { {{In(Home.OtherType)}} }
            """;
    }

    private sealed record Sketch(int Pair, string Path, string Context, bool IsSameFile);

    private sealed record Edits(string[] Names, bool ExtractsFirst, bool ExtractsSecond, int FirstDepth, int SecondDepth, Home Home);
}
