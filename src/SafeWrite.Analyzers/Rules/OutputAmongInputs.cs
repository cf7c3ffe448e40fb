using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW018.</summary>
internal static class OutputAmongInputs
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (write.Effect is not (Effect.Truncate or Effect.Create or Effect.Append or Effect.OpenWithoutTruncating or Effect.Replace))
        {
            return Ruling.NotTriggered;
        }

        var (flow, path) = (context.Flow, write.Path!);
        if (write.Has(EntryFlags.Archive)) return CheckArchive(write, flow);

        var inputs =
            from source in flow.With(Effect.Read).Concat(flow.With(Effect.Safe))
            where Feeds(source, write)
            let listing = FolderListing.Behind(source.Path!)
            where listing is not null
            select (source, listing);
        var candidates = inputs.ToList();
        if (candidates.Count == 0) return Ruling.NotTriggered;
        if (!candidates.Exists(input => path.IsInside(input.listing.Folder))) return Exemption.NoListingOfItsFolder;
        if (candidates.Find(input => input.listing.Includes(path)) is not ({ } read, { } listed)) return Exemption.PatternLeavesItOut;
        if (listed.IsFiltered || flow.Questions.Any(question => question.IsAbout(read.Path!))) return Exemption.ItemsAreFiltered;
        if (path.Parts.Any(part => PathKey.Mentions(part, read.Path!.Parts[0].Equals))) return Exemption.PathChangesEachPass;
        if (IsListedWhileAbsent(write, listed, context)) return Exemption.NoOldFile;

        return new Finding(Descriptors.OutputAmongInputs, flow, write, read) { Fixable = false };
    }

    private static Ruling CheckArchive(FileEvent write, MethodFlow flow) =>
        write.Operands.Take(1).Any(source => PathResolver.Resolve(source, []) is { } folder && write.Path!.IsInside(folder))
            ? new Finding(Descriptors.OutputAmongInputs, flow, write) { Fixable = false }
            : Exemption.NoListingOfItsFolder;

    private static bool Feeds(FileEvent read, FileEvent write) =>
        read.Path != write.Path && write.AllContent.Contains(read);

    /// <summary>The listing is complete before the file is made, and the file was not there for it to find.</summary>
    private static bool IsListedWhileAbsent(FileEvent write, FolderListing listing, RuleContext context)
    {
        var listedAt = listing.Result.CreatedAtEvent;
        var isComplete = listedAt <= write.Number && (listing.IsEager || write.Handle is null);
        var wasCleared = context.Flow.Clearing(write) is { } clearing && (clearing.Number < listedAt || !listing.IsEager);
        var isNew = write.Effect == Effect.Create || context.Flow.Guard(write, Effect.Absent) is not null;
        return isComplete && (wasCleared || isNew || context.Purpose.IsFresh(write.Path!));
    }
}
