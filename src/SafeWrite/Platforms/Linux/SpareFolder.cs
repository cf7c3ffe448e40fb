#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Diagnostics;
    using global::System.IO;
    using global::System.Linq;
    using global::System.Threading;

    /// <summary>
    /// Keeps one empty hidden folder in the temporary folder between the staged writes of a loop. Making and removing
    /// a folder can cost ext4 several times what a small file does, and moving one out of sight and back costs less.
    /// </summary>
    internal static class SpareFolder
    {
        private const int LifeMilliseconds = 200;

        /// <summary>A few writes in a row are no loop, and leave the temporary folder alone.</summary>
        private const int ShortestLoop = 8;

        private static readonly object Gate = new object();
        private static FolderLock spare;
        private static Timer expiry;
        private static long lastOffer;
        private static int offersInARow;

        /// <summary>
        /// Moves the spare to the path, if a folder made there now would inherit the same. Otherwise returns null.
        /// </summary>
        public static FolderLock TryTake(string path, FileStatus parent)
        {
            var folder = Interlocked.Exchange(ref spare, null);
            if (folder == null)
            {
                return null;
            }

            if (PassOnTheSame(folder.Parent, parent) && folder.TryMoveTo(path) && folder.HasItsName)
            {
                return folder;
            }

            folder.Remove();
            return null;
        }

        /// <summary>Takes the folder and its lock over, unless it returns false.</summary>
        public static bool TryKeep(FolderLock folder)
        {
            lock (Gate)
            {
                if (!IsInLoop() || spare != null)
                {
                    return false;
                }

                if (!CanBeMovedAside(folder) || !TryMoveAside(folder))
                {
                    return false;
                }

                Volatile.Write(ref spare, folder);
                if (expiry == null)
                {
                    expiry = new Timer(_ => Drop(null, null), null, LifeMilliseconds, Timeout.Infinite);
                    AppDomain.CurrentDomain.ProcessExit += Drop;
                }

                return true;
            }
        }

        private static bool PassOnTheSame(FileStatus first, FileStatus second) =>
            first.IsSameFile(second) && first.Group == second.Group && first.Mode == second.Mode;

        private static bool IsInLoop()
        {
            var now = Stopwatch.GetTimestamp();
            var isSoon = now - lastOffer < Stopwatch.Frequency * LifeMilliseconds / 1000;
            offersInARow = isSoon ? Math.Min(offersInARow + 1, ShortestLoop) : 1;
            lastOffer = now;
            return offersInARow == ShortestLoop;
        }

        private static bool CanBeMovedAside(FolderLock folder)
        {
            var temporary = ((UnixPlatform)Platform.Current).Status(Path.GetTempPath(), followLinks: true);
            if (!folder.Parent.Exists || folder.Parent.Device != temporary.Device)
            {
                return false;
            }

            // A loop that writes in the temporary folder itself must not find the spare among its files.
            if (folder.Parent.IsSameFile(temporary))
            {
                return false;
            }

            var isEmpty = false;
            Failures.Attempt(() => isEmpty = !Directory.EnumerateFileSystemEntries(folder.FullPath).Any());
            return isEmpty;
        }

        /// <summary>Fails while another process has its spare there.</summary>
        private static bool TryMoveAside(FolderLock folder)
        {
            var name = Names.Prefix + Platform.Current.UserTag + "-spare" + HiddenFolder.Suffix;
            var path = Path.Combine(Path.GetTempPath(), name);
            if (folder.TryMoveTo(path))
            {
                return true;
            }

            // One that a killed process left makes way for the next write's.
            ((FolderLock)Platform.Current.TryLockFolder(path))?.Remove();
            return false;
        }

        private static void Drop(object sender, EventArgs arguments)
        {
            lock (Gate)
            {
                AppDomain.CurrentDomain.ProcessExit -= Drop;
                expiry?.Dispose();
                expiry = null;
                Interlocked.Exchange(ref spare, null)?.Remove();
            }
        }
    }
}
#endif
