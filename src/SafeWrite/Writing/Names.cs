namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Globalization;
    using global::System.IO;
    using global::System.Text;

    /// <summary>The names of everything that a write puts on the disk besides its target.</summary>
    internal static class Names
    {
        public const string Prefix = ".safewrite-";
        public const string LockSuffix = ".lock";
        public const string NeutralExtension = ".tmp";

        /// <summary>MAX_PATH, at which Windows programs that know no long paths fail.</summary>
        public const int MaxPath = 260;

        // With the 32 characters before it and the ".old" of a Windows swap, a name stays within 255 bytes.
        private const int LongestExtension = 219;

        public static string Random(int length)
        {
            // The digits of a GUID after its version and variant are all random.
            return Guid.NewGuid().ToString("N").Substring(32 - length);
        }

        /// <summary>FNV-1a, which unlike GetHashCode is the same in every process. Case is folded, as some volumes fold it.</summary>
        public static string Hash(string text)
        {
            var hash = 14695981039346656037UL;
            foreach (var character in text.ToUpperInvariant())
            {
                hash = unchecked((hash ^ character) * 1099511628211UL);
            }

            return hash.ToString("x16", CultureInfo.InvariantCulture);
        }

        /// <summary>The last two extensions (".tar.gz"), or as many of them as fit.</summary>
        public static string ExtensionOf(string path)
        {
            var last = Path.GetExtension(path);
            var both = Path.GetExtension(Path.GetFileNameWithoutExtension(path)) + last;
            return last.Length == 0 || !Fits(last) ? string.Empty : Fits(both) ? both : last;
        }

        /// <summary>A name for content that is the user's now, and that nothing clears.</summary>
        public static string Kept() => Prefix + Random(12) + ".kept";

        public static string UpdateLockBeside(string path) => Beside(path, UpdateLockFor(Path.GetFileName(path)));

        public static string UpdateLockFor(string key) => Prefix + Hash(Platform.Current.LockFamily + "/" + key) + LockSuffix;

        /// <summary>
        /// A name beside a folder that depends on that folder alone. It spells the folder's name where it fits, since a
        /// hash would be shared by two names that differ in case.
        /// </summary>
        public static string StandInFor(string folder, string suffix)
        {
            var name = Path.GetFileName(folder);
            return Beside(folder, Prefix + (Fits(name) ? name : Hash(name)) + suffix);
        }

        /// <summary>The full path, with no separator at its end unless it is a root.</summary>
        public static string FullPathOfFolder(string path)
        {
            var fullPath = Path.GetFullPath(path);
            return Path.GetFileName(fullPath).Length == 0 ? FolderOf(fullPath) : fullPath;
        }

        public static string Beside(string path, string name) => Path.Combine(FolderOf(path), name);

        /// <summary>A root is its own folder.</summary>
        public static string FolderOf(string path) => Path.GetDirectoryName(path) ?? path;

        /// <summary>
        /// Whether our path, with the suffix of a swap, is past a limit that the user's is within. .NET Framework would
        /// report it as a missing directory.
        /// </summary>
        public static bool IsPastLimitOfFramework(string ourPath, string userPath) =>
#if NETCOREAPP
            false;
#else
            Platform.IsWindows && userPath.Length < MaxPath && ourPath.Length + ".old".Length >= MaxPath;
#endif

        private static bool Fits(string extension) => Encoding.UTF8.GetByteCount(extension) <= LongestExtension;
    }
}
