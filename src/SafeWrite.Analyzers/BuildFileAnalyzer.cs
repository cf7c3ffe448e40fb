using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Baselines;
using SafeWrite.Analyzers.Shell;

namespace SafeWrite.Analyzers;

/// <summary>Reports SFW014 in the commands of a project's build files.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BuildFileAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.RedirectedIntoInput, Descriptors.BaselineEntry);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterAdditionalFileAction(Check);
    }

    private static void Check(AdditionalFileAnalysisContext context)
    {
        var path = context.AdditionalFile.Path;
        if (!BuildCommands.IsBuildFile(path) || context.AdditionalFile.GetText(context.CancellationToken) is not { } text)
        {
            return;
        }

        var sieve = new Baseline(context.Options, context.CancellationToken).For(path);
        foreach (var (file, line) in BuildCommands.RedirectsIntoInputs(text))
        {
            var location = ConfigurationAnalyzer.LineOf(context.AdditionalFile, text, line);
            var entry = BaselineEntry.Of(Descriptors.RedirectedIntoInput.Id, sieve.File, "Project", text.Lines[line].ToString());
            if (sieve.Passes(entry, location, context.ReportDiagnostic))
            {
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.RedirectedIntoInput, location, Excerpt.Of(file), "", ""));
            }
        }
    }
}
