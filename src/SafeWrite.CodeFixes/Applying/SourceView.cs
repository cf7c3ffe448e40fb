using SafeWrite.Analyzers;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>A file as one project compiles it.</summary>
internal sealed class SourceView(Document document, SemanticModel model, FileAnalysis analysis, CancellationToken cancellation)
{
    // A friend assembly's copy of the helper causes it, and the package suppresses it in a build.
    private const string TypeConflict = "CS0436";

    private List<Diagnostic>? diagnostics;

    public Document Document => document;

    public SemanticModel Model => model;

    public SyntaxNode Root => model.SyntaxTree.GetRoot(cancellation);

    public IReadOnlyList<Diagnostic> CompilerDiagnostics => diagnostics ??= [.. model.GetDiagnostics(cancellationToken: cancellation)];

    public Finding? FindingEndingAt(int anchor) =>
        anchor >= Root.FullSpan.End
            ? null
            : Root.FindToken(anchor).Parent?.AncestorsAndSelf().TakeWhile(node => node.Span.End == anchor + 1)
                .Where(CanBeSite).Select(node => analysis.FindingAt(node, cancellation)).FirstOrDefault(finding => finding != null);

    /// <summary>The least sure repair that a bulk fix applies in this project.</summary>
    public Confidence AcceptedFixes => Settings.AcceptedFixesOf(document.Project.AnalyzerOptions);

    /// <summary>The repairs that are not refused, the most thorough first.</summary>
    public IEnumerable<Proposal> ProposalsEndingAt(int anchor) =>
        FindingEndingAt(anchor) is { } finding
            ? new RepairPlan(new RepairContext(finding, analysis, LowestLanguage(), cancellation)).Proposals.Where(proposal =>
                proposal.Repair is not null)
            : [];

    public SyntaxNode MemberAround(int position) => Statements.MemberOf(Root.FindToken(Math.Min(position, Root.FullSpan.End)).Parent!);

    /// <summary>The findings in the member around a position, with those of its local functions.</summary>
    public IEnumerable<(int Anchor, Finding Finding)> FindingsAround(int position) =>
        from declaration in MemberAround(position).DescendantNodes().Where(CanBeSite).Select(Declarations.Around).OfType<SyntaxNode>().Distinct()
        from finding in analysis.FindingsIn(declaration, cancellation)
        where CanBeSite(finding.Site)
        select (finding.Site.Span.End - 1, finding);

    /// <summary>Whether it is a warning that a bulk fix would repair.</summary>
    public bool IsDue(Finding finding) =>
        finding.Severity == DiagnosticSeverity.Warning
        && !Suppressions.Cover(model, finding.Site, finding.Descriptor.Id)
        && ProposalsEndingAt(finding.Site.Span.End - 1).Any(proposal => proposal.Confidence <= AcceptedFixes);

    /// <summary>Whether the project names the helper, and is too old to compile it.</summary>
    public bool HasBrokenHelper =>
        model.Compilation.Assembly.GetTypeByMetadataName(Snapshot.HelperType) != null && !HelperSupport.CanCompile(model.Compilation);

    public bool HasMoreComplaintsThan(SourceView earlier)
    {
        var before = earlier.Complaints();
        return Complaints().Any(group => group.Count() > before[group.Key].Count());
    }

    /// <summary>Of all the projects and target frameworks that compile the file, since they must get one text.</summary>
    private LanguageVersion LowestLanguage() =>
        document.GetLinkedDocumentIds().Select(id => document.Project.Solution.GetProject(id.ProjectId)).Append(document.Project)
            .Select(project => project?.ParseOptions).OfType<CSharpParseOptions>().Min(options => options.LanguageVersion);

    private static bool CanBeSite(SyntaxNode node) =>
        node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or MemberAccessExpressionSyntax or IdentifierNameSyntax
            or CatchDeclarationSyntax or CatchClauseSyntax;

    private ILookup<string, Diagnostic> Complaints() =>
        CompilerDiagnostics.Where(diagnostic =>
            diagnostic is { Severity: >= DiagnosticSeverity.Warning, Id: not TypeConflict }).ToLookup(diagnostic => diagnostic.Id);
}
