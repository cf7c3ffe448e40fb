using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.CodeFixes.Tests.Harness;

/// <summary>In-memory projects to analyse and fix.</summary>
internal static class Projects
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.IO.Compression;
        global using System.Linq;
        global using System.Text;
        global using System.Threading.Tasks;
        global using System.Xml;
        global using System.Xml.Linq;
        global using SafeWrite.CodeFixes.Tests.Harness;

        // Probe is a library, and so unknown code. These are in view, and become Probe's when a program is run.
        static class Work
        {
            public static int Steps, FailingStep = -1;

            public static T Step<T>(T value) => ++Steps == FailingStep ? throw new TimeoutException() : value;

            public static void Log(string what) => Console.WriteLine(what);

            public static T Log<T>(string what, T value)
            {
                Log(what);
                return value;
            }
        }
        """;

    private static readonly MetadataReference[] HelperAndProbe =
        [.. new[] { typeof(SafeFile), typeof(Probe) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    public static Solution Empty { get; } = new AdhocWorkspace().CurrentSolution;

    /// <summary>A project with the usual usings. It references the built helper, which is much quicker than generating it.</summary>
    public static Project Of(params IEnumerable<string> sources) =>
        sources.Select((source, i) => (source, i)).Aggregate(Bare(Empty).WithHelper(), (project, file) => project.With($"File{file.i}.cs", file.source)).With("Usings.cs", Usings);

    public static Project Bare(Solution solution, LanguageVersion version = LanguageVersion.Latest, params string[] symbols) =>
        solution.AddProject($"Project{solution.ProjectIds.Count}", $"Project{solution.ProjectIds.Count}", LanguageNames.CSharp)
            .WithParseOptions(new CSharpParseOptions(version, preprocessorSymbols: symbols))
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, concurrentBuild: false))
            .AddMetadataReferences(Basic.Reference.Assemblies.Net100.References.All);

    /// <summary>The project with <c>SafeWriteFixes</c> set, as the package's build files hand it to the compiler.</summary>
    public static Project WithFixes(this Project project, string value) =>
        project.AddAnalyzerConfigDocument(".globalconfig", SourceText.From($"is_global = true\nbuild_property.SafeWriteFixes = {value}\n"), filePath: $"/{project.Name}/.globalconfig").Project;

    public static Project WithAllFixes(this Project project) => project.AnalyzerConfigDocuments.Any() ? project : project.WithFixes("All");

    /// <summary>The project with a rule raised to a warning, as a rule set does it.</summary>
    public static Project WithWarning(this Project project, string rule) =>
        project.WithCompilationOptions(project.CompilationOptions!.WithSpecificDiagnosticOptions([new(rule, ReportDiagnostic.Warn)]));

    public static Project WithHelper(this Project project) => project.AddMetadataReferences(HelperAndProbe);

    public static Project With(this Project project, string name, string source) => project.With(name, SourceText.From(source));

    public static Project With(this Project project, string name, SourceText source) => project.AddDocument(name, source, filePath: "/src/" + name).Project;

    public static async Task<string> SourceAsync(this Project project, int index = 0) => (await project.Documents.ElementAt(index).GetTextAsync()).ToString();

    public static async Task<List<Diagnostic>> ComplaintsAsync(this Project project) =>
        [.. (await project.GetCompilationAsync())!.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
}
