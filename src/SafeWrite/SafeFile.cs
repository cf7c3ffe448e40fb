namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System.IO;

    /// <summary>
    /// Writes files so that they hold all of the new content or all of the old, whatever fails, and keep their links,
    /// owner and permissions. Methods named like those of <see cref="File"/> write the same bytes and throw the same
    /// types of exception.
    /// </summary>
    /// <remarks>
    /// Where a rename would change what the file is (hard links, a mount point, an owner that cannot be kept), the
    /// finished content is copied in place instead. <see cref="SafeWriteOptions.RequireAtomic"/> forbids that.
    /// </remarks>
#if SAFEWRITE_PUBLIC
    public
#else
    internal
#endif
    static partial class SafeFile
    {
        // Where options and an encoding share a position, the options are an `in` parameter. The compiler prefers a
        // by-value parameter, so a `null` or `default` there binds as it does on File and is not ambiguous.

        /// <summary>Starts to replace a file through any API or child process that wants a path. Write to <see cref="StagedFile.Path"/>, close it, then call <see cref="StagedFile.Commit"/>.</summary>
        /// <param name="path">The file to write.</param>
        /// <returns>The staged file. Disposing it without a commit discards it.</returns>
        public static StagedFile Stage(string path) =>
            Stage(path, FileMode.Create, null);

        /// <summary>Starts to replace a file through any API or child process that wants a path. Write to <see cref="StagedFile.Path"/>, close it, then call <see cref="StagedFile.Commit"/>.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="mode">What is demanded of <paramref name="path"/>: <see cref="FileMode.Open"/> and <see cref="FileMode.Truncate"/> throw if it is missing, and <see cref="FileMode.CreateNew"/> if it exists. No mode carries the old content over. With <see cref="FileMode.CreateNew"/> the staged path does not exist yet either.</param>
        /// <returns>The staged file. Disposing it without a commit discards it.</returns>
        public static StagedFile Stage(string path, FileMode mode) =>
            Stage(path, mode, null);

        /// <summary>Starts to replace a file through any API or child process that wants a path. Write to <see cref="StagedFile.Path"/>, close it, then call <see cref="StagedFile.Commit"/>.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns>The staged file. Disposing it without a commit discards it.</returns>
        public static StagedFile Stage(string path, SafeWriteOptions options) =>
            Stage(path, FileMode.Create, options);

        /// <summary>Starts to replace a file through any API or child process that wants a path. Write to <see cref="StagedFile.Path"/>, close it, then call <see cref="StagedFile.Commit"/>.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="mode">What is demanded of <paramref name="path"/>: <see cref="FileMode.Open"/> and <see cref="FileMode.Truncate"/> throw if it is missing, and <see cref="FileMode.CreateNew"/> if it exists. No mode carries the old content over. With <see cref="FileMode.CreateNew"/> the staged path does not exist yet either.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns>The staged file. Disposing it without a commit discards it.</returns>
        public static StagedFile Stage(string path, FileMode mode, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckStagingMode(mode, nameof(mode));
            return new StagedFile(PendingWrite.Stage(path, mode, options, Filler.User));
        }
    }
}
