using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;
using CallSite = SafeWrite.Analyzers.Repairs.Syntax.CallSite;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>A finding, with the questions that repairs ask of the shared analysis.</summary>
/// <param name="finding">The hazard.</param>
/// <param name="analysis">Of the compilation that it was found in.</param>
/// <param name="language">The lowest version that compiles the file, so that every target framework gets one text.</param>
/// <param name="token">Cancels the planning.</param>
internal sealed class RepairContext(Finding finding, FileAnalysis analysis, LanguageVersion language, CancellationToken token)
{
    private static readonly ConditionalWeakTable<MethodFlow, SyntaxNode[]> SitesToStage = new();

    private readonly Dictionary<Handle, OpenFile> files = [];

    public Finding Finding => finding;

    public string Rule => (finding.Shape ?? finding.Descriptor).Id;

    public FileEvent Event => finding.Event;

    public FileEvent? Related => finding.Related;

    public SyntaxNode Site => finding.Site;

    public MethodFlow Flow => finding.Flow;

    public IReadOnlyList<FileEvent> Events => Flow.Events;

    public CompilationContext Project => analysis.Project;

    public ValueSources Sources => analysis.Sources;

    public LanguageVersion Language => language;

    public CancellationToken Token => token;

    public SemanticModel Model => ModelOf(Site);

    /// <summary>The catalogued call, or null if the site only leads to it.</summary>
    public CallSite? Call => CallOf(Event);

    /// <summary>Whether the file is on a file system of System.IO.Abstractions, which need not be the disk.</summary>
    public bool UsesFileSystem => GivenFileSystem.IsUsedBy(Event);

    /// <summary>That file system, where the site spells it.</summary>
    public ExpressionSyntax? FileSystem => GivenFileSystem.Of(this, Event.Handle?.Opening ?? Event);

    /// <summary>For a wrapper: the reads that its caller's finding shows to be of the old content.</summary>
    public IReadOnlyList<SyntaxNode> CallersReads { get; private init; } = [];

    /// <summary>Whether the program loses the file's content even when nothing fails.</summary>
    public bool LosesInput => Rule is "SFW001" or "SFW002";

    /// <summary>The same questions, about another finding of the project.</summary>
    public RepairContext For(Finding other) => new(other, analysis, language, token);

    public Finding? FindingAt(SyntaxNode site) => analysis.FindingAt(site, token);

    /// <summary>Whether the member comes from a project of the solution, and not from a package.</summary>
    public bool IsInSolution(ISymbol member) => analysis.IsInSolution(member);

    public SemanticModel ModelOf(SyntaxNode node) => Project.ModelOf(node.SyntaxTree);

    /// <summary>The flow of the method that the node stands in.</summary>
    public MethodFlow? FlowAround(SyntaxNode node) => Project.FlowOf(Project.BodyOf(Declarations.Around(node), token), token);

    public CallSite? CallAt(SyntaxNode? node) => node is null ? null : CallSite.At(ModelOf(node), node);

    public CallSite? CallOf(FileEvent happened) => happened.IsDirect && MayChange(happened) ? CallAt(happened.Site) : null;

    /// <summary>A repair keeps to the finding's file system, and leaves alone what the catalog forbids.</summary>
    public bool MayChange(FileEvent happened) => UsesFileSystem && happened.Entry?.IsOnPath == true
        ? GivenFileSystem.Of(this, happened) is { } other && SyntaxFactory.AreEquivalent(other, FileSystem)
        : !happened.Has(EntryFlags.NoFix);

    public OpenFile FileOf(Handle handle) => files.TryGetValue(handle, out var file) ? file : files[handle] = new OpenFile(this, handle);

    public Activities ActivitiesOf(params IReadOnlyCollection<SyntaxNode> code) => ActivityFinder.In(Project, Sources, code, [], token);

    /// <summary>The findings of the project's own wrappers on the way to the catalogued call, innermost first.</summary>
    public IEnumerable<RepairContext> WrappersOf(FileEvent happened) =>
        from call in happened.Chain.Skip(1).Reverse()
        where Project.Compilation.ContainsSyntaxTree(call.SyntaxTree)
        let inner = analysis.FindingAt(call, token)
        where inner is not null
        let reads = LazyReadsAfter(happened).Select(read => read.Cause!.Origin)
        select new RepairContext(inner, analysis, language, token) { CallersReads = [.. reads] };

    /// <summary>The findings of content that may never reach this one's open file, the outermost writer's first.</summary>
    public IReadOnlyList<RepairContext> UnfinishedWrites => field ??=
    [
        .. from other in Event.Opens && Rule != Descriptors.UnfinishedWrite.Id ? analysis.FindingsIn(Flow.Body.Declaration, token) : []
           where other.Event.Handle == Event.Handle && other.Descriptor.Id == Descriptors.UnfinishedWrite.Id
           where !Suppressions.Cover(ModelOf(other.Site), other.Site, other.Descriptor.Id)
           orderby other.Buffer is not null, other.Buffer is null ? 0 : other.Site.Span.End descending
           select For(other),
    ];

    /// <summary>The sites of the findings in the member around a node, but for those that a drop-in repairs.</summary>
    public IEnumerable<SyntaxNode> SitesToStageBeside(SyntaxNode node)
    {
        return FlowAround(node) is { } flow ? SitesToStage.GetValue(flow, Find) : [];

        SyntaxNode[] Find(MethodFlow member) =>
        [
            .. from other in analysis.FindingsIn(member.Body.Declaration, token)
               where CallAt(other.Site) is not { IsOneShotOfFile: true }
               select other.Site,
        ];
    }

    public bool IsExistenceTest(ExpressionSyntax condition, PathKey? path) =>
        Flow.At(condition.Bare()).Any(test =>
            test is { Effect: Effect.Exists, IsDirect: true, PathSyntax: { } tested } && test.Path == path && this.IsPure(tested));

    public IEnumerable<FileEvent> Between(FileEvent first, FileEvent last) => Events.Where(other => other.Follows(first) && last.Follows(other));

    /// <summary>The openings of the handles that are reading the file when <paramref name="write"/> happens.</summary>
    public IEnumerable<FileEvent> ReadersOpenAt(FileEvent write) =>
        Flow.On(write.Path).Where(read => read is { Effect: Effect.Read, Opens: true } && read.Handle!.MayBeOpenAt(write));

    /// <summary>The reads, after <paramref name="write"/>, of sequences that were made before it.</summary>
    public IEnumerable<FileEvent> LazyReadsAfter(FileEvent write) =>
        Flow.On(write.Path).Where(read => read.Effect == Effect.Read && read.IsDeferredPast(write));
}
