namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>Copies finished content into a file that a rename must not, or cannot, replace.</summary>
    internal sealed class InPlaceCopy
    {
        private const int BlockSize = 256 * 1024;

        private readonly Platform platform = Platform.Current;
        private readonly Target target;
        private readonly StagingFile staged;
        private readonly bool durable;

        public InPlaceCopy(Target target, StagingFile staged, bool durable)
        {
            this.target = target;
            this.staged = staged;
            this.durable = durable;
        }

        public bool IsUpdate { get; set; }

        public bool IsCopy { get; set; }

        /// <summary>Returns false if the target exists and must not be overwritten.</summary>
        public bool Run(bool overwrite, CancellationToken cancellationToken)
        {
            // Two copies at once would interleave.
            using (IsUpdate || !target.Exists ? null : UpdateLock.AcquireForWrite(target.FullPath, cancellationToken))
            using (var source = Target.OpenToRead(staged.FullPath))
            using (var destination = OpenTarget(overwrite))
            {
                if (destination == null)
                {
                    return false;
                }

                staged.CheckName();
                var oldLength = destination.Length;
                var newLength = source.Length;
                var recovery = new Recovery(staged, target);
                Grow(source, destination, oldLength, newLength, recovery);
                try
                {
                    CopyRange(source, destination, 0, Math.Min(oldLength, newLength));
                    destination.SetLength(newLength);
                    Flush(destination);
                }
                catch (Exception error)
                {
                    throw recovery.Keep(error);
                }

                destination.Dispose();
                if (IsCopy)
                {
                    Failures.Attempt(() => platform.CopyModeAndTime(recovery.FullPath, target.RealPath));
                }

                source.Dispose();
                recovery.Discard();
            }

            if (durable && !target.Exists)
            {
                Publication.FlushName(target.RealPath, target.FullPath);
            }

            return true;
        }

        private static void CopyRange(Stream source, Stream destination, long from, long to)
        {
            var buffer = new byte[(int)Math.Min(BlockSize, to - from)];
            destination.Position = from;
            for (var position = from; position < to; position += buffer.Length)
            {
                var count = (int)Math.Min(buffer.Length, to - position);
                if (Blocks.ReadAt(source, position, buffer, 0, count) != count)
                {
                    throw new EndOfStreamException("The staged file shrank while it was being copied.");
                }

                destination.Write(buffer, 0, count);
            }

            destination.Flush();
        }

        private FileStream OpenTarget(bool overwrite)
        {
            var mode = !overwrite ? FileMode.CreateNew : FileMode.OpenOrCreate;
            try
            {
                return Patience.WhileInUse(() => new FileStream(target.FullPath, mode, FileAccess.Write, FileShare.Read, bufferSize: 1));
            }
            catch (IOException error) when (Failures.IsAlreadyThere(error))
            {
                return null;
            }
        }

        /// <summary>Takes the space before an old byte is touched, so that a full disk can still be backed out of.</summary>
        private void Grow(Stream source, FileStream destination, long oldLength, long newLength, Recovery recovery)
        {
            try
            {
                // In this order, since preparing replaces what a killed copy left, which may be the only whole version.
                platform.Reserve(target.FullPath, newLength);
                recovery.Prepare(keepEarlier: IsUpdate, durable);
                if (newLength > oldLength)
                {
                    CopyRange(source, destination, oldLength, newLength);

                    // A network volume reports a lack of space only when it is flushed.
                    Flush(destination);
                }
            }
            catch (Exception error)
            {
                recovery.Discard();
                if (!Failures.Attempt(() => destination.SetLength(oldLength)) && destination.Length != oldLength)
                {
                    throw new IOException($"'{target.FullPath}' has its old content in its first {oldLength} bytes, and what follows could not be removed: {error.Message}", error);
                }

                throw;
            }
        }

        private void Flush(FileStream destination)
        {
            if (durable)
            {
                platform.Flush(destination, target.FullPath);
            }
        }
    }
}
