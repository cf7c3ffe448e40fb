namespace SafeWrite
{
    using global::SafeWrite.Internal;

    static partial class SafeFile
    {
        /// <summary>Copies a file. The destination holds all of the copy or is left as it was. An existing destination is refused.</summary>
        /// <param name="sourceFileName">The file to copy.</param>
        /// <param name="destFileName">The destination file.</param>
        public static void Copy(string sourceFileName, string destFileName) =>
            Copy(sourceFileName, destFileName, false, null);

        /// <summary>Copies a file. The destination holds all of the copy or is left as it was.</summary>
        /// <param name="sourceFileName">The file to copy.</param>
        /// <param name="destFileName">The destination file.</param>
        /// <param name="overwrite">Whether an existing destination is replaced.</param>
        public static void Copy(string sourceFileName, string destFileName, bool overwrite) =>
            Copy(sourceFileName, destFileName, overwrite, null);

        /// <summary>Copies a file. The destination holds all of the copy or is left as it was.</summary>
        /// <param name="sourceFileName">The file to copy.</param>
        /// <param name="destFileName">The destination file.</param>
        /// <param name="overwrite">Whether an existing destination is replaced.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void Copy(string sourceFileName, string destFileName, bool overwrite, SafeWriteOptions options)
        {
            Arguments.CheckPath(sourceFileName, nameof(sourceFileName));
            Arguments.CheckPath(destFileName, nameof(destFileName));
            Transfer.Copy(sourceFileName, destFileName, overwrite, options);
        }

        /// <summary>Moves a file. The destination holds all of it or is left as it was, also across volumes. An existing destination is refused.</summary>
        /// <param name="sourceFileName">The file to move.</param>
        /// <param name="destFileName">The destination file.</param>
        public static void Move(string sourceFileName, string destFileName) =>
            Move(sourceFileName, destFileName, false, null);

        /// <summary>Moves a file. The destination holds all of it or is left as it was, also across volumes.</summary>
        /// <param name="sourceFileName">The file to move.</param>
        /// <param name="destFileName">The destination file.</param>
        /// <param name="overwrite">Whether an existing destination is replaced.</param>
        public static void Move(string sourceFileName, string destFileName, bool overwrite) =>
            Move(sourceFileName, destFileName, overwrite, null);

        /// <summary>Moves a file. The destination holds all of it or is left as it was, also across volumes.</summary>
        /// <param name="sourceFileName">The file to move.</param>
        /// <param name="destFileName">The destination file.</param>
        /// <param name="overwrite">Whether an existing destination is replaced.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults.</param>
        public static void Move(string sourceFileName, string destFileName, bool overwrite, SafeWriteOptions options)
        {
            Arguments.CheckPath(sourceFileName, nameof(sourceFileName));
            Arguments.CheckPath(destFileName, nameof(destFileName));
            Transfer.Move(sourceFileName, destFileName, overwrite, options);
        }
    }
}
