using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Values;

/// <summary>A call that lists the files of a folder, as seen from one of its items.</summary>
/// <param name="Folder">What is listed.</param>
/// <param name="Pattern">What a name must match; null where that is not known.</param>
/// <param name="Result">What the call returned.</param>
/// <param name="IsFiltered">Something between the call and the item can leave files out.</param>
internal sealed record FolderListing(PathKey Folder, string? Pattern, Opaque Result, bool IsFiltered)
{
    private const int MostSteps = 16;

    /// <summary>It gives only what was there at the call.</summary>
    public bool IsEager => Result.Maker!.Name.StartsWith("Get", StringComparison.Ordinal);

    private bool IsRecursive => Result.Inputs.Skip(2).Any(option => option is Constant { Content: (int)SearchOption.AllDirectories });

    /// <returns>Null where the path is not an item of a listing.</returns>
    public static FolderListing? Behind(PathKey path)
    {
        var (value, isFiltered) = (path.Parts.Length == 1 ? path.Parts[0] : null, false);
        for (var step = 0; step < MostSteps && value is Opaque or Term { Head: "element" or IPropertySymbol { IsIndexer: true } }; step++)
        {
            if (value is Opaque { Maker: { } maker } result && Lists(maker))
            {
                var pattern = result.Inputs.Length > 1 ? PathResolver.Resolve(result.Inputs[1], [])?.Text : "*";
                var isKnown = result.Inputs.Length == 1 || result.Inputs[1] is Constant || pattern?.Trim('*').Length > 0;
                return PathResolver.Resolve(result.Inputs[0], []) is { } folder
                    ? new FolderListing(folder, isKnown ? pattern : null, result, isFiltered)
                    : null;
            }

            isFiltered |= value is Choice || (value is Opaque { Maker: { } other } && !KeepsAll(other));
            value = value.Inputs.FirstOrDefault();
        }

        return null;
    }

    /// <summary>Whether the pattern is certain to take in a file of that name.</summary>
    public bool Matches(PathKey file) => Pattern is not null && Glob.Matches(Pattern is "*.*" ? "*" : Pattern, file.FileName);

    public bool Includes(PathKey file) => (IsRecursive ? file.IsInside(Folder) : file.Folder() == Folder) && Matches(file);

    private static bool Lists(ISymbol method) => KnownTypes.IsInSystemIO(method.ContainingType)
        && method.Name is "GetFiles" or "EnumerateFiles" or "GetFileSystemEntries" or "EnumerateFileSystemEntries";

    private static bool KeepsAll(ISymbol method) =>
        method.Name is "GetEnumerator" or "ToList" or "ToArray" or "Reverse" or "AsParallel"
        || method.Name.StartsWith("Order", StringComparison.Ordinal) || method.Name.StartsWith("ThenBy", StringComparison.Ordinal);
}
