namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>
    /// A folder in which files can be created but not deleted. Whatever was staged there would stay for good.
    /// </summary>
    internal static class DropFolder
    {
        /// <summary>Tries it with an empty file. Its name is fixed, so a folder that keeps it keeps only one.</summary>
        public static bool KeepsWhatIsMadeIn(string stem)
        {
            var probe = stem + ".probe";

            // Windows also denies access to a file that a rival is just deleting.
            var attempts = Platform.IsWindows ? 5 : 1;
            for (var attempt = 0; attempt < attempts; attempt++)
            {
                Thread.Sleep(attempt * attempt);
                Failures.Attempt(() => Platform.Current.CreateExclusively(probe, null));
                if (!IsDeletionDenied(probe))
                {
                    return false;
                }
            }

            return true;
        }

        private static bool IsDeletionDenied(string path)
        {
            try
            {
                File.Delete(path);
                return false;
            }
            catch (Exception error) when (Failures.IsFileError(error))
            {
                return Failures.IsDenied(error);
            }
        }
    }
}
