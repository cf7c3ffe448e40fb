using System.Reflection;
using Microsoft.CodeAnalysis;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.CodeFixes.Tests.Harness;

/// <summary>Checks that a finding gets no automatic fix, and for which reason.</summary>
internal static class HeldBack
{
    public static IReadOnlyDictionary<string, Reason> Reasons { get; } = new[] { typeof(Refusals), typeof(Doubts) }
        .SelectMany(table => table.GetFields(BindingFlags.Public | BindingFlags.Static))
        .ToDictionary(reason => reason.Name, reason => (Reason)reason.GetValue(null)!);

    /// <param name="verdict">The rule and the name of the reason, as in <c>SFW003 StreamIsKept</c>.</param>
    /// <param name="members">The members of a class.</param>
    public static Task ForAsync(string verdict, string members) => ForAsync(verdict, Projects.Of(Promise.InClass(members)));

    public static async Task ForAsync(string verdict, Project project)
    {
        project = project.WithWarning(verdict.Split(' ')[0]);
        Assert.DoesNotContain(await project.ComplaintsAsync(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var hazards = await project.HazardsAsync();
        var hazard = hazards.Find(one => VerdictOf(one) == verdict);
        Assert.True(hazard is not null, $"wanted <{verdict}>, got <{string.Join(", ", hazards.Select(VerdictOf))}>");
        Assert.Equal(await project.SourceAsync(), await (await project.FixedAsync()).SourceAsync());

        var reason = Reasons[verdict.Split(' ')[1]];
        Assert.Contains($". No automatic fix: {reason.Text}", hazard.GetMessage(null), StringComparison.Ordinal);
        var titles = (await project.LightBulbAsync(hazard)).Select(action => action.Title);
        if (reason.Guess is null)
        {
            Assert.Empty(titles);
        }
        else
        {
            Assert.EndsWith($"(review: assumes that {reason.Guess})", Assert.Single(titles), StringComparison.Ordinal);
        }
    }

    public static string VerdictOf(Diagnostic hazard) => $"{hazard.Id} {hazard.Properties[FixNote.ReasonKey] ?? hazard.Properties[FixNote.ConfidenceKey]}";
}
