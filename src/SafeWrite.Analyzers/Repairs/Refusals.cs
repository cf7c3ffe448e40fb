namespace SafeWrite.Analyzers.Repairs;

/// <summary>The reasons for which no repair is offered. docs/no-fix.md gives each one's repair by hand.</summary>
internal static class Refusals
{
    // The project and the file.
    public static readonly Reason InOtherProject = Of("the write is in another assembly");
    public static readonly Reason InRazorFile = Of("the code is in a Razor file");
    public static readonly Reason HelperDoesNotCompile = Of("SafeFile needs C# 7.3, .NET Framework 4.6 or .NET Standard 2.0, and for WPF the SDK");
    public static readonly Reason SourceIsMisread = Of("the source file is not in the encoding that it is read in");
    public static readonly Reason CatalogForbids = Of("this library must be given the real path");
    public static readonly Reason BypassesFileSystem = Of("the repair would bypass the IFileSystem");
    public static readonly Reason InExpressionTree = Of("the call is in an expression tree");
    public static readonly Reason HiddenByDirective = Of("#if hides code that takes part in the write");
    public static readonly Reason DependsOnIntent = Of("the repair depends on what the code is meant to do");
    public static readonly Reason NoRepairFits = Of("it takes a change by hand, which the rule's page shows");
    public static readonly Reason CallNeedsStatement = Of("the call must first be a plain statement, and awaited if it is async");
    public static readonly Reason ArgumentsNeedVariables = Of("the call's arguments must first be put in variables");

    // Where the commit would go.
    public static readonly Reason StreamIsReturned = Of("the stream is returned");
    public static readonly Reason StreamIsKept = Of("the stream is kept in a field");
    public static readonly Reason EndsInDispose = Of("the stream can end in Dispose or a handler, which cannot tell that it is complete");
    public static readonly Reason EndsInSeveralMethods = Of("several methods close the stream");
    public static readonly Reason StreamIsHandedOn = Of("the stream is handed on, and not closed here");
    public static readonly Reason WriteIsConditional = Of("the file is opened on only one branch");
    public static readonly Reason ResultIsNotChecked = Of("the call's result says whether it has written the file");
    public static readonly Reason PathIsUsedOtherwise = Of("the callee does more with the path than write to it");
    public static readonly Reason CannotBeClosed = Of("the writer cannot be closed before a commit");
    public static readonly Reason ReaderStaysOpen = Of("a reader of the file is still needed after the write");
    public static readonly Reason LeavesInSeveralWays = Of("the writing is left in several ways");
    public static readonly Reason NeverFinishes = Of("the writing ends only by an exception");
    public static readonly Reason ExitCodeComesTooLate = Of("the exit code is tested outside the block that writes");

    // What happens while the file is written.
    public static readonly Reason SeesStagedName = Of("the code uses the stream's name or handle");
    public static readonly Reason ListsItsFolder = Of("the file's folder is listed or changed during the write");
    public static readonly Reason UsesFileMeanwhile = Of("the file is used by its path during the write");
    public static readonly Reason DeletesMeanwhile = Of("other files are deleted during the write");
    public static readonly Reason IsRecording = Of("the file is a log or a recording, of use before it is finished");
    public static readonly Reason EndsProcess = Of("the process can exit during the write");
    public static readonly Reason SwallowsWriteErrors = Of("a failed write is caught, and the code carries on");
    public static readonly Reason OutputExplainsFailure = Of("the file is wanted most when the write fails");
    public static readonly Reason HandleIsLock = Of("the open file serves as a lock");
    public static readonly Reason HandleHasSettings = Of("the open call sets permissions or options of the file");
    public static readonly Reason DeletedOnFailure = Of("a handler would still delete the file");

    // What the code may mean.
    public static readonly Reason OldContentIsNeeded = Of("the write may be meant to patch the file or add to it");
    public static readonly Reason ReplacementMayNotCome = Of("the replacement does not always follow the removal");
    public static readonly Reason HasOwnRollback = Of("the code moves the file back by itself");
    public static readonly Reason ProgramMayBeRunning = Of("the file may be a running program");
    public static readonly Reason AnswerMayChange = Of("the program itself may create or delete the file after the test");

    // Writers that are never finished.
    public static readonly Reason WriterIsLeftEarly = Of("the code can leave before the writer's last write");
    public static readonly Reason WriterIsBypassed = Of("the stream is also used between the writer's writes");
    public static readonly Reason ContentIsUnfinished = Of("part of the content may never reach the file");

    // Kept copies, folders and locks.
    public static readonly Reason PathIsNotAtHand = Of("the path cannot be spelled again where the repair needs it");
    public static readonly Reason MovesIntoStagedFolder = Of("files are moved into the folder, and a failure would discard them");
    public static readonly Reason FolderIsUsedOtherwise = Of("the folder's path is used for more than filling it");
    public static readonly Reason WriteOutlastsLock = Of("the write is still running when its block ends");
    public static readonly Reason LockWouldNest = Of("the code takes an update lock between the read and the write");
    public static readonly Reason HoldsOtherUpdate = Of("the lock would be held around another update");
    public static readonly Reason CallerHoldsLock = Of("the update also runs under an update lock");
    public static readonly Reason FolderMayBeMissing = Of("the lock needs a folder that the code can do without");
    public static readonly Reason FolderIsMadeMeanwhile = Of("the file's folder is created after the read");

    private static Reason Of(string text, [System.Runtime.CompilerServices.CallerMemberName] string name = "") => new(name, text, null);
}
