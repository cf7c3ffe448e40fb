namespace SafeWrite.Analyzers.Rules;

/// <summary>Why a rule lets an event pass that met its trigger. The explanation shows these names, as words.</summary>
internal enum Exemption
{
    // What the file is.
    FreshOrScratchPath,
    TempPath,
    LockFile,
    LogFile,
    BackupFile,
    Checkpoint,

    // What else the method does with it.
    WritesNothing,
    NoOldFile,
    MovedOverAnotherFile,
    DeletedAfterwards,
    MadeByThisMethod,
    CleanUpAfterError,
    Recovery,

    // Whose business it is.
    CalleeChoosesFile,
    CalleeAnswersForIt,
    CallersGiveTempPaths,
    CallersGiveFreshPaths,
    CallersUnknown,
    CallersFindNoFile,

    // Nothing would be lost, so the finding is a suggestion.
    CacheOrStamp,
    RepeatableDownload,
    FoundInvalid,
    JustUnpacked,
    SourceSurvives,
    Leftover,
    Export,

    // The other half of the hazard is missing.
    NoReaderOpen,
    NoReadOfOldContent,
    NoOtherUseWhileOpen,
    NoReplacement,
    NoFailingSource,
    NoExistenceTest,
    NoRedirectIntoInput,

    // Two paths that may be one.
    PathsAreCompared,
    NobodyCanJoinThem,

    // SFW018.
    NoListingOfItsFolder,
    PatternLeavesItOut,
    ItemsAreFiltered,

    // SFW001.
    ReaderAllowsIt,

    // SFW003.
    ReadIsUnrelated,

    // SFW004.
    PartialFileIsDeleted,

    // SFW006.
    SetsLength,
    Seeks,
    PatchesInPlace,
    WritesAfterReadingToEnd,
    KeptAsLockOrDatabase,
    NamedOpenWrite,
    AlreadyEmptied,

    // SFW009.
    Archived,
    MovedBack,
    Rotation,
    Eviction,
    SourceIsNoTempFile,

    // SFW010.
    Rollback,
    DurableMove,
    TargetWasRemovedFirst,
    TempFileNotWrittenHere,
    NoHole,

    // SFW011.
    NotRepeated,
    PathChangesEachPass,
    ContentIsNotTheItem,
    ContentAccumulates,
    UsedWithinThePass,
    LoopDoesOtherWork,
    WrittenOnlyOnSomePass,

    // SFW013.
    Committed,
    HandedOn,

    // SFW019.
    Disposed,
    Flushed,
    Awaited,
    WaitsInAnotherWay,
    ExitIsPostponed,

    // SFW020.
    OnlyAbsenceIsCaught,
    ErrorIsPassedOn,
    KeptAside,
    FilterDecides,
    NoDefaults,
    NeverSaved,
    SaveIsHeldBack,

    // SFW021.
    FilledAgain,

    // SFW022.
    TakesTurns,
    EachHasItsOwnFile,
    NoRivals,
    RivalsAreRemote,
}
