using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Whether a handle that was opened without truncating can do without what the file held.</summary>
internal static class OldContent
{
    /// <summary>It is not read, skipped or measured, and the code writes over it whichever way it goes.</summary>
    public static bool IsNeedless(RepairContext context, Handle handle)
    {
        if (handle.Uses.Exists(use => use.Effect == Effect.HandleRead || use is { Effect: Effect.Seek or Effect.SetLength, IsZero: false }))
        {
            return false;
        }

        var changes = handle.All(handle.Any(Effect.SetLength) ? Effect.SetLength : Effect.HandleWrite).ToList();
        var isWrittenOver = changes.Count == 0 || changes.Exists(change => change.Chain.All(call => IsCertain(call, handle, changes)));
        return isWrittenOver && !MayBeLookedAt(context, handle) && !IsPatched(context, handle);
    }

    /// <summary>Whether all that goes in is one document, which is damaged by anything behind it. Raw bytes or text may be a patch.</summary>
    public static bool GetsWholeDocument(RepairContext context, Handle handle) =>
        handle.Mode.Mode != FileMode.Open && handle.Any(Effect.HandleWrite) && handle.All(Effect.HandleWrite).All(put =>
            context.CallAt(put.Origin) is { } call && WritesDocument(context, call));

    /// <summary>Code that reads only a header writes only a header back, and needs the rest to stay.</summary>
    public static bool IsReadToItsEnd(RepairContext context, Handle handle) =>
        !IsPatched(context, handle)
            && handle.All(Effect.HandleRead)
                .Any(take => context.CallAt(take.Origin) is not { } read || TakesAll(context, read, IsRepeated(take, handle)));

    /// <summary>A serialized number or string has no brackets around it, and may be one field of a longer file.</summary>
    private static bool WritesDocument(RepairContext context, CallSite call)
    {
        var isTextFormat = call.TypeName.Contains("Json") || call.TypeName.Contains("Xml");
        var value = call.Argument("value") is { } given ? context.ModelOf(given).GetTypeInfo(given).Type : null;
        var isScalar = value is { SpecialType: not SpecialType.None } or { IsValueType: true };
        return isTextFormat && !isScalar && (LibraryBehaviour.IsSerializer(call.Method) || call.Name is "Save" or "SaveAsync");
    }

    private static bool TakesAll(RepairContext context, CallSite read, bool isRepeated) => read.Name switch
    {
        _ when !read.TypeName.StartsWith("System.IO.", StringComparison.Ordinal) => true,
        "ReadToEnd" or "ReadToEndAsync" or "CopyTo" or "CopyToAsync" => true,
        "ReadLine" or "ReadLineAsync" => isRepeated,
        _ => read.Arguments.Any(buffer => MeasuresStream(context.Sources.OperationOf(context.ModelOf(buffer).ValueOf(buffer.Expression)))),
    };

    private static bool MeasuresStream(IOperation? code) =>
        code?.DescendantsAndSelf()
            .Any(step =>
                step is IPropertyReferenceOperation { Property: { Name: "Length" } length }
                    && KnownTypes.IsStream(length.ContainingType)) == true;

    /// <summary>Whether all that is written is a few buffers whose size the code fixes.</summary>
    private static bool IsPatched(RepairContext context, Handle handle) =>
        handle.Any(Effect.HandleWrite) && !handle.Any(Effect.SetLength) && handle.All(Effect.HandleWrite).All(put =>
            !IsRepeated(put, handle) && context.CallAt(put.Origin)?.Argument(0) is { } content && HasFixedSize(context.ModelOf(content), content));

    private static bool HasFixedSize(SemanticModel model, ExpressionSyntax content) => model.ValueOf(content) switch
    {
        InvocationExpressionSyntax call => model.SymbolOf(call)?.ContainingType.FullName() == "System.BitConverter",
        var buffer =>
            buffer.ChildNodes().OfType<ArrayTypeSyntax>().FirstOrDefault() is { RankSpecifiers: [{ Sizes: [var size] }] }
                && model.GetConstantValue(size).HasValue,
    };

    private static bool IsRepeated(FileEvent use, Handle handle) => use.Loop?.Contains(handle.Opening) == false;

    /// <summary>Before the last write the code asks for the length, or gives the stream to a callback, which may seek in it.</summary>
    private static bool MayBeLookedAt(RepairContext context, Handle handle)
    {
        var lastPut = handle.All(Effect.HandleWrite).LastOrDefault()?.Site.Span.End ?? int.MaxValue;
        var users = context.FileOf(handle).Uses.Where(use => use.SpanStart < lastPut)
            .Select(use =>
                use.Ancestors().TakeWhile(outer => outer is MemberAccessExpressionSyntax or ArgumentSyntax or ArgumentListSyntax).LastOrDefault()
                    ?? use)
            .Select(user => user is ArgumentListSyntax ? user.Parent! : user).ToList();
        var isGivenToCallback = users.Exists(user =>
            context.CallAt(user) is { Method: { MethodKind: MethodKind.DelegateInvoke } callback }
                && callback.Parameters.Any(one => KnownTypes.IsStream(one.Type)));
        return isGivenToCallback
            || context.ActivitiesOf(users).Of(ActivityKind.Transfers)
                .Any(use => use.Operation is IPropertyReferenceOperation && MeasuresStream(use.Operation));
    }

    /// <summary>A loop counts as certain, whatever it skips: no items are meant to give an empty file.</summary>
    private static bool IsCertain(SyntaxNode call, Handle handle, List<FileEvent> changes)
    {
        var opening = handle.Opening.Site;
        var start = Statements.FunctionOf(opening).Contains(call) ? opening.Span.End : 0;
        var around = Statements.AllAround(call).TakeWhile(outer => !outer.Contains(opening)).ToList();
        var outer = around.LastOrDefault(Statements.IsLoop) ?? call;
        var isSkipped = Statements.AllAround(call).LastOrDefault() is { } body
            && Statements.RunBy(body).Any(jump => jump.SpanStart >= start && jump.Span.End <= outer.SpanStart && LeavesPast(jump, outer));
        return !isSkipped && around.Where(statement => statement != outer && statement.Contains(outer)).All(statement => statement switch
        {
            IfStatementSyntax test => test.Condition.Contains(call) || (test.Else is not null && Changes(test.Statement) && Changes(test.Else)),
            SwitchStatementSyntax choice => choice.Sections.All(Changes),
            _ => true,
        });

        bool Changes(SyntaxNode branch) => changes.Exists(change => change.Chain.Any(branch.Contains));
    }

    private static bool LeavesPast(SyntaxNode jump, SyntaxNode skipped) =>
        jump is ReturnStatementSyntax or GotoStatementSyntax or YieldStatementSyntax
        || (jump is BreakStatementSyntax or ContinueStatementSyntax && jump.Ancestors().FirstOrDefault(Statements.IsLoop)?.Contains(skipped) == true);
}
