using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>Guesses whether a folder is the output of a build, an installed program, or a place to work in.</summary>
internal static class RefilledFolders
{
    public static bool Include(PathKey folder, FileEvent removal)
    {
        var method = removal.Frame.Root.Body.Symbol;
        var spelled = removal is { IsDirect: true, Source: null } ? $"{removal.PathSyntax}" : "";
        string[] names =
            [$"{folder}", spelled, method.Name, method.ContainingType.Name, .. folder.Members.Select(member => member.Name)];
        var spaces = removal.Site.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Select(space => space.Name.ToString());

        // A folder that the program names itself is nearly always one of its own making. A single file is not.
        var isNamedByProgram = removal.Effect != Effect.Delete && !folder.IsGivenWhole;
        var isTheProgramsOwn = isNamedByProgram || names.Concat(spaces).Any(RecoveryNames.Refilled.AnyIn);
        return isTheProgramsOwn && !names.Any(RecoveryNames.Irreplaceable.AnyIn);
    }
}
