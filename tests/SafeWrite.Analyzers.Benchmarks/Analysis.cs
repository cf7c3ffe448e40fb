using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>One run of analyzers on one thread. The times are the compiler's own, as <c>-p:ReportAnalyzer=true</c> prints them.</summary>
internal sealed class Analysis(AnalysisResult result)
{
    public static readonly ImmutableArray<DiagnosticAnalyzer> Ours =
        Environment.GetEnvironmentVariable("SAFEWRITE_FINDINGS_ONLY") == "1"
            ? [new FindingsOnly()]
            : [new FileHazardAnalyzer(), new ConfigurationAnalyzer()];

    public IEnumerable<Diagnostic> Diagnostics =>
        result.GetAllDiagnostics().OrderBy(found => found.Location.SourceTree?.FilePath, StringComparer.Ordinal).ThenBy(found => found.Location.SourceSpan.Start);

    public static async Task<Analysis> Run(Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers) =>
        new(await Attach(compilation, analyzers).GetAnalysisResultAsync(CancellationToken.None));

    public static async Task<Analysis> RunUnfiltered(Compilation compilation) =>
        new(await Attach(compilation, Ours, AddedOption.Unfiltered).GetAnalysisResultAsync(CancellationToken.None));

    /// <summary>As an editor asks for the file that is open.</summary>
    public static async Task<Analysis> RunOn(SyntaxTree file, Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers) =>
        new(await Attach(compilation, analyzers).GetAnalysisResultAsync(compilation.GetSemanticModel(file), null, CancellationToken.None));

    public double Milliseconds(ImmutableArray<DiagnosticAnalyzer> analyzers) =>
        analyzers.Sum(analyzer => result.AnalyzerTelemetryInfo[analyzer].ExecutionTime.TotalMilliseconds);

    private static CompilationWithAnalyzers Attach(
        Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers, AnalyzerOptions? options = null)
    {
        GC.Collect();
        return compilation.WithAnalyzers(analyzers, new CompilationWithAnalyzersOptions(
            options ?? new AnalyzerOptions([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: true));
    }
}
