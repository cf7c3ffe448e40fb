#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Globalization;
    using global::System.IO;
    using global::System.Runtime.InteropServices;
    using global::System.Text;

    [Flags]
    internal enum OpenFlags
    {
        Read = 0,
        Write = 1,
        ReadWrite = 2,
        CreateNew = 4,
        Append = 8,
        NonBlocking = 16,
        NoFollow = 32,
    }

    /// <summary>The calls that Linux and macOS make alike. Methods that return an int return a result, or an errno negated.</summary>
    internal abstract class UnixPlatform : Platform
    {
        public const int OwnerOnly = 0x180;
        public const int Everyone = 0x1B6;

        private const int OwnerWrite = 0x80;
        private const int ReadWriteExecute = 0x1FF;
        private const int LongestPath = 4096;

        public override string LockFamily => "native";

        /// <summary>Returns null where the system, its processor or its C library is not a known one.</summary>
        public static Platform TryCreate()
        {
            if (Host.ForbidsNativeCalls)
            {
                return null;
            }

            using (var names = new NativeBuffer(8192))
            {
                if (Libc.Call(() => Libc.uname(names)) < 0)
                {
                    return null;
                }

                // Binds the call that reads errno before the first errno that matters.
                _ = LastError.Code;
                switch (Marshal.PtrToStringAnsi(names))
                {
                    case "Linux":
                        return LinuxPlatform.TryCreate(Marshal.PtrToStringAnsi(IntPtr.Add(names, 4 * 65)));
                    case "Darwin":
                        return MacPlatform.TryCreate(Marshal.PtrToStringAnsi(IntPtr.Add(names, 4 * 256)));
                    default:
                        return null;
                }
            }
        }

        public abstract Descriptor Open(string path, OpenFlags flags, int mode = 0);

        public abstract FileStatus Status(string path, bool followLinks);

        public abstract FileStatus Status(Descriptor descriptor);

        public abstract int RenameExclusively(string source, string destination);

        public abstract int Exchange(string first, string second);

        /// <summary>Does not wait, and fails with EWOULDBLOCK if another descriptor has the lock.</summary>
        public virtual int LockExclusively(Descriptor descriptor) => descriptor.Flock();

        public override FileKind KindOf(string path)
        {
            var status = Status(path, followLinks: true);
            if (!status.Exists || status.IsDirectory)
            {
                return Errno.IsMissing(status.Error) ? FileKind.Missing : FileKind.Unknown;
            }

            return status.IsRegular && !IsKernelSetting(path, status) ? FileKind.Regular : FileKind.Device;
        }

        public override bool IsNameTaken(string path) => Status(path, followLinks: false).Exists;

        public override bool IsSameName(string first, string second) => AreTheSame(first, second, followLinks: false);

        public override bool IsSameFile(string first, string second) => AreTheSame(first, second, followLinks: true);

        public override bool IsAppendOnly(string folder) => Status(folder, followLinks: true).IsAppendOnly;

        public override bool TryReadLink(string path, out string text)
        {
            using (var buffer = new NativeBuffer(LongestPath))
            {
                var length = Libc.Call(path, name => (int)Libc.readlink(name, buffer, new IntPtr(LongestPath)));
                text = length < 0 ? null : Encoding.UTF8.GetString(buffer.ToArray(length));

                // A string cannot spell a name that is not UTF-8.
                return text == null || text.IndexOf('\uFFFD') < 0;
            }
        }

        public override void CreateExclusively(string path, string model) =>
            Open(path, OpenFlags.Write | OpenFlags.CreateNew, model == null ? Everyone : OwnerOnly).OrThrow(path).Dispose();

        public override void CreatePrivately(string path) => Open(path, OpenFlags.Write | OpenFlags.CreateNew, OwnerOnly).OrThrow(path).Dispose();

        public override string TakeOnIdentity(string staged, string target, bool keepMode)
        {
            var status = Status(target, followLinks: false);
            return status.IsRegular && status.Links > 1 ? "it has other hard links"
                : status.IsMountPoint ? "it is a mount point"
                : CopyPermissions(staged, target, status, keepMode);
        }

        public override string CopyPermissions(string staged, string model, bool keepMode) =>
            CopyPermissions(staged, model, Status(model, followLinks: true), keepMode);

        public override void CopyModeAndTime(string source, string destination)
        {
            var status = Status(source, followLinks: true);
            Failures.Attempt(() => File.SetLastWriteTimeUtc(destination, File.GetLastWriteTimeUtc(source)));
            using (var descriptor = OpenEitherWay(destination).OrThrow(destination))
            {
                Errno.Check(status.Exists ? Libc.Call(() => Libc.fchmod(descriptor.Number, status.Mode & ReadWriteExecute)) : -status.Error, destination);
            }
        }

        // FileStream.Flush(true) returns normally when fsync fails.
        public override void Flush(FileStream stream, string path)
        {
            stream.Flush();
            using (var descriptor = OpenEitherWay(path))
            {
                if (descriptor.IsOpen)
                {
                    Sync(descriptor, path);
                }
                else
                {
                    stream.Flush(flushToDisk: true);
                }
            }
        }

        public override void FlushBeforeMove(string path)
        {
            if (!Status(path, followLinks: false).IsRegular)
            {
                return;
            }

            using (var descriptor = OpenEitherWay(path))
            {
                if (descriptor.IsOpen)
                {
                    Sync(descriptor, path);
                }
            }
        }

        public override void FlushDirectory(string path)
        {
            // A directory may be written without being readable, and some volumes flush files only.
            using (var descriptor = Open(path, OpenFlags.Read | OpenFlags.NonBlocking))
            {
                var error = descriptor.IsOpen ? -SyncToDisk(descriptor) : 0;
                if (error != 0 && !Errno.IsUnsupported(error) && !Errno.IsDenied(error) && error != Errno.BadDescriptor)
                {
                    throw Errno.ToException(error, path);
                }
            }
        }

        public override RenameOutcome Rename(string source, string destination, bool overwrite)
        {
            var error = -(overwrite ? Libc.Call(source, destination, Libc.rename) : RenameExclusively(source, destination));
            if (!overwrite && (Errno.IsUnsupported(error) || error == Errno.NotPermitted))
            {
                error = -Libc.Call(source, destination, Libc.link);
                if (Errno.IsUnsupported(error) || error == Errno.NotPermitted)
                {
                    return ManagedRename.UnderLock(destination, () => Rename(source, destination, overwrite: true));
                }

                if (error == 0 && (error = -Libc.Call(source, Libc.unlink)) != 0)
                {
                    Libc.Call(destination, Libc.unlink);
                }
            }

            switch (error)
            {
                case 0:
                    return RenameOutcome.Done;
                case Errno.Exists:
                    return overwrite ? RenameOutcome.Refused : RenameOutcome.NameTaken;
                // Object stores mounted through FUSE have no rename, and VirtualBox shares none over an open file.
                case Errno.CrossDevice:
                case Errno.TextBusy:
                case var _ when Errno.IsUnsupported(error):
                    return RenameOutcome.NeedsCopy;
                case Errno.Busy:
                case Errno.Access:
                case Errno.NotPermitted:
                    return RenameOutcome.Refused;
                default:
                    throw Errno.ToException(error, error == Errno.NoEntry && !IsNameTaken(source) ? source : destination);
            }
        }

        public override Exception MoveRefused(string source, string destination) =>
            Status(source, followLinks: false).IsMountPoint || Status(destination, followLinks: false).IsMountPoint
                ? Errno.ToException(Errno.Busy, destination)
                : Failures.Denied(destination);

        // FileMode.Append seeks once and does not use O_APPEND, so it would overwrite an appender that takes no lock.
        public override void Append(FileStream stream, string path, byte[] bytes, bool durable)
        {
            using (var descriptor = Open(path, OpenFlags.Write | OpenFlags.Append).OrThrow(path))
            {
                var length = Status(descriptor).Length;
                var written = 0;
                try
                {
                    Errno.Check(descriptor.Write(bytes, out written), path);
                    if (durable)
                    {
                        Sync(descriptor, path);
                    }
                }
                catch (IOException) when (written > 0 && Status(descriptor).Length == length + written)
                {
                    // Nobody else has appended since, so the piece can be taken back.
                    Failures.Attempt(() => stream.SetLength(length));
                    throw;
                }
            }
        }

        public override LockFile TryLock(string path, FileMode mode) => UnixLockFile.TryLock(this, path, mode);

        public override bool TryCreateFolder(string path)
        {
            var result = MakeFolder(path);
            if (result == -Errno.Exists)
            {
                return false;
            }

            Errno.Check(result, path);

            // A umask that was chosen for files, such as 177, closes a folder to its own maker.
            OpenToOwner(path);
            return true;
        }

        public override void OpenToOwner(string folder)
        {
            using (var descriptor = Open(folder, OpenFlags.Read | OpenFlags.NoFollow | OpenFlags.NonBlocking))
            {
                var status = Status(descriptor);
                if (descriptor.IsOpen && !status.IsOpenToOwner)
                {
                    Libc.Call(() => Libc.fchmod(descriptor.Number, status.Permissions | FileStatus.AllOfOwner));
                }
            }
        }

        public override bool TryExchange(string first, string second)
        {
            // A seccomp filter answers EPERM to a call that it does not know. A true refusal will come again.
            var result = Exchange(first, second);
            return !Errno.IsUnsupported(-result) && result != -Errno.NotPermitted && Errno.Check(result, second) == 0;
        }

        public override string ObstacleToRemoving(string path)
        {
            // Only Linux 5.8 and later marks a mount point. On overlayfs, files differ in device from their folder.
            var status = Status(path, followLinks: false);
            var isMounted = status.IsMountPoint || (status.IsDirectory && status.Device != Status(Names.FolderOf(path), followLinks: true).Device);
            return isMounted ? $"'{path}' is a mount point" : null;
        }

        public override string CopyFolderPermissions(string staged, string model) =>
            SetPermissions(staged, model, Status(model, followLinks: true), keepMode: false);

        public override bool TryDeleteEmptyFolder(string path) => Libc.Call(path, Libc.rmdir) == 0;

        /// <summary>
        /// Others cannot list or change it, but a child process of another user can reach a path that it is given.
        /// </summary>
        protected static int MakeFolder(string path)
        {
            const int OthersPassThrough = 0x9;
            return Libc.Call(path, name => Libc.mkdir(name, FileStatus.AllOfOwner | OthersPassThrough));
        }

        protected override string IdentifyUser() => Libc.geteuid().ToString("x8", CultureInfo.InvariantCulture);

        protected virtual bool IsKernelSetting(string path, FileStatus status) => false;

        protected virtual int SyncToDisk(Descriptor descriptor) => Libc.Call(() => Libc.fsync(descriptor.Number));

        /// <summary>Copies the ACL and the extended attributes.</summary>
        protected abstract int CopyAttributes(string model, Descriptor staged);

        private static bool Kept(int result, string path) => !Errno.IsDenied(-result) && !Errno.IsUnsupported(-result) && Errno.Check(result, path) >= 0;

        private bool AreTheSame(string first, string second, bool followLinks)
        {
            var status = Status(first, followLinks);
            if (!status.IsSameFile(Status(second, followLinks)))
            {
                return false;
            }

            if (!status.HasSharedNumber)
            {
                return true;
            }

            // The volume is FAT, which has no hard links and folds case.
            first = Links.Follow(first) ?? first;
            second = Links.Follow(second) ?? second;
            return string.Equals(Path.GetFileName(first), Path.GetFileName(second), StringComparison.OrdinalIgnoreCase)
                && Status(Names.FolderOf(first), followLinks: true).IsSameFile(Status(Names.FolderOf(second), followLinks: true));
        }

        private string CopyPermissions(string staged, string model, FileStatus wanted, bool keepMode) =>
            wanted.Exists && !wanted.IsRegular ? null : SetPermissions(staged, model, wanted, keepMode);

        private string SetPermissions(string staged, string model, FileStatus wanted, bool keepMode)
        {
            if (Errno.IsMissing(wanted.Error))
            {
                return null;
            }

            Errno.Check(-wanted.Error, model);
            using (var descriptor = Open(staged, OpenFlags.Read | OpenFlags.NoFollow | OpenFlags.NonBlocking).OrThrow(staged))
            {
                var actual = Status(descriptor);
                var mode = keepMode ? actual.Mode & ReadWriteExecute : wanted.Permissions;

                // In this order, since chown clears the set-user bit and an ACL changes the mode.
                if ((actual.User != wanted.User || actual.Group != wanted.Group)
                    && !Kept(Libc.Call(() => Libc.fchown(descriptor.Number, wanted.User, wanted.Group)), staged))
                {
                    return "its owner cannot be kept";
                }

                if ((actual.Mode & OwnerWrite) == 0)
                {
                    // Setting an attribute takes write permission.
                    Libc.Call(() => Libc.fchmod(descriptor.Number, OwnerOnly));
                }

                if (!Kept(CopyAttributes(model, descriptor), staged))
                {
                    return "its ACL or extended attributes cannot be kept";
                }

                // A volume without modes refuses chmod, but then shows the same mode for every file.
                var result = Libc.Call(() => Libc.fchmod(descriptor.Number, mode));
                return Kept(result, staged) || Status(descriptor).Permissions == mode ? null : "its mode cannot be kept";
            }
        }

        private Descriptor OpenEitherWay(string path)
        {
            var descriptor = Open(path, OpenFlags.Read | OpenFlags.NonBlocking);
            return descriptor.IsOpen ? descriptor : Open(path, OpenFlags.Write | OpenFlags.NonBlocking);
        }

        /// <summary>Never tried twice: after an error the kernel drops the data, and a second fsync succeeds.</summary>
        private void Sync(Descriptor descriptor, string path)
        {
            var result = SyncToDisk(descriptor);
            Errno.Check(Errno.IsUnsupported(-result) ? 0 : result, path);
        }
    }
}
#endif
