namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Reads, changes and replaces a file under its update lock.</summary>
    internal static class Updating
    {
        public static void Run(string path, SafeWriteOptions options, Action<Stream, Stream> transform)
        {
            var fullPath = Path.GetFullPath(path);
            using (var held = UpdateLock.Acquire(fullPath, CancellationToken.None))
            using (var pending = Begin(fullPath, options))
            {
                using (var input = Target.OpenToRead(fullPath))
                {
                    held.RunCallback(() => transform(input, pending.Content));
                }

                pending.Commit();
            }
        }

        public static Task RunAsync(string path, SafeWriteOptions options, Func<Stream, Stream, CancellationToken, Task> transform, CancellationToken cancellationToken) =>
            UnderLockAsync(path, options, (_, input, output) => transform(input, output, cancellationToken), cancellationToken);

        /// <summary>Waits for the lock without a thread, and then runs the transform on one from the pool.</summary>
        public static Task RunInBackground(string path, SafeWriteOptions options, Action<Stream, Stream> transform, CancellationToken cancellationToken) =>
            UnderLockAsync(path, options, (held, input, output) => Task.Run(() => held.RunCallback(() => transform(input, output)), cancellationToken), cancellationToken);

        private static async Task UnderLockAsync(string path, SafeWriteOptions options, Func<UpdateLock, Stream, Stream, Task> transform, CancellationToken cancellationToken)
        {
            var fullPath = Path.GetFullPath(path);
            options = SafeWriteOptions.Snapshot(options);
            using (var held = await UpdateLock.AcquireAsync(fullPath, cancellationToken).ConfigureAwait(false))
            using (var pending = Begin(fullPath, options))
            {
                using (var input = Target.OpenToRead(fullPath))
                {
                    await transform(held, input, pending.Content).ConfigureAwait(false);
                }

                await pending.CommitAsync(cancellationToken).ConfigureAwait(false);
            }
        }

        private static PendingWrite Begin(string fullPath, SafeWriteOptions options)
        {
            // Checked first, since opening a FIFO would wait for a reader.
            var pending = Platform.Current.KindOf(fullPath) == FileKind.Device ? null : PendingWrite.Begin(fullPath, FileMode.Open, options);
            if (pending == null || pending.IsDevice)
            {
                pending?.Dispose();
                throw new IOException($"'{fullPath}' is a device or a pipe, so it has no content to update.");
            }

            pending.IsUpdate = true;
            return pending;
        }
    }
}
