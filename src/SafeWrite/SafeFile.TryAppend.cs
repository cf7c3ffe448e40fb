namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, string contents) =>
            TryAppend(path, contents, Arguments.DefaultEncoding, null);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written only into an empty file.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, string contents, Encoding encoding) =>
            TryAppend(path, contents, encoding, null);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, string contents, in SafeWriteOptions options) =>
            TryAppend(path, contents, Arguments.DefaultEncoding, options);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written only into an empty file.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, string contents, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            return Appending.Run(path, encoding.GetPreamble(), encoding.GetBytes(contents ?? string.Empty), options);
        }

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="bytes">The bytes to append.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, byte[] bytes) =>
            TryAppend(path, bytes, null);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="bytes">The bytes to append.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static bool TryAppend(string path, byte[] bytes, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            return Appending.Run(path, Array.Empty<byte>(), bytes, options);
        }

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, string contents, CancellationToken cancellationToken = default) =>
            TryAppendAsync(path, contents, Arguments.DefaultEncoding, null, cancellationToken);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written only into an empty file.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, string contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            TryAppendAsync(path, contents, encoding, null, cancellationToken);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, string contents, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            TryAppendAsync(path, contents, Arguments.DefaultEncoding, options, cancellationToken);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="contents">The text to append.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written only into an empty file.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, string contents, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            return Appending.RunAsync(path, encoding.GetPreamble(), () => encoding.GetBytes(contents ?? string.Empty), options, cancellationToken);
        }

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="bytes">The bytes to append.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, byte[] bytes, CancellationToken cancellationToken = default) =>
            TryAppendAsync(path, bytes, null, cancellationToken);

        /// <summary>Appends to a file if it exists, and never creates it. Parallel appenders lose nothing.</summary>
        /// <param name="path">The file to append to.</param>
        /// <param name="bytes">The bytes to append.</param>
        /// <param name="options">Only <see cref="SafeWriteOptions.Durable"/> applies. <see langword="null"/> stands for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns><see langword="true"/> if the content was appended; <see langword="false"/> if there is no such file.</returns>
        public static Task<bool> TryAppendAsync(string path, byte[] bytes, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(bytes, nameof(bytes));
            return Appending.RunAsync(path, Array.Empty<byte>(), () => bytes, options, cancellationToken);
        }
    }
}
