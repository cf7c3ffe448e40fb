namespace SafeWrite.Generator;

/// <summary>The names by which user code reaches the helper.</summary>
internal static class HelperNames
{
    public const string Namespace = "SafeWrite";
    public const string SafeFile = "SafeFile";
    public const string SafeFileSystem = "SafeFileSystem";

    public static bool IsType(string name) => name is SafeFile or SafeFileSystem or "StagedFile" or "StagedDirectory" or "SafeWriteOptions";
}
