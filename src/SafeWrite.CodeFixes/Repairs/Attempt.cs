using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>A one-shot write as the <c>TryCreate</c> or <c>TryAppend</c> that tests and writes in one step.</summary>
internal sealed class Attempt
{
    private readonly SemanticModel model;
    private readonly CallSite call;

    private Attempt(SemanticModel model, CallSite call, SyntaxNode statement, string verb) => (this.model, this.call, Statement, Verb) = (model, call, statement, verb);

    public SyntaxNode Statement { get; }

    public string Verb { get; }

    public IEnumerable<ExpressionSyntax> Arguments => call.Arguments.Select(argument => argument.Expression);

    /// <summary>Whether the arguments may as well be evaluated when nothing is written.</summary>
    public bool HasPureArguments => Arguments.All(argument => Evaluation.IsPure(model, argument) && !CanThrow(argument));

    private bool IsAsync => call.Name.EndsWith("Async", StringComparison.Ordinal);

    private bool TakesLines => call.Name.Contains("Lines");

    public static Attempt? For(SemanticModel model, CallSite call, bool exists)
    {
        var empty = Swap.EmptyFileIdiom(call);
        var fits = call.IsOfFile && (call.Name.StartsWith("AppendAll", StringComparison.Ordinal) || (!exists && (empty != null || call.Name.StartsWith("WriteAll", StringComparison.Ordinal))));
        var waits = !call.Name.EndsWith("Async", StringComparison.Ordinal) || Expressions.Completed(call.Syntax) is AwaitExpressionSyntax;
        return fits && waits && Statements.MadeOf(empty ?? call.Syntax) is ExpressionStatementSyntax statement
            ? new Attempt(model, call, statement, exists ? "TryAppend" : "TryCreate")
            : null;
    }

    /// <summary>Rewrites the call where it stands.</summary>
    public void Rewrite(RepairDraft draft)
    {
        if (Swap.EmptyFileIdiom(call) != null)
        {
            Swap.RedirectEmptyFile(draft, call, Verb);
            return;
        }

        Swap.Redirect(draft, call, Verb + (IsAsync ? "Async" : ""));
        if (TakesLines)
        {
            var lines = call.Argument(1)!;
            draft.Edit.ReplaceMoved(lines, Joined(draft, lines));
        }
    }

    /// <summary>The attempt as an expression for use elsewhere, true if it wrote.</summary>
    public string Text(RepairDraft draft)
    {
        var rewritten = new RepairDraft(model, call.Syntax);
        Rewrite(rewritten);
        _ = draft.Helper;
        var expression = ((ExpressionStatementSyntax)Statement).Expression;
        var changes = rewritten.Edit.ToChanges()!.Select(change => new TextChange(new TextSpan(change.Span.Start - expression.SpanStart, change.Span.Length), change.NewText!));
        return SourceText.From(expression.ToString()).WithChanges(changes).ToString();
    }

    private static string Joined(RepairDraft draft, ExpressionSyntax lines)
    {
        var newLine = draft.Spelling.NewLine;
        var elements = (lines.ChildNodes().OfType<InitializerExpressionSyntax>().FirstOrDefault() ?? (lines.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) ? lines : null))?.ChildNodes().ToList();
        if (elements is [var only] && (only as ExpressionSyntax ?? only.ChildNodes().Single()) is ExpressionSyntax line && line.Span == only.Span)
        {
            return $"{line.AsTerm()} + {newLine}";
        }

        var item = draft.Spelling.NewLocal("line");
        return $"string.Concat({(lines.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) ? $"((string[]){lines})" : lines.AsReceiver())}.Select({item} => {item} + {newLine}))";
    }

    /// <summary>The guard may be what keeps a null or a bad index away.</summary>
    private bool CanThrow(ExpressionSyntax argument) =>
        argument.DescendantNodesAndSelf().Any(node => node is ElementAccessExpressionSyntax or CastExpressionSyntax
            || (node is MemberAccessExpressionSyntax access && model.SymbolOf(access.Expression) is ILocalSymbol or IParameterSymbol
                && model.GetTypeInfo(access.Expression).Type is { IsReferenceType: true }));
}
