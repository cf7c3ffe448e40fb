using Microsoft.CodeAnalysis;

namespace SafeWrite.Generator;

/// <summary>Decides on the part of the helper that needs System.IO.Abstractions.</summary>
internal static class AbstractionsPart
{
    /// <summary>How the names of its files start.</summary>
    public const string Prefix = "Abstractions.";

    private static readonly string[] Namespace = ["System", "IO", "Abstractions"];

    /// <summary>The directives that fit it to the compilation's build of the library. Null where it is not to be added.</summary>
    public static string? HeaderFor(Compilation compilation, CancellationToken cancellation)
    {
        if (FileInterface(compilation) is not { } file || !compilation.SyntaxTrees.Any(tree => HelperMentions.FileSystemIn(tree, cancellation)))
        {
            return null;
        }

        var hasAsync = !file.GetMembers("WriteAllTextAsync").IsEmpty;
        var hasOverwritingMove = file.GetMembers("Move").Any(move => move is IMethodSymbol { Parameters.Length: 3 });
        return (hasAsync ? "#define SAFEWRITE_IFILE_ASYNC\n" : "") + (hasOverwritingMove ? "#define SAFEWRITE_IFILE_OVERWRITING_MOVE\n" : "");
    }

    /// <summary>As the generated code would see it: not behind an extern alias, and not ambiguous.</summary>
    private static INamedTypeSymbol? FileInterface(Compilation compilation)
    {
        var space = compilation.GlobalNamespace;
        foreach (var name in Namespace)
        {
            space = space?.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        return space?.GetTypeMembers("IFile") is { Length: 1 } found ? found[0] : null;
    }
}
