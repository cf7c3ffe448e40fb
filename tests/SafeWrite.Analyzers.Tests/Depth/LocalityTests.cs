using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Benchmarks;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>An editor asks about one file at a time.</summary>
public class LocalityTests
{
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
}
