using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>How the code around a node is laid out, so that new lines look like their neighbours.</summary>
internal sealed class Layout
{
    private static readonly ConditionalWeakTable<SyntaxTree, string> StepsOfFiles = new();

    private readonly SyntaxNode root;

    public Layout(SyntaxNode near)
    {
        root = near.SyntaxTree.GetRoot();
        Text = near.SyntaxTree.GetText();
        NewLine = LineBreakNear(near.SpanStart);
        Step = near.Ancestors().Select(StepInside).FirstOrDefault(step => step != null)
            ?? StepsOfFiles.GetValue(near.SyntaxTree, _ => root.DescendantNodes().Select(StepInside).FirstOrDefault(step => step != null) ?? "    ");
        var brace = near.Ancestors().Select(OpenBraceOf).FirstOrDefault(token => token != default && EndsLine(token.Span.End));
        BracesEndLines = brace != default && !StartsLine(brace.SpanStart);
    }

    public SourceText Text { get; }

    public string NewLine { get; }

    /// <summary>One level of indentation.</summary>
    public string Step { get; }

    /// <summary>Whether an opening brace stays on the line of its header.</summary>
    public bool BracesEndLines { get; }

    public TextLine LineAt(int position) => Text.Lines.GetLineFromPosition(position);

    public SyntaxToken LastTokenBefore(int position) => root.FindToken(Math.Max(0, position - 1));

    public string IndentAt(int position)
    {
        var line = LineAt(position);
        var end = line.Start;
        while (end < line.End && Text[end] is ' ' or '\t')
        {
            end++;
        }

        return Text.ToString(TextSpan.FromBounds(line.Start, end));
    }

    public bool StartsLine(int position) => IsBlank(LineAt(position).Start, position);

    /// <summary>Whether at most a line comment follows.</summary>
    public bool EndsLine(int position)
    {
        var rest = Text.ToString(TextSpan.FromBounds(position, LineAt(position).End)).TrimStart();
        return rest.Length == 0 || rest.StartsWith("//", StringComparison.Ordinal);
    }

    public bool IsBlank(int start, int end) => string.IsNullOrWhiteSpace(Text.ToString(TextSpan.FromBounds(start, end)));

    private static SyntaxToken OpenBraceOf(SyntaxNode node) => node switch
    {
        BlockSyntax block => block.OpenBraceToken,
        TypeDeclarationSyntax type => type.OpenBraceToken,
        _ => default,
    };

    private string LineBreakNear(int position)
    {
        var line = LineAt(position);
        if (line.End == line.EndIncludingLineBreak && line.LineNumber > 0)
        {
            line = Text.Lines[line.LineNumber - 1];
        }

        return line.End == line.EndIncludingLineBreak ? "\n" : Text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak));
    }

    private string? StepInside(SyntaxNode node)
    {
        var (child, close) = node switch
        {
            BlockSyntax block => (block.Statements.FirstOrDefault(), block.CloseBraceToken),
            TypeDeclarationSyntax type => (type.Members.FirstOrDefault(), type.CloseBraceToken),
            _ => ((SyntaxNode?)null, default(SyntaxToken)),
        };
        if (child is null || !StartsLine(child.SpanStart) || !StartsLine(close.SpanStart))
        {
            return null;
        }

        var (inner, outer) = (IndentAt(child.SpanStart), IndentAt(close.SpanStart));
        return inner.Length > outer.Length && inner.StartsWith(outer, StringComparison.Ordinal) ? inner.Substring(outer.Length) : null;
    }
}
