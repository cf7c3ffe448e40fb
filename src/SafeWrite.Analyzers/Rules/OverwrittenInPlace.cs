using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW003.</summary>
internal static class OverwrittenInPlace
{
    private static readonly HashSet<string> BackupWords = new(["bak", "backup"], StringComparer.OrdinalIgnoreCase);

    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (!write.Truncates || write.Path!.IsExpendable || (write.WritesNothing() && flow.Refill(write) is null) || write.IsLock() || flow.StartsAfresh(write) || flow.IsDraft(write))
        {
            return null;
        }

        var read = flow.Before(write).FirstOrDefault(flow.ReadsOldContent);
        if (read is null && !write.Path.Has(PathTraits.TempName) && !write.IsLog() && !flow.IsDeletedAfter(write) && context.IsNamedHere(write))
        {
            read = context.Facts.ReadElsewhere(flow, write.Path, context.Token) is { } other && !IsUnrelated(other, write, flow)
                && !(write.Path.Parts[0] is Term { IsParameter: true } && context.Facts.IsOnlyGivenDrafts(flow, write, context.Token)) ? other : null;
        }

        return read is null || IsRecovery(write, flow) ? null : new Finding(Descriptors.OverwrittenInPlace, flow, write, read.Cause ?? read);
    }

    /// <summary>A log that another type shows, or streams that are only handed out for whatever name the caller gives.</summary>
    private static bool IsUnrelated(FileEvent read, FileEvent write, MethodFlow flow) =>
        (write.HasLogName() && !SymbolEqualityComparer.Default.Equals(read.Frames.Last().Body.Symbol.ContainingType, flow.Body.Symbol.ContainingType))
        || (write.Handle is { IsReturned: true } && read.Handle is { IsReturned: true } && write.Path!.DependsOnParameter);

    /// <summary>The file could not be loaded, or is restored from its backup, so what it holds is not the only good copy.</summary>
    private static bool IsRecovery(FileEvent write, MethodFlow flow) =>
        flow.Before(write).Any(read => read.Effect == Effect.Read && write.IsInCatchOf(read))
        || (write.Source is { } source && ((source.IsDerivedFrom(write.Path!) && Surroundings.Words(source.FileName).Any(BackupWords.Contains))
            || (write.IsInCatch() && flow.From(write.Path).Any(backup => backup.Path == source && backup.Number < write.Number))));
}
