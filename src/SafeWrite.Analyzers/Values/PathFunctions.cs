namespace SafeWrite.Analyzers.Values;

/// <summary>The functions that take a path apart and put it together, as the heads of terms.</summary>
internal static class PathFunctions
{
    public const string FileName = "file name";
    public const string Stem = "file name without extension";
    public const string Extension = "extension";
    public const string Folder = "folder";
    public const string WithoutExtension = "path without extension";

    /// <summary>The result of a helper that has two branches. Its inputs are those two, and then the helper's operands.</summary>
    public const string Either = "either";

    /// <summary>
    /// Whether the value has Windows' prefix for long paths. Code that adds it on one branch only means one file on
    /// both.
    /// </summary>
    public static bool IsLongForm(Value value) =>
        value is Concatenation { Inputs.Length: > 1 }
        && PathKey.TextOf(value.Inputs[0])?.StartsWith(@"\\?\", StringComparison.Ordinal) == true;

    public static Value Combine(Value[] segments) =>
        segments.Length == 2 && segments[0] is Term { Head: Folder } folder && segments[1] is Term { Head: FileName } name
        && folder.Inputs[0].Equals(name.Inputs[0]) ? name.Inputs[0]
        : Concatenation.Of([.. segments.SelectMany(segment => new[] { Constant.Separator, segment }).Skip(1)]);
}
