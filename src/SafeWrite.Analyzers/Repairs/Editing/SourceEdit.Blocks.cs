using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

// Putting statements inside new blocks.
internal sealed partial class SourceEdit
{
    /// <summary>The positions at which the last thing added is a closing brace.</summary>
    private readonly HashSet<int> closedBlocks = [];

    /// <summary>
    /// Puts lines around a run of statements, or around an expression body. The run is indented by the levels that
    /// <paramref name="before"/> leaves open, and gets braces where the grammar has room for one statement only.
    /// </summary>
    public void Surround(SyntaxNode first, SyntaxNode last, IEnumerable<string> before, IEnumerable<string> after)
    {
        var (opening, closing) = (before.ToList(), after.ToList());
        var joinsStack = first.Parent is UsingStatementSyntax && opening is [var header, ..] && header.StartsWith("using (", StringComparison.Ordinal)
            && layout.IndentAt(first.SpanStart) == layout.IndentAt(first.Parent.SpanStart);
        if (first is ExpressionSyntax body)
        {
            SurroundBody(body, opening, closing);
        }
        else if (Statements.IsEmbedded(first) && !joinsStack)
        {
            SurroundEmbedded(first, opening, closing);
        }
        else if (layout.StartsLine(first.SpanStart) && layout.EndsLine(last.Span.End))
        {
            Wrap(first, layout.LineAt(last.Span.End).End, layout.IndentAt(first.SpanStart), opening, closing);
        }
        else
        {
            WrapInline(first, last, opening, closing);
        }
    }

    /// <summary>
    /// Turns using declarations that follow one another into a stack of using statements that ends with
    /// <paramref name="last"/>, for lines to follow.
    /// </summary>
    public void StackUsings(IReadOnlyList<LocalDeclarationStatementSyntax> declarations, SyntaxNode last)
    {
        foreach (var declaration in declarations)
        {
            draft.Open(declaration.Declaration.SpanStart, "(");
            draft.Replace(declaration.SemicolonToken.Span, ")");
        }

        var header = declarations[declarations.Count - 1];
        if (layout.EndsLine(header.Span.End) && layout.EndsLine(last.Span.End))
        {
            var indent = layout.IndentAt(header.SpanStart);
            var end = layout.LineAt(last.Span.End).End;
            draft.Reindent(TextSpan.FromBounds(header.Span.End, end), indent, indent + layout.Step);
            OpenBraceAfter(header.Span.End, indent);
            draft.Close(end, "", indent + "}");
            closedBlocks.Add(end);
        }
        else
        {
            draft.Close(header.Span.End, " {");
            draft.Close(last.Span.End, " }");
        }
    }

    private void SurroundEmbedded(SyntaxNode statement, List<string> before, List<string> after)
    {
        if (!layout.EndsLine(statement.Span.End))
        {
            WrapInline(statement, statement, ["{", .. before], [.. after, "}"]);
            return;
        }

        var header = statement.GetFirstToken().GetPreviousToken().Span.End;
        OpenBlock(header, statement, layout.LineAt(statement.Span.End).End, layout.IndentAt(statement.Parent!.SpanStart), before, after);
    }

    private void SurroundBody(ExpressionSyntax body, List<string> before, List<string> after)
    {
        var arrow = body.GetFirstToken().GetPreviousToken();
        if (body.Parent is LambdaExpressionSyntax)
        {
            draft.Close(body.Span.End, ";");
            OpenBlock(arrow.Span.End, body, body.Span.End, layout.IndentAt(body.Parent.SpanStart), before, after);
            return;
        }

        var signature = arrow.GetPreviousToken().Span.End;
        var member = body.Parent!.Parent!;
        var end = layout.EndsLine(member.Span.End) ? layout.LineAt(member.Span.End).End : member.Span.End;
        if (layout.IsBlank(signature, arrow.SpanStart))
        {
            draft.Replace(TextSpan.FromBounds(signature, arrow.Span.End), "");
        }
        else
        {
            draft.Replace(arrow.Span, "");
        }

        OpenBlock(arrow.Span.End, body, end, layout.IndentAt(member.SpanStart), before, after);
    }

