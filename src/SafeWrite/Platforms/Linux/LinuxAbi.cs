#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;

    /// <summary>The numbers that differ between processors.</summary>
    internal sealed class LinuxAbi
    {
        private LinuxAbi(int statx, int renameAt2, int fallocate, int syncVolume, int noFollow, int largeFile)
        {
            Statx = new IntPtr(statx);
            RenameAt2 = new IntPtr(renameAt2);
            Fallocate = new IntPtr(fallocate);
            SyncVolume = new IntPtr(syncVolume);
            NoFollow = noFollow;
            LargeFile = largeFile;
        }

        public IntPtr Statx { get; }

        public IntPtr RenameAt2 { get; }

        public IntPtr Fallocate { get; }

        public IntPtr SyncVolume { get; }

        public int NoFollow { get; }

        public int LargeFile { get; }

        /// <summary>The name is the kernel's. A 32-bit process may run on a 64-bit kernel, so only its family counts.</summary>
        public static LinuxAbi For(string machine)
        {
            var wide = IntPtr.Size == 8;
            if (machine == "x86_64" || machine.EndsWith("86", StringComparison.Ordinal))
            {
                return wide ? new LinuxAbi(332, 316, 285, 306, 0x20000, 0) : new LinuxAbi(383, 353, 324, 344, 0x20000, 0x8000);
            }

            if (machine == "aarch64" || machine.StartsWith("arm", StringComparison.Ordinal))
            {
                return wide ? new LinuxAbi(291, 276, 47, 267, 0x8000, 0) : new LinuxAbi(397, 382, 352, 373, 0x8000, 0x20000);
            }

            return null;
        }
    }
}
#endif
