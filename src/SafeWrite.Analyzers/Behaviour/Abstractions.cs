using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>System.IO.Abstractions, whose calls go to whichever file system the program is given.</summary>
internal static class Abstractions
{
    public const string Prefix = "System.IO.Abstractions.";

    private static readonly Dictionary<string, string> Models = new()
    {
        [Prefix + "IFile"] = "System.IO.File",
        [Prefix + "IDirectory"] = "System.IO.Directory",
        [Prefix + "IDirectoryInfo"] = "System.IO.DirectoryInfo",
        [Prefix + "FileSystemStream"] = "System.IO.FileStream",
    };

    public static bool Cover(CatalogEntry? entry) =>
        entry is not null && (entry.Type.StartsWith(Prefix, StringComparison.Ordinal) || entry.Type == "SafeWrite.SafeFileSystem");

    /// <summary>The full name of the class library's type that this one stands in for, or else its own.</summary>
    public static string ModelOf(ITypeSymbol type) => Models.TryGetValue(type.FullName(), out var model) ? model : type.FullName();

    public static bool IsFileSystem(ITypeSymbol? type) =>
        type is not null && type.AllInterfaces.Prepend(type).Any(face => face.FullName() == Prefix + "IFileSystem");
}
