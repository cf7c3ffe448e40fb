using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace SafeWrite.Analyzers.Tests;

/// <summary>Compiles and analyses the members of a class <c>C</c>, so that a test states only what it is about.</summary>
internal static class Snippet
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    private static readonly SyntaxTree Usings = CSharpSyntaxTree.ParseText(
        string.Concat(
            "System System.Collections.Generic System.Diagnostics System.IO System.IO.Compression System.Linq System.Net System.Net.Http System.Text System.Text.Json System.Threading System.Threading.Tasks System.Xml System.Xml.Linq SafeWrite"
                .Split(' ').Select(name => $"global using {name};")),
        Language,
        "Usings.cs");

    private static readonly MetadataReference[] References = [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(SafeFile).Assembly.Location)];

    public static string InClass(string members) => $"partial class C\n{{\n{members}\n}}";

    public static CSharpCompilation Compile(params string[] files)
    {
        var trees = files.Select((text, index) => CSharpSyntaxTree.ParseText(text, Language, $"File{index}.cs")).ToList();
        var hasStatements = trees.Exists(tree => tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement)));
        return CSharpCompilation.Create("Snippet", [.. trees, Usings], References, new(hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary));
    }

    /// <summary>Fails if the analyzer throws.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Analyze(Compilation compilation, AnalyzerOptions? options = null)
    {
        var crashes = new List<Exception>();
        var settings = new CompilationWithAnalyzersOptions(options ?? new AnalyzerOptions([]), (error, _, _) => crashes.Add(error), concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        var found = await compilation.WithAnalyzers([new FileHazardAnalyzer(), new ConfigurationAnalyzer()], settings).GetAnalyzerDiagnosticsAsync();
        Assert.True(crashes.Count == 0, $"{crashes.FirstOrDefault()}\nin\n{compilation.SyntaxTrees.First()}");
        return [.. found.OrderBy(one => one.Location.SourceTree?.FilePath, StringComparer.Ordinal).ThenBy(one => one.Location.SourceSpan.Start)];
    }

    /// <summary>The rule is reported at each <c>[|span|]</c> and nowhere else, and no other rule warns.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Triggers(string id, string members)
    {
        Assert.Contains("[|", members);
        return await Verify(id, InClass(members));
    }

    /// <summary>The rule is not reported, not even as a suggestion.</summary>
    public static async Task DoesNotTrigger(string id, string members) =>
        Assert.DoesNotContain(await Analyze(Valid(Compile(InClass(members)))), found => found.Id == id);

    /// <summary>As <see cref="Triggers"/>, for whole files. Spans are marked in the first.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Verify(string id, string marked, params string[] others)
    {
        TestFileMarkupParser.GetSpans(marked, out var source, out ImmutableArray<Microsoft.CodeAnalysis.Text.TextSpan> spans);
        var found = await Analyze(Valid(Compile([source, .. others])));
        Assert.Equal(
            spans.Select(span => $"{id} {source.Substring(span.Start, span.Length)} at {span.Start}").Order(StringComparer.Ordinal),
            found.Where(one => one.Id == id || one.Severity == DiagnosticSeverity.Warning).Select(one => $"{one.Id} {Text(one.Location)} at {one.Location.SourceSpan.Start}").Order(StringComparer.Ordinal));
        return [.. found.Where(one => one.Id == id)];
    }

    public static string Text(Location location) => location.SourceTree!.GetText().ToString(location.SourceSpan);

    public static Compilation Valid(Compilation compilation)
    {
        Assert.DoesNotContain(compilation.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
        return compilation;
    }
}
