namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>Creates or replaces a file with the given lines, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write.</param>
        public static void WriteAllLines(string path, string[] contents) =>
            WriteAllLines(path, contents, Arguments.DefaultEncoding, null);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        public static void WriteAllLines(string path, string[] contents, Encoding encoding) =>
            WriteAllLines(path, contents, encoding, null);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        public static void WriteAllLines(string path, IEnumerable<string> contents) =>
            WriteAllLines(path, contents, Arguments.DefaultEncoding, null);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        public static void WriteAllLines(string path, IEnumerable<string> contents, Encoding encoding) =>
            WriteAllLines(path, contents, encoding, null);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteAllLines(string path, IEnumerable<string> contents, in SafeWriteOptions options) =>
            WriteAllLines(path, contents, Arguments.DefaultEncoding, options);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void WriteAllLines(string path, IEnumerable<string> contents, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(contents, nameof(contents));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            PendingWrite.Run(path, FileMode.Create, options, Content.OfLines(contents, encoding));
        }

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllLinesAsync(string path, IEnumerable<string> contents, CancellationToken cancellationToken = default) =>
            WriteAllLinesAsync(path, contents, Arguments.DefaultEncoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllLinesAsync(string path, IEnumerable<string> contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            WriteAllLinesAsync(path, contents, encoding, null, cancellationToken);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all. The text is written as UTF-8 with no byte-order mark.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllLinesAsync(string path, IEnumerable<string> contents, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            WriteAllLinesAsync(path, contents, Arguments.DefaultEncoding, options, cancellationToken);

        /// <summary>Creates or replaces a file with the given lines, all at once or not at all.</summary>
        /// <param name="path">The file to write.</param>
        /// <param name="contents">The lines to write. They may be read lazily from the file itself.</param>
        /// <param name="encoding">The encoding of the text. Its byte-order mark is written, if it has one.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task WriteAllLinesAsync(string path, IEnumerable<string> contents, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(contents, nameof(contents));
            Arguments.CheckNotNull(encoding, nameof(encoding));
            return PendingWrite.RunAsync(path, FileMode.Create, options, Content.OfLinesAsync(contents, encoding), cancellationToken);
        }
    }
}
