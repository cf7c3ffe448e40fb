namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>
    /// The folder that holds a staged file while the user's code writes to it. That file has the target's extension,
    /// and here no listing, watcher or MSBuild glob of the target's folder takes it for data.
    /// </summary>
    internal static class HiddenFolder
    {
        /// <summary>The end of its name. The digit is the version of what the folder holds.</summary>
        public const string Suffix = ".dir1";

        // MAX_PATH, less the twelve characters that CreateDirectory holds back.
        private const int LongestOnWindows = 247;

        /// <summary>
        /// The name is random, so that the child of a killed writer cannot write into the next one's file.
        /// </summary>
        public static string PathFor(string folder, string targetPath) =>
            Path.Combine(folder, Names.Prefix + Names.Random(Claim.TokenLength) + Names.ExtensionOf(targetPath));

        /// <summary>Creates the folder for the given file. It must be new, since another user could have made it.</summary>
        public static void Create(string hiddenPath, string targetPath)
        {
            // The writer may be a program that knows no long paths.
            if (Platform.IsWindows && hiddenPath.Length > LongestOnWindows && targetPath.Length < Names.MaxPath)
            {
                throw new PathTooLongException();
            }

            var folder = Names.FolderOf(hiddenPath);
            if (!Platform.Current.TryCreateFolder(folder))
            {
                throw Failures.AlreadyThere(folder);
            }
        }

        /// <summary>
        /// Removes a live writer's file and folder. What it put next to its path, such as a page's images, goes next to
        /// the target, where it would have been without staging. Returns whether the folder is gone.
        /// </summary>
        public static bool Dissolve(string hiddenPath, string targetName)
        {
            var folder = Names.FolderOf(hiddenPath);
            if (Platform.Current.TryDeleteEmptyFolder(folder))
            {
                return true;
            }

            if (!Litter.Delete(hiddenPath))
            {
                return false;
            }

            Failures.Attempt(() => MoveEntries(folder, Names.FolderOf(folder), spared: targetName));
            return DeleteOrKeep(folder);
        }

        /// <summary>Removes the folder of a dead writer, if there is one. Returns whether it is gone.</summary>
        public static bool Clear(string folder)
        {
            if (!FolderTree.IsFolder(folder))
            {
                return true;
            }

            var cleared = true;
            foreach (var entry in Directory.GetFileSystemEntries(folder, Names.Prefix + "*"))
            {
                cleared &= FolderTree.IsFolder(entry) ? Clear(entry) : Litter.Delete(entry);
            }

            return cleared && DeleteOrKeep(folder);
        }

        /// <summary>What the helper did not make is never deleted.</summary>
        private static bool DeleteOrKeep(string folder)
        {
            if (Platform.Current.TryDeleteEmptyFolder(folder) || !Directory.Exists(folder))
            {
                return true;
            }

            var kept = false;
            Failures.Attempt(() =>
            {
                if (Directory.GetFileSystemEntries(folder).Length > 0)
                {
                    Directory.Move(folder, Names.Beside(folder, Names.Kept()));
                    kept = true;
                }
            });
            return kept;
        }

        private static void MoveEntries(string from, string to, string spared)
        {
            foreach (var entry in Directory.GetFileSystemEntries(from))
            {
                var name = Path.GetFileName(entry);
                var destination = Path.Combine(to, name);
                if (FolderTree.IsFolder(entry))
                {
                    Directory.CreateDirectory(destination);
                    MoveEntries(entry, destination, spared: null);
                    Platform.Current.TryDeleteEmptyFolder(entry);
                }
                else if (!string.Equals(name, spared, StringComparison.OrdinalIgnoreCase))
                {
                    Platform.Current.Rename(entry, destination, overwrite: true);
                }
            }
        }
    }
}
