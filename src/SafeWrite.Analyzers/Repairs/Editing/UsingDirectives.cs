using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>Puts <c>using SafeWrite;</c> where a file keeps its usings.</summary>
internal static class UsingDirectives
{
    private const string Directive = $"using {HelperName.Namespace};";

    public static TextChange ImportHelper(SyntaxNode site)
    {
        var layout = new Layout(site);
        var unit = (CompilationUnitSyntax)site.SyntaxTree.GetRoot();
        var usings = site.Ancestors().Select(UsingsOf).FirstOrDefault(list => list.Count > 0) ?? [];
        if (usings.Count == 0)
        {
            return new TextChange(new TextSpan(TopOfCode(unit, layout), 0), Directive + layout.NewLine + layout.NewLine);
        }

        var plain = usings.Where(directive => directive.Alias is null && directive.StaticKeyword.IsKind(SyntaxKind.None)).ToList();
        var systemFirst = plain.Count == 0 || IsSystem(plain[0]);
        var previous = plain.Where(directive => !EndsSuppression(directive)).LastOrDefault(directive =>
            (systemFirst && IsSystem(directive) && plain.TakeWhile(other => other != directive).All(IsSystem))
            || string.Compare(directive.Name.ToString(), HelperName.Namespace, StringComparison.OrdinalIgnoreCase) < 0);
        if (previous is null)
        {
            var separator = layout.StartsLine(usings[0].SpanStart) ? layout.NewLine + layout.IndentAt(usings[0].SpanStart) : " ";
            return new TextChange(new TextSpan(usings[0].SpanStart, 0), Directive + separator);
        }

        return layout.EndsLine(previous.Span.End)
            ? new TextChange(new TextSpan(layout.LineAt(previous.Span.End).End, 0), layout.NewLine + layout.IndentAt(previous.SpanStart) + Directive)
            : new TextChange(new TextSpan(previous.Span.End, 0), " " + Directive);
    }

    private static bool EndsSuppression(UsingDirectiveSyntax directive) =>
        directive.GetLastToken().GetNextToken().LeadingTrivia.Any(trivia =>
            trivia.GetStructure() is PragmaWarningDirectiveTriviaSyntax { DisableOrRestoreKeyword.RawKind: (int)SyntaxKind.RestoreKeyword });

    private static bool IsSystem(UsingDirectiveSyntax directive) => directive.Name.GetFirstToken().ValueText == "System";

    // Usings under #if are passed over: the place must be the same for every target framework.
    private static List<UsingDirectiveSyntax> UsingsOf(SyntaxNode scope) =>
        [.. (scope switch { CompilationUnitSyntax unit => unit.Usings, BaseNamespaceDeclarationSyntax space => space.Usings, _ => default })
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None) && !Directives.IsConditional(directive))];

    /// <summary>Below the file's header and its defines, and above the comments that belong to the first declaration.</summary>
    private static int TopOfCode(CompilationUnitSyntax unit, Layout layout)
    {
        var lastHeader = unit.Usings.LastOrDefault(directive => !directive.GlobalKeyword.IsKind(SyntaxKind.None))
            ?? (SyntaxNode?)unit.Externs.LastOrDefault();
        var first = lastHeader?.GetLastToken().GetNextToken() ?? unit.GetFirstToken();
        var top = first.FullSpan.Start;
        foreach (var trivia in first.LeadingTrivia)
        {
            if (trivia.Kind() is SyntaxKind.IfDirectiveTrivia or SyntaxKind.RegionDirectiveTrivia or SyntaxKind.SingleLineDocumentationCommentTrivia)
            {
                return top;
            }

            if (trivia.IsDirective || (trivia.IsKind(SyntaxKind.EndOfLineTrivia) && layout.StartsLine(trivia.SpanStart)))
            {
                top = trivia.FullSpan.End;
            }
        }

        // Comments straight above a namespace are the file's header.
        return first.IsKind(SyntaxKind.NamespaceKeyword) ? layout.LineAt(first.SpanStart).Start : top;
    }
}
