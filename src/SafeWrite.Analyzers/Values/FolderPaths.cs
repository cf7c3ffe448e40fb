namespace SafeWrite.Analyzers.Values;

/// <summary>Whether a path lies in a folder, as far as their spelling shows.</summary>
internal static class FolderPaths
{
    public static bool IsInside(this PathKey path, PathKey folder) => IsJoinedTo(path, folder) || IsCarriedOver(path, folder);

    /// <summary>It is the folder, or lies in it.</summary>
    public static bool IsWithin(this PathKey path, PathKey folder) => path == folder || path.IsInside(folder);

    private static bool IsJoinedTo(PathKey path, PathKey folder) =>
        path.Extends(folder) && path.Text.Length > folder.Text.Length
        && (folder.Text[^1] == '/' || path.Text[folder.Text.Length] == '/');

    /// <summary>As in <c>file.Replace(source, folder)</c>, which is how a tree is often copied.</summary>
    private static bool IsCarriedOver(PathKey path, PathKey folder) =>
        path.Parts[0] is Term { Head: IMethodSymbol { Name: nameof(string.Replace) }, Inputs.Length: 3 } replaced
        && PathResolver.Resolve(replaced.Inputs[2], []) == folder;
}
