namespace SafeWrite.Internal
{
    using global::System.IO;

    /// <summary>Unix modes through the class library, which has calls for them from .NET 7.</summary>
    internal static class ManagedModes
    {
#if NET7_0_OR_GREATER
#pragma warning disable CA1416 // Callers have checked that this is not Windows.
        private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

        public static void CreateLike(string path, string model) => CreatePrivately(path);

        public static void CreatePrivately(string path)
        {
            var options = new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            };
            new FileStream(path, options).Dispose();
        }

        public static void CreateFolder(string path)
        {
            Directory.CreateDirectory(path, Owner | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute);
        }

        public static void OpenToOwner(string folder) => Failures.Attempt(() =>
        {
            var mode = File.GetUnixFileMode(folder);
            if ((mode & Owner) != Owner)
            {
                File.SetUnixFileMode(folder, mode | Owner);
            }
        });

        public static bool TryCopy(string source, string destination) => Failures.Attempt(() =>
        {
            // The owner may have changed unseen, and must not come with another's set-user or set-group bit.
            var mode = File.GetUnixFileMode(source) & ~(UnixFileMode.SetUser | UnixFileMode.SetGroup);
            if (File.GetUnixFileMode(destination) != mode)
            {
                File.SetUnixFileMode(destination, mode);
            }
        });
#pragma warning restore CA1416
#else
        /// <summary>A copy is the only way to pass a mode on.</summary>
        public static void CreateLike(string path, string model)
        {
            File.Copy(model, path);
            new FileStream(path, FileMode.Truncate, FileAccess.Write).Dispose();
        }

        public static void CreatePrivately(string path)
        {
            // The runtime makes this one for its owner alone.
            var model = Path.GetTempFileName();
            try
            {
                CreateLike(path, model);
            }
            finally
            {
                File.Delete(model);
            }
        }

        public static void CreateFolder(string path) => Directory.CreateDirectory(path);

        public static void OpenToOwner(string folder) =>
            Failures.Attempt(() => File.SetAttributes(folder, File.GetAttributes(folder) & ~FileAttributes.ReadOnly));

        /// <summary>The staged file got its mode when it was created.</summary>
        public static bool TryCopy(string source, string destination) => true;
#endif
    }
}
