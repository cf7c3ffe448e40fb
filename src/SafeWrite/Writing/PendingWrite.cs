namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>One write, from the check of its target to its publication. Every call that replaces a file goes through here.</summary>
    internal sealed class PendingWrite : IStagedContent
    {
        private readonly Target target;
        private readonly FileMode mode;
        private readonly SafeWriteOptions options;
        private Filler filler = Filler.Stream;
        private StagingFile staged;
        private FileStream file;
        private ContentStream content;

        private PendingWrite(Target target, FileMode mode, SafeWriteOptions options)
        {
            this.target = target;
            this.mode = mode;
            this.options = SafeWriteOptions.Snapshot(options);
        }

        public Stream Content => content;

        public string StagedPath => staged.FillPath;

        public bool IsDevice => target.Device != null;

        /// <summary>The caller holds the target's update lock, and has made the new content from the old.</summary>
        public bool IsUpdate { get; set; }

        /// <summary>Returns false if the mode is CreateNew and the name is taken.</summary>
        public static bool Run(
            string path,
            FileMode mode,
            SafeWriteOptions options,
            Action<Stream> write,
            CancellationToken cancellationToken = default)
        {
            using (var pending = Begin(path, mode, options))
            {
                if (pending == null)
                {
                    return RefuseDirectory(path);
                }

                write(pending.Content);
                return pending.TryCommit(cancellationToken);
            }
        }

        /// <summary>For content that is at hand, and so needs neither the caller's thread nor the pool.</summary>
        public static async Task<bool> RunInBackground(
            string path, FileMode mode, SafeWriteOptions options, Action<Stream> write, CancellationToken cancellationToken)
        {
            Cancellation.Check(cancellationToken);

            // The working directory and the options may have changed by the time that the write starts.
            var fullPath = Path.GetFullPath(path);
            var snapshot = SafeWriteOptions.Snapshot(options);
            return await DiskThreads.Run(() => Run(fullPath, mode, snapshot, write, cancellationToken), cancellationToken)
                .ConfigureAwait(false);
        }

        public static async Task<bool> RunAsync(string path, FileMode mode, SafeWriteOptions options, Func<Stream, CancellationToken, Task> write, CancellationToken cancellationToken)
        {
            Cancellation.Check(cancellationToken);
            using (var pending = Begin(path, mode, options))
            {
                if (pending == null)
                {
                    return RefuseDirectory(path);
                }

                await write(pending.Content, cancellationToken).ConfigureAwait(false);
                return await pending.TryCommitAsync(cancellationToken).ConfigureAwait(false);
            }
        }

        /// <summary>Starts a write through <see cref="Content"/>. Returns null if the mode is CreateNew and the name is taken.</summary>
        public static PendingWrite Begin(string path, FileMode mode, SafeWriteOptions options) =>
            Start(path, mode, options, pending => pending.OpenContent());

        /// <summary>Starts a write through <see cref="StagedPath"/>.</summary>
        public static PendingWrite Stage(string path, FileMode mode, SafeWriteOptions options, Filler filler) =>
            Start(path, mode, options, pending => pending.ReservePath(filler)) ?? throw NameTaken(Path.GetFullPath(path));

        public void Commit() => DemandName(TryCommit(CancellationToken.None));

        public async Task CommitAsync(CancellationToken cancellationToken) =>
            DemandName(await TryCommitAsync(cancellationToken).ConfigureAwait(false));

        public Task<bool> TryCommitAsync(CancellationToken cancellationToken)
        {
            content?.Finish();
            return DiskThreads.Run(() => Publish(cancellationToken), cancellationToken);
        }

        public void Dispose()
        {
            if (file != null)
            {
                // Closing flushes, which fails again on a full disk.
                Failures.Attempt(file.Dispose);
            }

            content?.Dispose();
            staged?.Dispose();
            target.Dispose();
        }

        private static IOException NameTaken(string fullPath)
        {
            if (Directory.Exists(fullPath))
            {
                // Runtimes differ in what they throw for this.
                new FileStream(fullPath, FileMode.CreateNew).Dispose();
            }

            return Failures.AlreadyThere(fullPath);
        }

        private static bool RefuseDirectory(string path) => Directory.Exists(path) ? throw Failures.Denied(Path.GetFullPath(path)) : false;

        private static PendingWrite Start(string path, FileMode mode, SafeWriteOptions options, Action<PendingWrite> prepare)
        {
            var target = Target.Open(path, mode);
            if (target == null)
            {
                return null;
            }

            var pending = new PendingWrite(target, mode, options);
            var ready = false;
            try
            {
                if (pending.IsDevice && pending.options.RequireAtomic)
                {
                    throw Failures.NotAtomic(target.FullPath, "it is a device or a pipe");
                }

                prepare(pending);
                ready = true;
                return pending;
            }
            finally
            {
                if (!ready)
                {
                    pending.Dispose();
                }
            }
        }

        private void OpenContent()
        {
            if (IsDevice)
            {
                content = new ContentStream(target.Device, target.FullPath, target.FullPath);
                return;
            }

            staged = StagingPlace.For(target, Filler.Stream);
            file = staged.Open();
            content = new ContentStream(file, staged.FullPath, target.FullPath);
        }

        private void ReservePath(Filler filler)
        {
            this.filler = filler;
            staged = StagingPlace.For(target, filler);
            if (mode == FileMode.CreateNew)
            {
                File.Delete(staged.FillPath);
            }
        }

        private void DemandName(bool committed)
        {
            if (!committed)
            {
                throw Failures.AlreadyThere(target.FullPath);
            }
        }

        private bool TryCommit(CancellationToken cancellationToken)
        {
            content?.Finish();
            return Publish(cancellationToken);
        }

        private bool Publish(CancellationToken cancellationToken)
        {
            if (staged == null)
            {
                return true;
            }

            Cancellation.Check(cancellationToken);
            try
            {
                file = file ?? TakeBackStagedFile();
                if (file == null)
                {
                    return true;
                }

                var publication = new Publication(target, staged, file, options) { IsUpdate = IsUpdate, Filler = filler };
                return publication.Run(mode, cancellationToken);
            }
            catch (Exception error) when (Failures.Mentions(error, staged.FullPath) && !Recovery.IsNamedIn(error))
            {
                throw Failures.Reword(error, staged.FullPath, target.FullPath);
            }
        }

        /// <summary>Opens the file that was filled by its path. Returns null if it could be published at once.</summary>
        private FileStream TakeBackStagedFile()
        {
            try
            {
                if (mode == FileMode.CreateNew && !Platform.Current.IsNameTaken(staged.FillPath))
                {
                    Platform.Current.CreateExclusively(staged.FillPath, null);
                }

                // A new file has nothing to keep or back up, so without a flush one rename is all that it takes.
                if (!target.Exists && !options.Durable && staged.TryTakeFreeName(target.RealPath))
                {
                    return null;
                }

                staged.Unhide(target.Model);
                return staged.Open();
            }
            catch (IOException error) when (Failures.IsNotFound(error))
            {
                var message = $"'{target.FullPath}' is unchanged: its staged file was deleted before the commit.";
                throw new FileNotFoundException(message, target.FullPath);
            }
            catch (IOException error) when (Failures.IsInUse(error))
            {
                // Its writer may still hold part of the content in a buffer.
                var message = $"'{target.FullPath}' is unchanged: its staged file is still open.";
                throw new IOException(message + " Close the writer before the commit.", error.HResult);
            }
            catch (Exception error) when (Failures.Mentions(error, staged.FillPath))
            {
                throw Failures.Reword(error, staged.FillPath, target.FullPath);
            }
        }
    }
}
