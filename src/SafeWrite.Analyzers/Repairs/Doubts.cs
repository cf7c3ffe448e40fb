namespace SafeWrite.Analyzers.Repairs;

/// <summary>The reasons for which a repair needs review, each with the guess that its light bulb names. docs/no-fix.md lists them.</summary>
internal static class Doubts
{
    // What runs during the write.
    public static readonly Reason RunsUnknownCode = Of("unknown code runs during the write", "that code does not use the file");
    public static readonly Reason RunsCallback = Of("a callback runs during the write", "the callback does not use the file");
    public static readonly Reason TooMuchCode = Of("there is too much code to check", "the rest of it does not use the file");
    public static readonly Reason ChangesState = Of("other state changes during the write", "a failed write can be discarded");
    public static readonly Reason UsesFiles = Of("other file operations run during the write", "they do not concern this file");
    public static readonly Reason FlushesPartWay = Of("the writer is flushed before the end", "nobody reads the file as it grows");
    public static readonly Reason WriterIsLeftOpen = Of("a writer is never closed", "closing it is all that was missing");
    public static readonly Reason WriteIsNotAwaited = Of("a write is not awaited where it starts", "it ends before the commit");
    public static readonly Reason HeldAfterWrite = Of("other code runs while the file is still open", "the file is no lock");
    public static readonly Reason CommitComesLate = new(
        nameof(CommitComesLate),
        "code that can fail runs between the last write and the commit",
        "the finished content may be discarded if it fails",
        RisksFinishedContent: true);

    // Whether the write has succeeded.
    public static readonly Reason HandlesErrors = Of("errors are handled during the write", "a caught error ends the write");
    public static readonly Reason LeavesEarly = Of("the writing can be left early", "what is written by then is to be kept");
    public static readonly Reason MayStopShort = Of("the content can end early without an error", "it is complete by then");
    public static readonly Reason MayWriteNothing = Of("the file may be left empty", "an empty file is wanted");
    public static readonly Reason ThrowsPartWay = Of("the code throws after writing a part", "that part is not wanted");
    public static readonly Reason ExceptionMayEndContent = Of("an exception may be the normal end of the content", "it is a failure");
    public static readonly Reason FedByChild = Of("the content comes from a child process", "its output is wanted only on success");
    public static readonly Reason JudgedAfterwards = Of("the outcome is tested after the last write", "the content is good by then");
    public static readonly Reason PausesAtYield = Of("the iterator pauses during the write", "it is enumerated to its end");
    public static readonly Reason WrittenByOtherMethods =
        Of("other methods can use the stream", "each write is finished there, and not needed before");
    public static readonly Reason LeavesHiddenFile = Of(
        "the class has no Dispose to discard a failed write", "each write is finished there, and a failure may leave a hidden file");
    public static readonly Reason FinishedByAppends = Of("the content is finished by later appends", "it is of use without them");

    // Who else uses the file.
    public static readonly Reason IsWatched = Of("a FileSystemWatcher may watch the file", "it copes with a rename");
    public static readonly Reason IsShared = Of("the file is shared with another open handle", "that handle need not see this write");
    public static readonly Reason TakesTurns = Of("the update is retried when the file is busy", "no two updates overlap");
    public static readonly Reason RivalsMayShareFile = Of("the update runs beside itself", "no two runs use the same file");
    public static readonly Reason TaskIsDropped = Of("nothing waits for the write", "it ends before the next one starts");
    public static readonly Reason HandlerUsesFile = Of("the file is used after a failed write", "the old file is what is wanted there");
    public static readonly Reason MayBeLink = Of("the file may be a link", "it is a plain file");
    public static readonly Reason HasOwnFileSystem = Of("the project has a file system of its own", "only tests use it");
    public static readonly Reason NeedsRealFileSystem = Of("the IFileSystem may be a mock or a decorator", "no other than the real one matters");
    public static readonly Reason SlowInBulk = Of("the repair waits for the disk for each of many files", "that time is well spent");

    // What the code may mean.
    public static readonly Reason DeleteMayBeMeant = Of("the delete may be meant to drop a link or a mode", "it only makes room");
    public static readonly Reason RemoverMayDoMore =
        Of("the delete is inside another method", "that always deletes the file, and no more");
    public static readonly Reason EmptyingMayBeMeant = Of("the file may be emptied on purpose", "its old content is wanted");
    public static readonly Reason TailMayBeMeant = Of("the write may be meant to change only the start", "it replaces the whole file");
    public static readonly Reason UpdatesThroughHandle = Of("one handle reads and rewrites the file", "its lock is not needed");
    public static readonly Reason TempFileIsReplaced = Of("the temp file's place or mode may matter", "neither does");
    public static readonly Reason BackupIsCopied = Of("the backup would be a copy of the file", "a copy will do");
    public static readonly Reason LoserGetsException = Of("whoever loses the race would get an exception", "that is better than overwriting");
    public static readonly Reason WritesAreJoined = Of("the appends would become one", "nothing depends on them being apart");
    public static readonly Reason LinesAreJoined = Of("the lazy lines would be joined before the file is opened", "they fit in memory");
    public static readonly Reason DiscardMayBeMeant = Of("the staged file may be discarded on purpose", "it is meant to replace the file");

    // What the repair adds.
    public static readonly Reason FailureWouldSurface = Of("the write would be awaited, and its failure thrown here", "the code is ready for both");
    public static readonly Reason MayHaveOtherCallers = Of("a public method would get other parameters", "no other project calls it");
    public static readonly Reason PathMethodDoesMore =
        Of("the method does other work before it opens the file", "that work can move into the method that gives the path");
    public static readonly Reason BlocksThread = Of("waiting for the write blocks the thread", "the write can run on another thread");
    public static readonly Reason CopyMayFail = Of("keeping a copy can fail too", "the program may go on without one");
    public static readonly Reason MayRunUnderLock = Of("unknown code runs under an update lock", "it does not run this update");
    public static readonly Reason RunsUnderLock = Of("the code between the read and the write may wait, fail or leave", "it can hold the file's lock meanwhile");

    private static Reason Of(string text, string guess, [System.Runtime.CompilerServices.CallerMemberName] string name = "") =>
        new(name, text, guess);
}
