namespace SafeWrite.Internal
{
    using global::System.IO;

    /// <summary>Unix modes through the class library, which has calls for them from .NET 7.</summary>
    internal static class ManagedModes
    {
#if NET7_0_OR_GREATER
#pragma warning disable CA1416 // Callers have checked that this is not Windows.
        public static void CreatePrivately(string path, string model)
        {
            var options = new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            };
            new FileStream(path, options).Dispose();
        }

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
        /// <summary>A copy is the only way to pass a mode on. An empty model may be a FIFO, which must not be read.</summary>
        public static void CreatePrivately(string path, string model)
        {
            var canCopy = File.Exists(model) && (new FileInfo(model).Length > 0 || Path.GetDirectoryName(model) == Path.GetDirectoryName(path));
            if (canCopy)
            {
                File.Copy(model, path);
            }

            new FileStream(path, canCopy ? FileMode.Truncate : FileMode.CreateNew, FileAccess.Write).Dispose();
        }

        /// <summary>The staged file got its mode when it was created.</summary>
        public static bool TryCopy(string source, string destination) => true;
#endif
    }
}
