using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The result of the pass over one body: its events, and their order.</summary>
internal sealed class MethodFlow
{
    private readonly ILookup<PathKey?, FileEvent> byPath;
    private readonly ILookup<PathKey?, FileEvent> bySource;
    private readonly ILookup<Effect, FileEvent> byEffect;
    private readonly ILookup<SyntaxNode, FileEvent> byOrigin;
    private readonly ILookup<Handle, Holder> holders;
    private readonly EventSet compared;
    private readonly EventSet used;
    private (PathKey One, PathKey Other, FileEvent[] Events)? blend;

    public MethodFlow(Body body, FlowBuilder builder)
    {
        (Body, Events, Outcomes, Stores) = (body, builder.Events, builder.Outcomes, builder.Stores);
        (UnfollowedPathCalls, compared, used) = (builder.UnfollowedPathCalls, builder.Compared, builder.Used);
        foreach (var reader in builder.Handles.Where(handle => handle.IsOnlyRead))
        {
            reader.Opening.Effect = Effect.Read;
        }

        byPath = Events.Where(one => one.Path is not null).ToLookup(one => one.Path);
        bySource = Events.Where(one => one.Source is not null).ToLookup(one => one.Source);
        byEffect = Events.ToLookup(one => one.Effect);
        byOrigin = Events.ToLookup(one => one.Origin);
        (Shortfalls, Buffers, Questions) = (builder.Shortfalls, builder.Buffers.All, builder.Questions.Asked);
        holders = builder.Holders.ByHandle();
    }

    public Body Body { get; }

    /// <summary>In the order that the pass met them, which no execution contradicts within one pass of a loop.</summary>
    public IReadOnlyList<FileEvent> Events { get; }

    public IReadOnlyList<Outcome> Outcomes { get; }

    public IReadOnlyList<(Term Member, Value Value)> Stores { get; }

    public IReadOnlyList<Call> UnfollowedPathCalls { get; }

    public IReadOnlyList<Shortfall> Shortfalls { get; }

    public IReadOnlyCollection<WriteBuffer> Buffers { get; }

    public IReadOnlyList<Question> Questions { get; }

    private ILookup<PathKey, PathKey> ByAlternative => field ??= byPath.Select(events => events.Key!)
        .SelectMany(path => path.Alternatives ?? [], (path, way) => (path, way))
        .ToLookup(pair => pair.way, pair => pair.path);

    /// <summary>The other paths that some way through the method makes one with this.</summary>
    public IEnumerable<PathKey> PathsThatCanBe(PathKey path) => (path.Alternatives ?? [])
        .SelectMany(way => ByAlternative[way]).Distinct().Where(other => PathAlternatives.CanBecome(path, other));

    /// <summary>Those that the code has asked by the time of the event.</summary>
    public IEnumerable<Question> QuestionsBefore(FileEvent point) =>
        Questions.TakeWhile(question => question.EventsBefore <= point.Number);

    /// <summary>
    /// This flow, in which asking for the events on either path gives those on both. The events keep their own paths, so
    /// it only shows cheaply whether <see cref="CompilationContext.FlowWithOneFile"/> is worth its pass.
    /// </summary>
    public MethodFlow Blending(PathKey one, PathKey other)
    {
        var view = (MethodFlow)MemberwiseClone();
        view.blend = (one, other, [.. On(one).Concat(On(other)).OrderBy(happened => happened.Number)]);
        return view;
    }

    public IEnumerable<FileEvent> On(PathKey? path) =>
        blend is var (one, other, events) && (path == one || path == other) ? events : byPath[path];

    public IEnumerable<FileEvent> On(PathKey? path, FileEvent after) =>
        On(path).SkipWhile(other => other.Number <= after.Number);

    /// <summary>
    /// The calls that were given the path, or one that it may be, and that a budget kept the pass from following.
    /// </summary>
    public IEnumerable<Shortfall> ShortfallsOn(PathKey? path) =>
        Shortfalls.Where(shortfall => path is null || shortfall.Paths.Any(given =>
        path.IsDerivedFrom(given) || PathAlternatives.Compare(given, path) is PathRelation.Same or PathRelation.MayBeSame));

