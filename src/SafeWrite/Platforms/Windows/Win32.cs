#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.ComponentModel;
    using global::System.IO;
    using global::System.Runtime.InteropServices;

    /// <summary>The Windows calls, their error codes, and the exceptions that the class library makes of them.</summary>
    internal static class Win32
    {
        public const int InvalidFunction = 1;
        public const int FileNotFound = 2;
        public const int PathNotFound = 3;
        public const int AccessDenied = 5;
        public const int NotSameDevice = 17;
        public const int SharingViolation = 32;
        public const int LockViolation = 33;
        public const int NotSupported = 50;
        public const int FileExists = 80;
        public const int InsufficientBuffer = 122;
        public const int AlreadyExists = 183;
        public const int NameTooLong = 206;
        public const int UserMappedFile = 1224;

        private const int GeneralFailure = 31;
        private const string Kernel = "kernel32.dll";
        private const string Security = "advapi32.dll";

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern IntPtr CreateFileW(IntPtr path, int access, int share, IntPtr security, int disposition, int flags, IntPtr template);

        [DllImport(Kernel, ExactSpelling = true)]
        public static extern int CloseHandle(IntPtr handle);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int GetFileAttributesW(IntPtr path);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int GetFileInformationByHandle(IntPtr handle, IntPtr information);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int GetFileInformationByHandleEx(IntPtr handle, int kind, IntPtr information, int size);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int SetFileInformationByHandle(IntPtr handle, int kind, IntPtr information, int size);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int GetFinalPathNameByHandleW(IntPtr handle, IntPtr path, int size, int flags);

        [DllImport(Kernel, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int MoveFileExW(IntPtr source, IntPtr destination, int flags);

        [DllImport(Security, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int GetFileSecurityW(IntPtr path, int parts, IntPtr descriptor, int size, IntPtr needed);

        [DllImport(Security, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int SetFileSecurityW(IntPtr path, int parts, IntPtr descriptor);

        /// <summary>Takes the result of a call that gives zero on failure. Returns zero, or the error.</summary>
        public static int ErrorOf(int result)
        {
            var error = result == 0 ? LastError.Code : 0;
            return result == 0 && error == 0 ? GeneralFailure : error;
        }

        /// <summary>A full path in the form that has no length limit.</summary>
        public static string Extended(string path) =>
            path.StartsWith(@"\\?\", StringComparison.Ordinal) || path.StartsWith(@"\\.\", StringComparison.Ordinal) ? path
            : path.StartsWith(@"\\", StringComparison.Ordinal) ? @"\\?\UNC\" + path.Substring(2)
            : @"\\?\" + path;

        public static string Plain(string path) =>
            path.StartsWith(@"\\?\UNC\", StringComparison.Ordinal) ? @"\\" + path.Substring(8)
            : path.StartsWith(@"\\?\", StringComparison.Ordinal) && path.Length > 5 && path[5] == ':' ? path.Substring(4)
            : path;

        public static NativeBuffer PathOf(string path) => NativeBuffer.Utf16(Extended(path));

        public static Exception ToException(int error, string path)
        {
            switch (error)
            {
                case FileNotFound:
                case PathNotFound:
                    return Failures.NotFound(path);
                case AccessDenied:
                    return Failures.Denied(path);
                case NameTooLong:
                    return new PathTooLongException($"The path '{path}' is too long, or a component of it is.");
                default:
                    return new IOException($"{new Win32Exception(error).Message} : '{path}'", Failures.Win32(error));
            }
        }
    }
}
#endif
