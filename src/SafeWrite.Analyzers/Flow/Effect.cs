using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Flow;

/// <summary>What happens at one event of a flow. The order of the members means nothing.</summary>
internal enum Effect
{
    // To a path.
    Read,
    Truncate,
    OpenWithoutTruncating,
    Append,

    /// <summary>Creates the file, and fails if it exists.</summary>
    Create,

    /// <summary>Opens it in a mode that is not known.</summary>
    Open,
    Delete,
    Move,

    /// <summary>Copies over the path in place.</summary>
    Copy,

    /// <summary>Replaces the whole content safely.</summary>
    Replace,
    Exists,
    Stage,

    /// <summary>Uses the path in a way that no rule objects to.</summary>
    Safe,

    /// <summary>A sequence is made that will read the path when it is enumerated.</summary>
    Defer,

    /// <summary>Code runs that the analysis does not see, with the path that it is given, if any.</summary>
    PathEscapes,

    // To a folder.
    DeleteFolder,
    MoveFolder,
    FillFolder,

    // To a handle.
    HandleWrite,
    HandleRead,
    Seek,
    SetLength,
    Sync,
    Close,
    Commit,

    /// <summary>A handle leaves the method's sight, so someone else may use or close it.</summary>
    HandleEscapes,

    /// <summary>A handle is stored in a field or property, or returned.</summary>
    HandleStored,

    // To a source that can fail.

    /// <summary>A stream is made that delivers its content bit by bit.</summary>
    Stream,

    /// <summary>A call waits for the whole content.</summary>
    Fetch,

    /// <summary>Content is drawn from a stream that is not a file of this method.</summary>
    ExternalRead,

    /// <summary>The command of a child process is made.</summary>
    Program,
    Launch,
    ExitCode,

    // To an object.
    Serialize,
    Deserialize,

    // To the flow of control.
    Pause,

    /// <summary>The branch on which an existence test found the file.</summary>
    Present,

    /// <summary>The branch on which an existence test found none.</summary>
    Absent,

    /// <summary>A loop starts a pass with what earlier passes left in its variables.</summary>
    LoopStart,

    /// <summary>A loop takes its next item.</summary>
    LoopItem,

    /// <summary>A loop's item is handed to code that does something with it.</summary>
    LoopItemUsed,
}

/// <summary>Leads from what the catalog says to what a flow records.</summary>
internal static class Effects
{
    /// <param name="verb">One that makes an event. The others describe a value: a name, a wrapper or a part of a
    /// command.</param>
    public static Effect Of(Verb verb) => verb switch
    {
        Verb.Read => Effect.Read,
        Verb.Truncate => Effect.Truncate,
        Verb.Overwrite => Effect.OpenWithoutTruncating,
        Verb.Append => Effect.Append,
        Verb.Create => Effect.Create,
        Verb.Open => Effect.Open,
        Verb.Delete => Effect.Delete,
        Verb.Move => Effect.Move,
        Verb.Copy => Effect.Copy,
        Verb.Replace => Effect.Replace,
        Verb.Exists => Effect.Exists,
        Verb.Stage => Effect.Stage,
        Verb.Safe => Effect.Safe,
        Verb.DeleteFolder => Effect.DeleteFolder,
        Verb.MoveFolder => Effect.MoveFolder,
        Verb.FillFolder => Effect.FillFolder,
        Verb.Put => Effect.HandleWrite,
        Verb.Take => Effect.HandleRead,
        Verb.Seek => Effect.Seek,
        Verb.SetLength => Effect.SetLength,
        Verb.Sync => Effect.Sync,
        Verb.Close => Effect.Close,
        Verb.Commit => Effect.Commit,
        Verb.Stream => Effect.Stream,
        Verb.Fetch => Effect.Fetch,
        Verb.Launch => Effect.Launch,
        Verb.ExitCode => Effect.ExitCode,
        Verb.Pause => Effect.Pause,
        _ => throw new ArgumentOutOfRangeException(nameof(verb), verb, "The verb makes no event."),
    };
}
