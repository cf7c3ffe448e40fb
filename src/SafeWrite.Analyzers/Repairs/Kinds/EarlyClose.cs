using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Closes a handle that the code is done with, before the file is used again.</summary>
internal static class EarlyClose
{
    private const string WriterTitle = "Close the writer first";
    private const string ReaderTitle = "Close the reader first";

    /// <summary>For a writer that is still open at the finding's related event.</summary>
    public static IEnumerable<Proposal?> OfWriter(RepairContext context)
    {
        var (open, next) = (context.Event, context.Related);
        if (open.Origin is ExpressionSyntax origin && context.Sources.OperationOf(origin) is not null && IsDropped(context.ModelOf(origin), origin))
        {
            yield return next is null ? null : EarlyRemoval.WithoutEmptying(context, next);
            yield return AtOnce(context, origin).Despite(ExpectedFailure(next));
            yield break;
        }

        var writer = context.FileOf(open.Handle!);
        if (writer.Handle.Outlives && !writer.IsClosedHere)
        {
            yield return Containment.RefusalOf(context, open) ?? Refusals.StreamIsHandedOn.At(open);
        }
        else if (!writer.Holders.Any(holder => holder.ClosesFile != false))
        {
            yield return IsDropped(context.Model, writer.Outermost)
                ? AtOnce(context, writer.Outermost).Despite(ExpectedFailure(next))
                : UnnamedHandle.InUsing(context, writer)?.Finish(WriterTitle, Doubts.WriterIsLeftOpen.At(open));
        }
        else if (next is not null)
        {
            yield return Named(context, writer, next, WriterTitle);
        }
    }

    /// <summary>For a temp file that is renamed while its writer is open.</summary>
    public static Proposal? OfTempWriter(RepairContext context) =>
        context.Related is { IsDirect: true, Handle: { } handle } && handle.IsOpenAt(context.Event)
            ? Named(context, context.FileOf(handle), context.Event, WriterTitle)
            : null;

    /// <summary>For a reader that is still open at the write, though nothing more is read.</summary>
    public static Proposal? OfReader(RepairContext context)
    {
        if (context.ReadersOpenAt(context.Event).FirstOrDefault() is not { Cause: null, Handle: { Outlives: false } handle } read)
        {
            return null;
        }

        var reader = context.FileOf(handle);
        var proposal = reader.Holders.Count > 0
            ? Named(context, reader, context.Event, ReaderTitle)
            : ReadAtOnce(context, read.Site) ?? UnnamedHandle.CloseAfterParsing(context, reader, ReaderTitle);
        return proposal?.Despite(Stage.SharingReader(context));
    }

    /// <summary>For a write inside a loop over the file's own lines, and for one call that appends them.</summary>
    public static Proposal? OfLines(RepairContext context)
    {
        // A loop that appends can be meant to meet its own lines again.
        var reads = context.Event.Effect == Effect.Append
            ? context.LazyReadsAfter(context.Event).Where(read => read.Site == context.Site && context.Site.Contains(read.Cause!.Site))
            : context.ReadersOpenAt(context.Event);
        if (reads.Select(read => read.Cause is { } made ? context.CallOf(made) : null).ToList() is not [{ IsOfFile: true, Name: "ReadLines" } lines]
            || lines.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access })
        {
            return null;
        }

        var draft = new RepairDraft(context, lines.Syntax);
        draft.Edit.Replace(access.Name, "ReadAllLines");
        return draft.Finish("Read all the lines first");
    }

    /// <summary><c>new StreamReader(path).ReadToEnd()</c> is <c>File.ReadAllText(path)</c> with a leak.</summary>
    private static Proposal? ReadAtOnce(RepairContext context, SyntaxNode open)
    {
        if (open.Parent is not MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ReadToEnd", Parent: InvocationExpressionSyntax whole }
            || context.CallAt(open) is not { } call || call is not ({ Name: "OpenText" } or { TypeName: "System.IO.StreamReader" })
            || call.Arguments.Count > (call.ArgumentOfType("Encoding") is null ? 1 : 2))
        {
            return null;
        }

        var draft = new RepairDraft(context, open);
        var arguments = call.Receiver is { } info ? $"({DropInCall.PathOf(context.Model, info)})" : call.ArgumentList!.ToString();
        draft.Edit.Replace(whole, $"{draft.Spelling.IO("File")}.ReadAllText{arguments}");
        return draft.Finish("Read the file without leaving it open");
    }

    /// <summary>Closes the file as late as can be, so that it stays locked for as long as it did.</summary>
    private static Proposal Named(RepairContext context, OpenFile file, FileEvent next, string title)
    {
        var refusal = (file.Handle.Mode.CanWrite && file.Handle.Opening.Effect != Effect.Read
            ? Refusals.CannotBeClosed
            : Refusals.ReaderStaysOpen).At(next);
        var statement = Statements.Around(next.Site);
        if (statement is null || Statements.FunctionOf(statement) != Statements.FunctionOf(file.Site))
        {
            return refusal;
        }

        if (file.IsUsedOutOfSight || file.Uses.Any(use => use.Span.End > statement.SpanStart))
        {
            return refusal;
        }

        // Outside any loop that does not use it, where one close serves every pass.
        var outer = Statements.AllAround(next.Site).Where(one => one == statement || (Statements.IsLoop(one) && !file.IsTouchedBy(one))).Last();
        var repeats = outer.Ancestors()
            .Any(loop =>
                Statements.IsLoop(loop)
                    && !loop.Contains(file.Site)
                    && file.IsTouchedBy(loop)
                    && !Statements.EndsLoop(context.Model, outer, loop));
        if (repeats || outer is not StatementSyntax || new Closings(context, [file]).Before(outer) is not [_, ..] closes)
        {
            return refusal;
        }

        var draft = new RepairDraft(context, outer);
        draft.Edit.InsertBefore(outer, closes);
        return draft.Finish(title, ExpectedFailure(next, file.Site));
    }

    /// <summary>Code that expects the second use to fail is relying on the open handle.</summary>
    private static Obstacle? ExpectedFailure(FileEvent? next, SyntaxNode? open = null) =>
        Doubts.HeldAfterWrite.AtAny(
            from attempt in Handlers.TriesAround(next?.Chain ?? [])
            where attempt.Catches.Count > 0
            where open is null || !attempt.Contains(open)
            select attempt);

    private static bool IsDropped(SemanticModel model, ExpressionSyntax handle) =>
        handle.Parent is ExpressionStatementSyntax
        || (handle.Parent is AssignmentExpressionSyntax assignment && model.SymbolOf(assignment.Left) is IDiscardSymbol)
        || (Statements.Around(handle) == handle && Containment.ReturnsNothing(model, handle));

    private static Proposal AtOnce(RepairContext context, ExpressionSyntax handle)
    {
        var draft = new RepairDraft(context, handle);
        if (handle.Parent is AssignmentExpressionSyntax discard)
        {
            draft.Edit.Replace(discard, TextSpan.FromBounds(discard.SpanStart, handle.SpanStart), "");
        }

        draft.Edit.Append(handle, ".Dispose()");
        return draft.Finish("Close the file at once");
    }
}
