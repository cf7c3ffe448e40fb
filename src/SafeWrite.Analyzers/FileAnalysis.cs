using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Index;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers;

/// <summary>The analysis of one compilation, which the analyzer and the code fixes share. Everything in it is worked out on demand.</summary>
internal sealed class FileAnalysis
{
    private static readonly ConditionalWeakTable<Compilation, FileAnalysis> Cache = new();

    private readonly AnalyzerOptions options;
    private readonly ProjectFacts facts;
    private readonly ConcurrentDictionary<FileEvent, Finding?> verdicts = new();
    private readonly ConcurrentDictionary<SyntaxNode, Finding[]> findings = new();

    public FileAnalysis(Compilation compilation, AnalyzerOptions options, CancellationToken token)
    {
        this.options = options;
        Project = new Project(compilation, UserCatalog.Load(options, token), token);
        facts = new ProjectFacts(Project);
        Sources = new ValueSources(Project);
    }

    public Project Project { get; }

    public ValueSources Sources { get; }

    public static FileAnalysis For(Compilation compilation, AnalyzerOptions options, CancellationToken token = default)
    {
        var cached = Cache.GetValue(compilation, key => new FileAnalysis(key, options, token));
        return cached.options.AdditionalFiles.SequenceEqual(options.AdditionalFiles) ? cached : new FileAnalysis(compilation, options, token);
    }

    /// <summary>The finding whose diagnostic stands on the node.</summary>
    public Finding? FindingAt(SyntaxNode site, CancellationToken token) =>
        Declarations.Around(site) is { } declaration ? FindingsIn(declaration, token).FirstOrDefault(finding => finding.Site.Span == site.Span) : null;

    /// <summary>At most one for each site: the most specific. None in a member that is marked as generated.</summary>
    public Finding[] FindingsIn(SyntaxNode declaration, CancellationToken token)
    {
        if (findings.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var body = Project.Survey.CanHoldHazard(declaration, token) ? Project.BodyOf(declaration, token) : null;
        var flow = GeneratedMembers.Include(body?.Symbol) ? null : Project.FlowOf(body, token);
        var found =
            from happened in flow?.Events ?? []
            let finding = Verdict(flow!, happened, token)
            where finding is not null && !IsReportedInCallee(finding, token)
            group finding by finding.Site into site
            select site.OrderBy(finding => finding.Rank).ThenByDescending(finding => finding.Severity).First();
        return findings.GetOrAdd(declaration, [.. found]);
    }

    private Finding? Verdict(MethodFlow flow, FileEvent happened, CancellationToken token) =>
        !RuleOrder.CanHarm(happened) ? null : verdicts.TryGetValue(happened, out var known) ? known : verdicts.GetOrAdd(happened, RuleOrder.Check(happened, new RuleContext(flow, facts, token)));

    /// <summary>A hazard belongs to the innermost method that has all of it in view.</summary>
    private bool IsReportedInCallee(Finding finding, CancellationToken token) =>
        finding.Event.Frames.Where(frame => frame.Caller is not null).Select(frame => Project.FlowOf(frame.Body, token)).Any(callee =>
            callee is not null && callee.At(finding.Event.Origin).Select(inner => Verdict(callee, inner, token))
                .Any(inner => inner is not null && inner.Rank <= finding.Rank && inner.Severity >= finding.Severity));
}
