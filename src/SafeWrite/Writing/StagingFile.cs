namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>A temporary file with a claim on it. Disposing deletes it, unless it has been let go.</summary>
    internal sealed class StagingFile : IDisposable
    {
        private readonly Claim claim;
        private bool owned;
        private string targetName;

        /// <summary>The file's path in the claim's hidden folder, for as long as that folder is there.</summary>
        private string hiddenPath;

        private StagingFile(Claim claim, bool isBesideTarget)
        {
            this.claim = claim;
            IsBesideTarget = isBesideTarget;
        }

        /// <summary>The path from which it is published.</summary>
        public string FullPath => claim.StagedPath;

        /// <summary>The path at which it is filled.</summary>
        public string FillPath => hiddenPath ?? FullPath;

        /// <summary>False if it had to go to a temporary directory, from where it can only be copied.</summary>
        public bool IsBesideTarget { get; }

        /// <summary>Creates the claimed file, no more readable than <paramref name="model"/>.</summary>
        public static StagingFile Create(Claim claim, string userPath, string model)
        {
            var staged = new StagingFile(claim, isBesideTarget: true) { owned = claim.Kind == ClaimKind.OwnFile };
            return staged.owned
                ? staged
                : staged.Make(userPath, () => Platform.Current.CreateExclusively(staged.FullPath, model));
        }

        public static StagingFile CreatePrivately(Claim claim, string userPath) =>
            new StagingFile(claim, isBesideTarget: false)
                .Make(userPath, () => Platform.Current.CreatePrivately(claim.StagedPath));

        /// <summary>Creates the file in the claim's hidden folder, or returns null and leaves nothing.</summary>
        public static StagingFile TryCreateHidden(Claim claim, Target target)
        {
            var staged = new StagingFile(claim, isBesideTarget: true);
            return Failures.Attempt(() => staged.Make(target.FullPath, () => staged.Hide(target))) ? staged : null;
        }

        /// <summary>
        /// Gives it a name that is free, straight from a folder that is its own claim. Such folders are on local volumes,
        /// where a rename that is refused says so at once.
        /// </summary>
        public bool TryTakeFreeName(string path)
        {
            if (claim.Kind != ClaimKind.OwnFolder)
            {
                return false;
            }

            // This fails if its writer is still open.
            Open(hiddenPath, default).Dispose();
            if (Platform.Current.Rename(hiddenPath, path, overwrite: false) != RenameOutcome.Done)
            {
                return false;
            }

            LetGo();
            return true;
        }

        /// <summary>
        /// Brings it out of its hidden folder, under a name that no program takes for data. From there on it is like
        /// any other: a watcher sees it renamed, a flush has one folder to write, and what must be kept lies beside the target.
        /// </summary>
        public void Unhide(string model)
        {
            if (hiddenPath == null)
            {
                return;
            }

            if (claim.IsLost)
            {
                throw Failures.NotFound(hiddenPath);
            }

            var patience = Patience.FromNow();
            if (Platform.Current.Rename(hiddenPath, FullPath, overwrite: true) == RenameOutcome.Done)
            {
                return;
            }

            // A sandbox may allow no rename between folders.
            using (var source = Open(hiddenPath, patience))
            {
                Platform.Current.CreateExclusively(FullPath, model);
                using (var copy = Open())
                {
                    source.CopyTo(copy);
                }
            }

            Litter.Delete(hiddenPath);
        }

        /// <summary>Opens it alone, even if a copy or the umask has made it read-only.</summary>
        public FileStream Open() => Open(FullPath, default);

        /// <summary>Throws unless the path still names the file that was written.</summary>
        public void CheckName()
        {
            var isThere = claim.Kind == ClaimKind.OwnFile || Platform.Current.IsNameTaken(FullPath);
            if (!isThere || claim.IsLost)
            {
                throw new IOException($"'{FullPath}' is unchanged: its staged file was deleted before the commit.");
            }
        }

        /// <summary>The file has been renamed, or must be kept. Its old name is not ours to touch any more.</summary>
        public void LetGo()
        {
            owned = false;
            if (claim.Kind == ClaimKind.OwnFile)
            {
                claim.Abandon();
            }

            Dispose();
        }

        public void Dispose()
        {
            if ((owned || hiddenPath != null) && !TryClearUp())
            {
                // Windows deletes no file that a forgotten writer holds open. The claim stays, for a later write to act on.
                claim.Abandon();
            }

            owned = false;
            hiddenPath = null;
            claim.Dispose();
        }

        private static FileStream Open(string path, Patience patience)
        {
            FileStream OpenAlone() =>
                patience.WhileInUse(() => new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None));

            try
            {
                return OpenAlone();
            }
            catch (UnauthorizedAccessException) when (new FileInfo(path).IsReadOnly)
            {
                var attributes = File.GetAttributes(path);
                File.SetAttributes(path, attributes & ~FileAttributes.ReadOnly);
                var stream = OpenAlone();
                Failures.Attempt(() => File.SetAttributes(path, attributes));
                return stream;
            }
        }

        private StagingFile Make(string userPath, Action create)
        {
            owned = true;
            var made = false;
            try
            {
                create();
                made = true;
                return this;
            }
            catch (Exception error) when (Failures.Mentions(error, FullPath))
            {
                throw Failures.Reword(error, FullPath, userPath);
            }
            finally
            {
                if (!made)
                {
                    Dispose();
                }
            }
        }

        private void Hide(Target target)
        {
            var platform = Platform.Current;
            var path = HiddenFolder.PathFor(claim.FolderPath, target.FullPath);
            targetName = Path.GetFileName(target.RealPath);
            if (claim.Kind == ClaimKind.OwnFolder)
            {
                hiddenPath = path;
                platform.CreateExclusively(path, target.Model);
                return;
            }

            HiddenFolder.Create(path, target.RealPath);
            hiddenPath = path;

            // Windows and macOS have ACL entries that reach a folder's files, and not those of its subfolders.
            platform.CreateExclusively(FullPath, target.Model);
            if (platform.Rename(FullPath, path, overwrite: true) != RenameOutcome.Done)
            {
                throw Failures.Denied(path);
            }
        }

        private bool TryClearUp()
        {
            // An own file goes with its claim, and the names of a lost claim may be another writer's by now.
            if (claim.Kind == ClaimKind.OwnFile || claim.IsLost)
            {
                return true;
            }

            if (owned && !Litter.Delete(FullPath))
            {
                return false;
            }

            return hiddenPath == null || claim.TryKeepFolderAsSpare() || HiddenFolder.Dissolve(hiddenPath, targetName);
        }
    }
}
