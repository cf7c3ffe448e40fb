namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>New content for a folder, kept under a temporary name until it is committed. Disposing discards it.</summary>
#if SAFEWRITE_PUBLIC
    public
#else
    internal
#endif
    sealed class StagedDirectory : IDisposable
    {
        private PendingFolder pending;

        internal StagedDirectory(PendingFolder pending)
        {
            this.pending = pending;
            Path = pending.StagedPath;
        }

        /// <summary>
        /// The full path of an empty folder to put the new content in. Whatever is in it is deleted unless it is committed,
        /// so copy into it what must not be lost, and do not move it there.
        /// </summary>
        public string Path { get; }

        /// <summary>Puts the staged folder in the target's place, and deletes the old one. Close the files of both first.</summary>
        /// <exception cref="IOException">The folder could not be replaced. It is as it was, unless the message says otherwise.</exception>
        /// <exception cref="InvalidOperationException">The folder has already been committed or discarded.</exception>
        public void Commit()
        {
            using (var folder = Take())
            {
                folder.Commit();
            }
        }

        /// <summary>Discards the staged content, unless it was committed.</summary>
        public void Dispose() => Interlocked.Exchange(ref pending, null)?.Dispose();

        private PendingFolder Take() =>
            Interlocked.Exchange(ref pending, null)
            ?? throw new ObjectDisposedException(nameof(StagedDirectory), "The staged folder has already been committed or discarded.");
    }
}
