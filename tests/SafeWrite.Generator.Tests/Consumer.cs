using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Generator.Tests;

/// <summary>A user's project, compiled in memory with the generator and with every warning an error.</summary>
internal sealed record Consumer(params string[] Sources)
{
    public const string CallsHelper = """class Store { void Save(string path) => SafeWrite.SafeFile.WriteAllText(path, "x"); }""";

    public string Name { get; init; } = "App";

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public NullableContextOptions Nullable { get; init; }

    public string[] Symbols { get; init; } = [];

    public MetadataReference[] References { get; init; } = [];

    /// <summary>The MSBuild property SafeWriteManagedOnly, or null where the package's props are not imported.</summary>
    public string? ManagedOnly { get; init; }

    /// <summary>The MSBuild property SafeWriteDurable, likewise.</summary>
    public string? Durable { get; init; }

    public CSharpParseOptions ParseOptions => new(Language, DocumentationMode.Parse, preprocessorSymbols: [.. Net10Symbols.All, .. Symbols]);

    public CSharpCompilation BeforeGeneration() => CSharpCompilation.Create(
        Name,
        Sources.Select((source, index) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"Source{index}.cs", Encoding.UTF8)),
        [.. Net100.References.All, .. References],
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            generalDiagnosticOption: ReportDiagnostic.Error,
            warningLevel: 9999,
            checkOverflow: true,
            nullableContextOptions: Nullable));

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new HelperGenerator().AsSourceGenerator()],
        parseOptions: ParseOptions,
        optionsProvider: new BuildProperties(this));

    public Compilation Compile()
    {
        Driver().RunGeneratorsAndUpdateCompilation(BeforeGeneration(), out var compilation, out var crashes);
        Assert.Empty(crashes);
        return compilation;
    }

    public bool GetsHelper() => Compile().SyntaxTrees.Count() > Sources.Length;

    /// <summary>What fails the build, once the suppressor has had its say.</summary>
    public async Task<ImmutableArray<Diagnostic>> ErrorsAsync()
    {
        var diagnostics = await Compile().WithAnalyzers([new FriendCopySuppressor()]).GetAllDiagnosticsAsync();
        return [.. diagnostics.Where(diagnostic => diagnostic is { Severity: DiagnosticSeverity.Error, IsSuppressed: false })];
    }

    public MetadataReference ToReference()
    {
        using var image = new MemoryStream();
        var result = Compile().Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    private sealed class BuildProperties(Consumer project) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(project);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Options(Consumer project) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = key switch
            {
                "build_property.SafeWriteManagedOnly" => project.ManagedOnly,
                "build_property.SafeWriteDurable" => project.Durable,
                _ => null,
            };
            return value is not null;
        }
    }
}
