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
        private Patience patience;

        public InPlaceCopy(Target target, StagingFile staged, bool durable, Patience patience)
        {
            this.target = target;
            this.staged = staged;
            this.durable = durable;
            this.patience = patience;
        }

        public bool IsUpdate { get; set; }

        public Filler Filler { get; set; }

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
                Resize(source, destination, oldLength, newLength, recovery);
                try
                {
                    CopyRange(source, destination, 0, Math.Min(oldLength, newLength));
                    Flush(destination);
                }
                catch (Exception error)
                {
                    throw recovery.Keep(error);
                }

                destination.Dispose();
                Failures.Attempt(() => PassOnStamps(recovery.FullPath));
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

        /// <summary>What the filler may have set on the staged file, as an extraction sets its entry's time.</summary>
        private void PassOnStamps(string stagedPath)
        {
            if (Filler == Filler.Copy)
            {
                platform.CopyModeAndTime(stagedPath, target.RealPath);
            }
            else if (Filler == Filler.User)
            {
                File.SetLastWriteTimeUtc(target.RealPath, File.GetLastWriteTimeUtc(stagedPath));
            }
        }

        private FileStream OpenTarget(bool overwrite)
        {
            var mode = !overwrite ? FileMode.CreateNew : FileMode.OpenOrCreate;

            // File's one-shot calls keep other writers out. The user's own open may have let them in.
            var share = Filler == Filler.User ? Target.ShareAll : FileShare.Read;
            try
            {
                return patience.WhileInUse(() => new FileStream(target.FullPath, mode, FileAccess.Write, share, bufferSize: 1));
            }
            catch (IOException error) when (Failures.IsAlreadyThere(error))
            {
                return null;
            }
        }

        /// <summary>
        /// Gives the file its new length before an old byte is overwritten. So a full disk can be backed out of, and so
        /// can Windows' refusal to shorten a file that is mapped into memory.
        /// </summary>
        private void Resize(Stream source, FileStream destination, long oldLength, long newLength, Recovery recovery)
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
                else
                {
                    patience.WhileInUse(() => destination.SetLength(newLength));
                }
            }
            catch (Exception error) when (destination.Length < oldLength)
            {
                throw recovery.Keep(error);
            }
            catch (Exception error)
            {
                recovery.Discard();
                if (newLength > oldLength)
                {
                    TakeBack(destination, oldLength, error);
                }

                throw;
            }
        }

        private void TakeBack(FileStream destination, long oldLength, Exception cause)
        {
            if (!Failures.Attempt(() => destination.SetLength(oldLength)) && destination.Length != oldLength)
            {
                var state = $"'{target.FullPath}' has its old content in its first {oldLength} bytes";
                throw new IOException($"{state}, and what follows could not be removed: {cause.Message}", cause);
            }

            if (!target.Exists && oldLength == 0)
            {
                destination.Dispose();
                Litter.Delete(target.RealPath);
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
