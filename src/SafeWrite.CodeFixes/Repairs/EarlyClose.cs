using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Closes a handle that the code is done with, before the file is used again.</summary>
internal static class EarlyClose
{
    private static readonly string[] Finishing = ["Serialize", "Save", "CopyTo", "Write"];

    /// <summary>For a writer that is still open at <see cref="Hazard.Related"/>.</summary>
    public static IEnumerable<Repair?> OfWriter(Hazard hazard)
    {
        yield return hazard.Related is { } next ? EarlyRemoval.WithoutEmptying(hazard, next) : null;
        if (!hazard.Event.IsDirect && hazard.Event.Origin is ExpressionSyntax origin && IsDropped(hazard.Model.For(origin), origin))
        {
            yield return AtOnce(hazard.Model.For(origin), origin);
        }

        var writer = hazard.Follow(hazard.Site);
        if (!writer.IsHandle || writer.Escapes)
        {
            yield break;
        }

        if (!writer.Holders.Any(holder => holder.Owns))
        {
            yield return IsDropped(hazard.Model, writer.Outermost) ? AtOnce(hazard.Model, writer.Outermost) : UnnamedHandle.InUsing(hazard.Model, writer)?.Finish("Close the writer first");
        }
        else if (hazard.Related is { } use)
        {
            yield return Named(hazard.Model, writer, use.Site, "Close the writer first");
        }
    }

    /// <summary>For a temp file that is renamed while its writer is open.</summary>
    public static Repair? OfTempWriter(Hazard hazard) =>
        hazard.Related is { IsDirect: true, Handle: { } handle } write && handle.IsOpenAt(hazard.Event) && hazard.Follow(write.Site) is { IsHandle: true, Escapes: false } writer
            ? Named(hazard.Model, writer, hazard.Site, "Close the writer first")
            : null;

    /// <summary>For a writer that is opened as the argument of a call that is done with it on return: it needs a name before it can be staged.</summary>
    public static Repair? InOwnUsing(Hazard hazard)
    {
        if (hazard.Event is not { Opens: true, Handle: { Outlives: false } handle } || handle.Any(Effect.Keep)
            || hazard.Follow(hazard.Site) is not { IsHandle: true, Escapes: false, Holders.Count: 0 } writer
            || writer.Outermost.Parent is not ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax syntax } || CallSite.At(hazard.Model, syntax) is not { } user
            || !hazard.Model.GetTypeInfo(writer.Outermost).Type.FullName().StartsWith("System.IO.", StringComparison.Ordinal) || Statements.MadeOf(syntax) is null)
        {
            return null;
        }

