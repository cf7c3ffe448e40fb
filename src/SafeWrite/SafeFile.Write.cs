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
        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        public static void Write(string path, Action<Stream> write) =>
            Write(path, write, null);

        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void Write(string path, Action<Stream> write, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckSynchronous(write, nameof(write));
            PendingWrite.Run(path, FileMode.Create, options, write);
        }

        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAsync(string path, Func<Stream, Task> write, CancellationToken cancellationToken = default) =>
            WriteAsync(path, write, null, cancellationToken);

        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAsync(string path, Func<Stream, Task> write, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(write, nameof(write));
            return PendingWrite.RunAsync(path, FileMode.Create, options, (stream, _) => write(stream), cancellationToken);
        }

        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAsync(string path, Func<Stream, CancellationToken, Task> write, CancellationToken cancellationToken = default) =>
            WriteAsync(path, write, null, cancellationToken);

        /// <summary>Creates or replaces a file with what a callback writes to a stream, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAsync(string path, Func<Stream, CancellationToken, Task> write, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(write, nameof(write));
            return PendingWrite.RunAsync(path, FileMode.Create, options, write, cancellationToken);
        }

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        public static void WriteText(string path, Action<TextWriter> write) =>
            WriteText(path, write, Arguments.DefaultEncoding, null);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        public static void WriteText(string path, Action<TextWriter> write, Encoding encoding) =>
            WriteText(path, write, encoding, null);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteText(string path, Action<TextWriter> write, in SafeWriteOptions options) =>
            WriteText(path, write, Arguments.DefaultEncoding, options);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteText(string path, Action<TextWriter> write, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            Arguments.CheckSynchronous(write, nameof(write));
            PendingWrite.Run(path, FileMode.Create, options, Content.OfWriter(write, encoding));
        }

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteTextAsync(string path, Func<TextWriter, Task> write, CancellationToken cancellationToken = default) =>
            WriteTextAsync(path, write, Arguments.DefaultEncoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteTextAsync(string path, Func<TextWriter, Task> write, Encoding encoding, CancellationToken cancellationToken = default) =>
            WriteTextAsync(path, write, encoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteTextAsync(string path, Func<TextWriter, Task> write, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            WriteTextAsync(path, write, Arguments.DefaultEncoding, options, cancellationToken);

        /// <summary>Creates or replaces a file with the text that a callback writes, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="write">Writes the content. If it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteTextAsync(string path, Func<TextWriter, Task> write, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(write, nameof(write));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            return PendingWrite.RunAsync(path, FileMode.Create, options, Content.OfWriterAsync((writer, _) => write(writer), encoding), cancellationToken);
        }
    }
}
