using System.Text.RegularExpressions;

namespace SafeWrite.Analyzers.Guesses;

/// <summary>What the name of one of the program's own members or types suggests that it is for.</summary>
internal static class MemberNames
{
    public static readonly Words Saving = new("Save", "Write", "Store", "Persist", "Serialize", "Flush");
    public static readonly Words Loading = new("Load", "Read", "Open", "Restore", "Deserialize", "Reload");
    public static readonly Words Filler = new("Try", "Async", "To", "From", "File", "Disk", "As", "Or", "Create", "Default");
    public static readonly Words Comparing =
        new("Identical", "Equal", "Equals", "Same", "Match", "Matches", "Verify", "Differs", "Different", "Changed",
            "Unchanged", "Compare");

    public static readonly Words Clearing = new("Create", "Delete", "Clear", "Truncate");
    public static readonly Words Unpacking = new("Extract", "Unpack", "Unzip");

    private static readonly Words Digests = new("Hash", "Checksum", "Digest", "Sha", "Crc");
    private static readonly Regex TempFolder = new("[Tt]emp(orary)?(Folder|Dir)");
    private static readonly Regex TempPathMaker = new("TempFile|TempPath|TempDir|Temporary");
    private static readonly Regex TempFileType = new("^Temp(orary)?(File|Folder|Directory)$|^TempDir$");

    public static bool HoldsTempFolder(string member) => TempFolder.IsMatch(member);

    public static bool MakesTempPath(string method) => TempPathMaker.IsMatch(method);

    public static bool IsTempFile(string type) => TempFileType.IsMatch(type);

    /// <summary>It gives a file to, or takes one from, another program.</summary>
    public static bool Exchanges(string method) => method.Contains("Export") || method.Contains("Import");

    public static bool GivesDigest(IMethodSymbol method) =>
        !method.ReturnsVoid && (Digests.AnyIn(method.Name) || Digests.AnyIn(method.ContainingType.Name));

    public static bool MakesBackup(string method) => Regex.IsMatch(method, "^(Create|Make|Try)?Back[Uu]p");

    public static bool Exports(string member) => member.Contains("Export");

    public static bool Downloads(string member) => member.IndexOf("download", StringComparison.OrdinalIgnoreCase) >= 0;

    public static bool AreSaveAndLoad(string saver, string loader) => saver.Contains("Save") && loader.Contains("Load");

    /// <summary>A wrapper that is named for what it does leaves the choice to its callers.</summary>
    public static bool DeclaresOpenWrite(string method) => method.Contains("OpenWrite");

    public static bool Logs(string method) => method.StartsWith("Log", StringComparison.Ordinal);
}
