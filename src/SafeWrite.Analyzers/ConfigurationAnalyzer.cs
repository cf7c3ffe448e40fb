using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Baselines;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers;

/// <summary>Reports mistakes in a project's catalog files, baseline and MSBuild properties.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConfigurationAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.BadCatalogLine, Descriptors.BadOption, Descriptors.BadBaselineLine);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterAdditionalFileAction(CheckCatalog);
        context.RegisterAdditionalFileAction(CheckBaseline);
        context.RegisterCompilationAction(compilation =>
        {
            foreach (var mistake in Settings.Mistakes(compilation.Options))
            {
                compilation.ReportDiagnostic(mistake);
            }
        });
    }

    private static void CheckCatalog(AdditionalFileAnalysisContext context)
    {
        var file = context.AdditionalFile;
        if (!UserCatalog.IsCatalog(file) || file.GetText(context.CancellationToken) is not { } text)
        {
            return;
        }

        foreach (var error in UserCatalog.Errors(CatalogFile.Parse(text), UserCatalog.Files(context.Options, context.CancellationToken), context.Compilation))
        {
            var location = LineOf(file, text, error.Line);
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.BadCatalogLine, location, error.Line + 1, UserCatalog.NameOf(file), error.Cause));
        }
    }

    /// <summary>While it is being written again, its old lines are of no interest, and must not fail the build.</summary>
    private static void CheckBaseline(AdditionalFileAnalysisContext context)
    {
        var file = context.AdditionalFile;
        if (!Baseline.IsBaseline(file) || Baseline.IsRecording(context.Options) || file.GetText(context.CancellationToken) is not { } text)
        {
            return;
        }

        foreach (var (line, cause) in new BaselineFile(text).Errors)
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.BadBaselineLine, LineOf(file, text, line), line + 1, cause));
        }
    }

    internal static Location LineOf(AdditionalText file, SourceText text, int line)
    {
        var span = text.Lines[line].Span;
        return Location.Create(file.Path, span, text.Lines.GetLinePositionSpan(span));
    }
}
