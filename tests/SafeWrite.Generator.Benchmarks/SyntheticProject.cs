using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Generator.Benchmarks;

/// <summary>Files of ordinary code, and a last one that saves through <c>File</c> or through the helper.</summary>
internal sealed class SyntheticProject(int files, bool usesHelper)
{
    public const int LinesPerFile = 200;

    private const int LinesPerMethod = 10;

    public static readonly CSharpParseOptions ParseOptions = new(preprocessorSymbols: Net10Symbols.All);

    // The mention comes last, so that the generator has to search every file.
    private readonly string[] sources =
    [
        .. Enumerable.Range(0, files).Select(OrdinaryFile),
        $$"""class Store { void Save(string path) => {{(usesHelper ? "SafeWrite.SafeFile" : "System.IO.File")}}.WriteAllText(path, "x"); }""",
    ];

    public CSharpCompilation Parse() => CSharpCompilation.Create(
        "App",
        sources.Select(source => CSharpSyntaxTree.ParseText(source, ParseOptions)),
        Net100.References.All,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, concurrentBuild: false));

    private static string OrdinaryFile(int number)
    {
        var text = new StringBuilder($"using System.Collections.Generic; using System.Linq; namespace App; public class Orders{number} {{");
        for (var method = 0; method < LinesPerFile / LinesPerMethod; method++)
        {
            var source = $$"""
                public string Describe{{method}}(List<int> amounts, Dictionary<int, string> names)
                {
                    var total = {{number}};
                    foreach (var amount in amounts.Where(amount => amount > {{method}}))
                    {
                        total += names.TryGetValue(amount, out var name) ? name.Length : amount;
                    }

                    return $"{amounts.Count} orders, {total} in all";
                }
                """;
            text.AppendLine(source);
        }

        return text.Append('}').ToString();
    }
}
