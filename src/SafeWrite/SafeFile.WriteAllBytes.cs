namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        public static void WriteAllBytes(string path, byte[] bytes) =>
            WriteAllBytes(path, bytes, null);

        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteAllBytes(string path, byte[] bytes, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            PendingWrite.Run(path, FileMode.Create, options, Content.OfBytes(bytes));
        }

        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllBytesAsync(string path, byte[] bytes, CancellationToken cancellationToken = default) =>
            WriteAllBytesAsync(path, bytes, null, cancellationToken);

        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllBytesAsync(string path, byte[] bytes, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            var write = Content.OfBytes(bytes, cancellationToken);
            return PendingWrite.RunInBackground(path, FileMode.Create, options, write, cancellationToken);
        }

#if NET9_0_OR_GREATER
        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        public static void WriteAllBytes(string path, ReadOnlySpan<byte> bytes)
        {
            Arguments.CheckPath(path, nameof(path));
            using (var pending = PendingWrite.Begin(path, FileMode.Create, null))
            {
                pending.Content.Write(bytes);
                pending.Commit();
            }
        }

        /// <summary>Creates or replaces a file with the given bytes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllBytesAsync(string path, ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            return PendingWrite.RunAsync(path, FileMode.Create, null, (stream, token) => stream.WriteAsync(bytes, token).AsTask(), cancellationToken);
        }
#endif
    }
}
