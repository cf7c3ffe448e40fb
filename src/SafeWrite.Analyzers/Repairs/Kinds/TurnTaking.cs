using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Puts a read and the write that depends on it under the file's update lock.</summary>
internal static class TurnTaking
{
    public static Proposal? For(RepairContext context)
    {
        if (RunOf(context) is not { } run
            || (run.First is ExpressionSyntax body && !Containment.ReturnsNothing(context.Model, body)))
        {
            return null;
        }

        SyntaxNode[] code = [.. run.Members];
        var path = SpelledPath.Of(context, context.Event, run.First, code)
            ?? SpelledPath.Of(context, context.Related!, run.First, code);
        if (path is null)
        {
            return Refusals.PathIsNotAtHand.At(context.Site);
        }

        var draft = new RepairDraft(context, run.First);
        var taking = Awaits.AreUsedIn(code, run.First)
            ? $"await {draft.Helper.SafeFile}.LockAsync({path}){Awaits.ConfigurationAt(run.First)}"
            : $"{draft.Helper.SafeFile}.Lock({path})";
        draft.Edit.Surround(run.First, run.Last, [$"using ({taking})", "{"], ["}"]);
        return draft.Finish("Take turns at the file", new LockProof(context, run).Obstacles());
    }

    /// <summary>From the first use of the file, such as a test for it, to the end of the write.</summary>
    private static StatementRun? RunOf(RepairContext context)
    {
        var write = context.Event;
        var tests = UpdatesOnlyExistingFile(context) ? [] : context.Flow.Before(write).Where(use => use.Effect == Effect.Exists);
        var uses = tests.Append(context.Related!).Append(write)
            .Concat(write.Handle?.Uses ?? []).Select(use => use.Site)
            .Where(site => Functions.Around(site) == Functions.Around(write.Site)).OrderBy(site => site.SpanStart).ToList();
        return uses.Contains(context.Related!.Site) ? StatementRun.Covering(uses[0], uses[^1])?.WithScope(context.Model) : null;
    }

    /// <summary>Its test stays outside the lock, which could not be taken where the folder is missing too.</summary>
    private static bool UpdatesOnlyExistingFile(RepairContext context) =>
        context.Flow.Guard(context.Event, Effect.Present) is not null
        && context.Flow.Guard(context.Related!, Effect.Present) is not null
        && !context.Flow.On(context.Event.Path).Any(other => other.Writes && other.Origin != context.Event.Origin);
}
