namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>
        /// Waits for a file's update lock, so that a read and the write that depends on it take turns with other holders,
        /// updates and appends, across threads and processes. It keeps out no plain reader or writer.
        /// </summary>
        /// <param name="path">The file. It need not exist, but its folder must.</param>
        /// <returns>The lock. Disposing releases it.</returns>
        /// <exception cref="InvalidOperationException">The caller holds this lock already.</exception>
        public static IDisposable Lock(string path)
        {
            Arguments.CheckPath(path, nameof(path));
            return LockScope.Enter(Path.GetFullPath(path));
        }

        /// <summary>Does what <see cref="Lock"/> does, without blocking the caller while it waits.</summary>
        /// <param name="path">The file. It need not exist, but its folder must.</param>
        /// <param name="cancellationToken">Abandons the wait.</param>
        /// <returns>A task that gives the lock. Disposing that releases it.</returns>
        /// <exception cref="InvalidOperationException">The caller holds this lock already.</exception>
        public static Task<IDisposable> LockAsync(string path, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            return LockScope.EnterAsync(Path.GetFullPath(path), cancellationToken);
        }
    }
}
