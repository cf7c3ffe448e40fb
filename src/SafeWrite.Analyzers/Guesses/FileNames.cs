using System.Text.RegularExpressions;

namespace SafeWrite.Analyzers.Guesses;

/// <summary>What the name of a file, or of the member that gives it, suggests that the file is for.</summary>
internal static class FileNames
{
    public static readonly Words Log = new("log", "logs", "trace");
    public static readonly Words Lock = new("lock", "lck", "lockfile", "pid");
    public static readonly Words Backup = new("bak", "backup");
    public static readonly Words Secret = new("key", "secret", "salt", "claim");
    public static readonly Words Journal = new("append", "add", "log", "journal", "record", "audit", "history");

    /// <summary>A program makes these again, whether the word names the file, its folder or the code that writes it.</summary>
    public static readonly Words Remade = new("cache", "caches", "cached", "cookie", "cookies", "stamp", "thumbnail", "thumbnails", "logger");

    /// <summary>The same, but only in a file's own name: a type that is called for a version or a hash can keep anything.</summary>
    public static readonly Words Derived = new("version", "hash", "checksum", "sha", "etag", "idx", "marker");

    /// <summary>These outweigh any of the two lists above.</summary>
    public static readonly Words Precious = new("settings", "setting", "config", "configuration", "appsettings", "preferences", "credentials", "secrets");

    public static readonly Words Checkpoint =
        new("checkpoint", "progress", "status", "heartbeat", "cursor", "last", "latest", "current", "offset");

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Unfinished = "new|next|part|partial|draft|staged|staging|pending|download|downloading|swap|swp";

    private static readonly Regex TempName = new($@"(^|[._\-~])(tmp|temp)(?![a-z])|[._]({Unfinished})$|\.({Unfinished})\.\w+$|\*_({Unfinished})\.\w+$|~$", AnyCase);
    private static readonly Regex TempSubfolder = new(@"^\*.*/[._]?(tmp|temp)([-_.][^/]*)?/", AnyCase);

    public static bool IsTemp(string fileName) => TempName.IsMatch(fileName);

    /// <param name="path">With forward slashes, and <c>*</c> for what is not known.</param>
    public static bool IsInTempSubfolder(string path) => TempSubfolder.IsMatch(path);
}
