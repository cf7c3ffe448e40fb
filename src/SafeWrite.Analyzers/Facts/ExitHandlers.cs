using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Tells, without binding anything, which functions run as the program or a window ends.</summary>
internal static class ExitHandlers
{
    /// <returns>The name of the event or override; null for any other function.</returns>
    public static string? OccasionOf(SyntaxNode function, NameTable names)
    {
        if (function is AnonymousFunctionExpressionSyntax)
        {
            return OccasionGiven(function);
        }

        if (Declarations.NameOf(function) is not { } name)
        {
            return null;
        }

        var isCalledByHost = function is MethodDeclarationSyntax method
            && (method.Modifiers.Any(SyntaxKind.OverrideKeyword) || name == "OnApplicationQuit");
        if (isCalledByHost)
        {
            return Known(name);
        }

        // A designer's markup subscribes a handler that is named for its event.
        var byDesigner = name.Contains('_') && Declarations.ParametersOf(function)?.Parameters.Count == 2
            ? Known(name.Substring(name.LastIndexOf('_') + 1))
            : null;
        var owner = Declarations.TypeNameAround(function);
        return byDesigner ?? names.Calls(name).Where(use => use.Arguments is null && use.Owner == owner)
            .Select(use => OccasionGiven(use.Syntax)).FirstOrDefault(occasion => occasion is not null);
    }

    private static string? OccasionGiven(SyntaxNode callback) => Known(Declarations.NameOfType(
        Functions.CallGiven(callback) is InvocationExpressionSyntax
        {
            Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Register" } registration,
        }
            ? registration.Expression
            : Functions.EventGiven(callback)));

    private static string? Known(string? name) =>
        name is not null && (HostNames.Exit.Contains(name) || HostNames.WindowClosing.Contains(name)) ? name : null;
}
