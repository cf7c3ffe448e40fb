using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>What repairs ask of a single event.</summary>
internal static class EventQuestions
{
    /// <summary>Whether the event puts whole new content in place of whatever is there, in one step.</summary>
    public static bool ReplacesSafely(this FileEvent write) =>
        write is { Effect: Effect.Replace, Source: null } or { Effect: Effect.Commit, Handle.Opening.Mode: null or FileMode.Create };

    /// <summary>Whether the program picks the mode as it runs, from <c>Create</c>, <c>Truncate</c> and <c>CreateNew</c>.</summary>
    public static bool ChoosesMode(this FileEvent write) => write is { Effect: Effect.Truncate, Mode: null, Entry.Verb: Verb.Open };

    /// <summary>Whether the write empties the file, and works the same whether or not there is one.</summary>
    public static bool CreatesOrEmpties(this FileEvent write) =>
        write is { Effect: Effect.Truncate, Mode: not FileMode.Truncate } && !write.ChoosesMode();

    /// <summary>Whether the event does something to the file under the path, other than through a handle.</summary>
    public static bool Concerns(this FileEvent happened, PathKey? path)
    {
        var namesIt = path is not null && (happened.Path == path || happened.Source == path);
        return namesIt && (happened.Handle is null || happened.Opens) && happened.Effect is not (Effect.Present or Effect.Absent);
    }

    /// <summary>Unlike the rules, a repair must count a handle that was lent to unseen code and is closed afterwards.</summary>
    public static bool MayBeOpenAt(this Handle handle, FileEvent point) =>
        handle.IsOpenAt(point) || (point.Follows(handle.Opening) && handle.IsClosed && !handle.All(Effect.Close).Any(point.Follows));

    /// <summary>Whether no other handle can open the file meanwhile, as the call asks or as is the default of these three.</summary>
    public static bool IsExclusive(this Handle handle) =>
        handle.Mode.Share is { } share ? share == FileShare.None : handle.Opening.Entry?.Member is "Open" or "Create" or "OpenWrite";
}
