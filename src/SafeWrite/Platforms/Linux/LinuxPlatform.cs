#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Runtime.InteropServices;

    /// <summary>
    /// Linux 4.11 and later. statx and renameat2 are reached through syscall, since older glibc and musl do not export
    /// them; and statx stands in for stat, whose layout differs by processor. So are fallocate and syncfs, which a
    /// program that is linked on macOS would not find.
    /// </summary>
    internal sealed class LinuxPlatform : UnixPlatform
    {
        private static readonly IntPtr WorkingDirectory = new IntPtr(-100);

        // proc, sysfs, cgroup, cgroup2, debugfs, tracefs, configfs, securityfs, binfmt_misc, efivarfs, selinuxfs.
        private static readonly uint[] KernelVolumes =
        {
            0x9FA0, 0x62656572, 0x27E0EB, 0x63677270, 0x64626720, 0x74726163, 0x62656570, 0x73636673, 0x42494E4D, 0xDE5E81E4, 0xF97CFF8C,
        };

        // NFS, SMB (three drivers), 9P and AFS make flock out of record locks, so a .NET reader would run into ours.
        private static readonly uint[] VolumesWithOneKindOfLock = { 0x6969, 0x517B, 0xFF534D42, 0xFE534D42, 0x01021997, 0x6B414653 };

        // ext4, XFS, Btrfs, F2FS, ZFS, overlay and tmpfs, where every lock is this kernel's.
        private static readonly uint[] LocalVolumes = { 0xEF53, 0x58465342, 0x9123683E, 0xF2F52010, 0x2FC12FC1, 0x794C7630, 0x01021994 };

        private readonly LinuxAbi abi;

        private LinuxPlatform(LinuxAbi abi)
        {
            this.abi = abi;
        }

        public static Platform TryCreate(string machine)
        {
            var abi = LinuxAbi.For(machine);
            var platform = abi == null ? null : new LinuxPlatform(abi);

            // An old kernel or an old seccomp profile refuses statx.
            return platform != null && platform.Status("/", followLinks: true).Exists ? platform : null;
        }

        public override Descriptor Open(string path, OpenFlags flags, int mode = 0)
        {
            const int CloseOnExec = 0x80000;
            var native = (int)(flags & (OpenFlags.Write | OpenFlags.ReadWrite)) | CloseOnExec | abi.LargeFile
                | ((flags & OpenFlags.CreateNew) != 0 ? 0x40 | 0x80 : 0)
                | ((flags & OpenFlags.Append) != 0 ? 0x400 : 0)
                | ((flags & OpenFlags.NonBlocking) != 0 ? 0x800 : 0)
                | ((flags & OpenFlags.NoFollow) != 0 ? abi.NoFollow : 0);
            return new Descriptor(Libc.Call(path, name => Libc.open(name, native, mode)));
        }

        public override FileStatus Status(string path, bool followLinks) => Statx(WorkingDirectory, path, followLinks ? 0 : 0x100);

        public override FileStatus Status(Descriptor descriptor) => Statx(new IntPtr(descriptor.Number), string.Empty, 0x1000);

        public override int LockExclusively(Descriptor descriptor)
        {
            var result = LockOpenFile(descriptor);
            return result == -Errno.Invalid ? base.LockExclusively(descriptor) : result;
        }

        /// <summary>A record lock is invisible to the flock that .NET readers take, is shared by hard links, and leaves nothing behind.</summary>
        public override bool TryLockUnnoticed(string path, Func<bool> mustGiveWay, out IDisposable held)
        {
            held = null;
            if (Array.IndexOf(VolumesWithOneKindOfLock, VolumeType(path)) >= 0)
            {
                return false;
            }

            var descriptor = Open(path, OpenFlags.Write).OrThrow(path);
            var result = LockOpenFile(descriptor);

            // The last holder may have renamed a new file over the one that was opened. So may one that has only just
            // stopped being a reason to give way, which is why this is asked last.
            if (result == 0 && !mustGiveWay() && Status(descriptor).IsSameFile(Status(path, followLinks: true)))
            {
                held = descriptor;
                return true;
            }

            descriptor.Dispose();
            return result == 0 || result == -Errno.WouldBlock;
        }

        public override bool HasForeignLock(string path)
        {
            const int GetOpenFileLock = 36, Unlocked = 2, NoProcess = -1;
            using (var descriptor = Open(path, OpenFlags.Write))
            using (var holder = WholeFileLock())
            {
                // Ours belongs to no process. The holder's is at one of three offsets, by the layout of struct flock.
                return descriptor.IsOpen && Libc.Call(() => Libc.fcntl(descriptor.Number, GetOpenFileLock, holder)) == 0
                    && holder.UInt16At(0) != Unlocked
                    && holder.Int32At(12) != NoProcess && holder.Int32At(20) != NoProcess && holder.Int32At(24) != NoProcess;
            }
        }

        /// <summary>With fs.protected_regular or fs.protected_fifos, Linux refuses O_CREAT on another user's file in a sticky directory.</summary>
        public override bool MayBePlanted(string path)
        {
            const int Sticky = 0x200;
            var file = Status(path, followLinks: true);
            return file.Exists && !file.IsDirectory && file.User != Libc.geteuid()
                && (Status(Path.GetDirectoryName(Links.Follow(path) ?? path), followLinks: true).Mode & Sticky) != 0;
        }

        public override LockFile TryCreateLocked(string path, string model)
        {
            if (!IsOnLocalVolume(path))
            {
                return null;
            }

            var descriptor = Open(path, OpenFlags.Write | OpenFlags.CreateNew, model == null ? Everyone : OwnerOnly);
            if (!descriptor.IsOpen)
            {
                return null;
            }

            var file = new UnixLockFile(this, descriptor, path);
            var result = LockOpenFile(descriptor);
            if (result == 0 && file.HasItsName)
            {
                return file;
            }

            // A rival that got to the lock first has taken the file for litter, and deletes it.
            if (result == -Errno.WouldBlock)
            {
                file.Abandon();
            }

            file.Dispose();
            return null;
        }

        public override LockFile TryCreateLockedFolder(string path)
        {
            // A default ACL would have to be compared entry by entry, so a folder made under one is never used again.
            var parentPath = Path.GetDirectoryName(path);
            var parent = ExtendedAttributes.HasDefaultAccessList(parentPath)
                ? FileStatus.Unknown
                : Status(parentPath, followLinks: true);
            return SpareFolder.TryTake(path, parent) ?? TryMakeLockedFolder(path, parent);
        }

        public override LockFile TryLockFolder(string path) => FolderLock.TryLock(this, path);

        public override void Reserve(string path, long length)
        {
            const int KeepSize = 1;

            // A 32-bit process would have to split each offset in two.
            if (length == 0 || IntPtr.Size != 8)
            {
                return;
            }

            using (var descriptor = Open(path, OpenFlags.Write).OrThrow(path))
            {
                IntPtr file = new IntPtr(descriptor.Number), mode = new IntPtr(KeepSize), size = new IntPtr(length);
                var error = -Libc.Call(() => (int)syscall(abi.Fallocate, file, mode, IntPtr.Zero, size, IntPtr.Zero));
                if (error == Errno.NoSpace || error == Errno.Quota || error == Errno.FileTooBig)
                {
                    throw Errno.ToException(error, path);
                }
            }
        }

        // Volumes that have no disk behind them have major number zero, which spares most files the second call.
        protected override bool IsKernelSetting(string path, FileStatus status) =>
            (status.Device & 0xFFFFFFFFL) == 0 && Array.IndexOf(KernelVolumes, VolumeType(path)) >= 0;

        public override int RenameExclusively(string source, string destination) => RenameAt2(source, destination, flags: 1);

        public override int Exchange(string first, string second) => RenameAt2(first, second, flags: 2);

        public override string CopyFolderPermissions(string staged, string model)
        {
            if (ExtendedAttributes.HasDefaultAccessList(staged) && !ExtendedAttributes.HasDefaultAccessList(model))
            {
                using (var descriptor = Open(staged, OpenFlags.Read | OpenFlags.NoFollow).OrThrow(staged))
                {
                    Errno.Check(ExtendedAttributes.RemoveDefaultAccessList(descriptor), staged);
                }
            }

            return base.CopyFolderPermissions(staged, model);
        }

        /// <summary>syncfs waits for the disk once, but also for all else that is being written to the volume.</summary>
        public override void FlushTogether(List<string> files, List<string> folders)
        {
            const int FewEnoughToFlushSingly = 32;
            var isWorthIt = files.Count + folders.Count > FewEnoughToFlushSingly && IsOnLocalVolume(folders[0]);
            if (!isWorthIt || !TryFlushVolume(folders[0]))
            {
                base.FlushTogether(files, folders);
            }
        }

        protected override int CopyAttributes(string model, Descriptor staged) => ExtendedAttributes.Copy(model, staged);

        private static int LockOpenFile(Descriptor descriptor)
        {
            const int SetOpenFileLock = 37;
            using (var buffer = WholeFileLock())
            {
                var result = Libc.Call(() => Libc.fcntl(descriptor.Number, SetOpenFileLock, buffer));
                return result == -Errno.Access ? -Errno.WouldBlock : result;
            }
        }

        /// <summary>A write lock on the whole file is a 1 followed by zeros, whatever the layout of struct flock.</summary>
        private static NativeBuffer WholeFileLock()
        {
            var request = new byte[32];
            request[0] = 1;
            return new NativeBuffer(request);
        }

        private static bool IsOnLocalVolume(string path) =>
            Array.IndexOf(LocalVolumes, VolumeType(Path.GetDirectoryName(path))) >= 0;

        private static uint VolumeType(string path)
        {
            using (var buffer = new NativeBuffer(256))
            {
                return Libc.Call(path, name => statfs(name, buffer)) < 0 ? 0 : unchecked((uint)buffer.Int32At(0));
            }
        }

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr syscall(IntPtr number, IntPtr first, IntPtr second, IntPtr third, IntPtr fourth, IntPtr fifth);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int statfs(IntPtr path, IntPtr buffer);

        private int RenameAt2(string source, string destination, int flags) =>
            Libc.Call(source, destination, (from, to) => (int)syscall(abi.RenameAt2, WorkingDirectory, from, WorkingDirectory, to, new IntPtr(flags)));

        private bool TryFlushVolume(string folder)
        {
            using (var descriptor = Open(folder, OpenFlags.Read).OrThrow(folder))
            {
                var none = IntPtr.Zero;
                var result = Libc.Call(() => (int)syscall(abi.SyncVolume, new IntPtr(descriptor.Number), none, none, none, none));
                return !Errno.IsUnsupported(-result) && !Errno.IsDenied(-result) && Errno.Check(result, folder) == 0;
            }
        }

        private FolderLock TryMakeLockedFolder(string path, FileStatus parent)
        {
            // If a rival gets to the lock first, it takes the folder for litter and removes it.
            var folder = IsOnLocalVolume(path) && MakeFolder(path) == 0 ? FolderLock.TryLock(this, path) : null;
            if (folder == null)
            {
                return null;
            }

            if (!folder.IsOpenToOwner)
            {
                // Opening it up could cost its set-group bit, and with that the group that its files inherit.
                folder.Remove();
                return null;
            }

            folder.Parent = parent;
            return folder;
        }

        private FileStatus Statx(IntPtr directory, string path, int flags)
        {
            // Type, mode, links, owner, group, inode and size. Asking for times would make NFS flush the file.
            const int Fields = 0x31F;
            const int AppendOnly = 0x20, MountRoot = 0x2000;
            using (var buffer = new NativeBuffer(256))
            {
                var result = Libc.Call(path, name => (int)syscall(abi.Statx, directory, name, new IntPtr(flags), new IntPtr(Fields), buffer));
                return result < 0 ? new FileStatus { Error = -result } : new FileStatus
                {
                    IsMountPoint = (buffer.Int64At(8) & MountRoot) != 0,
                    IsAppendOnly = (buffer.Int64At(8) & AppendOnly) != 0,
                    Links = buffer.Int32At(16),
                    User = buffer.Int32At(20),
                    Group = buffer.Int32At(24),
                    Mode = buffer.UInt16At(28),
                    Inode = buffer.Int64At(32),
                    Length = buffer.Int64At(40),
                    Device = buffer.Int64At(136),
                };
            }
        }
    }
}
#endif