        var isDone = user.Method.DeclaringSyntaxReferences.IsEmpty
            ? user.TypeName.StartsWith("System.", StringComparison.Ordinal) && Finishing.Any(verb => user.Name.StartsWith(verb, StringComparison.Ordinal))
            : handle.Uses.Any(use => use.Site == syntax && !use.IsDirect);
        return isDone ? UnnamedHandle.InUsing(hazard.Model, writer)?.Prepare(Stage.Title) : null;
    }

    /// <summary>For a reader that is still open at the write, though nothing more is read.</summary>
    public static Repair? OfReader(Hazard hazard)
    {
        if (hazard.ReadersOpenAt(hazard.Event).FirstOrDefault() is not { Cause: null, Handle.Outlives: false } read || hazard.Follow(read.Site) is not { Escapes: false } reader)
        {
            return null;
        }

        return reader.IsHandle ? Named(hazard.Model, reader, hazard.Site, "Close the reader first") ?? ReadAtOnce(hazard.Model, read.Site) ?? UnnamedHandle.CloseAfterParsing(hazard, reader) : null;
    }

    /// <summary>For a write inside a loop over the file's own lines, and for one call that appends them.</summary>
    public static Repair? OfLines(Hazard hazard)
    {
        // A loop that appends can be meant to meet its own lines again.
        var appends = hazard.Event.Effect == Effect.Append;
        var reads = appends ? hazard.LazyReadsAfter(hazard.Event).Where(read => read.Site == hazard.Site) : hazard.ReadersOpenAt(hazard.Event);
        if (reads.Select(read => read.Cause is { } made ? hazard.CallOf(made) : null).ToList() is not [{ IsOfFile: true, Name: "ReadLines" } lines]
            || lines.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            || !(appends ? hazard.Site.Span.Contains(lines.Syntax.Span)
                : Statements.AllAround(hazard.Site).Any(outer => outer is CommonForEachStatementSyntax loop && hazard.Follow(lines.Syntax).IsTouchedBy(loop.Expression))))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, lines.Syntax);
        draft.Edit.Replace(access.Name, "ReadAllLines");
        return draft.Finish("Read all the lines first");
    }

    /// <summary><c>new StreamReader(path).ReadToEnd()</c> is <c>File.ReadAllText(path)</c> with a leak.</summary>
    private static Repair? ReadAtOnce(SemanticModel model, SyntaxNode open)
    {
        if (open.Parent is not MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ReadToEnd", Parent: InvocationExpressionSyntax whole }
            || CallSite.At(model, open) is not { } call || (call.Name != "OpenText" && call.TypeName != "System.IO.StreamReader")
            || call.Arguments.Count > (call.ArgumentOfType("Encoding") is null ? 1 : 2))
        {
            return null;
        }

        var draft = new RepairDraft(model, open);
        draft.Edit.Replace(whole, $"{draft.Spelling.IO("File")}.ReadAllText{(call.Receiver is { } info ? $"({Swap.PathOf(model, info)})" : call.ArgumentList)}");
        return draft.Finish("Read the file without leaving it open");
    }

    private static Repair? Named(SemanticModel model, OpenFile file, SyntaxNode nextUse, string title)
    {
        if (Statements.Around(file.Uses.OrderBy(use => use.SpanStart).LastOrDefault() ?? file.Site) is not { } last || last.Span.End > nextUse.SpanStart && !last.Span.Contains(nextUse.Span)
            || file.Uses.Any(use => use.SpanStart >= Statements.Around(nextUse)?.SpanStart) || file.IsUsedOutOfTurn)
        {
            return null;
        }

        // As early as the holders are in scope and done with, which is outside any loop that uses them.
        var candidates = Statements.AllAround(nextUse).Reverse().Where(statement => statement is not BlockSyntax && statement.SpanStart > file.Site.SpanStart && !file.IsTouchedBy(statement))
            .Take(1).Select(statement => (Statement: statement, Before: true))
            .Concat(Statements.AllAround(last).Where(statement => !statement.Span.Contains(nextUse.Span)).Reverse().Select(statement => (Statement: statement, Before: false)))
            .Append((Statement: Statements.Around(nextUse)!, Before: true));
        var closings = new Closings(model, [file]);
        foreach (var (statement, before) in candidates)
        {
            var repeats = statement.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Span.Contains(file.Site.Span) && file.IsTouchedBy(outer) && !Lifetime.EndsLoop(model, statement, outer));
            if (!repeats && statement is StatementSyntax and not BlockSyntax && (before ? closings.Before(statement) : closings.After(statement)) is [_, ..] closes)
            {
                var draft = new RepairDraft(model, statement);
                draft.Edit.Surround(statement, statement, before ? closes : [], before ? [] : closes);
                return draft.Finish(title);
            }
        }

        return null;
    }

    private static bool IsDropped(SemanticModel model, ExpressionSyntax handle) =>
        handle.Parent is ExpressionStatementSyntax or AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.ValueText: "_" } }
        || (Statements.Around(handle) == handle && Lifetime.ReturnsNothing(model, handle));

    private static Repair? AtOnce(SemanticModel model, ExpressionSyntax handle)
    {
        var draft = new RepairDraft(model, handle);
        if (handle.Parent is AssignmentExpressionSyntax discard)
        {
            draft.Edit.Replace(discard, TextSpan.FromBounds(discard.SpanStart, handle.SpanStart), "");
        }

        draft.Edit.Append(handle, ".Dispose()");
        return draft.Finish("Close the file at once");
    }
}
