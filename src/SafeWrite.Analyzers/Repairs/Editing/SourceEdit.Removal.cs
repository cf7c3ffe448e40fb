using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

// Taking code out, with the white space that it would leave behind.
internal sealed partial class SourceEdit
{
    private readonly List<TextSpan> removed = [];
    private readonly List<SyntaxNode> deleted = [];

    /// <summary>
    /// Removes code that nothing takes the place of, and the comments that describe it: those in it, beside it and directly
    /// above it.
    /// </summary>
    public void Delete(SyntaxNode node)
    {
        deleted.Add(node);
        var span = WithOwnComments(node);
        if (span == node.Span || (node is StatementSyntax && Statements.IsEmbedded(node)))
        {
            Remove(node);
        }
        else if (node is ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax)
        {
            EraseClause(span);
        }
        else
        {
            Remove(node, span);
        }
    }

    /// <summary>Removes a statement or a clause whose work is done elsewhere, with its line if nothing else is on it. Its comments stay.</summary>
    public void Remove(SyntaxNode node)
    {
        if (node is StatementSyntax && Statements.IsEmbedded(node))
        {
            Replace(node, "{ }");
        }
        else if (node is ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax
            && HasLinesToItself(node.Span)
            && !CommentsIn(node, node.Span).Any())
        {
            EraseClause(node.Span);
        }
        else
        {
            Remove(node, node.Span);
        }
    }

    /// <summary>Leaves only a run of its inner statements in the place of <paramref name="owner"/>.</summary>
    public void Unwrap(StatementSyntax owner, SyntaxNode first, SyntaxNode last, IEnumerable<SyntaxNode> dead)
    {
        deleted.AddRange(dead);
        var indent = layout.IndentAt(owner.SpanStart);
        var end = layout.EndsLine(last.Span.End) ? Math.Min(owner.Span.End, layout.LineAt(last.Span.End).End) : last.Span.End;
        var (head, tail) = (TextSpan.FromBounds(owner.SpanStart, first.SpanStart), TextSpan.FromBounds(end, owner.Span.End));
        draft.Reindent(TextSpan.FromBounds(first.SpanStart, end), layout.IndentAt(first.SpanStart), indent);
        draft.Replace(head, Keeping(CommentsIn(owner, head), indent, ""));
        var comments = CommentsIn(owner, tail).Select(comment => indent + comment).ToList();
        draft.Replace(tail, ["", .. comments, .. comments.Count > 0 && !layout.EndsLine(owner.Span.End) ? [indent] : Array.Empty<string>()]);
    }

    public void Remove(SyntaxNode owner, TextSpan span)
    {
        var (firstLine, lastLine) = (layout.LineAt(span.Start), layout.LineAt(span.End));
        var comments = CommentsIn(owner, span).ToList();
        var startsLine = layout.StartsLine(span.Start);
        var hasCommentBeside = layout.EndsLine(span.End) && !layout.IsBlank(span.End, lastLine.End);
        if (startsLine && (hasCommentBeside || comments.Count > 0) && FollowsCode(firstLine))
        {
            // A comment on a line of its own is set off from the code above, as most style guides ask.
            draft.Open(firstLine.Start, "", "");
        }

        if (!HasLinesToItself(span))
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
            Erase(WithSpareBlankLine(TextSpan.FromBounds(firstLine.Start, lastLine.EndIncludingLineBreak)));
        }
    }

    /// <summary>The line break behind a clause stays, since that is where a wrapper of its statement closes.</summary>
    private void EraseClause(TextSpan span) =>
        Erase(TextSpan.FromBounds(layout.LineAt(layout.LineAt(span.Start).Start - 1).End, layout.LineAt(span.End).End));

    private TextSpan WithOwnComments(SyntaxNode node)
    {
        if (!layout.StartsLine(node.SpanStart) || !layout.EndsLine(node.Span.End))
        {
            return node.Span;
        }

        var start = node.SpanStart;
        foreach (var comment in node.GetLeadingTrivia().Reverse().Where(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia)))
        {
            start = layout.LineAt(comment.SpanStart).LineNumber == layout.LineAt(start).LineNumber - 1 ? comment.SpanStart : start;
        }

        return TextSpan.FromBounds(start, layout.LineAt(node.Span.End).End);
    }

    /// <summary>Whether the line above ends a statement, and stays.</summary>
    private bool FollowsCode(TextLine line)
    {
        var previous = layout.LastTokenBefore(line.Start);
        var endsStatement = previous.Kind() is SyntaxKind.SemicolonToken or SyntaxKind.CloseBraceToken;
        return endsStatement && previous.FullSpan.End == line.Start && !IsGone(previous.SpanStart);
    }

    private bool IsDeleted(SyntaxTrivia comment) => deleted.Exists(node => WithOwnComments(node).Contains(comment.Span));

    private bool HasLinesToItself(TextSpan span) => layout.StartsLine(span.Start) && layout.IsBlank(span.End, layout.LineAt(span.End).End);

    private void Erase(TextSpan span)
    {
        removed.Add(span);
        draft.Replace(span, "");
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

        return aboveText.Length == 0 && belowText.StartsWith("}", StringComparison.Ordinal) && !IsGone(above.Start)
            ? TextSpan.FromBounds(above.Start, lines.End)
            : lines;
    }

    private bool IsGone(int position) => removed.Any(span => span.Contains(position));
}
