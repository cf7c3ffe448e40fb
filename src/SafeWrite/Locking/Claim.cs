namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Text;

    internal enum ClaimKind
    {
        /// <summary>A lock file that records the staged file's name.</summary>
        Record,

        /// <summary>A lock on the staged file itself, which so exists already.</summary>
        OwnFile,

        /// <summary>A lock on the staged file's hidden folder, which so exists already.</summary>
        OwnFolder,
    }

    /// <summary>
    /// Says that a staged file has a live writer, and lets a later write find it if that writer dies.
    /// </summary>
    /// <remarks>
    /// The lock is on a small file that records the staged file's name, since the staged file itself may be opened
    /// exclusively or replaced. A user's first writer in a folder takes a claim with a fixed name, and writers that
    /// overlap with it put theirs in one subfolder: dead claims are found without listing the folder. Staged names are
    /// random, so even where locks fail to work, no writer can publish another's half-written file.
    /// A second file costs a second directory block at every flush. So where locks can be trusted, the first writer
    /// gives its staged file, or the hidden folder of that, a fixed name and locks it instead.
    /// </remarks>
    internal sealed class Claim : IDisposable
    {
        public const int TokenLength = 12;

        /// <summary>The start of the token of a file that is staged under the claim with the fixed name.</summary>
        public const string FirstSeat = "0";

        private const int Attempts = 20;

        private readonly string overflowFolder;
        private LockFile file;

        private Claim(string stagedPath, LockFile file, string overflowFolder)
        {
            StagedPath = stagedPath;
            this.file = file;
            this.overflowFolder = overflowFolder;
            if (overflowFolder != null)
            {
                Crowd.Join(overflowFolder);
            }
        }

        public string StagedPath { get; }

        public string FolderPath => FolderFor(StagedPath);

        public ClaimKind Kind { get; private set; }

        /// <summary>What was locked has been deleted from outside, so its fixed name may now be another writer's.</summary>
        public bool IsLost => Kind != ClaimKind.Record && (file == null || !file.HasItsName);

        /// <summary>Another writer has taken this one for dead, which happens only where locks fail to work.</summary>
        public bool WasCleared => file != null && !file.HasItsName;

        public static Claim TryCreateOwnFile(string stem, string model)
        {
            var path = stem + Names.NeutralExtension;
            var file = Platform.Current.TryCreateLocked(path, model);
            return file == null ? null : new Claim(path, file, null) { Kind = ClaimKind.OwnFile };
        }

        public static Claim TryCreateOwnFolder(string stem)
        {
            var path = StagedUnderOwnFolder(stem);
            var folder = Platform.Current.TryCreateLockedFolder(FolderFor(path));
            return folder == null ? null : new Claim(path, folder, null) { Kind = ClaimKind.OwnFolder };
        }

        /// <summary>The name that the holder of the folder with the fixed name publishes from.</summary>
        public static string StagedUnderOwnFolder(string stem) => stem + "-out" + Names.NeutralExtension;

        /// <summary>A claim on a staged file covers this folder too.</summary>
        public static string FolderFor(string stagedPath) => stagedPath + HiddenFolder.Suffix;

        /// <summary>Picks a name for a staged file. Where no lock can be had, the name is unclaimed.</summary>
        public static Claim Take(string stem, string targetPath, string extension)
        {
            Claim claim = null;
            try
            {
                claim = TakeSeat(stem, extension);
                claim?.file.Write(Encoding.UTF8.GetBytes(Path.GetFileName(claim.StagedPath) + "/" + Path.GetFileName(targetPath)));
            }
            catch (Exception error) when (Failures.IsFileError(error))
            {
                // If the folder is missing, full or closed to us, creating the staged file will say so.
                claim?.Dispose();
                claim = null;
            }

            return claim ?? new Claim(StagedStem(stem, NewToken("2")) + extension, null, null);
        }

        public static string OverflowFolder(string stem) => stem + ".locks";

        public static string StagedStem(string stem, string token) => stem + "-" + token;

        /// <summary>Ends the claim, if its folder can be put by for the next write.</summary>
        public bool TryKeepFolderAsSpare()
        {
            if (file == null || !file.TryKeepAsSpare())
            {
                return false;
            }

            file = null;
            return true;
        }

        public void Abandon()
        {
            file?.Abandon();
            Leave();
        }

        public void Dispose()
        {
            file?.Dispose();
            Leave();
        }

        private static string NewToken(string seat) => seat + Names.Random(TokenLength - 1);

        private static Claim TakeSeat(string stem, string extension)
        {
            var platform = Platform.Current;
            var first = platform.TryLock(stem + Names.LockSuffix, FileMode.CreateNew);
            if (first != null)
            {
                return new Claim(StagedStem(stem, NewToken(FirstSeat)) + extension, first, null);
            }

            var folder = OverflowFolder(stem);
            for (var attempt = 0; attempt < Attempts; attempt++)
            {
                var token = NewToken("1");
                LockFile file = null;

                // The last writer to leave removes the folder, and may do so between these two steps.
                Failures.Attempt(() =>
                {
                    platform.TryCreateFolder(folder);
                    file = platform.TryLock(Path.Combine(folder, token + Names.LockSuffix), FileMode.CreateNew);
                });
                if (file != null)
                {
                    return new Claim(StagedStem(stem, token) + extension, file, folder);
                }
            }

            platform.TryDeleteEmptyFolder(folder);
            return null;
        }

        private void Leave()
        {
            if (file != null && overflowFolder != null)
            {
                Crowd.Leave(overflowFolder);
                Platform.Current.TryDeleteEmptyFolder(overflowFolder);
            }

            file = null;
        }
    }
}