    /// <summary>The moves and copies that take their content from the path.</summary>
    public IEnumerable<FileEvent> From(PathKey? path) => bySource[path];

    public IEnumerable<FileEvent> With(Effect effect) => byEffect[effect];

    public IEnumerable<FileEvent> At(SyntaxNode origin) => byOrigin[origin];

    /// <summary>The objects through which this method reaches the open file, in the order that it names them.</summary>
    public IEnumerable<Holder> HoldersOf(Handle handle) => holders[handle];

    public IEnumerable<FileEvent> In(EventSet set) => set.Numbers().Select(number => Events[number]);

    /// <summary>The events on the same path that can come before this one.</summary>
    public IEnumerable<FileEvent> Before(FileEvent point) =>
        On(point.Path).TakeWhile(other => other != point).Where(point.Follows);

    /// <summary>The events on the same path that can come after this one.</summary>
    public IEnumerable<FileEvent> After(FileEvent point) =>
        On(point.Path).Where(other => other.Follows(point) && other.CallbackStart <= point.Number);

    /// <summary>The other handles that are open on the event's path when it happens.</summary>
    public IEnumerable<Handle> OpenAt(FileEvent point) =>
        Before(point).Where(other => other.Opens && other.Handle != point.Handle && other.Handle!.IsOpenAt(point))
            .Select(other => other.Handle!);

    /// <summary>
    /// Whether something on the path of <paramref name="first"/> that meets the test can come between the two.
    /// </summary>
    public bool AnyBetween(FileEvent first, FileEvent second, Func<FileEvent, bool> test) =>
        On(first.Path).TakeWhile(other => other.Number < second.Number)
            .Any(other => other.Follows(first) && second.Follows(other) && test(other));

    /// <summary>
    /// The existence test whose answer, <see cref="Effect.Present"/> or <see cref="Effect.Absent"/>, still holds at the
    /// event.
    /// </summary>
    public FileEvent? Guard(FileEvent point, Effect answer)
    {
        if (!byEffect.Contains(answer)) return null;

        var test = Before(point).LastOrDefault(branch => branch.Effect == answer && point.AlwaysFollows(branch))?.Cause;
        return test is null || AnyBetween(test, point, Changes) ? null : test;
    }

    /// <summary>The delete or move that cleared the path for this write.</summary>
    public FileEvent? Clearing(FileEvent write)
    {
        if (byEffect.Contains(Effect.Delete) && Before(write).LastOrDefault(Changes) is { Effect: Effect.Delete } delete)
        {
            return delete;
        }

        return From(write.Path).Where(move => move.Effect == Effect.Move && write.Follows(move))
            .LastOrDefault(move => !Before(write).Any(other => other.Writes && other.Follows(move)));
    }

    /// <summary>The file is certain, or meant, not to exist when the write starts.</summary>
    public bool StartsAfresh(FileEvent write)
    {
        if (Guard(write, Effect.Absent) is not null) return true;
        if (Clearing(write) is { } clearing && !IsOptional(clearing, write)) return true;
        if (IsInNewFolder(write)) return true;
        return write.IsForMissingFile() && Before(write).Any(read => read.Effect == Effect.Read);
    }

    /// <summary>What is written here is later moved or copied over another file.</summary>
    public bool IsDraft(FileEvent write) =>
        From(write.Path).Any(move => move.Follows(write) && !move.Path!.IsDerivedFrom(write.Path!)
            && (move.Effect == Effect.Move || write.Path!.IsDerivedFrom(move.Path)));

    /// <summary>The method deletes the file again, other than to clean up after an error.</summary>
    public bool IsDeletedAfter(FileEvent write)
    {
        bool FollowsOnAnyWay(FileEvent delete) => delete.AlwaysFollows(write) || !delete.IsInHandler();
        bool IsCertain(FileEvent delete) =>
            delete.State.Failure?.Kind == FailureKind.Finally
            || (FollowsOnAnyWay(delete) && !delete.IsUnderCondition(this) && !write.CanReturnBefore(delete));
        return byEffect.Contains(Effect.Delete)
            && After(write).Any(later => later.Effect == Effect.Delete && !later.IsInCatch() && IsCertain(later));
    }

