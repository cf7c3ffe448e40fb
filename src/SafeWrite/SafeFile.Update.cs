namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        public static void UpdateText(string path, Func<string, string> transform) =>
            UpdateText(path, transform, null, null);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        public static void UpdateText(string path, Func<string, string> transform, Encoding encoding) =>
            UpdateText(path, transform, encoding, null);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void UpdateText(string path, Func<string, string> transform, in SafeWriteOptions options) =>
            UpdateText(path, transform, null, options);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void UpdateText(string path, Func<string, string> transform, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            Updating.Run(path, options, TextRewrite.Whole(path, transform, encoding, CancellationToken.None));
        }

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateTextAsync(string path, Func<string, string> transform, CancellationToken cancellationToken = default) =>
            UpdateTextAsync(path, transform, null, null, cancellationToken);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateTextAsync(string path, Func<string, string> transform, Encoding encoding, CancellationToken cancellationToken = default) =>
            UpdateTextAsync(path, transform, encoding, null, cancellationToken);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateTextAsync(string path, Func<string, string> transform, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            UpdateTextAsync(path, transform, null, options, cancellationToken);

        /// <summary>Rewrites the text of a file under a lock that other processes respect, so that no update is lost. Its encoding, its byte-order mark and any bytes that cannot be decoded are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateTextAsync(string path, Func<string, string> transform, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            return Updating.RunInBackground(path, options, TextRewrite.Whole(path, transform, encoding, cancellationToken), cancellationToken);
        }

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        public static void UpdateLines(string path, Func<IEnumerable<string>, IEnumerable<string>> transform) =>
            UpdateLines(path, transform, null, null);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        public static void UpdateLines(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, Encoding encoding) =>
            UpdateLines(path, transform, encoding, null);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void UpdateLines(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, in SafeWriteOptions options) =>
            UpdateLines(path, transform, null, options);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void UpdateLines(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, Encoding encoding, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            Updating.Run(path, options, TextRewrite.ByLine(path, transform, encoding, CancellationToken.None));
        }

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateLinesAsync(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, CancellationToken cancellationToken = default) =>
            UpdateLinesAsync(path, transform, null, null, cancellationToken);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateLinesAsync(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, Encoding encoding, CancellationToken cancellationToken = default) =>
            UpdateLinesAsync(path, transform, encoding, null, cancellationToken);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateLinesAsync(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, in SafeWriteOptions options, CancellationToken cancellationToken = default) =>
            UpdateLinesAsync(path, transform, null, options, cancellationToken);

        /// <summary>Rewrites a file line by line under a lock that other processes respect, so that no update is lost. Its encoding, byte-order mark, line ends and final newline are kept.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Makes the new content from the old. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="encoding">The encoding of a file that has no byte-order mark, or <see langword="null"/> to detect it.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateLinesAsync(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, Encoding encoding, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            return Updating.RunInBackground(path, options, TextRewrite.ByLine(path, transform, encoding, cancellationToken), cancellationToken);
        }

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        public static void Update(string path, Action<Stream, Stream> transform) =>
            Update(path, transform, null);

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void Update(string path, Action<Stream, Stream> transform, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckSynchronous(transform, nameof(transform));
            Updating.Run(path, options, transform);
        }

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateAsync(string path, Func<Stream, Stream, Task> transform, CancellationToken cancellationToken = default) =>
            UpdateAsync(path, transform, null, cancellationToken);

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateAsync(string path, Func<Stream, Stream, Task> transform, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            return Updating.RunAsync(path, options, (input, output, _) => transform(input, output), cancellationToken);
        }

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateAsync(string path, Func<Stream, Stream, CancellationToken, Task> transform, CancellationToken cancellationToken = default) =>
            UpdateAsync(path, transform, null, cancellationToken);

        /// <summary>Rewrites a file from one stream into another under a lock that other processes respect, so that no update is lost.</summary>
        /// <param name="path">The file to update. It must exist.</param>
        /// <param name="transform">Reads the old content from the first stream and writes the new to the second. It runs once; if it throws, the file is left as it was.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        /// <param name="cancellationToken">Abandons the call, which leaves the file as it was.</param>
        /// <returns>A task that completes once the file holds the new content.</returns>
        public static Task UpdateAsync(string path, Func<Stream, Stream, CancellationToken, Task> transform, SafeWriteOptions options, CancellationToken cancellationToken = default)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckNotNull(transform, nameof(transform));
            return Updating.RunAsync(path, options, transform, cancellationToken);
        }
    }
}
