namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, string contents) =>
            TryCreate(path, contents, Arguments.DefaultEncoding, null);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, string contents, Encoding encoding) =>
            TryCreate(path, contents, encoding, null);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, string contents, in SafeWriteOptions options) =>
            TryCreate(path, contents, Arguments.DefaultEncoding, options);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, string contents, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            return PendingWrite.Run(path, FileMode.CreateNew, options, Content.OfText(contents, encoding));
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, byte[] bytes) =>
            TryCreate(path, bytes, null);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, byte[] bytes, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            return PendingWrite.Run(path, FileMode.CreateNew, options, Content.OfBytes(bytes));
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, Action<Stream> write) =>
            TryCreate(path, write, null);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static bool TryCreate(string path, Action<Stream> write, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckSynchronous(write, nameof(write));
            return PendingWrite.Run(path, FileMode.CreateNew, options, write);
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, string contents, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, contents, Arguments.DefaultEncoding, null, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, string contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, contents, encoding, null, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, string contents, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, contents, Arguments.DefaultEncoding, options, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, string contents, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            var write = Content.OfText(contents, encoding, cancellationToken);
            return PendingWrite.RunInBackground(path, FileMode.CreateNew, options, write, cancellationToken);
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, byte[] bytes, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, bytes, null, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="bytes">The bytes to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, byte[] bytes, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            var write = Content.OfBytes(bytes, cancellationToken);
            return PendingWrite.RunInBackground(path, FileMode.CreateNew, options, write, cancellationToken);
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, Func<Stream, Task> write, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, write, null, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, Func<Stream, Task> write, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(write, nameof(write));
            return PendingWrite.RunAsync(path, FileMode.CreateNew, options, (stream, _) => write(stream), cancellationToken);
        }

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, Func<Stream, CancellationToken, Task> write, CancellationToken cancellationToken = default) =>
            TryCreateAsync(path, write, null, cancellationToken);

        /// <summary>Creates a file unless it exists. Of several callers exactly one wins, and nobody sees the file before it is whole.</summary>
        /// <param name="path">The file to create.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if this call created the file; <see langword="false"/> if the name was taken.</returns>
        public static Task<bool> TryCreateAsync(string path, Func<Stream, CancellationToken, Task> write, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(write, nameof(write));
            return PendingWrite.RunAsync(path, FileMode.CreateNew, options, write, cancellationToken);
        }
    }
}
