namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>Keeps the whole new content safe from clearing for as long as the target may be half written.</summary>
    internal sealed class Recovery
    {
        private const string PathKey = "SafeWrite.RecoveryPath";

        private readonly StagingFile staged;
        private readonly Target target;

        public Recovery(StagingFile staged, Target target)
        {
            this.staged = staged;
            this.target = target;
            FullPath = staged.FullPath;
        }

        public string FullPath { get; private set; }

        /// <summary>Whether the exception tells the user where content is kept, and so must not be reworded.</summary>
        public static bool IsNamedIn(Exception error) => error.Data.Contains(PathKey);

        public static IOException Announce(string message, string keptPath, Exception cause)
        {
            var error = cause is IOException ? new IOException(message, cause.HResult) : new IOException(message, cause);
            error.Data[PathKey] = keptPath;
            return error;
        }

        /// <summary>
        /// Moves the content to a name that depends on the target alone. If this process is killed it stays there, until
        /// the next write of that target puts its own in that place. An update leaves an earlier one alone, since the
        /// update itself may have been made from a torn file.
        /// </summary>
        public void Prepare(bool keepEarlier, bool durable)
        {
            if (TryRename(Names.Prefix + Names.Hash(target.RealPath) + ".new", overwrite: !keepEarlier) || TryRename(Names.Kept(), overwrite: false))
            {
                staged.LetGo();
            }

            if (durable)
            {
                Platform.Current.FlushDirectory(Path.GetDirectoryName(FullPath));
            }
        }

        /// <summary>Deletes the content if it has been moved. Otherwise it goes with the staged file.</summary>
        public void Discard()
        {
            if (FullPath != staged.FullPath)
            {
                Litter.Delete(FullPath);
            }
            else
            {
                // A folder that allowed no rename may allow no delete either, and should not keep a whole copy.
                Failures.Attempt(() => File.Open(FullPath, FileMode.Truncate, FileAccess.Write, Target.ShareAll).Dispose());
            }
        }

        /// <summary>Hands the content over to the user, under a name that no later write will take.</summary>
        public IOException Keep(Exception cause)
        {
            TryRename(Names.Kept(), overwrite: false);
            staged.LetGo();
            return Announce($"'{target.FullPath}' may be half written. Its new content is kept whole in '{FullPath}'. {cause.Message}", FullPath, cause);
        }

        private bool TryRename(string name, bool overwrite)
        {
            var destination = Names.Beside(FullPath, name);
            var outcome = RenameOutcome.Refused;
            Failures.Attempt(() => outcome = Platform.Current.Rename(FullPath, destination, overwrite));
            if (outcome == RenameOutcome.Done)
            {
                FullPath = destination;
            }

            return outcome == RenameOutcome.Done;
        }
    }
}
