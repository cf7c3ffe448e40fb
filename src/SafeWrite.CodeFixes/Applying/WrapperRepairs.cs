using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>Follows a call into the projects below, and has the writes behind its exported line repaired where they stand.</summary>
/// <param name="snapshot">The solution.</param>
/// <param name="wanted">For a light bulb, the least sure repair to take; null for what each project accepts in bulk.</param>
/// <param name="cancellation">Ends the search.</param>
internal sealed class WrapperRepairs(Snapshot snapshot, Confidence? wanted, CancellationToken cancellation)
{
    private readonly List<Proposal> proposals = [];
    private readonly HashSet<SyntaxNode> repaired = [];

    /// <summary>Null unless every one of those writes has a repair.</summary>
    public async Task<Proposal?> OfAsync(Wrapper wrapper, SourceView caller) =>
        await AddAsync(wrapper, caller.Document.Project).ConfigureAwait(false) ? Proposal.Together(proposals) : null;

    private async Task<bool> AddAsync(Wrapper wrapper, Project caller)
    {
        var (solution, hasWrite) = (snapshot.Solution, false);
        var below = solution.GetProjectDependencyGraph().GetProjectsThatThisProjectTransitivelyDependsOn(caller.Id);
        foreach (var project in below.Select(id => solution.GetProject(id)!).Where(project => project.Language == LanguageNames.CSharp))
        {
            var analysis = await snapshot.AnalysisAsync(project).ConfigureAwait(false);
            foreach (var write in WritesOf(wrapper, analysis))
            {
                hasWrite = true;
                if (!await AddAsync(write, project, analysis).ConfigureAwait(false))
                {
                    return false;
                }
            }
        }

        return hasWrite;
    }

    private async Task<bool> AddAsync(FileEvent write, Project project, FileAnalysis analysis)
    {
        if (write.Entry is { IsExported: true } line)
        {
            return CallSite.At(analysis.Project.ModelOf(write.Origin.SyntaxTree), write.Origin) is { } call
                && await AddAsync(new Wrapper(call.Method, line), project).ConfigureAwait(false);
        }

        var finding = write.Chain.Select(call => analysis.FindingAt(call, cancellation)).LastOrDefault(found => found is not null);
        if (finding is null || project.GetDocument(finding.Site.SyntaxTree) is not { } document || document is SourceGeneratedDocument)
        {
            return false;
        }

        return !repaired.Add(finding.Site) || await AddAsync(finding, document).ConfigureAwait(false);
    }

    private async Task<bool> AddAsync(Finding finding, Document document)
    {
        var view = await snapshot.ViewAsync(document.Id).ConfigureAwait(false);
        if (Suppressions.Cover(view.Model, finding.Site, finding.Descriptor.Id))
        {
            return false;
        }

        var site = new Site(document.Id, finding.Site.Span.End - 1) { Wanted = wanted };
        var cures = view.ProposalsEndingAt(site.Anchor).Where(proposal => !proposal.Repair!.IsPreparation);
        foreach (var proposal in cures.Where(proposal => proposal.Confidence <= (wanted ?? view.AcceptedFixes) && FitsBeside(proposal)))
        {
            if (await Applicability.AllowsAsync(snapshot, site, proposal.Repair!).ConfigureAwait(false))
            {
                proposals.Add(proposal);
                return true;
            }
        }

        return false;
    }

    private bool FitsBeside(Proposal proposal) => proposals.SelectMany(other => other.Repair!.Parts)
        .All(other => proposal.Repair!.Parts.All(part => part.Tree != other.Tree || part.IsIndependentOf(other)));

    /// <summary>The writes that the line stands for, in those implementations of the member that this project has.</summary>
    private IEnumerable<FileEvent> WritesOf(Wrapper wrapper, FileAnalysis analysis)
    {
        var id = DocumentationCommentId.CreateDeclarationId(wrapper.Method.OriginalDefinition) ?? "";
        return
            from called in DocumentationCommentId.GetSymbolsForDeclarationId(id, analysis.Project.Compilation)
            from member in analysis.Sources.ImplementationsOf(called)
            where analysis.Sources.IsOwn(member)
            let flow = analysis.Project.FlowOf(analysis.Project.BodyOf(Declarations.Of(member), cancellation), cancellation)
            from write in flow?.Events ?? []
            where write.Truncates && wrapper.Line.Target.Contains(TemplateWriter.Operand(write.Path!, member, called))
            select write;
    }
}
