using DiffPlex.Renderer;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>How much of a codebase a bulk fix repairs. No file is changed.</summary>
internal static class FixRate
{
    /// <param name="code">The sources.</param>
    /// <param name="libraries">Assemblies that they use. A call that does not resolve is unknown code.</param>
    /// <param name="fixes">The value of <c>SafeWriteFixes</c>.</param>
    public static async Task Print(Codebase code, string[] libraries, string fixes)
    {
        using var workspace = new AdhocWorkspace();
        var references = libraries.Append(typeof(SafeFile).Assembly.Location).Select(file => MetadataReference.CreateFromFile(file));
        var settings = SourceText.From($"is_global = true\nbuild_property.SafeWriteFixes = {fixes}\n");
        var before = ProjectOf(code.Parse().AddReferences(references), workspace)
            .AddAnalyzerConfigDocument(".globalconfig", settings, filePath: Path.GetFullPath(".globalconfig")).Project;
        var after = await before.FixedAsync();
        foreach (var id in after.GetChanges(before).GetChangedDocuments())
        {
            var (old, changed) = (await before.GetDocument(id)!.GetTextAsync(), await after.GetDocument(id)!.GetTextAsync());
            var name = before.GetDocument(id)!.Name;
            Console.Write(UnidiffRenderer.GenerateUnidiff(old.ToString(), changed.ToString(), name, name, ignoreWhitespace: false));
        }

        var (found, left) = (await before.HazardsAsync(), await after.HazardsAsync());
        left.ForEach(Console.WriteLine);
        foreach (var severity in (DiagnosticSeverity[])[DiagnosticSeverity.Warning, DiagnosticSeverity.Info])
        {
            Console.WriteLine($"{code.Name}, {severity}: {found.Count(one => one.Severity == severity)} before, {left.Count(one => one.Severity == severity)} after");
        }
    }

    public static Project ProjectOf(Compilation compilation, AdhocWorkspace workspace)
    {
        var empty = workspace.AddProject(compilation.AssemblyName!, LanguageNames.CSharp)
            .WithCompilationOptions(compilation.Options)
            .WithParseOptions(compilation.SyntaxTrees.First().Options)
            .WithMetadataReferences(compilation.References);
        return compilation.SyntaxTrees.Aggregate(empty, (project, tree) => project.AddDocument(tree.FilePath, tree.GetText(), filePath: tree.FilePath).Project);
    }
}
