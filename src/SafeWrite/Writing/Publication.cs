namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>Makes finished content the target's: by a rename where that keeps what the file is, and otherwise in place.</summary>
    internal sealed class Publication
    {
        private readonly Platform platform = Platform.Current;
        private readonly Target target;
        private readonly StagingFile staged;
        private readonly FileStream file;
        private readonly SafeWriteOptions options;

        public Publication(Target target, StagingFile staged, FileStream file, SafeWriteOptions options)
        {
            this.target = target;
            this.staged = staged;
            this.file = file;
            this.options = options;
        }

        public bool IsUpdate { get; set; }

        public Filler Filler { get; set; }

        /// <summary>Returns false if the target exists and must not be overwritten.</summary>
        public bool Run(FileMode mode, CancellationToken cancellationToken)
        {
            var overwrite = mode != FileMode.CreateNew;
            if (target.Device != null)
            {
                DiskThreads.MakeRoom();
                file.CopyTo(target.Device);
                target.Device.Flush();
                return true;
            }

            if (overwrite && !Safeguards.Allow(options, file, target.FullPath))
            {
                return true;
            }

            staged.CheckName();
            var obstacle = !staged.IsBesideTarget ? "no file can be created beside it"
                : overwrite ? platform.TakeOnIdentity(staged.FullPath, target.RealPath, keepMode: Filler == Filler.Copy)
                : null;
            RefuseIfAtomicityIsRequired(obstacle);
            if (options.Durable)
            {
                platform.Flush(file, staged.FullPath);
            }

            // The runtime's share lock follows the file, and would fail readers of the target after the rename.
            file.Dispose();
            Cancellation.Check(cancellationToken);
            if (overwrite && options.Backup)
            {
                Safeguards.BackUp(target.FullPath, target.RealPath, options);
            }

            var patience = default(Patience);
            if (obstacle == null)
            {
                // What holds the rename off may hold the copy in place off too, and is waited for only once.
                patience = Patience.FromNow();
                var outcome = Rename(mode, cancellationToken);
                if (outcome == RenameOutcome.NameTaken)
                {
                    return false;
                }

                if (outcome == RenameOutcome.Done)
                {
                    Conclude();
                    return true;
                }

                RefuseIfAtomicityIsRequired("it is a mount point, is held open, or may not be renamed over");
            }

            var copy = new InPlaceCopy(target, staged, options.Durable, patience) { IsUpdate = IsUpdate, Filler = Filler };
            return copy.Run(overwrite, cancellationToken);
        }

        /// <summary>Flushes the directory of a file that has just got its name.</summary>
        public static void FlushName(string realPath, string userPath)
        {
            try
            {
                Platform.Current.FlushDirectory(Path.GetDirectoryName(realPath));
            }
            catch (IOException error)
            {
                throw new IOException($"'{userPath}' holds the new content, but a power cut may undo that: {error.Message}", error.HResult);
            }
        }

        private RenameOutcome Rename(FileMode mode, CancellationToken cancellationToken)
        {
            staged.CheckName();
            if (mode == FileMode.CreateNew)
            {
                return platform.Rename(staged.FullPath, target.RealPath, overwrite: false);
            }

            // Windows drops a file's alternate streams when it is opened to be overwritten, and keeps them otherwise.
            var keepStreams = mode == FileMode.Open || mode == FileMode.OpenOrCreate;
            return platform.NeedsSwap(target.RealPath, keepStreams)
                ? Swap(cancellationToken)
                : platform.Rename(staged.FullPath, target.RealPath, overwrite: true);
        }

        /// <summary>A swap leaves the name missing for a moment, which another swap, an update or an append must not meet.</summary>
        private RenameOutcome Swap(CancellationToken cancellationToken)
        {
            using (IsUpdate ? null : UpdateLock.AcquireForWrite(target.FullPath, cancellationToken))
            {
                return ManagedRename.Swap(staged.FullPath, target.RealPath);
            }
        }

        private void Conclude()
        {
            // First, so that the same flush covers the removal of the claim.
            staged.LetGo();
            if (options.Durable)
            {
                FlushName(target.RealPath, target.FullPath);
            }
        }

        private void RefuseIfAtomicityIsRequired(string obstacle)
        {
            if (obstacle != null && options.RequireAtomic)
            {
                throw Failures.NotAtomic(target.FullPath, obstacle);
            }
        }
    }
}
