using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers;

/// <summary>The MSBuild properties that configure the analyzer. Severities are the compiler's business.</summary>
internal sealed class Settings
{
    private const string Mode = "SafeWriteMode";
    private const string Explain = "SafeWriteExplain";
    private const string Fixes = "SafeWriteFixes";
    private const string TestProject = "SafeWriteTestProject";

    private static readonly (string Name, string[] Values)[] Options =
    [
        (Mode, ["Default", "Strict"]),
        (Fixes, ["Proven", "All"]),
        (Explain, ["true", "false"]),
        (TestProject, ["true", "false"]),
        ("SafeWriteExport", ["true", "false"]),
        ("SafeWriteManagedOnly", ["true", "false"]),
        ("SafeWriteWarningsAsErrors", ["true", "false"]),
        ("SafeWriteDurable", ["true", "false"]),
    ];

    private static readonly string[] TestFrameworks = ["xunit.core", "xunit.v3.core", "nunit.framework", "Microsoft.VisualStudio.TestPlatform.TestFramework", "MSTest.TestFramework", "TUnit.Core"];

    /// <summary>These break a test too; the rest only risk files that a test makes anew on each run.</summary>
    private static readonly HashSet<string> OnInTests = ["SFW001", "SFW002", "SFW006", "SFW012", "SFW013", "SFW014"];

    private readonly bool isStrict;
    private readonly bool isTestProject;

    public Settings(Compilation compilation, AnalyzerOptions options)
    {
        isStrict = Is(Read(options, Mode), "Strict");
        AcceptedFixes = AcceptedFixesOf(options);
        var stated = Read(options, TestProject);
        isTestProject = Is(stated, "true") || (!Is(stated, "false")
            && (Is(Read(options, "IsTestProject"), "true") || compilation.ReferencedAssemblyNames.Any(assembly => TestFrameworks.Contains(assembly.Name, StringComparer.OrdinalIgnoreCase))));
    }

    /// <summary>The least sure repair that a bulk fix applies.</summary>
    public Confidence AcceptedFixes { get; }

    public static Confidence AcceptedFixesOf(AnalyzerOptions options) => Is(Read(options, Fixes), "All") ? Confidence.NeedsReview : Confidence.Proven;

    public static bool Explains(AnalyzerOptions options) => Is(Read(options, Explain), "true");

    public static IEnumerable<Diagnostic> Mistakes(AnalyzerOptions options) =>
        from option in Options
        let value = Read(options, option.Name)
        where value.Length > 0 && !option.Values.Contains(value, StringComparer.OrdinalIgnoreCase)
        select Diagnostic.Create(Descriptors.BadOption, Location.None, option.Name, Excerpt.Of(value), string.Join(", ", option.Values));

    public bool Reports(DiagnosticDescriptor rule) => !isTestProject || OnInTests.Contains(rule.Id);

    /// <summary>Strict mode does not raise what is in doubt, such as the overwriting of a lock file.</summary>
    public DiagnosticSeverity SeverityOf(Finding finding) => isStrict && !finding.IsLowered ? DiagnosticSeverity.Warning : finding.Severity;

    private static bool Is(string value, string wanted) => value.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private static string Read(AnalyzerOptions options, string property) =>
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property." + property, out var value) ? value.Trim() : "";
}
