namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>
    /// Puts one folder in the place of another: by exchanging their names where the system can, and otherwise by two
    /// renames. Rivals take turns. Each step leaves names from which <see cref="Settle"/> can tell how far it came.
    /// </summary>
    internal sealed class FolderSwap
    {
        private readonly Platform platform;
        private readonly SafeWriteOptions options;

        /// <summary>The name of a staged folder that is about to go in, or of the old one that it was exchanged for.</summary>
        private readonly string next;

        /// <summary>The same for a folder of the user's, which is never discarded.</summary>
        private readonly string moved;

        /// <summary>The name of the old folder, from the first of two renames.</summary>
        private readonly string previous;

        public FolderSwap(string path, SafeWriteOptions options, Platform platform)
        {
            this.platform = platform;
            this.options = SafeWriteOptions.Snapshot(options);
            FullPath = Names.FullPathOfFolder(path);
            RealPath = Links.Follow(FullPath) ?? throw Unchanged("it is a link that cannot be followed");
            if (Names.FolderOf(RealPath) == RealPath)
            {
                throw Unchanged("it is the root of a volume");
            }

            next = Names.StandInFor(RealPath, ".next");
            moved = Names.StandInFor(RealPath, ".moved");
            previous = Names.StandInFor(RealPath, ".previous");
        }

        /// <summary>The path that the user gave, made absolute. Messages name this one.</summary>
        public string FullPath { get; }

        /// <summary>Where the symbolic links lead.</summary>
        public string RealPath { get; }

        private bool TargetExists => platform.IsNameTaken(RealPath);

        /// <summary>Puts right an interrupted swap, and refuses early what a commit would refuse.</summary>
        public void Prepare()
        {
            using (TakeTurn())
            {
                Settle();
                CheckTarget(Platform.Current.ObstacleToRemoving);
            }
        }

        public void GivePermissionsTo(string staged)
        {
            var obstacle = Directory.Exists(RealPath) ? Platform.Current.CopyFolderPermissions(staged, RealPath) : null;
            if (obstacle != null)
            {
                throw Unchanged(obstacle);
            }
        }

        public void Publish(string staged)
        {
            using (TakeTurn())
            {
                Settle();
                CheckTarget(FolderTree.ObstacleToRemoving);
                GivePermissionsTo(staged);
                Replace(staged, next);
            }
        }

        /// <summary>As with Directory.Move, the folder that arrives keeps its own permissions.</summary>
        public void MoveIn(string sourcePath)
        {
            var source = Names.FullPathOfFolder(sourcePath);
            using (TakeTurn())
            {
                Settle();
                if (!Directory.Exists(source))
                {
                    throw new DirectoryNotFoundException($"Could not find a part of the path '{source}'.");
                }

                if (Links.IsWithin(source, RealPath) || Links.IsWithin(RealPath, source))
                {
                    throw Unchanged($"it and '{source}' are one folder, or one holds the other");
                }

                CheckTarget(FolderTree.ObstacleToRemoving);
                Replace(source, moved);
            }
        }

        private LockFile TakeTurn() => Patience.Until(() => UpdateLock.TryLockStandIn(FullPath, RealPath), CancellationToken.None);

        private void CheckTarget(Func<string, string> obstacleToRemoving)
        {
            var obstacle = !TargetExists ? null : Directory.Exists(RealPath) ? obstacleToRemoving(RealPath) : "it is a file";
            if (obstacle != null)
            {
                throw Unchanged(obstacle);
            }
        }

        private void Replace(string incoming, string waiting)
        {
            string old;
            try
            {
                if (options.Durable)
                {
                    FolderTree.Flush(incoming);
                }

                old = PutInPlace(incoming, waiting);
            }
            catch (Exception error) when (Failures.IsFileError(error) && !Recovery.IsNamedIn(error))
            {
                var message = $"'{FullPath}' is unchanged: it cannot be replaced. {error.Message}";
                throw error is IOException ? new IOException(message, error.HResult) : new IOException(message, error);
            }

            // The old version stays until the disk has the new one under its name.
            if (options.Durable)
            {
                Publication.FlushName(RealPath, FullPath);
            }

            Failures.Attempt(() => Discard(old));
        }

        /// <summary>Returns the name that the old version has now, or null if there was none.</summary>
        private string PutInPlace(string incoming, string waiting)
        {
            if (!TargetExists)
            {
                platform.RenameFolder(incoming, RealPath);
                return null;
            }

            platform.RenameFolder(incoming, waiting);
            try
            {
                return platform.TryExchange(waiting, RealPath) ? waiting : RenameTwice(waiting);
            }
            catch (Exception error) when (Failures.IsFileError(error) && !Recovery.IsNamedIn(error))
            {
                if (!Failures.Attempt(() => platform.RenameFolder(waiting, incoming)) && waiting == moved)
                {
                    var message = $"'{FullPath}' is unchanged, and '{incoming}' is kept in '{waiting}'. {error.Message}";
                    throw Recovery.Announce(message, waiting, error);
                }

                throw;
            }
        }

        private string RenameTwice(string waiting)
        {
            if (options.RequireAtomic)
            {
                throw new IOException("Its volume cannot exchange two names in one step, and RequireAtomic is set.");
            }

            platform.RenameFolder(RealPath, previous);
            try
            {
                platform.RenameFolder(waiting, RealPath);
                return previous;
            }
            catch (Exception error) when (Failures.IsFileError(error))
            {
                if (!Failures.Attempt(() => platform.RenameFolder(previous, RealPath)))
                {
                    var message = $"'{FullPath}' is missing. Its old content is kept in '{previous}'. {error.Message}";
                    throw Recovery.Announce(message, previous, error);
                }

                throw;
            }
        }

        /// <summary>Undoes a swap that was cut short before the new version was in place, and finishes one that was cut short after.</summary>
        private void Settle()
        {
            if (platform.IsNameTaken(previous))
            {
                var isNewVersionInPlace = TargetExists && !platform.IsNameTaken(next) && !platform.IsNameTaken(moved);
                if (isNewVersionInPlace)
                {
                    Discard(previous);
                }
                else
                {
                    RestorePrevious();
                }
            }

            Discard(next);
            if (platform.IsNameTaken(moved))
            {
                Keep(moved);
            }
        }

        /// <summary>A program that found its folder missing may have made it again.</summary>
        private void RestorePrevious()
        {
            if (TargetExists && !Platform.Current.TryDeleteEmptyFolder(RealPath))
            {
                Keep(previous);
            }
            else
            {
                platform.RenameFolder(previous, RealPath);
            }
        }

        private void Keep(string folder) => platform.RenameFolder(folder, Names.Beside(RealPath, Names.Kept()));

        /// <summary>It is renamed first, so that a half-deleted folder is never taken for a version.</summary>
        private void Discard(string folder)
        {
            if (folder != null && platform.IsNameTaken(folder))
            {
                using (var bin = new ScratchFolder(RealPath))
                {
                    platform.RenameFolder(folder, bin.FullPath);
                }
            }
        }

        private IOException Unchanged(string obstacle) =>
            new IOException($"'{FullPath}' is unchanged: it cannot be replaced, because {obstacle}.");
    }
}
