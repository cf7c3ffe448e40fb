namespace SafeWrite.Analyzers.Guesses;

/// <summary>What a method that is neither catalogued nor walked is taken to do, by the start of its name.</summary>
internal static class LibraryVerbs
{
    // To a stream that it is given.
    public static readonly string[] Inert =
        ["Flush", "Lock", "Unlock", "ToString", "GetType", "GetHashCode", "Peek", "ThrowIf", "KeepAlive",
            "DiscardBufferedData"];

    public static readonly string[] Taking =
        ["Read", "Load", "Deserialize", "Parse", "Compute", "Hash", "Decode", "From", "MoveNext"];
    public static readonly string[] Putting = ["Write", "Save", "Serialize", "CopyTo", "Encode", "Download", "Export"];
    public static readonly string[] Keeping = ["Set", "Add", "Register", "Enqueue", "Push", "Invoke"];

    // As to its result.
    public static readonly string[] ItemSources = ["ReadLine", "Dequeue", "TryDequeue", "Pop", "TryPop", "TryTake"];
    public static readonly string[] Stable = ["Get", "Combine", "Map", "Resolve", "Expand"];
    public static readonly string[] Varying =
        [.. ItemSources, "Read", "Next", "Take", "Increment", "Decrement", "New", "Create", "Generate", "Ask", "Prompt",
            "Show", "Try"];

    /// <summary>These read their whole source before they give their first item.</summary>
    public static readonly string[] Buffering = ["Order", "Reverse", "GroupBy", "TakeLast", "Shuffle"];

    /// <summary>How retry policies name the call that runs a callback and waits for it.</summary>
    public static bool RunsOnce(string name) => name is "Execute" or "ExecuteAsync";

    /// <summary>How the clients of FTP servers, blob stores and the like name the calls that deliver a file.</summary>
    public static bool IsRemote(string name) =>
        name.StartsWith("Download", StringComparison.Ordinal) || name is "OpenRead" or "OpenReadAsync";
}
