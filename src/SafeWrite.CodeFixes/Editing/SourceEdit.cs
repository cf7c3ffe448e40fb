using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Editing;

/// <summary>Adds, wraps and removes statements in the layout of the code around them, keeping every comment.</summary>
/// <remarks>New code is given as lines without indentation, in which a line that is only a brace opens or closes a level.</remarks>
internal sealed class SourceEdit
{
    private readonly Layout layout;
    private readonly TextDraft draft;
    private readonly List<TextSpan> removed = [];

    public SourceEdit(SyntaxNode near)
    {
        layout = new Layout(near);
        draft = new TextDraft(near.SyntaxTree.GetRoot(), layout);
    }

    /// <summary>Replaces a node, keeping any comment inside it.</summary>
    public void Replace(SyntaxNode node, string text) => Replace(node, node.Span, text);

    public void Replace(SyntaxToken token, string text) => draft.Replace(token.Span, text);

    /// <summary>Replaces part of a node. Comments in that part move ahead of the new text, unless it quotes them.</summary>
    public void Replace(SyntaxNode owner, TextSpan span, string text)
    {
        var lost = CommentsIn(owner, span).Where(comment => !text.Contains(comment.ToString()));
        draft.Replace(span, Keeping(lost, layout.IndentAt(span.Start), text));
    }

    /// <summary>Replaces a node whose text, comments and all, the fix writes somewhere else.</summary>
    public void ReplaceMoved(SyntaxNode node, string text) => draft.Replace(node.Span, text);

    public void Prepend(SyntaxNode node, string text) => draft.Open(node.SpanStart, text);

    public void Append(SyntaxNode node, string text) => draft.Close(node.Span.End, text);

    public void AddFirstArgument(CallSite call, string argument) => draft.Close(call.ArgumentList!.SpanStart + 1, argument + (call.Arguments.Count > 0 ? ", " : ""));

    /// <summary>Adds a last argument, by name if that is asked for or the others are.</summary>
    public void AddArgument(CallSite call, string parameter, string value, bool named = false)
    {
        var argument = named || call.Arguments.Any(other => other.NameColon != null) ? $"{parameter}: {value}" : value;
        if (call.Arguments is [.., var last])
        {
            draft.Close(last.Span.End, ", " + argument);
        }
        else
        {
            AddFirstArgument(call, argument);
        }
    }

    public void InsertBefore(SyntaxNode statement, IEnumerable<string> lines) => Surround(statement, statement, lines, []);

    public void InsertAfter(SyntaxNode statement, IEnumerable<string> lines) => Surround(statement, statement, [], lines);

    public void InsertFirst(BlockSyntax block, string statement)
    {
        var open = block.OpenBraceToken.Span.End;
        if (layout.EndsLine(open))
        {
            var indent = block.Statements is [var first, ..] ? layout.IndentAt(first.SpanStart) : layout.IndentAt(block.CloseBraceToken.SpanStart) + layout.Step;
            draft.Close(layout.LineAt(open).End, "", indent + statement);
        }
        else
        {
            draft.Close(open, $" {statement}{(block.OpenBraceToken.HasTrailingTrivia ? "" : " ")}");
        }
    }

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

