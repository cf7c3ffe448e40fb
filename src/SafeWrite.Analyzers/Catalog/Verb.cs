namespace SafeWrite.Analyzers.Catalog;

/// <summary>What a line of the catalog says that a call does. The names are the keywords of its format.</summary>
internal enum Verb
{
    // On a path.
    Read,
    Truncate,

    /// <summary>Opens for writing from the start, keeping what is there.</summary>
    Overwrite,
    Append,

    /// <summary>Creates the file, and fails if it exists.</summary>
    Create,

    /// <summary>The effect follows from <c>FileMode</c> and <c>FileAccess</c>.</summary>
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

    // On a folder.

    /// <summary>Deletes it with all that it holds.</summary>
    DeleteFolder,
    MoveFolder,

    /// <summary>Extracts or copies files into it.</summary>
    FillFolder,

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

    /// <summary>The result is that path, or an object that remembers it.</summary>
    StandsFor,
}
