#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.InteropServices;

    /// <summary>Error numbers, and the exceptions that the class library makes of them.</summary>
    internal static class Errno
    {
        public const int NotPermitted = 1;
        public const int NoEntry = 2;
        public const int Interrupted = 4;
        public const int InputOutput = 5;
        public const int BadDescriptor = 9;
        public const int Access = 13;
        public const int Busy = 16;
        public const int Exists = 17;
        public const int CrossDevice = 18;
        public const int NotDirectory = 20;
        public const int IsDirectory = 21;
        public const int Invalid = 22;
        public const int NoTerminal = 25;
        public const int TextBusy = 26;
        public const int FileTooBig = 27;
        public const int NoSpace = 28;
        public const int Range = 34;

        public static int WouldBlock => IsMac ? 35 : 11;

        public static int Quota => IsMac ? 69 : 122;

        private static bool IsMac => Platform.Current is MacPlatform;

        public static bool IsMissing(int error) => error == NoEntry || error == NotDirectory;

        public static bool IsDenied(int error) => error == NotPermitted || error == Access;

        /// <summary>EINVAL, ENOTTY, ENOSYS or ENOTSUP: the volume does not do this at all.</summary>
        public static bool IsUnsupported(int error) =>
            error == Invalid || error == NoTerminal || (IsMac ? error == 78 || error == 45 || error == 102 : error == 38 || error == 95);

        /// <summary>Returns the result of <see cref="Libc.Call(Func{int})"/>, or throws if it is an error.</summary>
        public static int Check(int result, string path) => result >= 0 ? result : throw ToException(-result, path);

        public static Exception ToException(int error, string path)
        {
            if (error == NoEntry)
            {
                return Failures.NotFound(path);
            }

            if (error == NotDirectory)
            {
                return new DirectoryNotFoundException($"Could not find a part of the path '{path}'.");
            }

            if (IsDenied(error) || error == IsDirectory)
            {
                return Failures.Denied(path);
            }

            return error == (IsMac ? 63 : 36)
                ? new PathTooLongException($"The path '{path}' is too long, or a component of it is.")
                : new IOException($"{Describe(error)} : '{path}'", error);
        }

        private static string Describe(int error) => Marshal.PtrToStringAnsi(Libc.strerror(error));
    }
}
#endif
