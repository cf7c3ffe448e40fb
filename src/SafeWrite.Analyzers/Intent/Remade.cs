using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>Guesses whether the program can make a file or folder again.</summary>
internal static class Remade
{
    public static bool IsSuggestedBy(PathKey path, SyntaxNode use) => path.IsTemporary || NamesOf(path, use).Any(RecoveryNames.Remade.AnyIn);

    /// <summary>It is the output of a build, an installed program, or a place to work in.</summary>
    public static bool IsRefilledFolder(PathKey folder, FileEvent removal)
    {
        var spaces = removal.Site.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Select(space => space.Name.ToString());
        var names = NamesOf(folder, removal.Site).Append(removal.IsDirect ? $"{removal.PathSyntax}" : "").ToList();
        return names.Concat(spaces).Any(RecoveryNames.Refilled.AnyIn) && !names.Exists(RecoveryNames.Irreplaceable.AnyIn);
    }

    /// <summary>The path's text, what it is built from, and the method and type that use it.</summary>
    private static IEnumerable<string> NamesOf(PathKey path, SyntaxNode use) => path.Members.Select(member => member.Name)
        .Append(path.ToString())
        .Append(Declarations.NameOf(Declarations.Around(use)!) ?? "")
        .Append(Declarations.TypeNameAround(use));
}
