using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>A one-shot write as the <c>TryCreate</c> or <c>TryAppend</c> that tests and writes in one step.</summary>
internal sealed class TryWriteCall
{
    private readonly RepairContext context;
    private readonly CallSite call;

    private TryWriteCall(RepairContext context, CallSite call, SyntaxNode statement, string verb) =>
        (this.context, this.call, Statement, Verb) = (context, call, statement, verb);

    public SyntaxNode Statement { get; }

    public string Verb { get; }

    public IEnumerable<ExpressionSyntax> Arguments => call.Arguments.Select(argument => argument.Expression);

    /// <summary>Whether the content may as well be evaluated, and checked, when nothing is written.</summary>
    public bool HasInertArguments => Arguments.All(argument => argument == call.Argument(0) ? context.IsPure(argument) : IsInert(argument));

    /// <summary><c>File</c> writes lazy lines one by one, once the file is open. The attempt takes them as one string.</summary>
    public Obstacle? Doubt =>
        TakesLines && context.Model.GetTypeInfo(call.Argument(1)!).Type.IsDeferred() ? Doubts.LinesAreJoined.At(call.Syntax) : null;

    private bool IsAsync => call.Name.EndsWith("Async", StringComparison.Ordinal);

    private bool TakesLines => call.Name.Contains("Lines");

    public static TryWriteCall? For(RepairContext context, CallSite call, bool exists)
    {
        var empty = DropInCall.EmptyFileIdiom(call);
        var fits = call.IsOfFile
            && (call.Name.StartsWith("AppendAll", StringComparison.Ordinal)
                || (!exists && (empty != null || call.Name.StartsWith("WriteAll", StringComparison.Ordinal))));
        var waits = !call.Name.EndsWith("Async", StringComparison.Ordinal) || Expressions.Completed(call.Syntax) is AwaitExpressionSyntax;
        return fits && waits && Statements.MadeOf(empty ?? call.Syntax) is ExpressionStatementSyntax statement
            ? new TryWriteCall(context, call, statement, exists ? "TryAppend" : "TryCreate")
            : null;
    }

    /// <summary>Rewrites the call where it stands.</summary>
    public void Rewrite(RepairDraft draft)
    {
        DropInCall.Redirect(draft, call, Verb + (IsAsync ? "Async" : ""));
        DropInCall.KeepQuick(draft, call, new TargetFile(context, context.Event));
        if (TakesLines)
        {
            var lines = call.Argument(1)!;
            draft.Edit.ReplaceMoved(lines, Joined(draft, lines));
        }
    }

    /// <summary>The attempt as an expression for use elsewhere, true if it wrote.</summary>
    public string Text(RepairDraft draft)
    {
        var rewritten = new RepairDraft(context, call.Syntax);
        Rewrite(rewritten);
        _ = draft.Helper;
        var expression = ((ExpressionStatementSyntax)Statement).Expression;
        var changes = rewritten.Edit.ToChanges()!.Select(change =>
            new TextChange(new TextSpan(change.Span.Start - expression.SpanStart, change.Span.Length), change.NewText!));
        return SourceText.From(expression.ToString()).WithChanges(changes).ToString();
    }

    /// <summary>Null for anything but an array or a collection that is written out.</summary>
    private static List<SyntaxNode>? ElementsOf(SyntaxNode list) =>
        (list is ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax
            ? list.ChildNodes().OfType<InitializerExpressionSyntax>().FirstOrDefault()
            : list.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) ? list
            : null)?.ChildNodes().ToList();

    private static string Joined(RepairDraft draft, ExpressionSyntax lines)
    {
        var newLine = draft.Spelling.NewLine;
        if (ElementsOf(lines) is [var only]
            && (only as ExpressionSyntax ?? only.ChildNodes().Single()) is ExpressionSyntax line
            && line.Span == only.Span)
        {
            return $"{line.AsTerm()} + {newLine}";
        }

        var item = draft.Spelling.NewLocal("line");
        return $"string.Concat({(lines.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) ? $"((string[]){lines})" : lines.AsReceiver())}.Select({item} => {item} + {newLine}))";
    }

    /// <summary>The guard may be what keeps a null, a bad index or a costly initializer away.</summary>
    private bool IsInert(SyntaxNode value) => context.Model.GetConstantValue(value).Value != null || value switch
    {
        IdentifierNameSyntax => context.Model.SymbolOf(value) is ILocalSymbol or IParameterSymbol or IFieldSymbol
            && context.Model.GetTypeInfo(value).Type is { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String },
        MemberAccessExpressionSyntax =>
            context.Model.SymbolOf(value) is { IsStatic: true } member
                && member.ContainingType.FullName() is "System.Text.Encoding" or "System.String" or "System.Environment",
        InterpolatedStringExpressionSyntax text =>
            text.Contents.OfType<InterpolationSyntax>().All(hole => hole.FormatClause is null && IsInert(hole.Expression)),
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.AddExpression } sum => IsInert(sum.Left) && IsInert(sum.Right),
        _ => ElementsOf(value)?.All(element => IsInert(element is ExpressionSyntax ? element : element.ChildNodes().Single())) == true,
    };
}
