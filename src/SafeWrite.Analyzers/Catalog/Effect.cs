namespace SafeWrite.Analyzers.Catalog;

/// <summary>What a call does. Up to <see cref="Scratch"/> these are the catalog's verbs; Flow adds the rest.</summary>
internal enum Effect
{
    // On a path.
    Read,
    Truncate,

    /// <summary>Opens for writing from the start, keeping what is there.</summary>
    Overwrite,
    Append,

    /// <summary>Creates the file, and fails if it exists.</summary>
    Create,

    /// <summary>The effect follows from <c>FileMode</c> and <c>FileAccess</c>. As an event: they are not known.</summary>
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

    // On a handle.
    Put,
    Take,
    Seek,
    SetLength,
    Sync,
    Close,
    Commit,

    /// <summary>The result wraps the handle, and disposing it leaves the handle open.</summary>
    Borrow,

    // On sources that can fail.

    /// <summary>The result delivers its content bit by bit.</summary>
    Stream,

    /// <summary>The call itself waits for the whole content.</summary>
    Fetch,
    Program,
    Arguments,
    Launch,
    ExitCode,
    Pause,

    // On names.
    Fresh,
    Timestamp,
    TempFolder,
    Scratch,

    /// <summary>A sequence is made that will read the path when it is enumerated.</summary>
    Defer,

    /// <summary>Content is drawn from a stream that is not a file of this method.</summary>
    Pull,

    /// <summary>A handle leaves the method's sight, so someone else may use or close it.</summary>
    Escape,

    /// <summary>A handle is stored in a field or property, or returned.</summary>
    Keep,

    /// <summary>Code runs that the analysis does not see, with the path that it is given, if any.</summary>
    Pass,

    /// <summary>The branch on which an existence test found the file.</summary>
    Present,

    /// <summary>The branch on which an existence test found none.</summary>
    Absent,

    /// <summary>A loop takes its next item.</summary>
    Item,

    /// <summary>A loop starts a pass with what earlier passes left in its variables.</summary>
    Carry,

    /// <summary>A loop's item is handed to code that does something with it.</summary>
    Work,
}
