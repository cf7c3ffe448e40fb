using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Shell;

namespace SafeWrite.Analyzers;

/// <summary>Reports SFW014 in the commands of a project's build files.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BuildFileAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.RedirectedIntoInput);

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

        foreach (var (file, line) in BuildCommands.RedirectsIntoInputs(text))
        {
            var span = text.Lines[line].Span;
            var location = Location.Create(path, span, text.Lines.GetLinePositionSpan(span));
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.RedirectedIntoInput, location, Excerpt.Of(file), "", ""));
        }
    }
}
