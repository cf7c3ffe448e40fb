namespace SafeWrite.Analyzers.Exports;

/// <summary>
/// Whether a project exports its lines. The package's targets say so with a preprocessor symbol: of a referenced project an
/// editor shows no other setting, and it is the one setting that a build and an editor do not share a file for.
/// </summary>
internal static class ExportSwitch
{
    /// <summary>The lines go into the assembly.</summary>
    public const string InBuild = "SAFEWRITE_EXPORT";

    /// <summary>They are worked out when a project that references this one is analysed.</summary>
    public const string OnDemand = "SAFEWRITE_EXPORT_ON_DEMAND";

    public static bool IsOnInBuild(ParseOptions options) => options.PreprocessorSymbolNames.Contains(InBuild);

    public static bool IsOn(Compilation project) =>
        project.SyntaxTrees.FirstOrDefault()?.Options.PreprocessorSymbolNames.Any(name => name is InBuild or OnDemand) == true;
}
