namespace SafeWrite
{
    using global::SafeWrite.Internal;

    static partial class SafeFile
    {
        /// <summary>Starts to replace a whole folder. Fill <see cref="StagedDirectory.Path"/>, then call <see cref="StagedDirectory.Commit"/>.</summary>
        /// <param name="path">The folder to replace or create.</param>
        /// <returns>The staged folder. Disposing it without a commit discards it.</returns>
        public static StagedDirectory StageDirectory(string path) =>
            StageDirectory(path, null);

        /// <summary>Starts to replace a whole folder. Fill <see cref="StagedDirectory.Path"/>, then call <see cref="StagedDirectory.Commit"/>.</summary>
        /// <param name="path">The folder to replace or create.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults. Only <see cref="SafeWriteOptions.Durable"/> and <see cref="SafeWriteOptions.RequireAtomic"/> may be set.</param>
        /// <returns>The staged folder. Disposing it without a commit discards it.</returns>
        public static StagedDirectory StageDirectory(string path, SafeWriteOptions options)
        {
            Arguments.CheckPath(path, nameof(path));
            Arguments.CheckFolderOptions(options, nameof(options));
            return new StagedDirectory(PendingFolder.Begin(new FolderSwap(path, options, Platform.Current)));
        }

        /// <summary>Moves a folder into the place of another, which is deleted only then. If that fails, both are as they were.</summary>
        /// <param name="sourceDirName">The folder to move. It must be on the destination's volume.</param>
        /// <param name="destDirName">The folder to replace or create.</param>
        public static void ReplaceDirectory(string sourceDirName, string destDirName) =>
            ReplaceDirectory(sourceDirName, destDirName, null);

        /// <summary>Moves a folder into the place of another, which is deleted only then. If that fails, both are as they were.</summary>
        /// <param name="sourceDirName">The folder to move. It must be on the destination's volume.</param>
        /// <param name="destDirName">The folder to replace or create.</param>
        /// <param name="options">How to write, or <see langword="null"/> for the defaults. Only <see cref="SafeWriteOptions.Durable"/> and <see cref="SafeWriteOptions.RequireAtomic"/> may be set.</param>
        public static void ReplaceDirectory(string sourceDirName, string destDirName, SafeWriteOptions options)
        {
            Arguments.CheckPath(sourceDirName, nameof(sourceDirName));
            Arguments.CheckPath(destDirName, nameof(destDirName));
            Arguments.CheckFolderOptions(options, nameof(options));
            new FolderSwap(destDirName, options, Platform.Current).MoveIn(sourceDirName);
        }
    }
}
