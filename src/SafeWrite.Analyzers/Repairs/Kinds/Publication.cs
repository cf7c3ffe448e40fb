using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>The code that puts a temp file in its target's place, which one commit can stand for.</summary>
/// <param name="Statement">The move, or the <c>if</c> that chooses between <c>Replace</c> and <c>Move</c>.</param>
/// <param name="Temp">The source's path.</param>
/// <param name="Target">The destination's path.</param>
internal sealed record Publication(SyntaxNode Statement, ExpressionSyntax Temp, ExpressionSyntax Target)
{
    /// <summary>What the code demands of the target: <c>Open</c> that it exists, <c>CreateNew</c> that it does not.</summary>
    public FileMode? Mode { get; init; }

    public ExpressionSyntax? Backup { get; init; }

    /// <summary>The delete that made room for the move.</summary>
    public IReadOnlyList<SyntaxNode> Preparations { get; init; } = [];

    public bool IsInFinally => Statement.Parent?.Parent is FinallyClauseSyntax;

    public static Publication? Of(RepairContext context, FileEvent transfer)
    {
        if (Single(context, transfer) is not { } single)
        {
            return null;
        }

        if (Statements.AllAround(single.Statement).Skip(1)
            .FirstOrDefault(outer => outer is not BlockSyntax) is IfStatementSyntax { Else: { } other } choice
            && Statements.Of(choice.Statement).Count == 1 && Statements.Of(other.Statement).Count == 1)
        {
            var both = context.Events.Where(move =>
                move.Effect == Effect.Move
                    && choice.Span.Contains(move.Site.Span)
                    && move.Path == transfer.Path
                    && move.Source == transfer.Source)
                .Select(move => Single(context, move)).ToList();
            var test = choice.Condition.Bare() is PrefixUnaryExpressionSyntax negation ? negation.Operand : choice.Condition;
            if (both is [{ } one, { } two] && context.IsExistenceTest(test, transfer.Path))
            {
                return new Publication(choice, single.Temp, single.Target) { Backup = one.Backup ?? two.Backup };
            }
        }

        var delete = context.Events.LastOrDefault(other => other.Effect == Effect.Delete && other.Path == transfer.Path && transfer.Follows(other));
        if (delete?.Entry is { IsExported: true })
        {
            // It would stay, and come after the Stage has found the file there.
            return null;
        }

        return delete != null && Removal.StatementOf(context, delete) is { } removal && Removal.OnTheWay(context, delete, removal, transfer) is null
            ? single with { Mode = null, Preparations = [removal] }
            : single;
    }

    public List<string> BackupLines(RepairDraft draft)
    {
        if (Backup is null)
        {
            return [];
        }

        var copy = $"{draft.Helper.SafeFile}.Copy({Target}, {Backup}, overwrite: true);";
        return Mode == FileMode.Open ? [copy] : [$"if ({draft.Spelling.IO("File")}.Exists({Target}))", "{", copy, "}"];
    }

    private static Publication? Single(RepairContext context, FileEvent transfer)
    {
        if (context.CallOf(transfer) is not { Receiver: null, Name: "Move" or "Copy" or "Replace" } call
            || Statements.MadeOf(call.Syntax) is not StatementSyntax statement
            || call.Flag("overwrite") is not { } overwrites || call.Argument(0) is not { } temp || call.Argument(1) is not { } target)
        {
            return null;
        }

        var backup = call.Argument("destinationBackupFileName") is { } name && !context.Model.GetConstantValue(name).Equals(new Optional<object?>(null))
            ? name
            : null;
        var isText = backup is null || backup is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax or LiteralExpressionSyntax
            || context.Model.OnlyValueOf(context.Model.SymbolOf(backup)) is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax;
        FileMode? mode = call.Name == "Replace" ? FileMode.Open : overwrites ? null : FileMode.CreateNew;
        return isText ? new Publication(statement, temp, target) { Mode = mode, Backup = backup } : null;
    }
}
