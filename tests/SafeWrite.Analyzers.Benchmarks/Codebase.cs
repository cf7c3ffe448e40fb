using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>Sources that are compiled as one project, without a restore. Of third-party types, only those of two catalogued libraries resolve.</summary>
internal sealed record Codebase(string Name, (string Path, string Text)[] Files)
{
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;
        """;

    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    private static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        .. Directory.EnumerateFiles(AppContext.BaseDirectory, "*.dll")
            .Where(file => file.Contains("Abstractions", StringComparison.Ordinal) || Path.GetFileName(file) == "System.Drawing.Common.dll")
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public int Lines => Files.Sum(file => file.Text.AsSpan().Count('\n') + 1);

    /// <summary>Leaves out build output and tests.</summary>
    public static Codebase In(string folder) => new(
        new DirectoryInfo(folder).Name,
        [
            .. from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
               let path = Path.GetRelativePath(folder, file)
               where !path.Split(Path.DirectorySeparatorChar).SkipLast(1).Any(IsLeftOut)
               select (path, File.ReadAllText(file)),
        ]);

    /// <summary>New trees each time, so that nothing which an analyzer keeps with a tree is there already.</summary>
    public Compilation Parse(params string[] symbols) => CSharpCompilation.Create(
        "Codebase",
        Files.Append((Path: "Usings.g.cs", Text: ImplicitUsings)).Select(file => CSharpSyntaxTree.ParseText(file.Text, Language.WithPreprocessorSymbols(symbols), file.Path)),
        References,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, concurrentBuild: false));

    private static bool IsLeftOut(string folder) =>
        folder is "bin" or "obj" || folder.Split('.')[^1] is "test" or "tests" || folder.TrimEnd('s').EndsWith("Test", StringComparison.Ordinal);
}
