using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>Adds, wraps and removes statements in the layout of the code around them, keeping every comment.</summary>
/// <remarks>New code is given as lines without indentation, in which a line that is only a brace opens or closes a level.</remarks>
internal sealed partial class SourceEdit
{
    private readonly Layout layout;
    private readonly TextDraft draft;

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

    public void AddFirstArgument(CallSite call, string argument) =>
        draft.Close(call.ArgumentList!.SpanStart + 1, argument + (call.Arguments.Count > 0 ? ", " : ""));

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
            var indent = block.Statements is [var first, ..]
                ? layout.IndentAt(first.SpanStart)
                : layout.IndentAt(block.CloseBraceToken.SpanStart) + layout.Step;
            draft.Close(layout.LineAt(open).End, "", indent + statement);
        }
        else
        {
            draft.Close(open, $" {statement}{(block.OpenBraceToken.HasTrailingTrivia ? "" : " ")}");
        }
    }

    public List<TextChange>? ToChanges() => draft.ToChanges();

    private IEnumerable<SyntaxTrivia> CommentsIn(SyntaxNode owner, TextSpan span) =>
        owner.DescendantTrivia(span).Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
            .Where(comment => span.Contains(comment.Span) && !IsDeleted(comment));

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
}
