namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Text;

    /// <summary>
    /// Says that a staged file has a live writer, and lets a later write find it if that writer dies.
    /// </summary>
    /// <remarks>
    /// The lock is on a small file that records the staged file's name, since the staged file itself may be opened
    /// exclusively or replaced. A user's first writer in a folder takes a claim with a fixed name, and writers that
    /// overlap with it put theirs in one subfolder: dead claims are found without listing the folder. Staged names are
    /// random, so even where locks fail to work, no writer can publish another's half-written file.
    /// A second file costs a second directory block at every flush. So where locks can be trusted and the staged path
    /// is not handed out, the first writer's staged file has a fixed name and is its own claim.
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
        }

        public string StagedPath { get; }

        /// <summary>The staged file is the locked one, and so exists already.</summary>
        public bool IsOwnClaim { get; private set; }

        /// <summary>False if the staged file has been deleted from outside. A fixed name may then be another writer's.</summary>
        public bool HasItsName => IsOwnClaim ? file != null && file.HasItsName : Platform.Current.IsNameTaken(StagedPath);

        /// <summary>Clears the litter in the target's folder, and returns the start of this user's names there.</summary>
        public static string Prepare(string targetPath)
        {
            var stem = Names.Beside(targetPath, Names.Prefix + Platform.Current.UserTag);
            Litter.Clear(stem, targetPath);
            return stem;
        }

        public static Claim TryCreateOwn(string stem, string model)
        {
            var path = stem + Names.NeutralExtension;
            var file = Platform.Current.TryCreateLocked(path, model);
            return file == null ? null : new Claim(path, file, null) { IsOwnClaim = true };
        }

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

        public void Abandon()
        {
            file?.Abandon();
            file = null;
        }

        public void Dispose()
        {
            if (file == null)
            {
                return;
            }

            file.Dispose();
            file = null;
            if (overflowFolder != null)
            {
                Platform.Current.DeleteFolderIfEmpty(overflowFolder);
            }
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
                    platform.CreateFolder(folder);
                    file = platform.TryLock(Path.Combine(folder, token + Names.LockSuffix), FileMode.CreateNew);
                });
                if (file != null)
                {
                    return new Claim(StagedStem(stem, token) + extension, file, folder);
                }
            }

            platform.DeleteFolderIfEmpty(folder);
            return null;
        }
    }
}
