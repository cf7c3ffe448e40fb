using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Editing;

// Adding members to a type.
internal sealed partial class SourceEdit
{
    public void AddField(SyntaxNode neighbour, string declaration)
    {
        if (layout.EndsLine(neighbour.Span.End))
        {
            draft.Close(layout.LineAt(neighbour.Span.End).End, "", layout.IndentAt(neighbour.SpanStart) + declaration);
        }
        else
        {
            draft.Close(neighbour.Span.End, " " + declaration);
        }
    }

    /// <summary>Moves the first statements of a method, with their comments, into a new one that follows it.</summary>
    /// <param name="method">The method that loses them.</param>
    /// <param name="moved">The statements. With none, the new method has an expression body.</param>
    /// <param name="header">The new method's signature.</param>
    /// <param name="result">What it returns after them.</param>
    public void Extract(SyntaxNode method, IReadOnlyList<SyntaxNode> moved, string header, string result)
    {
        var indent = layout.IndentAt(method.SpanStart);
        var end = layout.EndsLine(method.Span.End) ? layout.LineAt(method.Span.End).End : method.Span.End;
        string[] start = layout.EndsLine(method.Span.End) ? ["", "", indent + header] : [" " + header];
        if (moved.Count == 0)
        {
            start[^1] += $" => {result};";
            draft.Close(end, start);
            return;
        }

        var code = TextSpan.FromBounds(moved[0].FullSpan.Start, moved[^1].FullSpan.End);
        var text = layout.Text.ToString(code);
        if (!layout.StartsLine(code.Start) || !layout.StartsLine(code.End))
        {
            start[^1] += $" {{ {text}return {result}; }}";
            draft.Replace(code, "");
            draft.Close(end, start);
            return;
        }

        var next = layout.LineAt(code.End);
        draft.Replace(layout.IsBlank(next.Start, next.End) ? TextSpan.FromBounds(code.Start, next.EndIncludingLineBreak) : code, "");
        start[^1] += layout.BracesEndLines ? " {" : layout.NewLine + indent + "{";
        var gap = text.TrimEnd().EndsWith("}", StringComparison.Ordinal) ? layout.NewLine : "";
        draft.Close(end, [.. start, $"{text}{gap}{layout.IndentAt(moved[0].SpanStart)}return {result};", indent + "}"]);
    }
}
