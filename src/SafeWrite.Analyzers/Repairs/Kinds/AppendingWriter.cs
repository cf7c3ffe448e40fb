using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Turns a writer that only appends a few strings into the <c>AppendAllText</c> that an <see cref="TryWriteCall"/> can stand for.</summary>
internal static class AppendingWriter
{
    public static Proposal? AsOneCall(RepairContext context, CallSite open)
    {
        var model = context.Model;
        var writer = context.Event.Handle is { } handle ? context.FileOf(handle) : null;
        if (ArgumentsOf(context, open) is not var (path, encoding)
            || writer?.Holders is not [{ Locals: [var local] }]
            || ScopeOf(model, open.Syntax) is not var (owners, body))
        {
            return null;
        }

        if (body.Count == 0
            || body.Count != writer.Uses.Count
            || owners.Exists(Directives.AnyIn)
            || FileInfoCache.IsNeededFresh(model, open, open.Syntax.Span.End))
        {
            return null;
        }

        var draft = new RepairDraft(context, open.Syntax) { IsPreparation = true };
        var pieces = body.Select(statement => PieceOf(draft, statement, local)).ToList();
        if (pieces.Contains(null))
        {
            return null;
        }

        var waits = body.Any(statement => statement is ExpressionStatementSyntax { Expression: AwaitExpressionSyntax });
        var call = $"{draft.Spelling.IO("File")}.AppendAllText{(waits ? "Async" : "")}({path}, {string.Join(" + ", pieces)}{encoding})";
        owners.Take(owners.Count - 1).ToList().ForEach(draft.Edit.Remove);
        draft.Edit.Replace(owners[owners.Count - 1], $"{(waits ? "await " : "")}{call};");
        return draft.Finish("Test and append in one step", Doubts.WritesAreJoined.At(open.Syntax));
    }

    private static (string Path, string Encoding)? ArgumentsOf(RepairContext context, CallSite open) => open switch
    {
        { Name: "AppendText" } when open.IsOfFile || open.IsOfFileInfo =>
            (DropInCall.PathOf(context.Model, open.Receiver ?? open.Arguments[0].Expression), ""),
        { TypeName: "System.IO.StreamWriter", Syntax: BaseObjectCreationExpressionSyntax { Initializer: null } }
            when open.Flag("append") == true && open.Arguments.All(argument => context.IsPure(argument.Expression)) =>
            (open.Argument("path")!.ToString(), open.Argument("encoding") is { } encoding ? $", {encoding}" : ""),
        _ => null,
    };

    /// <summary>The statements that the call replaces, and those that run while the writer is open.</summary>
    private static (List<SyntaxNode> Owners, List<SyntaxNode> Body)? ScopeOf(SemanticModel model, ExpressionSyntax open)
    {
        if (Statements.Around(open) is UsingStatementSyntax { Declaration.Variables: [var only] } statement && only.Initializer?.Value == open)
        {
            return ([statement], [.. Statements.Of(statement.Statement)]);
        }

        var run = open.Parent?.Parent?.Parent?.Parent
            is LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1, UsingKeyword.RawKind: not 0 } declaration
            ? StatementRun.Of(declaration).ToEnd().WithoutFinalReturn(model)
            : null;
        return run is null ? null : ([.. run.Members], [.. run.Members.Skip(1)]);
    }

    private static string? PieceOf(RepairDraft draft, SyntaxNode statement, ILocalSymbol writer)
    {
        var expression = (statement as ExpressionStatementSyntax)?.Expression;
        if (CallSite.At(draft.Model, (expression as AwaitExpressionSyntax)?.Expression ?? expression)
            is not { Receiver: { } receiver, Arguments: [var text] } call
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
