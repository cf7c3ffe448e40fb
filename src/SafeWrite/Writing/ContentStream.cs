namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.ExceptionServices;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The stream that a callback writes to. Closing it leaves the file open for the commit, its errors name the user's
    /// path, and a failed write is remembered, so that a callback that swallows the error cannot get a torn file committed.
    /// </summary>
    internal sealed class ContentStream : Stream
    {
        private readonly FileStream file;
        private readonly string filePath;
        private readonly string userPath;
        private Exception failure;
        private int writesUnderWay;
        private bool finished;

        public ContentStream(FileStream file, string filePath, string userPath)
        {
            this.file = file;
            this.filePath = filePath;
            this.userPath = userPath;
        }

        public override bool CanRead => !finished && file.CanRead;

        public override bool CanSeek => !finished && file.CanSeek;

        public override bool CanWrite => !finished;

        public override long Length => Open.Length;

        public override long Position
        {
            get => Open.Position;
            set => Seek(value, SeekOrigin.Begin);
        }

        private FileStream Open => finished ? throw new ObjectDisposedException(userPath, "The stream can be used only inside its callback.") : file;

        /// <summary>Ends the callback's use of the stream, and throws unless everything written has reached the file.</summary>
        public void Finish()
        {
            if (failure != null)
            {
                ExceptionDispatchInfo.Capture(failure).Throw();
            }

            if (Volatile.Read(ref writesUnderWay) != 0)
            {
                throw new InvalidOperationException($"The callback for '{userPath}' returned before its writes ended. Await them.");
            }

            Flush();
            finished = true;
        }

        public override void Flush() => Guard(() => Open.Flush());

        public override void SetLength(long value) => Guard(() => Open.SetLength(value));

        public override long Seek(long offset, SeekOrigin origin)
        {
            // Seeking and reading flush the buffer, and so can fail as a write does.
            Flush();
            return file.Seek(offset, origin);
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            Flush();
            return file.Read(buffer, offset, count);
        }

        public override void WriteByte(byte value)
        {
            try
            {
                Open.WriteByte(value);
            }
            catch (Exception error) when (Spoils(error))
            {
                throw failure;
            }
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                Open.Write(buffer, offset, count);
            }
            catch (Exception error) when (Spoils(error))
            {
                throw failure;
            }
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            GuardAsync(() => Open.WriteAsync(buffer, offset, count, cancellationToken));

        public override Task FlushAsync(CancellationToken cancellationToken) => GuardAsync(() => Open.FlushAsync(cancellationToken));

#if NETCOREAPP || NETSTANDARD2_1_OR_GREATER
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                Open.Write(buffer);
            }
            catch (Exception error) when (Spoils(error))
            {
                throw failure;
            }
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            new ValueTask(GuardAsync(() => Open.WriteAsync(buffer, cancellationToken).AsTask()));
#endif

        private void Guard(Action write)
        {
            try
            {
                write();
            }
            catch (Exception error) when (Spoils(error))
            {
                throw failure;
            }
        }

        private async Task GuardAsync(Func<Task> write)
        {
            Interlocked.Increment(ref writesUnderWay);
            try
            {
                await write().ConfigureAwait(false);
            }
            catch (Exception error) when (Spoils(error))
            {
                throw failure;
            }
            finally
            {
                Interlocked.Decrement(ref writesUnderWay);
            }
        }

        /// <summary>Records the failure, and tells whether it had to be reworded.</summary>
        private bool Spoils(Exception error)
        {
            failure = Failures.Reword(error, filePath, userPath);
            return failure != error;
        }
    }
}
