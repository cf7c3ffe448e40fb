using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Baselines;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers;

/// <summary>Reports the hazards in C# files. The rules share one analyzer because a site gets only the most specific of them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FileHazardAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Descriptors.WrittenWhileRead, Descriptors.ReadAfterTruncation, Descriptors.OverwrittenInPlace, Descriptors.TruncatedBeforeDelivery,
        Descriptors.UnsafeOverwrite, Descriptors.StaleTail, Descriptors.CheckedThenCreated, Descriptors.CheckedThenAppended,
        Descriptors.RemovedBeforeReplacement, Descriptors.FlawedTempAndRename, Descriptors.OverwrittenInLoop, Descriptors.LeakedWriteHandle,
        Descriptors.NeverCommitted, Descriptors.RedirectedIntoInput, Descriptors.OutputMayBeInput, Descriptors.OutputAmongInputs,
        Descriptors.UnfinishedWrite, Descriptors.DefaultsAfterFailedLoad, Descriptors.FolderRemovedFirst, Descriptors.LostUpdate,
        Descriptors.BaselineEntry);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generated files are not analysed, and GeneratedMembers covers the attribute. Without this flag the compiler searches each reported file to make sure.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start => Start(start, file => !file.IsFromRazor()));
    }

    /// <summary>Has the files analysed that pass the test.</summary>
    internal static void Start(CompilationStartAnalysisContext start, Func<SyntaxTree, bool> takes)
    {
        // Made for the first file. An editor also starts the analyzer for requests about syntax alone, and a build holds back every other analyzer until this returns.
        var (gate, run) = (new object(), default(Run));
        Run RunFor(CancellationToken token)
        {
            lock (gate)
            {
                var (code, options) = (start.Compilation, start.Options);
                return run ??= new Run(new FileAnalysis(code, options, token), new Settings(code, options), new Baseline(options, token));
            }
        }

        // An operation action would make the compiler build the operations of every method, and would run before it has bound the callees.
        start.RegisterSemanticModelAction(file =>
        {
            if (takes(file.SemanticModel.SyntaxTree))
            {
                Analyze(file, RunFor(file.CancellationToken));
            }
        });
    }

    private static void Analyze(SemanticModelAnalysisContext context, Run run)
    {
        var (analysis, settings, baseline) = run;
        var (file, token) = (context.SemanticModel.SyntaxTree, context.CancellationToken);
        analysis.Project.Share(context.SemanticModel);
        var findings = analysis.CandidatesIn(file).SelectMany(declaration => analysis.FindingsIn(declaration, token))
            .Where(finding => settings.Reports(finding.Descriptor) && file.GetLineVisibility(finding.Site.SpanStart, token) != LineVisibility.Hidden);
        var sieve = default(Baseline.Sieve);
        foreach (var finding in findings)
        {
            var (severity, place) = (settings.SeverityOf(finding), finding.Site.GetLocation());
            var isPrinted = severity >= DiagnosticSeverity.Warning || ConfiguredSeverity.IsRaised(finding.Descriptor, context);

            // A Razor file is known by its own name, and not by that of the code made from it.
            sieve ??= baseline.For(file.IsFromRazor() ? place.GetMappedLineSpan().Path : file.FilePath);
            if (isPrinted && !sieve.Passes(BaselineEntry.Of(finding.Descriptor.Id, sieve.File, finding.Site), place, context.ReportDiagnostic))
            {
                continue;
            }

            // Planning a repair costs more than finding the hazard, and a build prints no suggestions. A refusal by the rule is free.
            var note = isPrinted || !finding.Fixable ? NoteOn(finding, run, token) : FixNote.Unplanned;
            context.ReportDiagnostic(finding.ToDiagnostic(severity, note));
        }
    }

    private static FixNote NoteOn(Finding finding, Run run, CancellationToken token)
    {
        var language = ((CSharpParseOptions)finding.Site.SyntaxTree.Options).LanguageVersion;
        return new RepairPlan(new RepairContext(finding, run.Analysis, language, token)).Note(run.Settings.AcceptedFixes);
    }

    private sealed record Run(FileAnalysis Analysis, Settings Settings, Baseline Baseline);
}
