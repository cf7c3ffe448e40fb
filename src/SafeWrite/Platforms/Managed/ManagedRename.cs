namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>Renames through the class library, keeping clear of the calls that fall back to a copy.</summary>
    internal static class ManagedRename
    {
        private const int Busy = 16;
        private const int CrossDevice = 18;

        public static RenameOutcome Run(string source, string destination, bool overwrite) =>
            Retry(source, destination, overwrite, overwrite ? Overwrite : (Func<string, string, RenameOutcome>)TakeName);

        /// <summary>Overwrites through File.Replace, which on Windows keeps the ACL and streams of the destination.</summary>
        public static RenameOutcome Swap(string source, string destination) => Retry(source, destination, overwrite: true, Replace);

        /// <summary>For volumes with no exclusive rename: rivals are kept apart by a lock, so only they are.</summary>
        public static RenameOutcome UnderLock(string destination, Func<RenameOutcome> rename)
        {
            var lockPath = Names.UpdateLockBeside(destination);
            for (var pauses = 0; !Platform.Current.IsNameTaken(destination); pauses++)
            {
                LockFile held = null;
                var mustLock = !LockScope.Surrounds(destination)
                    && Failures.Attempt(() => held = Platform.Current.TryLock(lockPath, FileMode.OpenOrCreate));
                using (held)
                {
                    if (held != null || !mustLock)
                    {
                        return Platform.Current.IsNameTaken(destination) ? RenameOutcome.NameTaken : rename();
                    }
                }

                Patience.Sleep(pauses);
            }

            return RenameOutcome.NameTaken;
        }

        private static RenameOutcome Retry(string source, string destination, bool overwrite, Func<string, string, RenameOutcome> rename)
        {
            var patience = default(Patience);
            while (true)
            {
                try
                {
                    return rename(source, destination);
                }
                catch (Exception error) when (Failures.IsFileError(error) && !Recovery.IsNamedIn(error))
                {
                    var blocked = Failures.IsInUse(error) || error is UnauthorizedAccessException || error.HResult == Failures.Win32(5) || ReplaceSwap.CanRetry(error);
                    var raced = overwrite && error is FileNotFoundException && File.Exists(source) && Directory.Exists(Path.GetDirectoryName(destination));
                    if ((raced || (blocked && Platform.IsWindows)) && patience.Pause())
                    {
                        continue;
                    }

                    if (blocked || error.HResult == Busy)
                    {
                        return RenameOutcome.Refused;
                    }

                    if (Failures.IsUnsupportedOnWindows(error.HResult))
                    {
                        return RenameOutcome.NeedsCopy;
                    }

                    // Older runtimes give no code to tell EXDEV by. If the cause is another, the copy will meet it too.
                    if (error.HResult == CrossDevice || (error.GetType() == typeof(IOException) && Path.GetDirectoryName(source) != Path.GetDirectoryName(destination)))
                    {
                        return RenameOutcome.NeedsCopy;
                    }

                    throw;
                }
            }
        }

        private static RenameOutcome Overwrite(string source, string destination)
        {
#if NETCOREAPP3_0_OR_GREATER
            // Unlike File.Replace it takes one step there, but it would copy to another drive.
            if (Platform.IsWindows && Platform.Current.IsSameName(Path.GetPathRoot(source), Path.GetPathRoot(destination)))
            {
                File.Move(source, destination, overwrite: true);
                return RenameOutcome.Done;
            }
#endif
            return Replace(source, destination);
        }

        private static RenameOutcome Replace(string source, string destination)
        {
            if (Move(source, destination) == RenameOutcome.Done)
            {
                return RenameOutcome.Done;
            }

            if (Platform.IsWindows && Directory.Exists(destination))
            {
                return RenameOutcome.Refused;
            }

            if (Platform.IsWindows)
            {
                ReplaceSwap.Run(source, destination, File.Replace);
            }
            else if (IsDanglingLink(destination))
            {
                // File.Replace wants a file there, and a link to nothing has no content to lose.
                File.Delete(destination);
                return Replace(source, destination);
            }
            else
            {
                File.Replace(source, destination, null);
            }

            return RenameOutcome.Done;
        }

        private static bool IsDanglingLink(string path)
        {
            if (!Platform.Current.TryReadLink(path, out var text) || text == null)
            {
                return false;
            }

            // A loop of links cannot be followed at all.
            string real = null;
            return !Failures.Attempt(() => real = Links.Follow(path)) || (real != null && !Platform.Current.IsNameTaken(real));
        }

        // On Unix the runtime looks, then renames, and so can overwrite a file that appears in between.
        // On Windows the name may be free only because a swap is half done.
        private static RenameOutcome TakeName(string source, string destination) => UnderLock(destination, () => Move(source, destination));

        private static RenameOutcome Move(string source, string destination)
        {
            if (Platform.Current.IsNameTaken(destination))
            {
                return RenameOutcome.NameTaken;
            }

            try
            {
                if (Path.GetDirectoryName(source) == Path.GetDirectoryName(destination))
                {
                    File.Move(source, destination);
                }
                else
                {
                    // It takes files too, and unlike File.Move it fails across volumes.
                    Directory.Move(source, destination);
                }

                return RenameOutcome.Done;
            }
            catch (IOException error) when (Failures.IsAlreadyThere(error) || Platform.Current.IsNameTaken(destination))
            {
                return RenameOutcome.NameTaken;
            }
        }
    }
}
