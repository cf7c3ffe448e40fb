namespace SafeWrite
{
    using global::SafeWrite.Internal;

    static partial class SafeFile
    {
        /// <summary>
        /// Keeps a copy of a file that failed to load, under its name plus <c>.unreadable</c>, so that the next save does
        /// not destroy it. An earlier copy is never overwritten, and none is added if one has the same content.
        /// </summary>
        /// <param name="path">The file to copy.</param>
        /// <returns>Whether the file may now be overwritten with nothing lost: a copy is on the disk, or there is no file.</returns>
        public static bool TryKeepCopy(string path) => TryKeepCopy(path, out _);

        /// <summary>
        /// Keeps a copy of a file that failed to load, under its name plus <c>.unreadable</c>, so that the next save does
        /// not destroy it. An earlier copy is never overwritten, and none is added if one has the same content.
        /// </summary>
        /// <param name="path">The file to copy.</param>
        /// <param name="copyPath">The full path of the copy, or <see langword="null"/> if there is none.</param>
        /// <returns>Whether the file may now be overwritten with nothing lost: a copy is on the disk, or there is no file.</returns>
        public static bool TryKeepCopy(string path, out string copyPath) => UnreadableCopy.TryKeep(path, out copyPath);
    }
}
