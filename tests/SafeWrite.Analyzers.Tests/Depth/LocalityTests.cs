using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Benchmarks;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>An editor asks about one file at a time.</summary>
public class LocalityTests
{
    private const string Rewrite = "class A { void M(string p) => File.WriteAllText(p, File.ReadAllText(p).Trim()); }";

    [Fact]
    public async Task A_file_analysed_alone_gets_the_warning_whose_read_is_in_another()
    {
        var compilation = Snippet.Compile("""class A { void Put(string t) => File.WriteAllText("users.db", t); }""", """class B { string Get() => File.ReadAllText("users.db"); }""");
        var found = await compilation.WithAnalyzers([new FileHazardAnalyzer()]).GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(compilation.SyntaxTrees[0]), null, default);
        Assert.Equal("SFW003", Assert.Single(found).Id);
    }

    [Fact]
    public void Analysing_a_method_binds_only_the_files_that_it_depends_on()
    {
        var compilation = Snippet.Compile([.. GeneratedCode.Files(100).Select(file => file.Text)]);
        var save = compilation.SyntaxTrees[1].GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().Single(method => method.Identifier.Text == "Save0");
        var analysis = new FileAnalysis(compilation, new AnalyzerOptions([]), default);

        Assert.Equal("SFW003", Assert.Single(analysis.FindingsIn(save, default)).Descriptor.Id);
        Assert.Equal(["File0.cs", "File1.cs"], analysis.Project.BoundFiles.Select(tree => tree.FilePath).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("[System.CodeDom.Compiler.GeneratedCode(\"tool\", \"1\")]", 0)]
    public void A_generated_method_is_not_followed_into_its_callees(string attribute, int passes)
    {
        var compilation = Snippet.Valid(Snippet.Compile($$"""class A { {{attribute}} void Save(string p) => B.Put(p); }""", """static class B { public static void Put(string p) => File.WriteAllText(p, "x"); }"""));
        var analysis = new FileAnalysis(compilation, new AnalyzerOptions([]), default);

        analysis.FindingsIn(Assert.Single(analysis.CandidatesIn(compilation.SyntaxTrees.First())), default);

        Assert.Equal(passes, analysis.Project.Analysed.Count());
    }

    [Fact]
    public async Task A_request_about_syntax_alone_starts_no_analysis()
    {
        var (compilation, catalog) = (Snippet.Compile(Rewrite), new WatchedCatalog());
        var host = compilation.WithAnalyzers([new FileHazardAnalyzer()], new AnalyzerOptions([catalog]));

        await host.GetAnalyzerSyntaxDiagnosticsAsync(compilation.SyntaxTrees[0], default);
        Assert.Equal(0, catalog.Reads);

        Assert.Equal("SFW003", Assert.Single(await host.GetAnalyzerDiagnosticsAsync()).Id);
        Assert.Equal(1, catalog.Reads);
    }

    [Fact]
    public async Task A_request_that_is_cancelled_as_the_analysis_starts_does_not_spoil_the_next()
    {
        using var cancellation = new CancellationTokenSource();
        var compilation = Snippet.Compile(Rewrite);
        var host = compilation.WithAnalyzers([new FileHazardAnalyzer()], new AnalyzerOptions([new WatchedCatalog(cancellation.Cancel)]));
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees[0]);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => host.GetAnalyzerSemanticDiagnosticsAsync(model, null, cancellation.Token));

        Assert.Equal("SFW003", Assert.Single(await host.GetAnalyzerSemanticDiagnosticsAsync(model, null, default)).Id);
    }

    private sealed class WatchedCatalog(Action? onRead = null) : AdditionalText
    {
        public int Reads { get; private set; }

        public override string Path => "SafeWrite.Apis.txt";

        public override SourceText GetText(CancellationToken cancellationToken = default)
        {
            Reads++;
            onRead?.Invoke();
            return SourceText.From("");
        }
    }
}
