using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Exports;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>
/// The analysis of one compilation, which the analyzer and the code fixes share. Everything in it is worked out on
/// demand.
/// </summary>
internal sealed class FileAnalysis
{
    /// <summary>
    /// The key of a global option that has every method analysed. Tests use it to prove that the filter decides
    /// nothing.
    /// </summary>
    public const string UnfilteredOption = "safewrite_test.unfiltered";

    private static readonly ConditionalWeakTable<Compilation, FileAnalysis> Cache = new();

    private readonly AnalyzerOptions options;
    private readonly bool isFiltered;
    private readonly ConcurrentDictionary<FileEvent, Verdict> verdicts = new();
    private readonly ConcurrentDictionary<SyntaxNode, Finding[]> findings = new();

    public FileAnalysis(Compilation compilation, AnalyzerOptions options, CancellationToken token)
    {
        this.options = options;
        isFiltered = !options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue(UnfilteredOption, out _);
        var referenced = References.Of(compilation, References.ProjectsIn(options.AnalyzerConfigOptionsProvider), token);
        Project = new CompilationContext(compilation, new ApiCatalog(UserCatalog.Files(options, token), referenced), isFiltered, token);
        Facts = new ProjectFacts(Project);
        Sources = new ValueSources(Project);
    }

    public CompilationContext Project { get; }

    public ProjectFacts Facts { get; }

    public ValueSources Sources { get; }

    public static FileAnalysis For(Compilation compilation, AnalyzerOptions options, CancellationToken token = default)
    {
        var cached = Cache.GetValue(compilation, key => new FileAnalysis(key, options, token));
        return cached.options.AdditionalFiles.SequenceEqual(options.AdditionalFiles)
            ? cached
            : new FileAnalysis(compilation, options, token);
    }

    /// <summary>Whether the member is built from a project. In a host without MSBuild, that is one which comes as source.</summary>
    public bool IsInSolution(ISymbol member) =>
        References.ProjectsIn(options.AnalyzerConfigOptionsProvider)
            ?.Contains(member.ContainingAssembly.Name, StringComparer.OrdinalIgnoreCase)
        ?? KnownTypes.IsInSource(member);

    /// <summary>The bodies in the file that can have a finding, and others.</summary>
    public IEnumerable<SyntaxNode> CandidatesIn(SyntaxTree file) => isFiltered
        ? Project.Sites.BodiesIn(file)
        : file.GetRoot().DescendantNodes().Select(Declarations.Around).OfType<SyntaxNode>().Distinct();

    /// <summary>The finding whose diagnostic stands on the node.</summary>
    public Finding? FindingAt(SyntaxNode site, CancellationToken token) =>
        Declarations.Around(site) is { } declaration
            ? FindingsIn(declaration, token).FirstOrDefault(finding => finding.Site.Span == site.Span)
            : null;

    /// <summary>At most one for each site: the most specific. None in a member that is marked as generated.</summary>
    public Finding[] FindingsIn(SyntaxNode declaration, CancellationToken token)
    {
        if (findings.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var flow = Project.FlowOf(BodyToAnalyse(declaration, token), token);
        var ofEvents =
            from happened in flow?.Events ?? []
            let finding = VerdictOn(flow!, happened, token)?.Finding
            where finding is not null && !IsReportedInCallee(finding, token)
            select finding;
        var ofBody =
            from judged in RulingsOnBody(declaration, token)
            let finding = judged.Ruling.Finding
            where finding is not null && !GeneratedMembers.Include(Project.BodyOf(declaration, token)?.Symbol)
            select finding with { Rank = RuleOrder.RankOf(finding) };
        var found =
            from finding in ofEvents.Concat(ofBody)
            group finding by finding.Site into site
            select site.OrderBy(finding => finding.Rank).ThenByDescending(finding => finding.Severity).First();
        return findings.GetOrAdd(declaration, [.. found]);
    }

    public IEnumerable<(DiagnosticDescriptor Rule, Ruling Ruling)> RulingsOnBody(SyntaxNode declaration, CancellationToken token) =>
        BodyRules.Judge(new BodyContext(declaration, Project.FlowOf(BodyToAnalyse(declaration, token), token), Project, Facts, token));

    /// <returns>Null where it can harm no file, or is marked as generated.</returns>
    public Body? BodyToAnalyse(SyntaxNode declaration, CancellationToken token)
    {
        var body = !isFiltered || Project.FileUses.CanCauseHarm(declaration, token)
            ? Project.BodyOf(declaration, token)
            : null;
        return GeneratedMembers.Include(body?.Symbol) ? null : body;
    }

    /// <returns>Null for an event that can harm no file.</returns>
    public Verdict? VerdictOn(MethodFlow flow, FileEvent happened, CancellationToken token) =>
        RuleOrder.CanHarm(happened) ? verdicts.GetOrAdd(happened, _ => RuleOrder.Judge(happened, flow, Facts, token)) : null;

    /// <summary>A hazard belongs to the innermost method that has all of it in view.</summary>
    public bool IsReportedInCallee(Finding finding, CancellationToken token)
    {
        var happened = finding.Event;
        FileEvent?[] parts = [happened, happened.Handle?.Opening ?? happened, finding.Related];
        var isAllInOneCall = Array.TrueForAll(parts, part => part is { IsDirect: false } && part.Site == happened.Site);
        if ((isAllInOneCall && !Facts.IsNamedHere(happened, token)) || OtherProjects.AnswerFor(finding))
        {
            return true;
        }

        // One implementation among several answers for its own write, whatever more its callers show.
        var takesAnyRule = happened.Frames.Any(frame => frame.IsOneOfSeveral);

        // The branches that cut one open file are one hazard.
        var cuts = happened.Effect == Effect.SetLength ? happened.Handle!.All(Effect.SetLength) : [happened];
        var origins = cuts.Select(cut => cut.Origin).Distinct().ToList();
        var inner =
            from frame in happened.Frames
            let callee = frame.Caller is null ? null : Project.FlowOf(frame.Body, token)
            from origin in origins
            from same in callee?.At(origin) ?? []
            select VerdictOn(callee!, same, token)?.Finding;
        return inner.OfType<Finding>().Any(other => SaysAsMuch(other) || WasWeighedThere(other) || AnswersForItself(other));

        bool SaysAsMuch(Finding other) => other.Severity >= finding.Severity && other.Rank <= finding.Rank;
        bool WasWeighedThere(Finding other) => isAllInOneCall && other.HasNothingAtStake && other.Rank == finding.Rank;
        bool AnswersForItself(Finding other) => takesAnyRule && other.Severity == DiagnosticSeverity.Warning;
    }
}
