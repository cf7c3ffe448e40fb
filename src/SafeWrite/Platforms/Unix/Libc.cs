#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Runtime.InteropServices;

    /// <summary>The calls that Linux and macOS share. The runtime maps "libc" to the real library, on glibc and musl alike.</summary>
    internal static class Libc
    {
        public const string Library = "libc";

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int uname(IntPtr names);

        [DllImport(Library, ExactSpelling = true)]
        public static extern int geteuid();

        [DllImport(Library, ExactSpelling = true)]
        public static extern IntPtr strerror(int error);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int open(IntPtr path, int flags, int mode);

        [DllImport(Library, ExactSpelling = true)]
        public static extern int close(int descriptor);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern IntPtr read(int descriptor, IntPtr buffer, IntPtr count);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern IntPtr write(int descriptor, IntPtr buffer, IntPtr count);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int fsync(int descriptor);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int fcntl(int descriptor, int command, IntPtr argument);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int flock(int descriptor, int operation);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int fchmod(int descriptor, int mode);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int fchown(int descriptor, int user, int group);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern IntPtr readlink(IntPtr path, IntPtr buffer, IntPtr size);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int rename(IntPtr source, IntPtr destination);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int link(IntPtr source, IntPtr destination);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int unlink(IntPtr path);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int mkdir(IntPtr path, int mode);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        public static extern int rmdir(IntPtr path);

        /// <summary>Makes a call, again if a signal interrupts it. Returns its result, or its errno negated.</summary>
        public static int Call(Func<int> call)
        {
            while (true)
            {
                var result = call();
                if (result >= 0)
                {
                    return result;
                }

                // A failure must never pass for success, even if its errno has been lost.
                var error = LastError.Code;
                if (error != Errno.Interrupted)
                {
                    return error > 0 ? -error : -Errno.InputOutput;
                }
            }
        }

        public static int Call(string path, Func<IntPtr, int> call)
        {
            using (var name = NativeBuffer.Utf8(path))
            {
                return Call(() => call(name));
            }
        }

        public static int Call(string first, string second, Func<IntPtr, IntPtr, int> call)
        {
            using (var name = NativeBuffer.Utf8(second))
            {
                return Call(first, other => call(other, name));
            }
        }
    }
}
#endif
