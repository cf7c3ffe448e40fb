namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.IO.Abstractions;

    /// <summary>
    /// <see cref="SafeFile"/> for code that writes through System.IO.Abstractions. On the real file system each call is
    /// <see cref="SafeFile"/>'s. Any other file system gets the call of the same name, and no real file is touched.
    /// </summary>
#if SAFEWRITE_PUBLIC
    public
#else
    internal
#endif
    sealed partial class SafeFileSystem
    {
        private readonly IFile file;
        private readonly SafeWriteOptions options;

        private SafeFileSystem(IFile file, SafeWriteOptions options)
        {
            this.file = file;
            this.options = options;
        }

        /// <summary>A class that derives from these can send a path elsewhere, so only the very type counts.</summary>
        private bool IsReal => Is("System.IO.Abstractions.FileWrapper") || Is("Testably.Abstractions.FileSystem.FileWrapper");

        private bool IsInMemory => Is("System.IO.Abstractions.TestingHelpers.MockFile");

        /// <summary>Gives the safe calls for a file system.</summary>
        /// <param name="fileSystem">The file system to write to.</param>
        /// <param name="options">How to write on the real file system, or <see langword="null"/> for the defaults.</param>
        /// <returns>The calls.</returns>
        public static SafeFileSystem On(IFileSystem fileSystem, SafeWriteOptions options = null) => On(fileSystem.File, options);

        /// <summary>Gives the safe calls for a file system's files.</summary>
        /// <param name="file">What <see cref="IFileSystem.File"/> gives.</param>
        /// <param name="options">How to write on the real file system, or <see langword="null"/> for the defaults.</param>
        /// <returns>The calls.</returns>
        public static SafeFileSystem On(IFile file, SafeWriteOptions options = null) => new SafeFileSystem(file, options);

        /// <summary>
        /// Does what <see cref="SafeFile.Stage(string, FileMode)"/> does, on the real file system and in a <c>MockFileSystem</c>.
        /// On any other, the staged path is <paramref name="path"/> itself, and a commit does nothing.
        /// </summary>
        /// <param name="path">The file to write.</param>
        /// <param name="mode">What is demanded of <paramref name="path"/>.</param>
        /// <returns>The staged file. Write to its path through the same file system.</returns>
        public StagedFile Stage(string path, FileMode mode = FileMode.Create)
        {
            if (IsReal)
            {
                return SafeFile.Stage(path, mode, options);
            }

            Arguments.CheckStagingMode(mode, nameof(mode));
            return IsInMemory ? new StagedFile(new StagedInMemory(file, path, mode)) : new StagedFile(new NotStaged(path));
        }

        /// <inheritdoc cref="SafeFile.Copy(string, string)"/>
        public void Copy(string sourceFileName, string destFileName)
        {
            if (IsReal)
            {
                SafeFile.Copy(sourceFileName, destFileName, false, options);
            }
            else
            {
                file.Copy(sourceFileName, destFileName);
            }
        }

        /// <inheritdoc cref="SafeFile.Copy(string, string, bool)"/>
        public void Copy(string sourceFileName, string destFileName, bool overwrite)
        {
            if (IsReal)
            {
                SafeFile.Copy(sourceFileName, destFileName, overwrite, options);
            }
            else
            {
                file.Copy(sourceFileName, destFileName, overwrite);
            }
        }

        /// <inheritdoc cref="SafeFile.Move(string, string, bool)"/>
        public void Move(string sourceFileName, string destFileName, bool overwrite = false)
        {
            if (IsReal)
            {
                SafeFile.Move(sourceFileName, destFileName, overwrite, options);
            }
            else if (overwrite)
            {
                MoveOver(sourceFileName, destFileName);
            }
            else
            {
                file.Move(sourceFileName, destFileName);
            }
        }

        /// <summary>A lazy sequence may be reading the file that the call is about to empty.</summary>
        private static IEnumerable<string> Drawn(IEnumerable<string> lines) =>
            lines == null || lines is ICollection<string> ? lines : new List<string>(lines);

        private void MoveOver(string source, string destination)
        {
#if SAFEWRITE_IFILE_OVERWRITING_MOVE
            // The mock's own overwriting move treats read-only files unlike a delete and a plain move.
            if (!IsInMemory)
            {
                file.Move(source, destination, true);
                return;
            }
#endif

            var paths = file.FileSystem.Path;
            if (file.Exists(source) && file.Exists(destination) && paths.GetFullPath(source) != paths.GetFullPath(destination))
            {
                file.Delete(destination);
            }

            file.Move(source, destination);
        }

        private bool Is(string typeName) => file?.GetType().FullName == typeName;
    }
}