    /// <summary>Turns using declarations that follow one another into a stack of using statements that ends with <paramref name="last"/>.</summary>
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
        }
        else
        {
            draft.Close(header.Span.End, " {");
            draft.Close(last.Span.End, " }");
        }
    }

    /// <summary>Removes a statement or a clause, with its line if nothing else is on it.</summary>
    public void Remove(SyntaxNode node)
    {
        if (node is StatementSyntax && Statements.IsEmbedded(node))
        {
            Replace(node, "{ }");
        }
        else
        {
            Remove(node, node.Span);
        }
    }

    /// <summary>Leaves only a run of its inner statements in the place of <paramref name="owner"/>.</summary>
    public void Unwrap(StatementSyntax owner, SyntaxNode first, SyntaxNode last)
    {
        var indent = layout.IndentAt(owner.SpanStart);
        var end = layout.EndsLine(last.Span.End) ? Math.Min(owner.Span.End, layout.LineAt(last.Span.End).End) : last.Span.End;
        var (head, tail) = (TextSpan.FromBounds(owner.SpanStart, first.SpanStart), TextSpan.FromBounds(end, owner.Span.End));
        draft.Reindent(TextSpan.FromBounds(first.SpanStart, end), layout.IndentAt(first.SpanStart), indent);
        draft.Replace(head, Keeping(CommentsIn(owner, head), indent, ""));
        var comments = CommentsIn(owner, tail).Select(comment => indent + comment).ToList();
        draft.Replace(tail, ["", .. comments, .. comments.Count > 0 && !layout.EndsLine(owner.Span.End) ? [indent] : Array.Empty<string>()]);
    }

    public List<TextChange>? ToChanges() => draft.ToChanges();

    private static IEnumerable<SyntaxTrivia> CommentsIn(SyntaxNode owner, TextSpan span) =>
        owner.DescendantTrivia(span).Where(trivia => span.Contains(trivia.Span) && trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia);

    private static string[] Keeping(IEnumerable<SyntaxTrivia> comments, string indent, string text)
    {
        List<string> lines = [""];
        foreach (var comment in comments)
        {
            lines[lines.Count - 1] += comment;
            if (comment.IsKind(SyntaxKind.SingleLineCommentTrivia))
            {
                lines.Add(indent);
            }
            else
            {
                lines[lines.Count - 1] += " ";
            }
        }

        lines[lines.Count - 1] += text;
        return [.. lines];
    }

    public void Remove(SyntaxNode owner, TextSpan span)
    {
        var (firstLine, lastLine) = (layout.LineAt(span.Start), layout.LineAt(span.End));
        var comments = CommentsIn(owner, span).ToList();
        var startsLine = layout.StartsLine(span.Start);
        if (!startsLine || !layout.IsBlank(span.End, lastLine.End))
        {
            var spaced = WithSpace(span, after: startsLine || comments.Count > 0);
            removed.Add(spaced);
            draft.Replace(spaced, Keeping(comments, layout.IndentAt(span.Start), ""));
        }
        else if (comments.Count > 0)
        {
            var indent = layout.IndentAt(span.Start);
            draft.Replace(span, [.. comments.Select((comment, i) => (i == 0 ? "" : indent) + comment)]);
        }
        else
        {
            var lines = WithSpareBlankLine(TextSpan.FromBounds(firstLine.Start, lastLine.EndIncludingLineBreak));
            removed.Add(lines);
            draft.Replace(lines, "");
        }
    }

    private TextSpan WithSpace(TextSpan span, bool after)
    {
        var (start, end) = (span.Start, span.End);
        while (after && end < layout.Text.Length && layout.Text[end] is ' ' or '\t' && !IsGone(end))
        {
            end++;
        }

        while (!after && layout.Text[start - 1] is ' ' or '\t' && !IsGone(start - 1))
        {
            start--;
        }

        return TextSpan.FromBounds(start, end);
    }

    /// <summary>Takes along a blank line that would otherwise end up next to a brace or to another blank line.</summary>
    private TextSpan WithSpareBlankLine(TextSpan lines)
    {
        if (lines.Start == 0 || lines.End == layout.Text.Length)
        {
            return lines;
        }

        var (above, below) = (layout.LineAt(lines.Start - 1), layout.LineAt(lines.End));
        var (aboveText, belowText) = (above.ToString().Trim(), below.ToString().Trim());
        if (belowText.Length == 0 && (aboveText.Length == 0 || aboveText.EndsWith("{", StringComparison.Ordinal)) && !IsGone(below.Start))
        {
            return TextSpan.FromBounds(lines.Start, below.EndIncludingLineBreak);
        }

        return aboveText.Length == 0 && belowText.StartsWith("}", StringComparison.Ordinal) && !IsGone(above.Start) ? TextSpan.FromBounds(above.Start, lines.End) : lines;
    }

    private bool IsGone(int position) => removed.Any(span => span.Contains(position));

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

        draft.Close(end, "", outer + "}");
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
            draft.Open(first.SpanStart, [opening[0].Substring(indent.Length), .. opening.Skip(1), inner]);
        }

        if (closing.Count > 0)
        {
            draft.Close(end, ["", .. closing]);
        }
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
            var joins = layout.BracesEndLines && result.Count > 0 && line is "{" or "catch" or "finally";
            if (joins)
            {
                result[result.Count - 1] += " " + line;
            }
            else
            {
                result.Add(IndentFor(indent, depth) + line);
            }

            depth += line == "{" ? 1 : 0;
        }

        return result;
    }

    private string IndentFor(string indent, int depth) => indent + string.Concat(Enumerable.Repeat(layout.Step, depth));
}
