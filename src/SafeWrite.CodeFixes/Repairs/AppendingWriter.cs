using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Turns a writer that only appends a few strings into the <c>AppendAllText</c> that an <see cref="Attempt"/> can stand for.</summary>
internal static class AppendingWriter
{
    public static Repair? AsOneCall(Hazard hazard, CallSite open)
    {
        var model = hazard.Model;
        var writer = hazard.Follow(open.Syntax);
        if (ArgumentsOf(model, open) is not var (path, encoding) || writer.Holders is not [{ Local: { } local } holder] || holder.Value != open.Syntax
            || ScopeOf(model, open.Syntax) is not var (owners, body) || body.Count == 0 || body.Count != writer.Mentions.Count || owners.Any(Directives.AnyIn)
            || FileInfoCache.IsNeededFresh(model, open, open.Syntax.Span.End))
        {
            return null;
        }

        var draft = new RepairDraft(model, open.Syntax);
        var pieces = body.Select(statement => PieceOf(draft, statement, local)).ToList();
        if (pieces.Contains(null))
        {
            return null;
        }

        var waits = body.Any(statement => statement is ExpressionStatementSyntax { Expression: AwaitExpressionSyntax });
        var call = $"{draft.Spelling.IO("File")}.AppendAllText{(waits ? "Async" : "")}({path}, {string.Join(" + ", pieces)}{encoding})";
        owners.Take(owners.Count - 1).ToList().ForEach(draft.Edit.Remove);
        draft.Edit.Replace(owners[owners.Count - 1], $"{(waits ? "await " : "")}{call};");
        return draft.Prepare("Test and append in one step");
    }

    private static (string Path, string Encoding)? ArgumentsOf(SemanticModel model, CallSite open) => open switch
    {
        { Name: "AppendText" } when open.IsOfFile || open.IsOfFileInfo => (Swap.PathOf(model, open.Receiver ?? open.Arguments[0].Expression), ""),
        { TypeName: "System.IO.StreamWriter", Syntax: BaseObjectCreationExpressionSyntax { Initializer: null } }
            when open.Flag("append") == true && open.Arguments.All(argument => Evaluation.IsPure(model, argument)) =>
            (open.Argument("path")!.ToString(), open.Argument("encoding") is { } encoding ? $", {encoding}" : ""),
        _ => null,
    };

    /// <summary>The statements that the call replaces, and those that run while the writer is open.</summary>
    private static (List<SyntaxNode> Owners, List<SyntaxNode> Body)? ScopeOf(SemanticModel model, ExpressionSyntax open)
    {
        if (open.UsingOf() is { Declaration.Variables.Count: 1 } statement)
        {
            return ([statement], [.. Statements.Of(statement.Statement)]);
        }

        var run = open.UsingDeclarationOf() is { Declaration.Variables.Count: 1 } declaration ? StatementRun.Of(declaration).ToEnd().WithoutFinalReturn(model) : null;
        return run is null ? null : ([.. run.Members], [.. run.Members.Skip(1)]);
    }

    private static string? PieceOf(RepairDraft draft, SyntaxNode statement, ILocalSymbol writer)
    {
        var expression = (statement as ExpressionStatementSyntax)?.Expression;
        if (CallSite.At(draft.Model, (expression as AwaitExpressionSyntax)?.Expression ?? expression) is not { Receiver: { } receiver, Arguments: [var text] } call
            || !writer.Is(draft.Model.SymbolOf(receiver)) || draft.Model.GetTypeInfo(text.Expression).Type?.SpecialType != SpecialType.System_String)
        {
            return null;
        }

        return (call.Name, expression is AwaitExpressionSyntax) switch
        {
            ("Write", false) or ("WriteAsync", true) => text.Expression.AsTerm(),
            ("WriteLine", false) or ("WriteLineAsync", true) => $"{text.Expression.AsTerm()} + {draft.Spelling.NewLine}",
            _ => null,
        };
    }
}
