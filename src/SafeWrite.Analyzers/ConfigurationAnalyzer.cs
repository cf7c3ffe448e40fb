using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers;

/// <summary>Reports mistakes in a project's catalog files and MSBuild properties.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConfigurationAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(Descriptors.BadCatalogLine, Descriptors.BadOption);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterAdditionalFileAction(CheckCatalog);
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
            var span = text.Lines[error.Line].Span;
            var location = Location.Create(file.Path, span, text.Lines.GetLinePositionSpan(span));
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.BadCatalogLine, location, error.Line + 1, UserCatalog.NameOf(file), error.Cause));
        }
    }
}
