namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>New content for a file, kept under a temporary name until it is committed. Disposing discards it.</summary>
#if SAFEWRITE_PUBLIC
    public
#else
    internal
#endif
    sealed class StagedFile : IDisposable
    {
        private IStagedContent pending;

        internal StagedFile(IStagedContent pending)
        {
            this.pending = pending;
            Path = pending.StagedPath;
        }

        /// <summary>
        /// The full path to write the new content to: an empty file with the target's extension, in a hidden folder. It may
        /// be opened in any way, deleted and made again, or renamed over.
        /// </summary>
        public string Path { get; }

        /// <summary>Makes the staged content the target's. Close whatever writes to <see cref="Path"/> or reads the target first.</summary>
        /// <exception cref="IOException">The content could not be saved. The target is as it was, unless the message says otherwise.</exception>
        /// <exception cref="InvalidOperationException">The file has already been committed or discarded.</exception>
        public void Commit()
        {
            using (var write = Take())
            {
                write.Commit();
            }
        }

        /// <summary>Does what <see cref="Commit"/> does, without blocking the caller while the disk works.</summary>
        /// <param name="cancellationToken">Abandons the commit, which leaves the target as it was.</param>
        /// <returns>A task that completes once the target holds the new content.</returns>
        public Task CommitAsync(CancellationToken cancellationToken = default) => PublishAsync(Take(), cancellationToken);

        /// <summary>Discards the staged content, unless it was committed.</summary>
        public void Dispose() => Interlocked.Exchange(ref pending, null)?.Dispose();

        private static async Task PublishAsync(IStagedContent write, CancellationToken cancellationToken)
        {
            using (write)
            {
                await write.CommitAsync(cancellationToken).ConfigureAwait(false);
            }
        }

        private IStagedContent Take() =>
            Interlocked.Exchange(ref pending, null)
            ?? throw new ObjectDisposedException(nameof(StagedFile), "The staged file has already been committed or discarded.");
    }
}