    /// <summary>The append that gives an emptied or deleted file back what was read from it.</summary>
    public FileEvent? Refill(FileEvent loss) => !byEffect.Contains(Effect.Append) ? null
        : After(loss).FirstOrDefault(append => append.Effect == Effect.Append
            && In(append.AllContent).Any(read => read.Path == loss.Path && loss.Follows(read) && ReadsOldContent(read)));

    /// <summary>The method's result can be the path that it has written.</summary>
    public bool Returns(FileEvent write) =>
        Outcomes.Any(outcome => outcome.State.May.Contains(write) && MayBe(outcome.Result, write.Path!));

    public FileEvent? LastWrite(PathKey path, FileEvent point) =>
        On(path).LastOrDefault(earlier => earlier.Writes && point.Follows(earlier));

    /// <summary>The read gives content that was there before this method ran, and does more than compare it.</summary>
    public bool ReadsOldContent(FileEvent read)
    {
        var readsThroughWriter = read is { Effect: Effect.HandleRead, Handle.Opening.Effect: Effect.OpenWithoutTruncating };
        if (read.IsCopySource || !(read.Effect == Effect.Read || readsThroughWriter)) return false;
        if (IsOnlyCompared(read) || IsOnlyCompared(read.Cause) || read.IsInComparison()) return false;
        return !Before(read).Any(other => GivesNewContent(other) && read.AlwaysFollows(other) && !IsFinishedUpdate(other, read));
    }

    /// <summary>What was made from the file's own content is still the only copy of that.</summary>
    private bool IsFinishedUpdate(FileEvent write, FileEvent read)
    {
        var isUnderWay = write.Handle?.IsOpenAt(read) == true || read.IsDeferredPast(write);
        return !isUnderWay && Before(write).Any(earlier => earlier.Effect is Effect.Read or Effect.Defer && Feeds(earlier));

        // The lines of another project's member do not say where its content comes from.
        bool Feeds(FileEvent earlier) =>
            write.AllContent.Contains(earlier) || (earlier.Entry?.IsExported == true && earlier.Origin == write.Origin);
    }

    private static bool Changes(FileEvent happened) => happened.Writes || happened.Effect == Effect.Delete;

    private static bool GivesNewContent(FileEvent happened) =>
        happened.Truncates || happened.Effect is Effect.Create or Effect.Replace or Effect.Commit or Effect.Move;

    /// <summary>The method has deleted a folder above the file, and has put nothing back that could hold it.</summary>
    private bool IsInNewFolder(FileEvent write)
    {
        bool IsAbove(FileEvent folder) => write.Follows(folder) && write.Path!.IsInside(folder.Path!);

        if (With(Effect.DeleteFolder).LastOrDefault(IsAbove) is not { } removal)
        {
            return false;
        }

        var isOptional = !write.AlwaysFollows(removal) && (removal.IsUnderCondition(this) || removal.IsInHandler());
        var refills = With(Effect.FillFolder).Concat(With(Effect.MoveFolder)).Where(IsAbove);
        var earlierWrites = Before(write).Where(earlier => earlier.Writes);
        return !isOptional && !refills.Concat(earlierWrites).Any(putBack => putBack.Follows(removal));
    }

    /// <summary>A backup that is made on request, or a clean-up after an error, leaves the file there on other runs.</summary>
    private bool IsOptional(FileEvent clearing, FileEvent write) => !write.AlwaysFollows(clearing)
        && (clearing.Effect == Effect.Move ? clearing.IsUnderCondition(this) : clearing.IsInCatch() && !write.IsInCatch());

    private bool IsOnlyCompared(FileEvent? read) => compared.Contains(read) && !used.Contains(read);

    private static bool MayBe(Value value, PathKey path) =>
        PathResolver.Resolve(value, []) is { } key
        && PathAlternatives.Compare(key, path) is PathRelation.Same or PathRelation.MayBeSame;
}
