using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Exports;

/// <summary>
/// What a method's flow comes to for its callers. A change that no line could tell truly is given as <c>safe</c>, to which
/// no rule objects.
/// </summary>
internal sealed class WrapperEffects(MethodFlow flow)
{
    private ITypeSymbol? ResultType => KnownTypes.Awaited((flow.Body.Symbol as IMethodSymbol)?.ReturnType);

    /// <summary>A line cannot say of its path that it is new or temporary, so such a file is left out.</summary>
    public static bool IsLasting(PathKey path) => !path.IsExpendable && !path.Has(PathTraits.TempFolder | PathTraits.CutShort);

    public List<Use> Uses()
    {
        var onPaths =
            from happened in flow.Events
            where happened.Path is not null && IsLasting(happened.Path) && !happened.IsInCatch()
            let use = IsChange(happened) ? OfChange(happened) : OfRead(happened) ?? OfTest(happened)
            where use is not null

            // A lazy read starts before the call's other effects, and ends after them.
            orderby (use.Flags & EntryFlags.Lazy) == 0
            select use;
        return [.. onPaths, .. OfSource()];
    }

    public static bool IsChange(FileEvent happened) =>
        happened.Writes || happened.Truncates || happened.Effect == Effect.Delete || happened.Entry?.IsOnFolder == true;

    private static bool IsShared(Handle handle) => handle.Mode.Shares(FileShare.Write) || handle.Mode.Shares(FileShare.Delete);

    private bool IsCallersContent(FileEvent? source) => source?.Origin == flow.Body.Declaration;

    /// <summary>The caller gets the file open: as the result, or in the object that it makes.</summary>
    private bool IsHandedOut(Handle? handle) => handle is { IsClosed: false } && (handle.IsReturned
        || (flow.Body.Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var made }
            && handle.Any(Effect.HandleStored) && KnownTypes.IsDisposable(made)));

    private Use? OfRead(FileEvent read)
    {
        if (read.Effect == Effect.Defer)
        {
            var isReturned = flow.Outcomes.Any(outcome => outcome.Result.MayReadLazily);
            return isReturned ? new Use(Verb.Read, read.Path, read.IsStreaming ? EntryFlags.Lazy : EntryFlags.None)
                : IsDrawnDuringRewrite(read) ? new Use(Verb.Read, read.Path)
                : null;
        }

        if (!flow.ReadsOldContent(read))
        {
            return null;
        }

        var flags = read.Handle switch
        {
            { } handle when IsShared(handle) => EntryFlags.None,
            { } handle when IsHandedOut(handle) => EntryFlags.Held,
            not null when flow.Body.IsIterator => EntryFlags.Lazy,
            _ => LastsIntoWrite(read) && !KnownTypes.IsDeferredSequence(ResultType) ? EntryFlags.Lazy : EntryFlags.None,
        };
        return new Use(Verb.Read, read.Path, flags);
    }

    /// <summary>To its caller, that is a read and then a write.</summary>
    private bool IsDrawnDuringRewrite(FileEvent deferred) =>
        flow.After(deferred).Where(IsChange).SelectMany(flow.After).Any(read => read.Cause == deferred);

    /// <summary>A caller that gives one path for both would write the file while it is read.</summary>
    private bool LastsIntoWrite(FileEvent read) =>
        flow.Events.Where(write => write.Truncates && write.Path != read.Path)
            .Any(write => read.Handle?.IsOpenAt(write) == true || read.IsDeferredPast(write));

    private Use? OfTest(FileEvent test) =>
        flow.Outcomes.Count > 0 && flow.Outcomes.All(outcome => outcome.Result is ExistsResult { IsNegated: false } answer && answer.Test == test)
            ? new Use(Verb.Exists, test.Path)
            : null;

    private Use? OfChange(FileEvent change)
    {
        if (flow.On(change.Path).Any(write => write.Writes && flow.IsDraft(write)))
        {
            return null;
        }

        if (!CanBeTold(change) || VerbOf(change) is not { } verb)
        {
            return new Use(Verb.Safe, change.Path);
        }

        var isOwnDraft = change.Source is { } source && flow.LastWrite(source, change) is not null;
        return new Use(verb, change.Path, FlagsOf(change), isOwnDraft ? null : change.Source);
    }

    private bool CanBeTold(FileEvent change)
    {
        var others = flow.On(change.Path).Where(other => other != change && IsChange(other) && !other.IsInCatch()).ToList();

        // It happens after the call has returned.
        if (flow.Body.IsIterator || change.CallbackStart > 0) return false;
        if (change.Handle is { IsClosed: false } kept && !IsHandedOut(kept)) return false;

        // The lines of a member happen one after the other, and cannot say "either".
        if (others.Exists(other => other.Effect != change.Effect && !other.Follows(change) && !change.Follows(other))) return false;

        // The file is only made, cleared, watched or used for a while.
        if (flow.Guard(change, Effect.Absent) is not null) return false;
        if (change.Truncates && change.WritesNothing() && !IsHandedOut(change.Handle)) return false;
        if (change.Handle is { } handle && (handle.FlushesAtOnce || IsShared(handle) || handle.Mode.Has(FileOptions.DeleteOnClose))) return false;
        return !others.Append(change).Any(write => write.Writes && flow.IsDeletedAfter(write));
    }

    private Verb? VerbOf(FileEvent change) => change.Effect switch
    {
        _ when change.Entry is { IsOnFolder: true } entry => entry.Verb,
        Effect.Truncate => Verb.Truncate,
        Effect.Append => Verb.Append,
        Effect.Create => Verb.Create,
        Effect.Delete => Verb.Delete,
        Effect.Move => Verb.Move,
        Effect.Copy => Verb.Copy,
        Effect.Replace or Effect.Commit => Verb.Replace,
        Effect.OpenWithoutTruncating when IsUntouchedWriter(change.Handle) => Verb.Overwrite,
        _ => null,
    };

    private bool IsUntouchedWriter(Handle? handle) => IsHandedOut(handle) && !handle!.Mode.CanRead
        && handle.Uses.TrueForAll(use => use.Opens || use.Effect == Effect.HandleStored);

    private EntryFlags FlagsOf(FileEvent change)
    {
        var drawsLater = flow.Events.Any(later => IsCallersContent(later.Cause) && later.Follows(change));
        var isDurable = change.Has(EntryFlags.Durable) || change.Handle?.Any(Effect.Sync) == true;
        return (IsHandedOut(change.Handle) ? EntryFlags.Held : EntryFlags.None)
            | (drawsLater || !change.Writes ? EntryFlags.None : EntryFlags.Buffered)
            | (isDurable ? EntryFlags.Durable : EntryFlags.None);
    }

    /// <summary>The method hands out a stream that can fail midway.</summary>
    private IEnumerable<Use> OfSource() =>
        flow.Outcomes.Any(outcome => outcome.Result is StreamWrapper { Producer: { } producer } && !IsCallersContent(producer))
            ? [new Use(Verb.Stream, null)]
            : [];
}
