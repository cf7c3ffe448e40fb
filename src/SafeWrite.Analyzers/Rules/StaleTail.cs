using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW006.</summary>
internal static class StaleTail
{
    private static readonly HashSet<string> Appending = new(["append", "add", "log", "journal", "record", "audit", "history"], StringComparer.OrdinalIgnoreCase);

    public static Finding? Check(FileEvent open, RuleContext context)
    {
        var flow = context.Flow;
        if (open.Effect != Effect.Overwrite || open.Path!.Has(PathTraits.Fresh) || open.IsLock() || (open.Handle is { } handle && !Rewrites(handle, context)))
        {
            return null;
        }

        var wasEmptied = flow.LastWrite(open.Path, open) is { Effect: Effect.Truncate or Effect.Create } earlier && earlier.WritesNothing()
            && open.AlwaysFollows(earlier);

        // Writing over a file and then deleting it is wiping it.
        if (wasEmptied || flow.StartsAfresh(open) || flow.IsDeletedAfter(open) || context.Facts.IsOnlyGivenFreshPaths(flow, open, context.Token))
        {
            return null;
        }

        var meansToAppend = open.Handle?.Any(Effect.Take) != true && !flow.Before(open).Any(flow.ReadsOldContent)
            && (open.NameHas(Appending) || open.Frames.Any(frame => Surroundings.Words(frame.Body.Symbol.Name).Any(Appending.Contains)));
        var finding = new Finding(Descriptors.StaleTail, flow, open, null, meansToAppend
            ? "the new content overwrites the old instead of being appended to it"
            : "if the new content is shorter, the end of the old stays behind it and corrupts the file");
        return meansToAppend ? finding with { Fixable = false } : finding;
    }

    private static bool Rewrites(Handle handle, RuleContext context)
    {
        if (handle.Any(Effect.SetLength) || handle.All(Effect.Seek).Any(seek => !seek.IsZero))
        {
            return false;
        }

        if (handle.Outlives)
        {
            // One that can also read, and is kept, is a lock or a database.
            var isForContent = handle.CarriesText || handle.Any(Effect.Put) || (!handle.Mode.CanRead && (handle.IsReturned || handle.Mode.Share != FileShare.None));

            // A wrapper that is named for what it does leaves the choice to its callers.
            var isDeclared = handle.IsReturned && context.Flow.Body.Symbol.Name.Contains("OpenWrite");
            return isForContent && !isDeclared && !handle.Any(Effect.Take) && !context.Facts.MayPosition(context.Flow, handle);
        }

        var puts = handle.All(Effect.Put).ToList();
        var isPatch = (handle.Any(Effect.Seek) || handle.Mode.Mode == FileMode.Open) && puts.TrueForAll(put => put.Has(EntryFlags.Patch) || put.HasFixedSize);
        var lastTake = handle.All(Effect.Take).LastOrDefault(take => puts.Count > 0 && puts[0].Follows(take));
        return puts.Count > 0 && !isPatch && (lastTake is null || handle.All(Effect.Seek).Any(rewind => rewind.Follows(lastTake) && puts[0].Follows(rewind)));
    }
}
