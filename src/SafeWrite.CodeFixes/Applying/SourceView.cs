using SafeWrite.Analyzers;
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
                .Where(IsCall).Select(node => analysis.FindingAt(node, cancellation)).FirstOrDefault(finding => finding != null);

    /// <summary>The least sure repair that a bulk fix applies in this project.</summary>
    public Confidence AcceptedFixes => Settings.AcceptedFixesOf(document.Project.AnalyzerOptions);

    /// <summary>The repairs that are not refused, the most thorough first.</summary>
    public IEnumerable<Proposal> ProposalsEndingAt(int anchor) =>
        FindingEndingAt(anchor) is { } finding
            ? new RepairPlan(new RepairContext(finding, analysis, LowestLanguage(), cancellation)).Proposals.Where(proposal =>
                proposal.Repair is not null)
            : [];

    /// <summary>Each finding in the member around a position, and whether it is a warning that a bulk fix would repair.</summary>
    public IEnumerable<(int Anchor, string Rule, bool IsDue)> FindingsAround(int position) =>
        from call in Statements.MemberOf(Root.FindToken(Math.Min(position, Root.FullSpan.End)).Parent!).DescendantNodes().Where(IsCall)
        let finding = analysis.FindingAt(call, cancellation)
        where finding != null
        select (call.Span.End - 1, finding.Descriptor.Id, IsDue(finding, call));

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

    private static bool IsCall(SyntaxNode node) =>
        node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or MemberAccessExpressionSyntax or IdentifierNameSyntax;

    private bool IsDue(Finding finding, SyntaxNode call) =>
        finding.Severity == DiagnosticSeverity.Warning && !Suppressions.Cover(model, call, finding.Descriptor.Id)
        && ProposalsEndingAt(call.Span.End - 1).Any(proposal => proposal.Confidence <= AcceptedFixes);

    private ILookup<string, Diagnostic> Complaints() =>
        CompilerDiagnostics.Where(diagnostic =>
            diagnostic is { Severity: >= DiagnosticSeverity.Warning, Id: not TypeConflict }).ToLookup(diagnostic => diagnostic.Id);
}
