namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Appends under the update lock, so that neither another append nor an update can overwrite the addition.</summary>
    internal static class Appending
    {
        public static bool Run(string path, byte[] preamble, byte[] bytes, SafeWriteOptions options)
        {
            var fullPath = Path.GetFullPath(path);
            try
            {
                using (UpdateLock.Acquire(fullPath, CancellationToken.None))
                {
                    return Append(fullPath, preamble, bytes, SafeWriteOptions.Snapshot(options).Durable);
                }
            }
            catch (IOException error) when (Failures.IsNotFound(error))
            {
                return false;
            }
        }

        public static async Task<bool> RunAsync(string path, byte[] preamble, Func<byte[]> encode, SafeWriteOptions options, CancellationToken cancellationToken)
        {
            var fullPath = Path.GetFullPath(path);
            var durable = SafeWriteOptions.Snapshot(options).Durable;
            var bytes = encode();
            try
            {
                using (await UpdateLock.AcquireAsync(fullPath, cancellationToken).ConfigureAwait(false))
                {
                    var append = DiskThreads.Run(() => Append(fullPath, preamble, bytes, durable), cancellationToken);
                    return await append.ConfigureAwait(false);
                }
            }
            catch (IOException error) when (Failures.IsNotFound(error))
            {
                return false;
            }
        }

        private static bool Append(string path, byte[] preamble, byte[] bytes, bool durable)
        {
            var isDevice = Platform.Current.KindOf(path) == FileKind.Device;
            if (isDevice)
            {
                DiskThreads.MakeRoom();
            }

            using (var stream = Platform.IsWindows ? Patience.Retry(() => Open(path)) : Open(path))
            {
                if (preamble.Length > 0 && (!stream.CanSeek || stream.Length == 0))
                {
                    var marked = new byte[preamble.Length + bytes.Length];
                    preamble.CopyTo(marked, 0);
                    bytes.CopyTo(marked, preamble.Length);
                    bytes = marked;
                }

                if (!stream.CanSeek || isDevice)
                {
                    stream.Write(bytes, 0, bytes.Length);
                }
                else
                {
                    Platform.Current.Append(stream, path, bytes, durable);
                }
            }

            return true;
        }

        private static FileStream Open(string path) =>
            new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 1);
    }
}
