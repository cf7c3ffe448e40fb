namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Globalization;
    using global::System.IO;

    /// <summary>Keeps the content of a file under the first free name of a numbered series, unless one of the series has it.</summary>
    internal static class UnreadableCopy
    {
        private const string Suffix = ".unreadable";

        /// <summary>It is called from a catch block, so it throws for no path: the path may be why the load failed.</summary>
        public static bool TryKeep(string path, out string copyPath)
        {
            copyPath = null;
            try
            {
                var fullPath = Path.GetFullPath(path);
                if (Platform.Current.KindOf(fullPath) == FileKind.Device)
                {
                    return false;
                }

                copyPath = Keep(fullPath);
                return true;
            }
            catch (Exception error) when (Failures.IsFileError(error) || error is ArgumentException || error is NotSupportedException)
            {
                return false;
            }
        }

        /// <summary>Returns null if there is no file.</summary>
        private static string Keep(string fullPath)
        {
            using (var original = OpenIfThere(fullPath))
            {
                for (var number = 1; original != null; number++)
                {
                    var candidate = fullPath + Suffix + (number == 1 ? string.Empty : number.ToString(CultureInfo.InvariantCulture));
                    if (TryCreate(candidate, original, fullPath) || IsCopy(candidate, original, fullPath))
                    {
                        Platform.Current.FlushDirectory(Names.FolderOf(candidate));
                        return candidate;
                    }
                }

                return null;
            }
        }

        private static FileStream OpenIfThere(string fullPath)
        {
            try
            {
                return Target.OpenToRead(fullPath);
            }
            catch (IOException error) when (Failures.IsNotFound(error))
            {
                return null;
            }
        }

        private static bool TryCreate(string candidate, FileStream original, string fullPath)
        {
            if (Platform.Current.IsNameTaken(candidate))
            {
                return false;
            }

            using (var staged = StagingPlace.Beside(candidate, fullPath))
            {
                Safeguards.FillWithCopy(staged, original, fullPath, durable: true);
                var outcome = Platform.Current.Rename(staged.FullPath, candidate, overwrite: false);
                if (outcome != RenameOutcome.Done && outcome != RenameOutcome.NameTaken)
                {
                    throw Failures.Denied(candidate);
                }

                return outcome == RenameOutcome.Done;
            }
        }

        /// <summary>A link to the original has its content too, but will not keep it.</summary>
        private static bool IsCopy(string candidate, FileStream original, string fullPath)
        {
            var platform = Platform.Current;
            var isCopy = false;
            if (platform.KindOf(candidate) != FileKind.Device && !platform.IsSameFile(candidate, fullPath))
            {
                Failures.Attempt(() =>
                {
                    using (var earlier = Target.OpenToRead(candidate))
                    {
                        isCopy = Safeguards.AreEqual(original, earlier);
                    }
                });
            }

            return isCopy;
        }
    }
}
