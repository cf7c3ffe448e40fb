using System.Collections.Concurrent;
using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using SafeWrite.Analyzers.Benchmarks;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests;

/// <summary>Compiles and analyses the members of a class <c>C</c>, so that a test states only what it is about.</summary>
internal static class Snippet
{
    public const string NotTriggered = nameof(NotTriggered);

    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    private static readonly SyntaxTree Usings = CSharpSyntaxTree.ParseText(
        string.Concat(
            "System System.Collections.Generic System.Diagnostics System.IO System.IO.Compression System.Linq System.Net System.Net.Http System.Text System.Text.Json System.Threading System.Threading.Tasks System.Xml System.Xml.Linq SafeWrite"
                .Split(' ').Select(name => $"global using {name};")),
        Language,
        "Usings.cs");

    // Compilations that are made from this one share its bound references, and the symbols read from them.
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Snippet", references: [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(SafeFile).Assembly.Location)]);

    public static string InClass(string members) => $"partial class C\n{{\n{members}\n}}";

    public static CSharpCompilation Compile(params string[] files)
    {
        var trees = files.Select((text, index) => CSharpSyntaxTree.ParseText(text, Language, $"File{index}.cs")).ToList();
        var hasStatements = trees.Exists(tree => tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement)));
        var kind = hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        return Empty.WithOptions(Empty.Options.WithOutputKind(kind)).AddSyntaxTrees([.. trees, Usings]);
    }

    /// <summary>Fails if the analyzer throws, or finds anything else when it analyses every method with no filter.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Analyze(Compilation compilation, AnalyzerOptions? options = null)
    {
        options ??= new AnalyzerOptions([]);
        var found = await AnalyzeOnce(compilation, options);
        var unfiltered = await AnalyzeOnce(compilation, AddedOption.WithoutFilter(options));
        Assert.True(
            unfiltered.Select(one => one.ToString()).SequenceEqual(found.Select(one => one.ToString())),
            $"Filtered:\n{string.Join('\n', found)}\nUnfiltered:\n{string.Join('\n', unfiltered)}\nin\n{compilation.SyntaxTrees.First()}");
        return found;
    }

    public static async Task<ImmutableArray<Diagnostic>> AnalyzeOnce(Compilation compilation, AnalyzerOptions options)
    {
        var crashes = new ConcurrentQueue<Exception>();
        var settings = new CompilationWithAnalyzersOptions(
            options, (error, _, _) => crashes.Enqueue(error), concurrentAnalysis: true, logAnalyzerExecutionTime: false);
        var found = await compilation.WithAnalyzers([new FileHazardAnalyzer(), new RazorAnalyzer(), new BuildFileAnalyzer(), new ConfigurationAnalyzer(), new ExplanationAnalyzer()], settings).GetAnalyzerDiagnosticsAsync();
        Assert.True(crashes.IsEmpty, $"{crashes.FirstOrDefault()}\nin\n{compilation.SyntaxTrees.First()}");
        return [.. found.OrderBy(one => one.Location.SourceTree?.FilePath, StringComparer.Ordinal).ThenBy(one => one.Location.SourceSpan.Start)];
    }

    /// <summary>The rule is reported at each <c>[|span|]</c> and nowhere else, and no other rule warns.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Triggers(string id, string members)
    {
        Assert.Contains("[|", members);
        return await Verify(id, InClass(members));
    }

    /// <summary>
    /// The rule is not reported, for the right reason: every method was analysed to its end, and the
    /// exemption held. <see cref="NotTriggered"/> says that no event even met the rule's trigger.
    /// </summary>
    public static async Task DoesNotTrigger(string id, string exemption, string members)
    {
        var compilation = Valid(Compile(InClass(members)));
        var found = await Analyze(compilation);
        Assert.DoesNotContain(found, one => one.Id == id);
        Assert.Contains(exemption, ExemptionsOf(id, compilation).DefaultIfEmpty(NotTriggered));
    }

    /// <summary>A name is all that speaks against the rule's warning, so the site keeps a suggestion.</summary>
    public static async Task IsLowered(string id, string exemption, string members)
    {
        var compilation = Valid(Compile(InClass(members)));
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(await Analyze(compilation), one => one.Id == id).Severity);
        Assert.Contains(exemption, ExemptionsOf(id, compilation));
    }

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

    private static IEnumerable<string> ExemptionsOf(string id, Compilation compilation)
    {
        var analysis = new FileAnalysis(compilation, AddedOption.Unfiltered, default);
        var flows = analysis.CandidatesIn(compilation.SyntaxTrees.First())
            .Select(declaration => analysis.BodyToAnalyse(declaration, default)).Where(body => body is not null)
            .Select(body => analysis.Project.FlowOf(body, default)).ToList();
        var ofBodies = analysis.CandidatesIn(compilation.SyntaxTrees.First())
            .SelectMany(declaration => analysis.RulingsOnBody(declaration, default))
            .Where(judged => judged.Rule.Id == id).Select(judged => judged.Ruling.Exemption).OfType<Exemption>();
        Assert.NotEmpty(flows);
        Assert.All(flows, flow => Assert.Empty(Assert.IsType<MethodFlow>(flow).Shortfalls));
        var ofEvents =
            from flow in flows
            from happened in flow.Events
            from held in analysis.VerdictOn(flow, happened, default)?.Exemptions ?? []
            where held.Rule.Id == id
            select held.Exemption;
        return ofEvents.Concat(ofBodies).Select(exemption => exemption.ToString());
    }
}
