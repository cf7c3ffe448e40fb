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
        /// <summary>Creates or replaces a file with the given text, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        public static void WriteAllText(string path, string contents) =>
            WriteAllText(path, contents, Arguments.DefaultEncoding, null);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        public static void WriteAllText(string path, string contents, Encoding encoding) =>
            WriteAllText(path, contents, encoding, null);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteAllText(string path, string contents, in SafeWriteOptions options) =>
            WriteAllText(path, contents, Arguments.DefaultEncoding, options);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteAllText(string path, string contents, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            PendingWrite.Run(path, FileMode.Create, options, Content.OfText(contents, encoding));
        }

        /// <summary>Creates or replaces a file with the given text, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, string contents, CancellationToken cancellationToken = default) =>
            WriteAllTextAsync(path, contents, Arguments.DefaultEncoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, string contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            WriteAllTextAsync(path, contents, encoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, string contents, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            WriteAllTextAsync(path, contents, Arguments.DefaultEncoding, options, cancellationToken);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, string contents, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            var write = Content.OfText(contents, encoding, cancellationToken);
            return PendingWrite.RunInBackground(path, FileMode.Create, options, write, cancellationToken);
        }

#if NET9_0_OR_GREATER
        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        public static void WriteAllText(string path, ReadOnlySpan<char> contents) =>
            WriteAllText(path, contents, Arguments.DefaultEncoding);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        public static void WriteAllText(string path, ReadOnlySpan<char> contents, Encoding encoding)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            using (var pending = PendingWrite.Begin(path, FileMode.Create, null))
            {
                using (var writer = Content.OpenWriter(pending.Content, encoding))
                {
                    writer.Write(contents);
                }

                pending.Commit();
            }
        }

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, ReadOnlyMemory<char> contents, CancellationToken cancellationToken = default) =>
            WriteAllTextAsync(path, contents, Arguments.DefaultEncoding, cancellationToken);

        /// <summary>Creates or replaces a file with the given text, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The text to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllTextAsync(string path, ReadOnlyMemory<char> contents, Encoding encoding, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            var write = Content.OfWriterAsync((writer, token) => writer.WriteAsync(contents, token), encoding);
            return PendingWrite.RunAsync(path, FileMode.Create, null, write, cancellationToken);
        }
#endif
    }
}
