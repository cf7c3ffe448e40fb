using System.Diagnostics;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using SafeWrite.Analyzers.Exports;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Generator;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>What it costs to carry catalog lines through a solution in which each project references all those below it.</summary>
internal static class ExportCost
{
    private const int FilesInProject = 20;

    public static void Print()
    {
        // The first solution only has the code compiled.
        _ = (InBuild(3), InEditor(3));
        Console.WriteLine("projects\tcompiling\texport\tof compiling\tfirst file in an editor\tan edit at the top\tan edit below it");
        foreach (var count in new[] { 50, 500 })
        {
            var ((compiling, export), (first, edit, editBelow)) = (InBuild(count), InEditor(count));
            Console.WriteLine($"{count}\t{compiling:F0} ms\t{export:F0} ms\t{export / compiling:P1}\t{first:F0} ms\t{edit:F0} ms\t{editBelow:F0} ms");
        }
    }

    /// <summary>Compiles each project to an assembly, after the generator that exports its lines has run.</summary>
    private static (double Compiling, double Export) InBuild(int count)
    {
        var (below, compiling, export) = (new List<MetadataReference>(), 0.0, 0.0);
        for (var layer = 0; layer < count; layer++)
        {
            var (parsing, project) = Time(() => Resolved(Project(layer, ExportSwitch.InBuild).AddReferences(below)));
            var (generating, generated) = Time(() => Export(project));
            var (emitting, assembly) = Time(() => Emit(generated));
            (compiling, export) = (compiling + parsing + emitting, export + generating);
            below.Add(assembly);
        }

        return (compiling, export);
    }

    /// <summary>The time to get the referenced projects' lines and start the analysis of the topmost project.</summary>
    private static (double First, double Edit, double EditBelow) InEditor(int count)
    {
        var projects = new List<Compilation>();
        var below = new List<MetadataReference>();
        for (var layer = 0; layer < count; layer++)
        {
            projects.Add(Resolved(Project(layer, ExportSwitch.OnDemand).AddReferences(below)));
            below.Add(projects[^1].ToMetadataReference());
        }

        var overEdited = projects[^1].ReplaceReference(below[^2], Edited(projects[^2]).ToMetadataReference());
        return (Start(projects[^1]), Start(Edited(projects[^1])), Start(overEdited));
    }

    /// <summary>The compiler resolves a project's references once, for whoever asks first, and needs them in any case.</summary>
    private static Compilation Resolved(Compilation project)
    {
        _ = project.Assembly;
        return project;
    }

    private static double Start(Compilation project)
    {
        Resolved(project);
        return Time(() => new FileAnalysis(project, new([]), default)).Milliseconds;
    }

    private static Compilation Edited(Compilation project)
    {
        var file = project.SyntaxTrees.First();
        return project.ReplaceSyntaxTree(file, CSharpSyntaxTree.ParseText(file + " ", (CSharpParseOptions)file.Options, file.FilePath));
    }

    /// <summary>Every type is public, and one in ten loads and saves a file.</summary>
    private static Compilation Project(int layer, string symbol)
    {
        var files = GeneratedCode.Files(FilesInProject)
            .Select(file => (file.Path, $"namespace Layer{layer};\npublic {file.Text.Replace("\"data\"", $"\"data{layer}\"")}"));
        return new Codebase("generated", [.. files]).Parse(symbol).WithAssemblyName($"Layer{layer}");
    }

    private static Compilation Export(Compilation project)
    {
        CSharpGeneratorDriver.Create([new ExportGenerator().AsSourceGenerator()], parseOptions: (CSharpParseOptions)project.SyntaxTrees.First().Options)
            .RunGeneratorsAndUpdateCompilation(project, out var generated, out _);
        return generated.SyntaxTrees.Count() > project.SyntaxTrees.Count() ? generated : throw new InvalidOperationException("Nothing was exported.");
    }

    private static PortableExecutableReference Emit(Compilation project)
    {
        using MemoryStream assembly = new(), reference = new();
        var result = project.Emit(assembly, metadataPEStream: reference, options: new EmitOptions(includePrivateMembers: false));
        return result.Success ? MetadataReference.CreateFromImage(reference.ToArray()) : throw new InvalidOperationException($"{result.Diagnostics[0]}");
    }

    private static (double Milliseconds, T Result) Time<T>(Func<T> work)
    {
        var watch = Stopwatch.StartNew();
        var result = work();
        return (watch.Elapsed.TotalMilliseconds, result);
    }
}
