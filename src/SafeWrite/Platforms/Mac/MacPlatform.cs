#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Runtime.InteropServices;

    /// <summary>macOS 10.12 and later. On x64 the plain stat symbols have an old layout, and the current one has a suffix.</summary>
    internal sealed class MacPlatform : UnixPlatform
    {
        /// <summary>
        /// Not "libc": a program that is linked against that on Linux would fail for want of these symbols.
        /// </summary>
        public const string Library = "/usr/lib/libSystem.B.dylib";

        private const int StatusSize = 144;
        private const int FlagsOffset = 116;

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

        public override int RenameExclusively(string source, string destination)
        {
            const int Exclusive = 4;
            return Libc.Call(source, destination, (from, to) => renamex_np(from, to, Exclusive));
        }

        public override int Exchange(string first, string second)
        {
            const int Swap = 2;
            return Libc.Call(first, second, (from, to) => renamex_np(from, to, Swap));
        }

        /// <summary>fsync hands each to the drive, and one F_FULLFSYNC then empties the drive's cache.</summary>
        public override void FlushTogether(List<string> files, List<string> folders)
        {
            files.FindAll(file => Status(file, followLinks: false).IsRegular).ForEach(HandToDrive);
            folders.ForEach(HandToDrive);
            FlushDirectory(folders[0]);
        }

        protected override int CopyAttributes(string model, Descriptor staged)
        {
            // Not COPYFILE_STAT, which would bring the old modification time with it.
            const int AttributesAlone = 4;
            using (var source = Open(model, OpenFlags.Read | OpenFlags.NonBlocking))
            {
                if (!source.IsOpen)
                {
                    return Errno.IsMissing(source.Error) ? 0 : -source.Error;
                }

                // The ACL comes last, since it may forbid the other two.
                Func<int>[] steps =
                {
                    () => Libc.Call(() => fcopyfile(source.Number, staged.Number, IntPtr.Zero, AttributesAlone)),
                    () => CopyFlags(source, staged),
                    () => MacAccessList.Copy(source, staged),
                };
                foreach (var step in steps)
                {
                    // A volume that does not support one has nothing of it to lose.
                    var result = step();
                    if (result < 0 && !Errno.IsUnsupported(-result) && !Errno.IsMissing(-result))
                    {
                        return result;
                    }
                }

                return 0;
            }
        }

        private static FileStatus ReadStatus(Func<IntPtr, int> call)
        {
            // UF_APPEND and SF_APPEND.
            const int AppendOnly = 0x4 | 0x40000;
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
                    Flags = buffer.Int32At(FlagsOffset),
                    IsAppendOnly = (buffer.Int32At(FlagsOffset) & AppendOnly) != 0,
                };
            }
        }

        /// <summary>The mode is variadic: x64 reads it from the third register, and arm64 from the stack, where the ninth argument goes.</summary>
        [DllImport(Library, EntryPoint = "open", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int OpenVariadic(IntPtr path, int flags, long modeOnX64, long fourth, long fifth, long sixth, long seventh, long eighth, long modeOnArm);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int stat(IntPtr path, IntPtr buffer);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int lstat(IntPtr path, IntPtr buffer);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fstat(int descriptor, IntPtr buffer);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fstatfs(int descriptor, IntPtr buffer);

        [DllImport(Library, EntryPoint = "stat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int StatOnX64(IntPtr path, IntPtr buffer);

        [DllImport(Library, EntryPoint = "lstat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int LinkStatOnX64(IntPtr path, IntPtr buffer);

        [DllImport(Library, EntryPoint = "fstat$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int OpenStatOnX64(int descriptor, IntPtr buffer);

        [DllImport(Library, EntryPoint = "fstatfs$INODE64", ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int VolumeStatOnX64(int descriptor, IntPtr buffer);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int renamex_np(IntPtr source, IntPtr destination, int flags);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fcopyfile(int source, int destination, IntPtr state, int flags);

        [DllImport(Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fchflags(int descriptor, int flags);

        private void HandToDrive(string path)
        {
            using (var descriptor = Open(path, OpenFlags.Read | OpenFlags.NonBlocking))
            {
                var result = descriptor.IsOpen ? base.SyncToDisk(descriptor) : 0;
                Errno.Check(Errno.IsUnsupported(-result) ? 0 : result, path);
            }
        }

        private int CopyFlags(Descriptor model, Descriptor staged)
        {
            // UF_NODUMP and UF_HIDDEN. The others describe the old content, or would forbid the rename.
            const int Kept = 0x1 | 0x8000;
            var flags = Status(model).Flags & Kept;
            return flags == 0 ? 0 : Libc.Call(() => fchflags(staged.Number, flags));
        }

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
