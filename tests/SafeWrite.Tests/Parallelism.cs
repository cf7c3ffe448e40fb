// These tests mostly wait, for a disk, a child process or a timeout, so more of them run than there may be cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
