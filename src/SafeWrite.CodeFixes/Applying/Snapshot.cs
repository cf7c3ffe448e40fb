using SafeWrite.Analyzers;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>One state of the solution, compiled and analysed on demand.</summary>
internal sealed class Snapshot(Solution solution, CancellationToken cancellation)
{
    public const string HelperType = "SafeWrite.SafeFile";

    private const string GeneratorAssembly = "SafeWrite.Generator";

    private readonly Dictionary<ProjectId, Compilation> compilations = [];
    private readonly Dictionary<DocumentId, SourceView> views = [];

    public Solution Solution => solution;

    /// <summary>The documents of one file: one for each project and target framework that compiles it.</summary>
    public IReadOnlyList<DocumentId> CopiesOf(DocumentId id) =>
        [.. solution.GetDocumentIdsWithFilePath(solution.GetDocument(id)!.FilePath).Where(solution.ContainsDocument).DefaultIfEmpty(id)];

    /// <summary>The same for all the documents of a file.</summary>
    public object FileOf(DocumentId id) => (object?)solution.GetDocument(id)!.FilePath ?? id;

    public Snapshot With(DocumentId id, SourceText text) => new(solution.WithDocumentText(CopiesOf(id), text), cancellation);

    public async Task<SourceView> ViewAsync(DocumentId id)
    {
        if (!views.TryGetValue(id, out var view))
        {
            var document = solution.GetDocument(id)!;
            var analysis = await AnalysisAsync(document.Project).ConfigureAwait(false);
            var tree = await document.GetSyntaxTreeAsync(cancellation).ConfigureAwait(false);
            views[id] = view = new SourceView(document, analysis.Project.Compilation.GetSemanticModel(tree!), analysis, cancellation);
        }

        return view;
    }

    public async Task<FileAnalysis> AnalysisAsync(Project project)
    {
        if (!compilations.TryGetValue(project.Id, out var compilation))
        {
            compilations[project.Id] = compilation =
                WithHelper(project, (await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!);
        }

        return FileAnalysis.For(compilation, project.AnalyzerOptions);
    }

    /// <summary>An editor may put off generators until the next save, and a first fix would then seem not to compile.</summary>
    private Compilation WithHelper(Project project, Compilation compilation)
    {
        if (compilation.Assembly.GetTypeByMetadataName(HelperType) != null)
        {
            return compilation;
        }

        var generators = project.AnalyzerReferences.Where(reference => reference.Display == GeneratorAssembly)
            .SelectMany(reference => reference.GetGeneratorsForAllLanguages()).ToList();
        if (generators.Count == 0)
        {
            return compilation;
        }

        CSharpGeneratorDriver.Create(generators, parseOptions: (CSharpParseOptions?)project.ParseOptions,
            optionsProvider: project.AnalyzerOptions.AnalyzerConfigOptionsProvider)
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _, cancellation);
        return generated;
    }
}
