using DiffPlex.Renderer;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>How much of a codebase the default bulk fix repairs. No file is changed.</summary>
internal static class FixRate
{
    /// <summary>A call that does not resolve is unknown code, so the serializer that most of these programs use is there too.</summary>
    private static readonly MetadataReference[] Libraries =
        [.. new[] { typeof(SafeFile), typeof(Newtonsoft.Json.JsonConvert) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    public static async Task Print(Codebase code)
    {
        using var workspace = new AdhocWorkspace();
        var before = ProjectOf(code.Parse(), workspace);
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

    private static Project ProjectOf(Compilation compilation, AdhocWorkspace workspace)
    {
        var empty = workspace.AddProject(compilation.AssemblyName!, LanguageNames.CSharp)
            .WithCompilationOptions(compilation.Options)
            .WithParseOptions(compilation.SyntaxTrees.First().Options)
            .WithMetadataReferences(compilation.References.Concat(Libraries));
        return compilation.SyntaxTrees.Aggregate(empty, (project, tree) => project.AddDocument(tree.FilePath, tree.GetText(), filePath: tree.FilePath).Project);
    }
}
