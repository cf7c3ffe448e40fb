using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>
/// Small changes to a file's text, and shifts of its indentation. Fixes edit text rather than syntax so that no
/// formatter runs: every character outside a change stays as it was, and a position can be followed through it.
/// </summary>
/// <remarks>Nested constructs are edited from the inside out: a shift moves the lines that were added before it.</remarks>
internal sealed class TextDraft(SyntaxNode root, Layout layout)
{
    private readonly List<Piece> pieces = [];
    private readonly List<Shift> shifts = [];

    private enum Placement
    {
        Closing,
        Opening,
        Replacing,
    }

    public void Replace(TextSpan span, params string[] lines) => pieces.Add(new(span, lines, Placement.Replacing, pieces.Count));

    /// <summary>Inserts ahead of whatever was already inserted at that position.</summary>
    public void Open(int position, params string[] lines) => pieces.Add(new(new(position, 0), lines, Placement.Opening, -pieces.Count));

    /// <summary>Inserts behind whatever was already inserted at that position.</summary>
    public void Close(int position, params string[] lines) => pieces.Add(new(new(position, 0), lines, Placement.Closing, pieces.Count));

    public bool HasClosingAt(int position) => pieces.Exists(piece => piece.Placement == Placement.Closing && piece.Span.Start == position);

    /// <summary>Moves the lines that start inside <paramref name="span"/> from one indentation to another.</summary>
    public void Reindent(TextSpan span, string from, string to)
    {
        if (from == to)
        {
            return;
        }

        var shift = new Shift(span, from, to);
        shifts.Add(shift);
        foreach (var piece in pieces.Where(piece => span.Contains(piece.Span) || span.End == piece.Span.Start))
        {
            for (var i = 1; i < piece.Lines.Length; i++)
            {
                // The last line is the indentation of the text that follows, so it moves even when it is empty.
                piece.Lines[i] = piece.Lines[i].Length > 0 || i == piece.Lines.Length - 1 ? shift.Apply(piece.Lines[i]) : "";
            }
        }
    }

    /// <summary>The changes in order, or null if two of them collide.</summary>
    public List<TextChange>? ToChanges()
    {
        var all = IndentationChanges()
            .Concat(pieces.OrderBy(piece => piece.Placement).ThenBy(piece => piece.Order)
                .Select(piece => new TextChange(piece.Span, string.Join(layout.NewLine, piece.Lines))))
            .OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length > 0)
            .ToList();
        return all.Zip(all.Skip(1), (one, next) => one.Span.End > next.Span.Start).Any(collides => collides) ? null : all;
    }

    private IEnumerable<TextChange> IndentationChanges()
    {
        var numbers = shifts.SelectMany(shift =>
        {
            var first = layout.LineAt(shift.Span.Start).LineNumber + 1;
            return Enumerable.Range(first, layout.LineAt(shift.Span.End).LineNumber + 1 - first);
        });
        foreach (var line in numbers.Distinct().Select(number => layout.Text.Lines[number]).Where(CanMove))
        {
            var old = layout.IndentAt(line.Start);
            var moved = shifts.Where(shift => shift.Span.Start < line.Start && line.Start <= shift.Span.End)
                .Aggregate(old, (indent, shift) => shift.Apply(indent));
            if (moved != old)
            {
                yield return new TextChange(new TextSpan(line.Start, old.Length), moved);
            }
        }
    }

    private bool CanMove(TextLine line)
    {
        if (layout.IsBlank(line.Start, line.End) || layout.Text[line.Start] == '#' || pieces.Any(piece => piece.Span.Contains(line.Start)))
        {
            return false;
        }

        // White space inside a string is data.
        var token = root.FindToken(line.Start);
        return !(token.SpanStart < line.Start && line.Start < token.Span.End)
            && !token.Parent!.AncestorsAndSelf().Any(node => node is InterpolatedStringExpressionSyntax && node.SpanStart < line.Start);
    }

    private sealed record Piece(TextSpan Span, string[] Lines, Placement Placement, int Order);

    private sealed record Shift(TextSpan Span, string From, string To)
    {
        public string Apply(string line) => line.StartsWith(From, StringComparison.Ordinal) ? To + line.Substring(From.Length) : line;
    }
}
