using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Has a <c>catch</c> keep a copy of the file that failed to load.</summary>
internal static class KeptCopy
{
    public static Proposal For(RepairContext context)
    {
        var clause = context.Finding.Site.FirstAncestorOrSelf<CatchClauseSyntax>()!;
        if (SpelledPath.Of(context, context.Event, at: clause.Block, since: clause.Parent!) is not { } path)
        {
            return Refusals.PathIsNotAtHand.At(clause);
        }

        var draft = new RepairDraft(context, clause.Block);
        draft.Edit.InsertFirst(clause.Block, $"{draft.Helper.SafeFile}.TryKeepCopy({path});");
        return draft.Finish("Keep a copy of the file first", Doubts.CopyMayFail.At(clause));
    }
}
