using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW021.</summary>
internal static class FolderRemovedFirst
{
    public static Ruling Check(FileEvent removal, RuleContext context)
    {
        if (FolderRemovedBy(removal) is not { } folder) return Ruling.NotTriggered;

        var flow = context.Flow;
        var refill = flow.Events.Skip(removal.Number + 1)
            .FirstOrDefault(later => Fills(later, folder) && later.Follows(removal) && later.CallbackStart <= removal.Number);
        if (refill is null) return Exemption.NoReplacement;
        if (refill.Writes && refill.Source is null && MayHaveFailed(removal, refill, flow)) return Exemption.CleanUpAfterError;
        if (removal.IsInHandler() || refill.IsInHandler()) return Exemption.CleanUpAfterError;
        if (folder.Has(PathTraits.TempFolder) || context.Purpose.IsExpendable(folder)) return Exemption.TempPath;
        if (refill.Source is { } source && folder.IsDerivedFrom(source) && !source.IsDerivedFrom(folder)) return Exemption.BackupFile;
        if (removal.Effect == Effect.MoveFolder && refill.Source == removal.Path) return Exemption.MovedBack;
        if (removal.Effect == Effect.MoveFolder && IsArchive(removal.Path!, folder, refill, context)) return Exemption.Archived;
        if (flow.Events.Any(earlier => Fills(earlier, folder) && removal.AlwaysFollows(earlier))) return Exemption.MadeByThisMethod;
        if (IsStepOnTheWay(folder, refill, flow)) return Exemption.MovedOverAnotherFile;
        if (removal.Site == refill.Site) return Exemption.CalleeAnswersForIt;
        if (removal.Path == folder && context.AsDraftOfCallers(removal) is { } exemption) return exemption;

        var detail = removal.Effect == Effect.MoveFolder ? "moved away" : "deleted";
        var finding = new Finding(Descriptors.FolderRemovedFirst, flow, removal, refill, detail) { Path = folder };
        if (Replaceable.IsRemade(removal, folder)) return Ruling.Suggest(finding, Exemption.CacheOrStamp);
        return RefilledFolders.Include(folder, removal) ? Ruling.Suggest(finding, Exemption.FilledAgain) : finding;
    }

    private static PathKey? FolderRemovedBy(FileEvent removal) => removal.Effect switch
    {
        Effect.DeleteFolder => removal.Path,
        Effect.MoveFolder => removal.Source,
        _ => null,
    };

    private static bool Fills(FileEvent happened, PathKey folder) => happened.Path is { } path && happened.Effect switch
    {
        Effect.MoveFolder or Effect.FillFolder or Effect.Commit => path.IsWithin(folder),
        _ => happened.Writes && happened.Effect != Effect.Append && path.IsInside(folder) && !happened.WritesNothing(),
    };

    /// <summary>A failure of the removal is caught before the write, which may be there for that case.</summary>
    private static bool MayHaveFailed(FileEvent removal, FileEvent write, MethodFlow flow)
    {
        var isAskedAbout = write.IsUnderCondition(flow) || removal.Site.FirstAncestorOrSelf<StatementSyntax>() is IfStatementSyntax;
        return isAskedAbout && removal.Chain.SelectMany(call => call.Ancestors())
            .Any(outer => outer is TryStatementSyntax { Catches.Count: > 0 } && !write.Chain.Any(outer.Contains));
    }

    /// <summary>The old folder goes on under a name of its own, and a new one is begun.</summary>
    private static bool IsArchive(PathKey destination, PathKey folder, FileEvent refill, RuleContext context) =>
        refill.Effect != Effect.MoveFolder && (context.Purpose.IsFresh(destination) || !destination.IsDerivedFrom(folder));

    /// <summary>The method goes on to move the folder away or to delete it, so what it removed was a leftover.</summary>
    private static bool IsStepOnTheWay(PathKey folder, FileEvent refill, MethodFlow flow) =>
        flow.Events.Any(later => FolderRemovedBy(later) == folder && later.Follows(refill) && !later.IsInCatch());
}
