using System.Reflection;

namespace SafeWrite.Analyzers;

/// <summary>The table of rules. In each message, {0} is the path as the code spells it, and {2} gives the evidence and says why there is no proven fix.</summary>
internal static class Descriptors
{
    private const string Category = "Reliability";

    private static readonly string? HelpRoot = typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(data => data.Key == "RepositoryUrl")?.Value;

    public static readonly DiagnosticDescriptor WrittenWhileRead = new(
        "SFW001",
        "File is written while it is still being read",
        "'{0}' is written while it is still being read: what has not been read yet is lost, or the write fails{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A reader or a lazy sequence still depends on the file when it is opened for writing. Linux and macOS silently lose the unread content, and Windows throws.",
        HelpLink("SFW001"));

    public static readonly DiagnosticDescriptor ReadAfterTruncation = new(
        "SFW002",
        "File is read after it was emptied",
        "'{0}' is {1} here and read afterwards: its content is lost before the read{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Opening a file for writing empties it at once, so a later read cannot see the old content.",
        HelpLink("SFW002"));

    public static readonly DiagnosticDescriptor OverwrittenInPlace = new(
        "SFW003",
        "File is read, then overwritten in place",
        "'{0}' is {1} in place: a crash, a full disk or an exception during this write loses the only copy{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The program depends on this file's content, and empties the file before the new content is safely on disk.",
        HelpLink("SFW003"));

    public static readonly DiagnosticDescriptor TruncatedBeforeDelivery = new(
        "SFW004",
        "File is truncated before its new content has been delivered",
        "'{0}' is opened before its content has been delivered: if the source fails, any old content is lost and a partial file passes for whole{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The final path is filled from a child process, a download, a socket or a decompressor, any of which can fail midway.",
        HelpLink("SFW004"));

    public static readonly DiagnosticDescriptor UnsafeOverwrite = new(
        "SFW005",
        "File is overwritten without temp-and-rename",
        "'{0}' is emptied before it is written: if the write fails, both the old and the new content are lost{2}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "Writing a file beside the target and renaming it leaves either all of the old content or all of the new.",
        HelpLink("SFW005"));

    public static readonly DiagnosticDescriptor StaleTail = new(
        "SFW006",
        "File is rewritten without being truncated",
        "'{0}' is written from its start without being truncated: {1}{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "OpenWrite, FileMode.OpenOrCreate and FileMode.Open keep the file's length, so shorter content is followed by the end of the old.",
        HelpLink("SFW006"));

    public static readonly DiagnosticDescriptor CheckedThenCreated = new(
        "SFW007",
        "File is checked for existence, then created",
        "'{0}' is checked for existence and then created: a file that someone else creates in between is overwritten{2}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "The test and the write are two steps, and two processes can both pass the test. It is a warning where the outcome decides a lock, a claim, a unique name or a key.",
        HelpLink("SFW007"));

    public static readonly DiagnosticDescriptor CheckedThenAppended = new(
        "SFW008",
        "File is checked for existence, then appended to",
        "'{0}' is checked for existence and then appended to: {1}{2}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "Appending creates a missing file and adds to a present one, whatever the test found a moment earlier.",
        HelpLink("SFW008"));

    public static readonly DiagnosticDescriptor RemovedBeforeReplacement = new(
        "SFW009",
        "File is removed before its replacement is in place",
        "'{0}' is {1}: a failure at this point leaves neither the old nor the new content under its name{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A rename replaces a file in one step. Deleting it, moving it away or copying over it first leaves a gap in which it is missing or partial.",
        HelpLink("SFW009"));

    public static readonly DiagnosticDescriptor FlawedTempAndRename = new(
        "SFW010",
        "Temp-and-rename has a hole",
        "'{0}' can be replaced by an incomplete file: {1}{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A rename is safe only if the temp file is complete, closed, on disk and on the same volume. It is a suggestion where only the flush or the fixed name is wrong.",
        HelpLink("SFW010"));

    public static readonly DiagnosticDescriptor OverwrittenInLoop = new(
        "SFW011",
        "File is overwritten on every pass of a loop",
        "'{0}' is overwritten on every pass of the loop: all but the last item are lost{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The content comes from the loop's item but the path does not, so each pass destroys the work of the one before.",
        HelpLink("SFW011"));

    public static readonly DiagnosticDescriptor LeakedWriteHandle = new(
        "SFW012",
        "File is opened again while its write handle is open",
        "'{0}' is used again while this write handle is still open: that use fails, or buffered content is lost{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A stream that is not disposed keeps the file open, and its last bytes in memory, until the garbage collector gets to it.",
        HelpLink("SFW012"));

