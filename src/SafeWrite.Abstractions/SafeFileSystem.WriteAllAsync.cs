#if SAFEWRITE_IFILE_ASYNC
namespace SafeWrite
{
    using global::System.Collections.Generic;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    // IFile has these only on the frameworks where File has them.
    partial class SafeFileSystem
    {
        /// <inheritdoc cref="SafeFile.WriteAllBytesAsync(string, byte[], CancellationToken)"/>
        public Task WriteAllBytesAsync(string path, byte[] bytes, CancellationToken cancellationToken = default) =>
            IsReal
                ? SafeFile.WriteAllBytesAsync(path, bytes, options, cancellationToken)
                : file.WriteAllBytesAsync(path, bytes, cancellationToken);

        /// <inheritdoc cref="SafeFile.WriteAllTextAsync(string, string, CancellationToken)"/>
        public Task WriteAllTextAsync(string path, string contents, CancellationToken cancellationToken = default) =>
            IsReal
                ? SafeFile.WriteAllTextAsync(path, contents, options, cancellationToken)
                : file.WriteAllTextAsync(path, contents, cancellationToken);

        /// <inheritdoc cref="SafeFile.WriteAllTextAsync(string, string, Encoding, CancellationToken)"/>
        public Task WriteAllTextAsync(string path, string contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            IsReal
                ? SafeFile.WriteAllTextAsync(path, contents, encoding, options, cancellationToken)
                : file.WriteAllTextAsync(path, contents, encoding, cancellationToken);

        /// <inheritdoc cref="SafeFile.WriteAllLinesAsync(string, IEnumerable{string}, CancellationToken)"/>
        public Task WriteAllLinesAsync(string path, IEnumerable<string> contents, CancellationToken cancellationToken = default) =>
            IsReal
                ? SafeFile.WriteAllLinesAsync(path, contents, options, cancellationToken)
                : file.WriteAllLinesAsync(path, Drawn(contents), cancellationToken);

        /// <inheritdoc cref="SafeFile.WriteAllLinesAsync(string, IEnumerable{string}, Encoding, CancellationToken)"/>
        public Task WriteAllLinesAsync(
            string path, IEnumerable<string> contents, Encoding encoding, CancellationToken cancellationToken = default) =>
            IsReal
                ? SafeFile.WriteAllLinesAsync(path, contents, encoding, options, cancellationToken)
                : file.WriteAllLinesAsync(path, Drawn(contents), encoding, cancellationToken);
    }
}
#endif
