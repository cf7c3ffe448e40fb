namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>Makes, recognises and rewords the exceptions of file operations.</summary>
    internal static class Failures
    {
        private const int Win32Facility = unchecked((int)0x80070000);

        // A sharing or lock violation, a mapped file, and EWOULDBLOCK from the flock of Linux (11) and BSD (35).
        private static readonly int[] InUse = { Win32(32), Win32(33), Win32(1224), 11, 35 };

        // ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED and ERROR_INVALID_PARAMETER.
        private static readonly int[] Unsupported = { Win32(1), Win32(50), Win32(87) };

        public static bool IsFileError(Exception error) => error is IOException || error is UnauthorizedAccessException;

        public static bool IsNotFound(Exception error) => error is FileNotFoundException || error is DirectoryNotFoundException;

        public static bool IsInUse(Exception error) => error is IOException && Array.IndexOf(InUse, error.HResult) >= 0;

        /// <summary>A volume on Windows does not do this at all.</summary>
        public static bool IsUnsupportedOnWindows(int hresult) => Array.IndexOf(Unsupported, hresult) >= 0;

        public static bool IsAlreadyThere(Exception error) =>
            error is IOException && (error.HResult == Win32(80) || error.HResult == Win32(183) || error.HResult == 17);

        /// <summary>No permission, or a read-only volume (EROFS, ERROR_WRITE_PROTECT).</summary>
        public static bool IsDenied(Exception error) =>
            error is UnauthorizedAccessException || (error is IOException && (error.HResult == 30 || error.HResult == Win32(19)));

        public static int Win32(int code) => Win32Facility | code;

        public static IOException AlreadyThere(string path) =>
            new IOException($"The file '{path}' already exists.", Platform.IsWindows ? Win32(80) : 17);

        public static UnauthorizedAccessException Denied(string path) => new UnauthorizedAccessException($"Access to the path '{path}' is denied.");

        public static IOException NotFound(string path) =>
            Directory.Exists(Path.GetDirectoryName(path))
                ? new FileNotFoundException($"Could not find file '{path}'.", path)
                : (IOException)new DirectoryNotFoundException($"Could not find a part of the path '{path}'.");

        public static IOException NotAtomic(string path, string obstacle) =>
            new IOException($"'{path}' cannot be replaced atomically, because {obstacle}. It is unchanged.");

        /// <summary>The same failure, told of the user's path. An error that does not name ours is returned as it is.</summary>
        public static Exception Reword(Exception error, string ourPath, string userPath)
        {
            if (!Mentions(error, ourPath) || ourPath == userPath)
            {
                return error;
            }

            var message = error.Message.Replace(ourPath, userPath);
            switch (error)
            {
                case UnauthorizedAccessException _:
                    return new UnauthorizedAccessException(message);
                case FileNotFoundException _:
                case DirectoryNotFoundException _:
                    return NotFound(userPath);
                case PathTooLongException _:
                    return new PathTooLongException(message);
                default:
                    return new IOException(message, error.HResult);
            }
        }

        public static bool Mentions(Exception error, string path) => IsFileError(error) && error.Message.Contains(path);

        /// <summary>Runs a step whose failure must not hide the outcome of the write, such as clearing up.</summary>
        public static bool Attempt(Action step)
        {
            try
            {
                step();
                return true;
            }
            catch (Exception error) when (IsFileError(error))
            {
                return false;
            }
        }
    }
}
