using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>Where the source says that a hazard is meant. A repair that starts from another site must leave that code alone.</summary>
internal static class Suppressions
{
    public static bool Cover(SemanticModel model, SyntaxNode site, string rule) => IsDisabled(site, rule) || HasAttribute(model, site, rule);

    private static bool IsDisabled(SyntaxNode site, string rule) =>
        site.SyntaxTree.GetRoot().DescendantTrivia(new TextSpan(0, site.SpanStart), node => node.ContainsDirectives)
            .Where(trivia => trivia.IsDirective && trivia.SpanStart < site.SpanStart).Select(trivia => trivia.GetStructure())
            .OfType<PragmaWarningDirectiveTriviaSyntax>()
            .LastOrDefault(pragma => pragma.IsActive && (pragma.ErrorCodes.Count == 0 || pragma.ErrorCodes.Any(code => code.ToString() == rule)))
            is { DisableOrRestoreKeyword.RawKind: (int)SyntaxKind.DisableKeyword };

    private static bool HasAttribute(SemanticModel model, SyntaxNode site, string rule) =>
        site.Ancestors().Where(outer => outer is MemberDeclarationSyntax or LocalFunctionStatementSyntax)
            .SelectMany(outer => model.GetDeclaredSymbol(outer)?.GetAttributes() ?? Enumerable.Empty<AttributeData>())
            .Any(attribute =>
                attribute is { AttributeClass.Name: "SuppressMessageAttribute", ConstructorArguments: [_, { Value: string check }] }
                    && check.Split(':')[0] == rule);
}