    public static readonly DiagnosticDescriptor NeverCommitted = new(
        "SFW013",
        "Staged file is never committed",
        "'{0}' is staged but never committed: the new content is discarded{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Disposing a StagedFile without calling Commit throws away what was written to it.",
        HelpLink("SFW013"));

    public static readonly DiagnosticDescriptor RedirectedIntoInput = new(
        "SFW014",
        "Command redirects into its own input",
        "'{0}' is both an input and the output of this command: it is emptied before the command reads it{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A shell opens the target of a redirect, and so empties it, before it starts the command.",
        HelpLink("SFW014"));

    public static readonly DiagnosticDescriptor OutputMayBeInput = new(
        "SFW017",
        "Output may be the file that is being read",
        "'{0}' is emptied while '{1}' is open or still unread: if both name one file, its content is lost or the write fails{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Whoever runs the program can give one file as both input and output, and nothing in the code refuses that.",
        HelpLink("SFW017"));

    public static readonly DiagnosticDescriptor OutputAmongInputs = new(
        "SFW018",
        "Output is among the files that it is made from",
        "'{0}' lies in the folder that it is made from: it is taken for an input, so the run fails or repeats old content{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A folder is listed or archived while a file that the listing matches is written into it.",
        HelpLink("SFW018"));

    public static readonly DiagnosticDescriptor BadCatalogLine = new(
        "SFW015",
        "Catalog line is not understood",
        "Line {0} of '{1}' is ignored: {2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A line of the project's own API catalog has a mistake. The other lines still count.",
        HelpLink("SFW015"));

    public static readonly DiagnosticDescriptor BadOption = new(
        "SFW016",
        "SafeWrite option has an unknown value",
        "The MSBuild property {0} is ignored: '{1}' is not one of {2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "An MSBuild property that configures the analyzer has a value that it does not know, so the default applies.",
        HelpLink("SFW016"),
        WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor UnfinishedWrite = new(
        "SFW019",
        "What was written may never reach the file",
        "What is written to '{0}' may never reach it: {1}{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A writer keeps part of the content until it is flushed or disposed, and an async write is not done until it is awaited. The file is left empty or cut short, with no error.",
        HelpLink("SFW019"));

    public static readonly DiagnosticDescriptor DefaultsAfterFailedLoad = new(
        "SFW020",
        "Defaults are saved over a file that failed to load",
        "If '{0}' exists but its load ends in this catch, the program goes on with defaults and later saves them over it{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A catch that takes every failed load for a first run lets the next save destroy a file that could have been read a moment later, or repaired.",
        HelpLink("SFW020"));

    public static readonly DiagnosticDescriptor FolderRemovedFirst = new(
        "SFW021",
        "Folder is removed before its replacement is in place",
        "The folder '{0}' is {1} before its replacement is in place: a failure in between leaves neither version{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Between the removal and the end of the move, copy or extraction, the name holds nothing or a part of the new version.",
        HelpLink("SFW021"));

    public static readonly DiagnosticDescriptor LostUpdate = new(
        "SFW022",
        "Rivals read, change and write a file without taking turns",
        "'{0}' is read, changed and written by {1} at once, with no lock around both steps: updates are lost{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Two that read the same content each write their own change to it, and the later write undoes the earlier. An atomic write makes that silent.",
        HelpLink("SFW022"));

    public static readonly DiagnosticDescriptor BadBaselineLine = new(
        "SFW023",
        "Baseline line is not understood",
        "Line {0} of the baseline is ignored: {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A line of SafeWrite.baseline has a mistake, so the finding that it stood for is reported again.",
        HelpLink("SFW023"));

    /// <summary>
    /// No rule: it carries a finding to the target that writes the baseline, in Base64 so that no log can alter it. No setting
    /// may hide it or make it an error.
    /// </summary>
    internal static readonly DiagnosticDescriptor BaselineEntry = new(
        "SFW101",
        "An entry for the baseline",
        "SafeWriteBaseline:{0}:{1}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "It is reported only while the target SafeWriteBaseline runs.",
        customTags: WellKnownDiagnosticTags.NotConfigurable);

    /// <summary>No rule, and off unless it is asked for. It is a warning because a build prints nothing less.</summary>
    public static readonly DiagnosticDescriptor Explanation = new(
        "SFW100",
        "Why a write got its verdict",
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "With SafeWriteExplain set to true, each write shows its path, the reads that were found and the exemptions that held.");

    internal static string? HelpLink(string? repository, string id) => string.IsNullOrWhiteSpace(repository) ? null : $"{repository!.TrimEnd('/')}/blob/main/docs/rules/{id}.md";

    private static string? HelpLink(string id) => HelpLink(HelpRoot, id);
}
