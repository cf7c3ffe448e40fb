namespace SafeWrite.Analyzers.Values;

/// <summary>Whether a path lies in a folder, as far as their spelling shows.</summary>
internal static class FolderPaths
{
    /// <summary>The folder that the code puts the file in. Null where it is given the path whole.</summary>
    public static PathKey? Folder(this PathKey path)
    {
        var at = Array.FindLastIndex(path.Parts, part => PathKey.TextOf(part)?.Contains('/') == true);
        if (at < 0)
        {
            return null;
        }

        var text = PathKey.TextOf(path.Parts[at])!;
        var parts = PathResolver.Normalize([.. path.Parts.Take(at), new Constant(text.Substring(0, text.LastIndexOf('/')))]);
        return parts.Length == 0 ? null : new PathKey(parts, path.Traits, path.Members);
    }

    /// <summary>At any depth.</summary>
    public static bool IsInside(this PathKey path, PathKey folder) => IsJoinedTo(path, folder) || IsCarriedOver(path, folder);

    /// <summary>It is the folder, or lies in it.</summary>
    public static bool IsWithin(this PathKey path, PathKey folder) => path == folder || path.IsInside(folder);

    private static bool IsJoinedTo(PathKey path, PathKey folder)
    {
        if (!path.Extends(folder) || path.Text.Length <= folder.Text.Length)
        {
            return false;
        }

        var rest = path.Text.Substring(folder.Text.Length);
        var startsAtSeparator = folder.Text[^1] == '/' || rest[0] == '/';
        return startsAtSeparator && !rest.Split('/').Contains("..");
    }

    /// <summary>As in <c>file.Replace(source, folder)</c>, which is how a tree is often copied.</summary>
    private static bool IsCarriedOver(PathKey path, PathKey folder) =>
        path.Parts[0] is Term { Head: IMethodSymbol { Name: nameof(string.Replace) }, Inputs.Length: 3 } replaced
        && PathResolver.Resolve(replaced.Inputs[2], []) == folder;
}
