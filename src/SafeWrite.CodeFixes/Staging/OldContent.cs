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
            && !IsMeasured(hazard, handle) && !GoesToCallback(hazard, handle) && !IsPatched(hazard, handle) && (changes.Count == 0 || changes.Any(change => change.Chain.All(call => IsCertain(call, handle, changes))));
    }

    /// <summary>Code that reads only a header writes only a header back, and needs the rest to stay.</summary>
    public static bool IsReadToItsEnd(Hazard hazard, Handle handle) => !IsPatched(hazard, handle) && handle.All(Effect.Take).Any(take =>
        CallSite.At(hazard.Model, take.Origin) is not { } read || !read.Name.StartsWith("Read", StringComparison.Ordinal) || read.Name.StartsWith("ReadToEnd", StringComparison.Ordinal)
        || !read.TypeName.StartsWith("System.IO.", StringComparison.Ordinal) || (read.Name.StartsWith("ReadLine", StringComparison.Ordinal) && IsRepeated(take, handle))
        || read.Arguments.Select(argument => hazard.Model.For(argument).ValueOf(argument.Expression)).Any(buffer => Callees.Named(hazard.Model.For(buffer), [buffer], "Length").Any(named => named.Symbol.ContainingType.Inherits("System.IO.Stream"))));

    /// <summary>Whether all that is written is a few buffers whose size the code fixes.</summary>
    private static bool IsPatched(Hazard hazard, Handle handle) =>
        handle.Any(Effect.Put) && !handle.Any(Effect.SetLength) && handle.All(Effect.Put).All(put => !IsRepeated(put, handle)
            && CallSite.At(hazard.Model, put.Origin)?.Argument(0) is { } content && HasFixedSize(hazard.Model.For(content), hazard.Model.For(content).ValueOf(content)));

    private static bool HasFixedSize(SemanticModel model, ExpressionSyntax buffer) => buffer switch
    {
        InvocationExpressionSyntax => model.SymbolOf(buffer)?.ContainingType.FullName() == "System.BitConverter",
        _ => buffer.ChildNodes().OfType<ArrayTypeSyntax>().FirstOrDefault() is { RankSpecifiers: [{ Sizes: [var size] }] } && model.GetConstantValue(size).HasValue,
    };

    private static bool IsRepeated(FileEvent use, Handle handle) => use.Loop != null && !use.Loop.Contains(handle.Opening);

    /// <summary>A callback that is given the stream may seek in it.</summary>
    private static bool GoesToCallback(Hazard hazard, Handle handle) =>
        hazard.Follow(handle.Opening.Site).Uses.Any(use => use.Parent is ArgumentSyntax { Parent.Parent: { } call }
            && hazard.Model.SymbolOf(call) is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } && hazard.Model.GetTypeInfo(use).Type.Inherits("System.IO.Stream"));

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
