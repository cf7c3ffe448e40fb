using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Intent;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW006.</summary>
internal static class StaleTail
{
    public static Ruling Check(FileEvent open, RuleContext context)
    {
        if (open.Effect != Effect.OpenWithoutTruncating || open.Handle?.IsAdopted == true) return Ruling.NotTriggered;

        var flow = context.Flow;
        if (open.Handle is { } handle && AsToUse(handle, context) is { } use) return use;
        if (WasEmptied(open, flow)) return Exemption.AlreadyEmptied;
        if (flow.StartsAfresh(open)) return Exemption.NoOldFile;
        if (flow.IsDeletedAfter(open)) return Exemption.DeletedAfterwards;
        if (context.Purpose.IsFresh(open.Path!)) return Exemption.FreshOrScratchPath;
        if (context.Purpose.IsLock(open)) return Exemption.LockFile;
        if (context.AsNewFileOfCallers(open) is { } given) return given;

        Finding With(string harm) => new(Descriptors.StaleTail, flow, open, null, harm);
        if (MeansToAppend(open, flow))
        {
            return With("the new content overwrites the old instead of being appended to it") with { Fixable = false };
        }

        var finding = With("if the new content is shorter, the end of the old stays behind it and corrupts the file");
        if (Replaceable.WasJustMadeByItsPath(open)) return Ruling.Suggest(finding, Exemption.AlreadyEmptied);
        return open.Path!.Members.Any(member => FileNames.Log.AnyIn(member.Name)) ? Ruling.Suggest(finding, Exemption.LogFile) : finding;
    }

    private static Exemption? AsToUse(Handle handle, RuleContext context)
    {
        if (handle.Any(Effect.SetLength)) return Exemption.SetsLength;
        if (handle.All(Effect.Seek).Any(seek => !seek.IsZero)) return Exemption.Seeks;
        if (handle.Outlives) return AsToLaterUse(handle, context);

        var puts = handle.All(Effect.HandleWrite).ToList();
        var findsItsPlace = handle.Any(Effect.Seek) || handle.Mode.Mode == FileMode.Open;
        if (puts.Count == 0) return Exemption.WritesNothing;
        if (findsItsPlace && puts.TrueForAll(put => put.Has(EntryFlags.Patch) || put.HasFixedSize))
        {
            return Exemption.PatchesInPlace;
        }

        if (handle.All(Effect.HandleRead).LastOrDefault(puts[0].Follows) is not { } lastTake) return null;
        return handle.All(Effect.Seek).Any(rewind => rewind.Follows(lastTake) && puts[0].Follows(rewind))
            ? null
            : Exemption.WritesAfterReadingToEnd;
    }

    private static Exemption? AsToLaterUse(Handle handle, RuleContext context)
    {
        var isReturnedAsLock = handle.IsReturned && context.Flow.Body.Symbol is IMethodSymbol { ReturnType.Name: nameof(IDisposable) };
        var isPlainWriter = !handle.Mode.CanRead && !isReturnedAsLock && (handle.IsReturned || handle.Mode.Share != FileShare.None);
        var isForContent = handle.CarriesText || handle.Any(Effect.HandleWrite) || isPlainWriter;
        if (!isForContent || handle.Any(Effect.HandleRead)) return Exemption.KeptAsLockOrDatabase;
        if (context.Facts.MayPosition(context.Flow, handle, context.Token)) return Exemption.Seeks;
        if (handle.IsReturned && context.Purpose.IsDeclaredOpenWrite(context.Flow.Body.Symbol))
        {
            return Exemption.NamedOpenWrite;
        }

        return null;
    }

    private static bool WasEmptied(FileEvent open, MethodFlow flow) =>
        flow.LastWrite(open.Path!, open) is { Effect: Effect.Truncate or Effect.Create } earlier
        && earlier.WritesNothing() && open.AlwaysFollows(earlier);

    private static bool MeansToAppend(FileEvent open, MethodFlow flow)
    {
        if (open.Handle?.Any(Effect.HandleRead) == true || flow.Before(open).Any(flow.ReadsOldContent)) return false;
        return FilePurpose.NameHas(open, FileNames.Journal)
            || open.Frames.Any(frame => FileNames.Journal.AnyIn(frame.Body.Symbol.Name));
    }
}
