using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Repairs that only change how a file is opened.</summary>
internal static class Reopening
{
    /// <summary>For a temp file, and a rewrite that cannot be staged: at least the old tail goes.</summary>
    public static Proposal? Truncate(RepairContext context)
    {
        if (context.Call is not { } call || context.Event.Handle is not { } handle || !OldContent.IsNeedless(context, handle)
            || context.ReadersOpenAt(context.Event).Any()
            || context.Events.Any(read => read.Effect == Effect.Read && read.Path == context.Event.Path && handle.IsOpenAt(read)))
        {
            return null;
        }

        var draft = new RepairDraft(context, call.Syntax);
        if (call.Name == "OpenWrite" && (call.IsOfFile || call.IsOfFileInfo))
        {
            draft.Edit.Replace(NameOf(call), "Create");
        }
        else if (call.Constant<FileMode>() is { } mode && (call.Constant<FileAccess>() == FileAccess.Write || !handle.Outlives))
        {
            // Truncate still throws where the file is missing.
            Set(draft, call, mode == FileMode.Open ? FileMode.Truncate : FileMode.Create);
        }
        else
        {
            return null;
        }

        var isPlain = context.Flow.IsDraft(context.Event) && OldContent.GetsWholeDocument(context, handle);
        return draft.Finish("Truncate the file when opening it", isPlain ? null : Doubts.TailMayBeMeant.At(call.Syntax));
    }

    /// <summary>For a handle that reads the file, rewinds and writes it anew: it is emptied at the rewind.</summary>
    public static Proposal? CutAtRewind(RepairContext context)
    {
        if (context.Event.Handle is not { Outlives: false } handle || handle.All(Effect.Seek).ToList() is not [{ IsZero: true } rewind])
        {
            return null;
        }

        var isReadFirst = !handle.All(Effect.HandleRead).Any(take => take.Follows(rewind)) && OldContent.IsReadToItsEnd(context, handle);
        if (!isReadFirst
            || Statements.Around(rewind.Origin) is not ExpressionStatementSyntax statement
            || !IsAlwaysWrittenAfter(handle, rewind, statement)
            || rewind.Origin.DescendantNodesAndSelf().OfType<MemberAccessExpressionSyntax>()
                .FirstOrDefault() is not { Expression: IdentifierNameSyntax stream })
        {
            return null;
        }

        var draft = new RepairDraft(context, statement);
        draft.Edit.InsertAfter(statement, [$"{stream}.SetLength(0);"]);
        return draft.Finish("Empty the file before writing it anew", Doubts.TailMayBeMeant.At(statement));
    }

    /// <summary>For a file that is emptied by the very handle that is meant to read it.</summary>
    public static Proposal? KeepContent(RepairContext context)
    {
        if (context.Call is not { } call || call.Constant<FileMode>() is not (FileMode.Create or FileMode.Truncate)
            || context.Related is not { Effect: Effect.HandleRead }
            || context.Event.Handle?.Uses.Any(use =>
                use.Effect is Effect.HandleWrite or Effect.SetLength or Effect.HandleEscapes or Effect.HandleStored) != false)
        {
            return null;
        }

        var draft = new RepairDraft(context, call.Syntax);
        Set(draft, call, call.Constant<FileMode>() == FileMode.Create ? FileMode.OpenOrCreate : FileMode.Open);
        return draft.Finish("Open the file without emptying it", Doubts.EmptyingMayBeMeant.At(call.Syntax));
    }

    /// <summary>For a file that the code has just found missing: the open fails if that has changed.</summary>
    public static Proposal? CreateNew(RepairContext context)
    {
        if (context.Call is not { } call || FileInfoCache.IsNeededFresh(context.Model, call, call.Syntax.Span.End))
        {
            return null;
        }

        var draft = new RepairDraft(context, call.Syntax);
        var spelling = draft.Spelling;
        var createNew = $"{spelling.IO("FileMode")}.CreateNew";
        var forWriting = $"{createNew}, {spelling.IO("FileAccess")}.Write";
        var positional = call.Arguments.Select((argument, index) =>
            argument.NameColon?.Name.Identifier.ValueText is not { } name || (index, name) is (1, "append") or (2, "encoding")).All(fits =>
                fits);
        if (call.Constant<FileMode>() is FileMode.Create or FileMode.OpenOrCreate)
        {
            Set(draft, call, FileMode.CreateNew);
        }
        else if (call.Name is "Copy" or "CopyTo" or "ExtractToFile" && call.Flag("overwrite") == true)
        {
            draft.Edit.Replace(call.Argument("overwrite")!, "false");
        }
        else if (call is { Name: "Create" or "OpenWrite" } && call.Arguments.Count == (call.IsOfFile ? 1 : 0) && (call.IsOfFile || call.IsOfFileInfo))
        {
            draft.Edit.Replace(NameOf(call), "Open");
            draft.Edit.AddArgument(call, "mode", call.Name == "Create" ? createNew : forWriting);
        }
        else if (call.Name == "CreateText" && (call.IsOfFile || call.IsOfFileInfo))
        {
            var path = DropInCall.PathOf(context.Model, call.Receiver ?? call.Arguments[0].Expression);
            draft.Edit.Replace(call.Syntax, $"new {spelling.IO("StreamWriter")}(new {spelling.IO("FileStream")}({path}, {forWriting}))");
        }
        else if (call.TypeName == "System.IO.StreamWriter"
            && positional
            && call.Flag("append") == false
            && call.ArgumentOfType("FileStreamOptions") is null)
        {
            var path = call.Arguments[0];
            var append = call.Argument("append")?.Parent;
            draft.Edit.Replace(call.Syntax, TextSpan.FromBounds(path.SpanStart, (append ?? path).Span.End),
                $"new {spelling.IO("FileStream")}({path}, {forWriting})");
        }
        else
        {
            return null;
        }

        return draft.Finish("Fail if the file has appeared meanwhile", Doubts.LoserGetsException.At(call.Syntax));
    }

    public static void Set(RepairDraft draft, CallSite call, FileMode mode)
    {
        var argument = call.ArgumentOfType(nameof(FileMode))!;
        if (argument is MemberAccessExpressionSyntax access && draft.Model.SymbolOf(access.Expression) is ITypeSymbol { TypeKind: TypeKind.Enum })
        {
            draft.Edit.Replace(access.Name, mode.ToString());
        }
        else
        {
            draft.Edit.Replace(argument, $"{draft.Spelling.IO("FileMode")}.{mode}");
        }
    }

    private static ExpressionSyntax NameOf(CallSite call) =>
        ((InvocationExpressionSyntax)call.Syntax).Expression is var callee && callee is MemberAccessExpressionSyntax access ? access.Name : callee;

    private static bool IsAlwaysWrittenAfter(Handle handle, FileEvent rewind, SyntaxNode statement) =>
        Statements.Next(statement) is { } next && handle.All(Effect.HandleWrite).All(put => put.AlwaysFollows(rewind))
        && handle.All(Effect.HandleWrite).SelectMany(put => put.Chain).Any(call =>
            StatementRun.Of(next).Through(call) is { } run
                && !run.Exits().Any(exit => exit.SpanStart < call.SpanStart)
                && Statements.AlwaysReaches(run.Last, call));
}
