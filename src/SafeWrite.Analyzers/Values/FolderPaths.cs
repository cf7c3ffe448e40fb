namespace SafeWrite.Analyzers.Values;

/// <summary>Whether a path lies in a folder, as far as their spelling shows.</summary>
internal static class FolderPaths
{
    public static bool IsInside(this PathKey path, PathKey folder) =>
        path.Extends(folder) && path.Text.Length > folder.Text.Length
        && (folder.Text[^1] == '/' || path.Text[folder.Text.Length] == '/');

    /// <summary>It is the folder, or lies in it.</summary>
    public static bool IsWithin(this PathKey path, PathKey folder) => path == folder || path.IsInside(folder);
}
