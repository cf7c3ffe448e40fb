using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.CodeFixes.Tests.Harness;

/// <summary>Checks the promise of every fix by running the code.</summary>
internal static class Promise
{
    private const string Subject = "Subject";

    /// <summary>With all fixes allowed, <paramref name="rule"/> is cured, and the program does what it did.</summary>
    /// <param name="rule">The rule that the code must break to begin with.</param>
    /// <param name="members">The members of a class, among them <c>Run(string path)</c>.</param>
    /// <param name="content">For a program that was broken: what the file must hold afterwards.</param>
    /// <param name="starts">The states of the disk to compare on; by default all.</param>
    /// <returns>The fixed source.</returns>
    public static Task<string> HoldsAsync(string rule, string members, string? content = null, Start[]? starts = null) =>
        HoldsAsync(rule, Projects.Of(InClass(members)), content, starts);

    public static async Task<string> HoldsAsync(string rule, Project project, string? content = null, Start[]? starts = null)
    {
        var repaired = await CuredAsync(rule, project);
        var source = await repaired.SourceAsync();
        using var before = await BuiltProgram.OfAsync(project);
        using var after = await BuiltProgram.OfAsync(repaired);
        if (content != null)
        {
            var actual = await after.RunAsync(Subject);
            Assert.True(actual.Content == content && actual.Ending?.EndsWith("Exception", StringComparison.Ordinal) != true, $"{actual}\n{source}");
        }

        var fault = await FaultAsync(content is null ? before : null, after, Subject, starts ?? Enum.GetValues<Start>());
        Assert.True(fault is null, $"{fault}\n{source}");
        return source;
    }

    /// <summary>The half of the promise that needs no run.</summary>
    public static async Task<Project> CuredAsync(string rule, Project project)
    {
        project = project.WithAllFixes();
        var complaints = await project.ComplaintsAsync();
        Assert.DoesNotContain(complaints, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.Contains(rule, (await project.HazardsAsync()).Select(diagnostic => diagnostic.Id));
        var repaired = await project.FixedAsync();
        var source = await repaired.SourceAsync();
        var left = (await repaired.HazardsAsync()).Concat((await repaired.ComplaintsAsync()).ExceptBy(complaints.Select(old => old.Id), diagnostic => diagnostic.Id)).ToList();
        Assert.True(left.Count == 0, $"{string.Join('\n', left)}\n{source}");
        Assert.Equal(Comments(await project.SourceAsync()), Comments(source));
        return repaired;
    }

    /// <summary>As <see cref="HoldsAsync(string, string, string?, Start[]?)"/>, for a fix that a bulk run applies by default.</summary>
    public static async Task<string> IsProvenAsync(string rule, string members, string? content = null, Start[]? starts = null) =>
        await HoldsAsync(rule, Projects.Of(InClass(members)).WithFixes("Proven"), content, starts);

    /// <summary>The first way in which the fixed program breaks the promise, or null.</summary>
    /// <param name="reference">A program that does what the fixed one must; null to check only that failures leave the file whole.</param>
    /// <param name="repaired">The fixed program.</param>
    /// <param name="type">The class to run in both.</param>
    /// <param name="starts">The states of the disk to compare them on.</param>
    /// <param name="keepsTempFile">Whether a failure may leave the files beside the target that it left before.</param>
    public static async Task<string?> FaultAsync(BuiltProgram? reference, BuiltProgram repaired, string type, IEnumerable<Start> starts, bool keepsTempFile = false)
    {
        foreach (var start in reference is null ? [] : starts)
        {
            var (wanted, got) = (await reference!.RunAsync(type, start), await repaired.RunAsync(type, start));

            // Where the program fails by itself, Stage may be the one to throw, before the arguments that follow the path are evaluated.
            var fails = wanted.Ending?.EndsWith("Exception", StringComparison.Ordinal) == true || start == Start.NoFolder;
            if (fails ? wanted.Ending != got.Ending || (got.Content != wanted.Content && got.Content != (start == Start.Seeded ? BuiltProgram.Seed : null)) : wanted != got)
            {
                return $"{start}: wanted {wanted}, got {got}";
            }
        }

        var success = await repaired.RunAsync(type);
        for (var step = 1; step <= success.Steps; step++)
        {
            var failure = await repaired.RunAsync(type, failingStep: step);
            var original = reference is null ? failure : await reference.RunAsync(type, failingStep: step);
            var isDamaged = failure.Content != BuiltProgram.Seed && failure.Content != success.Content;
            var leavesLitter = failure.Others.Length > 0 && success.Others.Length == 0 && !(keepsTempFile && failure.Others == original.Others);
            if (isDamaged || leavesLitter || failure.Others.Contains(".safewrite", StringComparison.Ordinal) || (failure.Ending, failure.Trace) != (original.Ending, original.Trace))
            {
                return $"step {step} fails: was {original}, is {failure}";
            }
        }

        return null;
    }

    public static IEnumerable<string> Comments(string source) =>
        CSharpSyntaxTree.ParseText(source).GetRoot().DescendantTrivia()
            .Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
            .Select(trivia => trivia.ToString()).Order(StringComparer.Ordinal);

    public static string InClass(string members) =>
        $"static class {Subject}\n{{\n{string.Concat(members.Split('\n').Select(line => (line.Length == 0 || line[0] == '#' ? "" : "    ") + line + "\n"))}}}\n";
}
