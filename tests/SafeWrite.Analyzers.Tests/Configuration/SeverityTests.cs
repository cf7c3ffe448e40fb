using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace SafeWrite.Analyzers.Tests.Configuration;

/// <summary>Runs through a workspace, so that real .editorconfig text decides.</summary>
public class SeverityTests
{
    private const string Strict = "build_property.SafeWriteMode = Strict";

    private const string Source = """
        using System.IO;
        class C
        {
            void Rewrite(string p) => {|#0:File.WriteAllText(p, File.ReadAllText(p) + "x")|};
            void Export(string p, string text) => {|#1:File.WriteAllText(p, text)|};
            bool Claim(string p, string who) { if (File.Exists(p)) return false; {|#2:File.WriteAllText(p, who)|}; return true; }
            void Swap(string p, string text) { File.WriteAllText(p + ".tmp", text); {|#3:File.Move(p + ".tmp", p, true)|}; }
        }
        """;

    /// <summary>The site of SFW007 is raised above its rule's default, and that of SFW010 is lowered.</summary>
    private static readonly string[] Ids = ["SFW003", "SFW005", "SFW007", "SFW010"];

    [Theory]
    [InlineData("", "", "Warning Info Warning Info")]
    [InlineData("build_property.SafeWriteMode = Default", "", "Warning Info Warning Info")]
    [InlineData(Strict, "", "Warning Warning Warning Warning")]
    [InlineData("build_property.SafeWriteMode = strict", "", "Warning Warning Warning Warning")]
    [InlineData("", "dotnet_diagnostic.SFW003.severity = error\ndotnet_diagnostic.SFW005.severity = warning", "Error Warning Warning Info")]
    [InlineData("", "dotnet_diagnostic.SFW003.severity = none", "- Info Warning Info")]
    [InlineData("", "dotnet_diagnostic.SFW007.severity = suggestion\ndotnet_diagnostic.SFW010.severity = warning", "Warning Info Info Warning")]
    [InlineData(Strict, "dotnet_diagnostic.SFW005.severity = suggestion\ndotnet_diagnostic.SFW010.severity = none", "Warning Info Warning -")]
    [InlineData("", "dotnet_analyzer_diagnostic.category-Reliability.severity = error", "Error Error Error Error")]
    [InlineData("", "[Legacy/**.cs]\ndotnet_diagnostic.SFW003.severity = none", "Warning Info Warning Info")]
    [InlineData("", "generated_code = true", "- - - -")]
    [InlineData("build_property.IsTestProject = true", "dotnet_diagnostic.SFW003.severity = error", "- - - -")]
    public async Task Each_site_gets_the_configured_severity(string properties, string editorConfig, string severities)
    {
        var test = new Build
        {
            TestCode = Source,

            // A framework without a package, so that nothing is downloaded.
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
            TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck,
        };
        test.TestState.AdditionalReferences.AddRange(Basic.Reference.Assemblies.Net100.References.All);
        test.TestState.AnalyzerConfigFiles.Add(("/.globalconfig", $"is_global = true\n{properties}"));
        test.TestState.AnalyzerConfigFiles.Add(("/.editorconfig", $"root = true\n[*.cs]\n{editorConfig}"));
        test.ExpectedDiagnostics.AddRange(
            from site in severities.Split(' ').Index()
            where site.Item != "-"
            select new DiagnosticResult(Ids[site.Index], Enum.Parse<DiagnosticSeverity>(site.Item)).WithLocation(site.Index).WithOptions(DiagnosticOptions.IgnoreAdditionalLocations));
        await test.RunAsync();
    }

    /// <summary>The library lists every rule as WarningsNotAsErrors does, which would overrule "error".</summary>
    private sealed class Build : CSharpAnalyzerTest<FileHazardAnalyzer, DefaultVerifier>
    {
        protected override CompilationWithAnalyzers CreateCompilationWithAnalyzers(Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers, AnalyzerOptions options, CancellationToken cancellationToken) =>
            base.CreateCompilationWithAnalyzers(compilation.WithOptions(compilation.Options.WithSpecificDiagnosticOptions([])), analyzers, options, cancellationToken);
    }
}
