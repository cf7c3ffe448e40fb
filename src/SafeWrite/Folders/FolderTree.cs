namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;

    /// <summary>Goes through all that a folder holds, and never follows a link out of it.</summary>
    internal static class FolderTree
    {
        /// <summary>Whether this is a folder itself, and no link to one.</summary>
        public static bool IsFolder(string path) =>
            Directory.Exists(path) && Platform.Current.TryReadLink(path, out var link) && link == null;

        /// <summary>Waits until the disk has every file and folder.</summary>
        public static void Flush(string root)
        {
            var files = new List<string>();
            var folders = new List<string> { root };
            for (var next = 0; next < folders.Count; next++)
            {
                foreach (var entry in Directory.GetFileSystemEntries(folders[next]))
                {
                    (IsFolder(entry) ? folders : files).Add(entry);
                }
            }

            Platform.Current.FlushTogether(files, folders);
        }

        /// <summary>Why the folder must not be taken away, or null.</summary>
        public static string ObstacleToRemoving(string path)
        {
            var obstacle = Platform.Current.ObstacleToRemoving(path);
            var entries = Array.Empty<string>();
            if (obstacle == null && IsFolder(path))
            {
                Failures.Attempt(() => entries = Directory.GetFileSystemEntries(path));
            }

            for (var i = 0; obstacle == null && i < entries.Length; i++)
            {
                obstacle = ObstacleToRemoving(entries[i]);
            }

            return obstacle;
        }

        /// <summary>Deletes as much as it can, read-only or not, short of another volume. Returns whether all is gone.</summary>
        public static bool Delete(string path)
        {
            var platform = Platform.Current;
            if (!IsFolder(path))
            {
                // Windows removes a link to a folder as it does an empty folder.
                return Platform.IsWindows && Directory.Exists(path) ? platform.TryDeleteEmptyFolder(path) : Litter.Delete(path);
            }

            if (platform.ObstacleToRemoving(path) != null)
            {
                return false;
            }

            platform.OpenToOwner(path);
            Failures.Attempt(() => Array.ForEach(Directory.GetFileSystemEntries(path), entry => Delete(entry)));
            return platform.TryDeleteEmptyFolder(path);
        }
    }
}
