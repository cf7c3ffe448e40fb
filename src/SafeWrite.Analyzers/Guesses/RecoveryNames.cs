namespace SafeWrite.Analyzers.Guesses;

/// <summary>What the names in and around a <c>catch</c> suggest that it does about a file that failed to load.</summary>
internal static class RecoveryNames
{
    /// <summary>Calls that put the file aside, or get its content from such a copy.</summary>
    public static readonly Words Keeping =
        new("Copy", "Move", "Rename", "Backup", "Back", "Keep", "Preserve", "Quarantine", "Archive", "Restore", "Recover");

    /// <summary>Calls after which the program does not go on.</summary>
    public static readonly Words Ending = new("Exit", "Quit", "Shutdown", "Fast", "Throw", "Rethrow", "Abort", "Kill");

    /// <summary>Members and methods that give, or set up, the state of a first run.</summary>
    public static readonly Words Afresh = new("Default", "Defaults", "Empty", "New", "Create", "Reset", "Clear", "Initial");

    /// <summary>Folders of work, of build output or of installed programs, and the code that fills those.</summary>
    public static readonly Words Refilled = new(
        "temp", "tmp", "scratch", "staging", "work", "out", "output", "bin", "obj", "build", "builder", "dist", "artifacts",
        "generated", "release", "package", "packages", "setup", "install", "installed", "installer", "installation",
        "upgrade", "updater", "download", "extract");

    /// <summary>These outweigh that list: such code handles what its users have made.</summary>
    public static readonly Words Irreplaceable =
        new("restore", "backup", "snapshot", "saves", "world", "profile", "profiles", "documents");
}
