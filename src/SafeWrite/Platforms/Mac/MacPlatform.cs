#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Runtime.InteropServices;

    /// <summary>macOS 10.12 and later. On x64 the plain stat symbols have an old layout, and the current one has a suffix.</summary>
    internal sealed class MacPlatform : UnixPlatform
    {
        private const int StatusSize = 144;

        private readonly bool isArm;

        private MacPlatform(bool isArm)
        {
            this.isArm = isArm;
        }

        public static Platform TryCreate(string machine)
        {
            var platform = IntPtr.Size == 8 && (machine == "arm64" || machine == "x86_64") ? new MacPlatform(machine == "arm64") : null;

            // Were the layout not the expected one, the root would not look like a directory.
            return platform != null && platform.Status("/", followLinks: true).IsDirectory ? platform : null;
        }

        public override Descriptor Open(string path, OpenFlags flags, int mode = 0)
        {
            const int CloseOnExec = 0x1000000;
            var native = (int)(flags & (OpenFlags.Write | OpenFlags.ReadWrite)) | CloseOnExec
                | ((flags & OpenFlags.CreateNew) != 0 ? 0x200 | 0x800 : 0)
                | ((flags & OpenFlags.Append) != 0 ? 0x8 : 0)
                | ((flags & OpenFlags.NonBlocking) != 0 ? 0x4 : 0)
                | ((flags & OpenFlags.NoFollow) != 0 ? 0x100 : 0);
            return new Descriptor(Libc.Call(path, name => OpenVariadic(name, native, mode, 0, 0, 0, 0, 0, mode)));
        }

        public override FileStatus Status(string path, bool followLinks) => ReadStatus(buffer => Libc.Call(path, name => followLinks
            ? (isArm ? stat(name, buffer) : StatOnX64(name, buffer))
            : (isArm ? lstat(name, buffer) : LinkStatOnX64(name, buffer))));

        public override FileStatus Status(Descriptor descriptor) =>
            ReadStatus(buffer => Libc.Call(() => isArm ? fstat(descriptor.Number, buffer) : OpenStatOnX64(descriptor.Number, buffer)));

        /// <summary>fsync leaves the data in the drive's cache. F_FULLFSYNC does not, but has truncated files on SMB shares.</summary>
        protected override int SyncToDisk(Descriptor descriptor)
        {
            const int FullSync = 51;
            if (!IsLocal(descriptor))
            {
                return base.SyncToDisk(descriptor);
            }

            var result = Libc.Call(() => Libc.fcntl(descriptor.Number, FullSync, IntPtr.Zero));
            return Errno.IsUnsupported(-result) ? base.SyncToDisk(descriptor) : result;
        }

        protected override int RenameExclusively(string source, string destination)
        {
            const int Exclusive = 4;
            return Libc.Call(source, destination, (from, to) => renamex_np(from, to, Exclusive));
        }

        protected override int CopyAttributes(string model, Descriptor staged, string stagedPath)
        {
            // Not COPYFILE_STAT, which would bring the old modification time with it.
            const int AccessListAndAttributes = 1 | 4;
            using (var source = Open(model, OpenFlags.Read | OpenFlags.NonBlocking))
            {
                var result = source.IsOpen ? Libc.Call(() => fcopyfile(source.Number, staged.Number, IntPtr.Zero, AccessListAndAttributes)) : -source.Error;

                // A volume that supports neither has nothing to lose.
                return Errno.IsMissing(-result) || Errno.IsUnsupported(-result) ? 0 : result;
            }
        }

        private static FileStatus ReadStatus(Func<IntPtr, int> call)
        {
            using (var buffer = new NativeBuffer(StatusSize))
            {
                var result = call(buffer);
                return result < 0 ? new FileStatus { Error = -result } : new FileStatus
                {
                    Device = buffer.Int32At(0),
                    Mode = buffer.UInt16At(4),
                    Links = buffer.UInt16At(6),
                    Inode = buffer.Int64At(8),
                    User = buffer.Int32At(16),
                    Group = buffer.Int32At(20),
                    Length = buffer.Int64At(96),
                };
            }
        }

        /// <summary>The mode is variadic: x64 reads it from the third register, and arm64 from the stack, where the ninth argument goes.</summary>
        [DllImport(Libc.Library, EntryPoint = "open", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int OpenVariadic(IntPtr path, int flags, long modeOnX64, long fourth, long fifth, long sixth, long seventh, long eighth, long modeOnArm);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int stat(IntPtr path, IntPtr buffer);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int lstat(IntPtr path, IntPtr buffer);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fstat(int descriptor, IntPtr buffer);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fstatfs(int descriptor, IntPtr buffer);

        [DllImport(Libc.Library, EntryPoint = "stat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int StatOnX64(IntPtr path, IntPtr buffer);

        [DllImport(Libc.Library, EntryPoint = "lstat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int LinkStatOnX64(IntPtr path, IntPtr buffer);

        [DllImport(Libc.Library, EntryPoint = "fstat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int OpenStatOnX64(int descriptor, IntPtr buffer);

        [DllImport(Libc.Library, EntryPoint = "fstatfs$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int VolumeStatOnX64(int descriptor, IntPtr buffer);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int renamex_np(IntPtr source, IntPtr destination, int flags);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fcopyfile(int source, int destination, IntPtr state, int flags);

        private bool IsLocal(Descriptor descriptor)
        {
            const int Local = 0x1000;
            using (var buffer = new NativeBuffer(2168))
            {
                return Libc.Call(() => isArm ? fstatfs(descriptor.Number, buffer) : VolumeStatOnX64(descriptor.Number, buffer)) >= 0
                    && (buffer.Int32At(64) & Local) != 0;
            }
        }
    }
}
#endif