    /// <summary>Makes a block of the single statement that follows a header.</summary>
    private void OpenBlock(int header, SyntaxNode content, int end, string outer, List<string> before, List<string> after)
    {
        if (layout.StartsLine(content.SpanStart))
        {
            var indent = layout.IndentAt(content.SpanStart);
            Wrap(content, end, indent, before, after);
            if (indent == outer)
            {
                draft.Reindent(TextSpan.FromBounds(header, end), outer, outer + layout.Step);
            }

            OpenBraceAfter(header, outer);
        }
        else
        {
            Wrap(content, end, outer + layout.Step, before, after);
            var gap = WithSpace(new TextSpan(content.SpanStart, 0), after: false);
            string[] brace = layout.BracesEndLines ? [" {", outer + layout.Step] : ["", outer + "{", outer + layout.Step];
            if (gap.IsEmpty)
            {
                draft.Open(gap.Start, brace);
            }
            else
            {
                draft.Replace(gap, brace);
            }
        }

        CloseBlock(end, outer);
    }

    private void OpenBraceAfter(int header, string indent)
    {
        if (layout.BracesEndLines || !layout.EndsLine(header))
        {
            draft.Close(header, " {");
        }
        else
        {
            draft.Close(layout.LineAt(header).End, "", indent + "{");
        }
    }

    private void Wrap(SyntaxNode first, int end, string indent, List<string> before, List<string> after)
    {
        var depth = 0;
        var opening = Indented(before, indent, ref depth);
        var inner = IndentFor(indent, depth);
        var closing = Indented(after, indent, ref depth);
        draft.Reindent(TextSpan.FromBounds(first.SpanStart, end), layout.IndentAt(first.SpanStart), inner);
        if (opening.Count > 0)
        {
            draft.Open(first.SpanStart, [opening[0].Substring(indent.Length), .. opening.Skip(1), .. GapAfter(before[^1]), inner]);
        }

        if (closing.Count > 0)
        {
            var gap = after[0] is not ("}" or "{") && EndsWithBrace(end) ? GapAfter("}") : [];
            draft.Close(end, ["", .. gap, .. closing, .. IsFollowedByCode(end) ? GapAfter(after[^1]) : []]);
            closedBlocks.Remove(end);
        }
    }

    /// <summary>A closing brace is followed by a blank line, as most style guides ask.</summary>
    private static string[] GapAfter(string line) => line == "}" ? [""] : [];

    private void CloseBlock(int end, string indent)
    {
        draft.Close(end, ["", indent + "}", .. IsFollowedByCode(end) ? GapAfter("}") : []]);
        closedBlocks.Add(end);
    }

    private bool EndsWithBrace(int end) =>
        closedBlocks.Contains(end)
            || (!draft.HasClosingAt(end)
                && layout.LastTokenBefore(end) is { RawKind: (int)SyntaxKind.CloseBraceToken, Parent: StatementSyntax });

    /// <summary>Whether the next line starts another statement, with no blank line before it.</summary>
    private bool IsFollowedByCode(int end)
    {
        var line = layout.LineAt(end);
        var next = layout.LastTokenBefore(end).GetNextToken();
        var continues = next.Kind() is SyntaxKind.CloseBraceToken or SyntaxKind.ElseKeyword or SyntaxKind.CatchKeyword
            or SyntaxKind.FinallyKeyword or SyntaxKind.None
            || next is { RawKind: (int)SyntaxKind.WhileKeyword, Parent: DoStatementSyntax };
        return !continues && end == line.End && layout.LineAt(line.EndIncludingLineBreak) is var below && !layout.IsBlank(below.Start, below.End);
    }

    private void WrapInline(SyntaxNode first, SyntaxNode last, List<string> before, List<string> after)
    {
        draft.Open(first.SpanStart, string.Concat(before.Select(line => line + " ")));
        draft.Close(last.Span.End, string.Concat(after.Select(line => " " + line)));
    }

    private List<string> Indented(List<string> lines, string indent, ref int depth)
    {
        List<string> result = [];
        foreach (var line in lines)
        {
            depth -= line == "}" ? 1 : 0;
            var joins = layout.BracesEndLines && result.Count > 0 && line == "{";
            if (joins)
            {
                result[result.Count - 1] += " " + line;
            }
            else
            {
                result.AddRange(line != "}" && result.LastOrDefault()?.Trim() == "}" ? GapAfter("}") : []);
                result.Add(IndentFor(indent, depth) + line);
            }

            depth += line == "{" ? 1 : 0;
        }

        return result;
    }

    private string IndentFor(string indent, int depth) => indent + string.Concat(Enumerable.Repeat(layout.Step, depth));
}
