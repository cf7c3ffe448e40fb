using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers;

namespace SafeWrite.CodeFixes.Tests.Harness;

/// <summary>Drives the fix as <c>dotnet format</c> does: once for each rule that was reported at the start, with no equivalence key.</summary>
internal static class BulkFix
{
    private static readonly ConditionalWeakTable<Compilation, Task<ImmutableArray<Diagnostic>>> Analysed = [];

    public static async Task<List<Diagnostic>> HazardsAsync(this Project project)
    {
        var found = await Analysed.GetValue(
            (await project.GetCompilationAsync())!,
            compilation => compilation.WithAnalyzers([new FileHazardAnalyzer()], project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync());
        if (found.FirstOrDefault(diagnostic => diagnostic.Id == "AD0001") is { } crash)
        {
            throw new InvalidOperationException(crash.ToString());
        }

        return [.. found.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)];
    }

    /// <param name="project">Its whole solution is fixed.</param>
    /// <param name="backwards">The order of the rules is not promised, so either must do.</param>
    public static async Task<Project> FixedAsync(this Project project, bool backwards = false)
    {
        var solution = project.Solution;
        var hazards = await HazardsAsync(solution);
        var rules = hazards.Values.SelectMany(list => list).Select(diagnostic => diagnostic.Id).Distinct().Order(StringComparer.Ordinal).ToList();
        foreach (var rule in backwards ? Enumerable.Reverse(rules) : rules)
        {
            var provider = new FileHazardFixProvider();
            hazards ??= await HazardsAsync(solution);
            var context = new FixAllContext(solution.GetProject(project.Id)!, provider, FixAllScope.Solution, null, [rule], new Reported(hazards, rule), CancellationToken.None);
            solution = await ApplyAsync((await provider.GetFixAllProvider().GetFixAsync(context))!) ?? solution;
            hazards = null;
        }

        return solution.GetProject(project.Id)!;
    }

    public static async Task<List<CodeAction>> LightBulbAsync(this Project project, Diagnostic diagnostic)
    {
        List<CodeAction> actions = [];
        var document = project.GetDocument(diagnostic.Location.SourceTree)!;
        await new FileHazardFixProvider().RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), CancellationToken.None));
        return actions;
    }

    public static async Task<Solution?> ApplyAsync(CodeAction action) =>
        (await action.GetOperationsAsync(CancellationToken.None)).OfType<ApplyChangesOperation>().SingleOrDefault()?.ChangedSolution;

    private static async Task<Dictionary<ProjectId, List<Diagnostic>>> HazardsAsync(Solution solution)
    {
        Dictionary<ProjectId, List<Diagnostic>> all = [];
        foreach (var project in solution.Projects)
        {
            all[project.Id] = await project.HazardsAsync();
        }

        return all;
    }

    private sealed class Reported(Dictionary<ProjectId, List<Diagnostic>> hazards, string rule) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult(hazards[project.Id].Where(diagnostic => diagnostic.Id == rule));

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            Task.FromResult(hazards[document.Project.Id].Where(diagnostic => diagnostic.Id == rule && diagnostic.Location.SourceTree?.FilePath == document.FilePath));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
