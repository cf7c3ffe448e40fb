using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Whether a handle that was opened without truncating can do without what the file held.</summary>
internal static class OldContent
{
    /// <summary>It is not read, skipped or measured, and the code writes over it whichever way it goes.</summary>
    public static bool IsNeedless(Hazard hazard, Handle handle)
    {
        var changes = handle.Any(Effect.SetLength) ? handle.All(Effect.SetLength).ToList() : [.. handle.All(Effect.Put)];
        return !handle.Uses.Any(use => use.Effect == Effect.Take || use is { Effect: Effect.Seek or Effect.SetLength, IsZero: false })
            && !IsMeasured(hazard, handle) && (changes.Count == 0 || changes.Any(change => change.Chain.All(call => IsCertain(call, handle, changes))));
    }

    private static bool IsMeasured(Hazard hazard, Handle handle)
    {
        var writer = hazard.Follow(handle.Opening.Site);
        var lastPut = handle.All(Effect.Put).LastOrDefault()?.Site.Span.End ?? int.MaxValue;
        var uses = writer.Uses.Where(use => use.SpanStart < lastPut).ToList();
        var takers = uses.Where(use => use.Parent is ArgumentSyntax)
            .SelectMany(use => Callees.Declarations(hazard.Model.Compilation, hazard.Model.SymbolOf(use.Parent!.Parent!.Parent!)));
        return Callees.Named(hazard.Model, uses.Select(use => use.Ancestors().TakeWhile(outer => outer is MemberAccessExpressionSyntax).LastOrDefault() ?? use).Concat(takers), "Length")
            .Any(named => named.Symbol.ContainingType.Inherits("System.IO.Stream"));
    }

    /// <summary>A loop counts as certain, whatever it skips: no items are meant to give an empty file.</summary>
    private static bool IsCertain(SyntaxNode call, Handle handle, List<FileEvent> changes)
    {
        var opening = handle.Opening.Site;
        var start = Statements.FunctionOf(opening).Contains(call) ? opening.Span.End : 0;
        var around = Statements.AllAround(call).TakeWhile(outer => !outer.Contains(opening)).ToList();
        var outer = around.LastOrDefault(Statements.IsLoop) ?? call;
        var isSkipped = Statements.AllAround(call).LastOrDefault() is { } body && Statements.RunBy(body)
            .Any(jump => jump.SpanStart >= start && jump.Span.End <= outer.SpanStart && jump is StatementSyntax exit && LeavesPast(exit, outer));
        return !isSkipped && around.Where(statement => statement != outer && statement.Contains(outer)).All(statement => statement switch
        {
            IfStatementSyntax test => test.Condition.Contains(call) || (test.Else != null && Changes(test.Statement) && Changes(test.Else)),
            SwitchStatementSyntax choice => choice.Sections.All(Changes),
            _ => true,
        });

        bool Changes(SyntaxNode branch) => changes.Any(change => change.Chain.Any(branch.Contains));
    }

    private static bool LeavesPast(StatementSyntax jump, SyntaxNode skipped) =>
        jump is ReturnStatementSyntax or GotoStatementSyntax or YieldStatementSyntax
        || (jump is BreakStatementSyntax or ContinueStatementSyntax && jump.Ancestors().FirstOrDefault(Statements.IsLoop)?.Contains(skipped) == true);
}
