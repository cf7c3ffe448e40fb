#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Runtime.InteropServices;

    /// <summary>
    /// Copies an ACL as it is. fcopyfile would take the inherited entries from the folder and not from the old file,
    /// and would only log a failure.
    /// </summary>
    internal static class MacAccessList
    {
        private const int Extended = 0x100;

        /// <summary>Returns zero, or an errno negated.</summary>
        public static int Copy(Descriptor model, Descriptor staged)
        {
            var result = Read(model, out var list);
            if (result == -Errno.NoEntry)
            {
                // The model has none, so the staged file must lose any that it has inherited.
                if (Read(staged, out var inherited) < 0)
                {
                    return 0;
                }

                _ = acl_free(inherited);
                result = Allocate(() => acl_init(0), out list);
            }

            if (result < 0)
            {
                return result;
            }

            result = Libc.Call(() => acl_set_fd_np(staged.Number, list, Extended));
            _ = acl_free(list);
            return result;
        }

        private static int Read(Descriptor file, out IntPtr list) =>
            Allocate(() => acl_get_fd_np(file.Number, Extended), out list);

        private static int Allocate(Func<IntPtr> call, out IntPtr list)
        {
            var allocated = IntPtr.Zero;
            var result = Libc.Call(() => (allocated = call()) == IntPtr.Zero ? -1 : 0);
            list = allocated;
            return result;
        }

        [DllImport(MacPlatform.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr acl_get_fd_np(int descriptor, int type);

        [DllImport(MacPlatform.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr acl_init(int count);

        [DllImport(MacPlatform.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int acl_set_fd_np(int descriptor, IntPtr list, int type);

        [DllImport(MacPlatform.Library, ExactSpelling = true)]
        private static extern int acl_free(IntPtr list);
    }
}
#endif
