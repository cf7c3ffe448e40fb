using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Repairs that only change how a file is opened.</summary>
internal static class Reopening
{
    /// <summary>For a rewrite that cannot be staged: at least the old tail goes.</summary>
    public static Repair? Truncate(Hazard hazard)
    {
        if (hazard.Call is not { } call || hazard.Event.Handle is not { } handle || !OldContent.IsNeedless(hazard, handle)
            || hazard.ReadersOpenAt(hazard.Event).Any() || hazard.Events.Any(read => read.Effect == Effect.Read && read.Path == hazard.Event.Path && handle.IsOpenAt(read)))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, call.Syntax);
        if (call.Name == "OpenWrite" && (call.IsOfFile || call.IsOfFileInfo))
        {
            draft.Edit.Replace(NameOf(call), "Create");
        }
        else if (call.Constant<FileMode>() is { } mode && (call.Constant<FileAccess>() == FileAccess.Write || !hazard.Follow(call.Syntax).Escapes))
        {
            // Truncate still throws where the file is missing.
            Set(draft, call, mode == FileMode.Open ? FileMode.Truncate : FileMode.Create);
        }
        else
        {
            return null;
        }

        return draft.Finish("Truncate the file when opening it");
    }

    /// <summary>For a handle that reads the file, rewinds and writes it anew: it is emptied at the rewind.</summary>
    public static Repair? CutAtRewind(Hazard hazard)
    {
        if (hazard.Event.Handle is not { Outlives: false } handle || handle.All(Effect.Seek).ToList() is not [{ IsZero: true } rewind]
            || handle.All(Effect.Take).Any(take => take.Follows(rewind)) || !OldContent.IsReadToItsEnd(hazard, handle) || !handle.All(Effect.Put).All(put => put.AlwaysFollows(rewind))
            || Statements.Around(rewind.Origin) is not ExpressionStatementSyntax statement || Statements.Next(statement) is not { } next
            || !handle.All(Effect.Put).Any(put => put.Chain.Any(call => StatementRun.Of(next).Through(call) is { } run && !run.Exits().Any(exit => exit.SpanStart < call.SpanStart) && Statements.AlwaysReaches(run.Last, call)))
            || rewind.Origin.DescendantNodesAndSelf().OfType<MemberAccessExpressionSyntax>().FirstOrDefault() is not { Expression: IdentifierNameSyntax stream })
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model.For(statement), statement);
        draft.Edit.InsertAfter(statement, [$"{stream}.SetLength(0);"]);
        return draft.Finish("Empty the file before writing it anew");
    }

    /// <summary>For a file that is emptied by the very handle that is meant to read it.</summary>
    public static Repair? KeepContent(Hazard hazard)
    {
        if (hazard.Call is not { } call || call.Constant<FileMode>() is not (FileMode.Create or FileMode.Truncate) || hazard.Follow(call.Syntax).Escapes
            || hazard.Related is not { Effect: Effect.Take } || hazard.Event.Handle?.Uses.Any(use => use.Effect is Effect.Put or Effect.SetLength or Effect.Escape) != false)
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, call.Syntax);
        Set(draft, call, call.Constant<FileMode>() == FileMode.Create ? FileMode.OpenOrCreate : FileMode.Open);
        return draft.Finish("Open the file without emptying it");
    }

    /// <summary>For a file that the code has just found missing: the open fails if that has changed.</summary>
    public static Repair? CreateNew(Hazard hazard)
    {
        if (hazard.Call is not { } call || FileInfoCache.IsNeededFresh(hazard.Model, call, call.Syntax.Span.End))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, call.Syntax);
        var spelling = draft.Spelling;
        var createNew = $"{spelling.IO("FileMode")}.CreateNew";
        var forWriting = $"{createNew}, {spelling.IO("FileAccess")}.Write";
        var positional = call.Arguments.Select((argument, index) => argument.NameColon?.Name.Identifier.ValueText is not { } name || (index, name) is (1, "append") or (2, "encoding")).All(fits => fits);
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
            var path = Swap.PathOf(hazard.Model, call.Receiver ?? call.Arguments[0].Expression);
            draft.Edit.Replace(call.Syntax, $"new {spelling.IO("StreamWriter")}(new {spelling.IO("FileStream")}({path}, {forWriting}))");
        }
        else if (call.TypeName == "System.IO.StreamWriter" && positional && call.Flag("append") == false && call.ArgumentOfType("FileStreamOptions") is null)
        {
            var path = call.Arguments[0];
            var append = call.Argument("append")?.Parent;
            draft.Edit.Replace(call.Syntax, TextSpan.FromBounds(path.SpanStart, (append ?? path).Span.End), $"new {spelling.IO("FileStream")}({path}, {forWriting})");
        }
        else
        {
            return null;
        }

        return draft.Finish("Fail if the file has appeared meanwhile");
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
}
