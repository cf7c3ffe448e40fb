using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Analyzers;

/// <summary>What <c>.editorconfig</c>, a global config or a rule set makes of a rule.</summary>
internal static class ConfiguredSeverity
{
    /// <summary>Whether one of them makes the rule a warning or an error in the file.</summary>
    public static bool IsRaised(DiagnosticDescriptor rule, SemanticModelAnalysisContext file)
    {
        var (tree, options, token) = (file.SemanticModel.SyntaxTree, file.SemanticModel.Compilation.Options, file.CancellationToken);
        var severity = ReportDiagnostic.Default;
        var isSet = options.SyntaxTreeOptionsProvider?.TryGetDiagnosticValue(tree, rule.Id, token, out severity) == true
            || options.SpecificDiagnosticOptions.TryGetValue(rule.Id, out severity)
            || options.SyntaxTreeOptionsProvider?.TryGetGlobalDiagnosticValue(rule.Id, token, out severity) == true;
        if (isSet)
        {
            return severity is ReportDiagnostic.Warn or ReportDiagnostic.Error;
        }

        var config = file.Options.AnalyzerConfigOptionsProvider.GetOptions(tree);
        var isSetInBulk = config.TryGetValue($"dotnet_analyzer_diagnostic.category-{rule.Category}.severity", out var value)
            || config.TryGetValue("dotnet_analyzer_diagnostic.severity", out value);
        return isSetInBulk && value?.ToUpperInvariant() is "WARNING" or "ERROR";
    }
}
