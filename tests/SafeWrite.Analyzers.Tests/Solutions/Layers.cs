using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using SafeWrite.Analyzers.Benchmarks;
using SafeWrite.Analyzers.Exports;
using SafeWrite.Generator;

namespace SafeWrite.Analyzers.Tests.Solutions;

/// <summary>Projects that each reference those before them, put together as a build does and as an editor does.</summary>
internal static class Layers
{
    /// <summary>A library whose source starts with this does not export, as one without the package does not.</summary>
    public const string NoExport = "// no export\n";

    /// <summary>The findings in the last project, which must be the same in both hosts down to their messages.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Analyze(params string[] projects)
    {
        var (libraries, application) = (projects[..^1], Snippet.Compile(projects[^1]));
        var inEditor = await Snippet.Analyze(Snippet.Valid(application.AddReferences(AsSource(libraries))), Options(libraries.Length));
        var inBuild = await Snippet.Analyze(Snippet.Valid(application.AddReferences(AsAssemblies(libraries))), Options(libraries.Length));
        Assert.Equal(inEditor.Select(one => one.ToString()), inBuild.Select(one => one.ToString()));
        return inBuild;
    }

    /// <summary>The ids of the findings, suggestions included, in statements that have the strings <c>p</c> and <c>q</c>.</summary>
    public static async Task Check(string expected, string library, string statements, string members = "")
    {
        var found = await Analyze(library, Snippet.InClass($"public async Task M(string p, string q) {{ {statements} }}\n{members}"));
        Assert.True(expected == string.Join(" ", found.Select(one => one.Id)), $"{string.Join('\n', found)}\nwith\n{LinesOf(library)}");
    }

    public static string LinesOf(params string[] files) => LinesIn(Generate(Library("Library", ExportSwitch.InBuild, files), new([])));

    public static string LinesIn(Compilation built) =>
        built.Assembly.GetAttributes().Where(attribute => attribute.ConstructorArguments is [{ Value: References.AttributeKey }, _])
            .Select(attribute => (string)attribute.ConstructorArguments[1].Value!).SingleOrDefault("");

    /// <summary>It gets the helper as a user's project does, from the generator.</summary>
    public static Compilation Library(string name, string? symbol, params string[] files)
    {
        var plain = Snippet.Compile(files).WithAssemblyName(name);
        var language = ((CSharpParseOptions)plain.SyntaxTrees[0].Options).WithPreprocessorSymbols(symbol ?? "OTHER");
        var trees = plain.SyntaxTrees.Select(tree => CSharpSyntaxTree.ParseText(tree.ToString().Replace("global using SafeWrite;", ""), language, tree.FilePath));
        return plain.RemoveAllSyntaxTrees().AddSyntaxTrees(trees)
            .RemoveReferences(plain.References.Where(reference => reference.Display == typeof(SafeFile).Assembly.Location));
    }

    public static Compilation Generate(Compilation project, AnalyzerOptions options)
    {
        CSharpGeneratorDriver.Create(
                [new HelperGenerator().AsSourceGenerator(), new ExportGenerator().AsSourceGenerator()],
                parseOptions: (CSharpParseOptions)project.SyntaxTrees.First().Options,
                optionsProvider: options.AnalyzerConfigOptionsProvider)
            .RunGeneratorsAndUpdateCompilation(project, out var generated, out var failures);
        Assert.Empty(failures);
        return generated;
    }

    public static byte[] ReferenceAssembly(Compilation project)
    {
        using var image = new MemoryStream();
        var result = project.WithOptions(project.Options.WithDeterministic(true))
            .Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return image.ToArray();
    }

    private static AnalyzerOptions Options(int libraries) =>
        AddedOption.With(new([]), References.ProjectsOption, string.Join(",", Enumerable.Range(0, libraries).Select(NameOf)));

    private static string NameOf(int layer) => $"Layer{layer}";

    private static List<MetadataReference> AsSource(string[] libraries) =>
        Stack(libraries, ExportSwitch.OnDemand, project => project.ToMetadataReference());

    private static List<MetadataReference> AsAssemblies(string[] libraries) =>
        Stack(libraries, ExportSwitch.InBuild, project => MetadataReference.CreateFromImage(ReferenceAssembly(project)));

    private static List<MetadataReference> Stack(string[] libraries, string symbol, Func<Compilation, MetadataReference> refer)
    {
        var below = new List<MetadataReference>();
        foreach (var source in libraries)
        {
            var exports = !source.StartsWith(NoExport, StringComparison.Ordinal);
            var project = Library(NameOf(below.Count), exports ? symbol : null, source).AddReferences(below);
            below.Add(refer(Generate(project, Options(below.Count))));
        }

        return below;
    }
}
