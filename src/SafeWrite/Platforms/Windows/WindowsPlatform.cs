#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>
    /// Windows. The staged file is given the target's security and attributes, and then renamed in one step. ReplaceFile,
    /// which leaves the name missing for a moment, is kept for what only it can carry over.
    /// </summary>
    internal sealed class WindowsPlatform : Platform
    {
        public static Platform TryCreate()
        {
            // Binds both libraries, and the call that reads the last error, before anything depends on them.
            _ = LastError.Code;
            var path = Path.GetTempPath();
            WindowsHandle.Open(path, WindowsHandle.ReadAttributes).Dispose();
            SecurityDescriptor.Read(path, SecurityDescriptor.Owner, out _);
            return new WindowsPlatform();
        }

        public override FileKind KindOf(string path)
        {
            if (IsDeviceName(path))
            {
                return FileKind.Device;
            }

            // An invalid name is left for the open to refuse.
            var error = AttributesOf(path, out _);
            return error == Win32.FileNotFound || error == Win32.PathNotFound ? FileKind.Missing : FileKind.Unknown;
        }

        public override bool IsNameTaken(string path) => IsDeviceName(path) || AttributesOf(path, out _) == 0;

        public override bool IsSameFile(string first, string second)
        {
            if (IsDeviceName(first) || IsDeviceName(second) || Links.Follow(first) == null || Links.Follow(second) == null)
            {
                return IsSameName(first, second);
            }

            WindowsFileStatus one = StatusOf(first), other = StatusOf(second);
            return one?.IsSameFile(other) ?? base.IsSameFile(first, second);
        }

        public override bool TryReadLink(string path, out string text)
        {
            text = null;
            if (AttributesOf(path, out var attributes) != 0 || (attributes & FileAttributes.ReparsePoint) == 0)
            {
                return true;
            }

            using (var handle = WindowsHandle.Open(path, WindowsHandle.ReadAttributes))
            {
                var final = handle.FinalPath();
                if (final == null)
                {
                    return base.TryReadLink(path, out text);
                }

                // A cloud placeholder is a reparse point too, and leads to itself.
                text = IsSameName(final, Win32.Plain(path)) ? null : final;
                return true;
            }
        }

        /// <summary>A staged file takes the target's DACL. If that forbids deleting, it could be neither renamed nor removed.</summary>
        public override bool CanStageBeside(string target)
        {
            const int Attempts = 5;
            for (var attempt = 0; attempt < Attempts; attempt++)
            {
                using (var handle = WindowsHandle.Open(target, WindowsHandle.Delete))
                {
                    if (handle.Error != Win32.AccessDenied)
                    {
                        return true;
                    }
                }

                // A file that another writer is just replacing gives the same answer.
                Thread.Sleep(1 << attempt);
            }

            return false;
        }

        public override void CreateExclusively(string path, string model)
        {
            byte[] accessList = null;
            FileAttributes attributes = 0;
            if (model != null && AttributesOf(model, out attributes) == 0)
            {
                SecurityDescriptor.Read(model, SecurityDescriptor.AccessList, out accessList);
            }

            var error = SecurityDescriptor.CreateFile(path, accessList, attributes & FileAttributes.Encrypted);
            if (error == Win32.AccessDenied && accessList != null)
            {
                // A share may let files be created, but not with a DACL of their own.
                error = SecurityDescriptor.CreateFile(path, null, attributes & FileAttributes.Encrypted);
            }

            if (error != 0)
            {
                throw Win32.ToException(error, path);
            }
        }

        public override string TakeOnIdentity(string staged, string target, bool keepMode) =>
            StatusOf(target)?.Links > 1 ? "it has other hard links" : CopyPermissions(staged, target, keepMode);

        public override string CopyPermissions(string staged, string model, bool keepMode)
        {
            var status = StatusOf(model);
            if (status == null && !IsNameTaken(model))
            {
                return null;
            }

            if (!SecurityDescriptor.TryCopy(model, staged, SecurityDescriptor.AccessList))
            {
                return "its ACL cannot be kept";
            }

            if (!SecurityDescriptor.TryCopy(model, staged, SecurityDescriptor.Owner))
            {
                return "its owner cannot be kept";
            }

            // Windows makes no use of the group, so one that cannot be set is no obstacle.
            SecurityDescriptor.TryCopy(model, staged, SecurityDescriptor.Group);
            if (status != null)
            {
                using (var handle = WindowsHandle.Open(staged, WindowsHandle.WriteAttributes))
                {
                    handle.SetCreationTimeAndAttributes(status.Created, keepMode ? 0 : (status.Attributes & KeptAttributes) | FileAttributes.Archive);
                }
            }

            return null;
        }

        public override string CopyFolderPermissions(string staged, string model) => CopyPermissions(staged, model, keepMode: false);

        public override string ObstacleToRemoving(string path)
        {
            var patience = default(Patience);
            while (true)
            {
                using (var handle = WindowsHandle.OpenToRename(path))
                {
                    if (handle.Error != Win32.SharingViolation)
                    {
                        return null;
                    }
                }

                if (!patience.Pause())
                {
                    return $"'{path}' is held open";
                }
            }
        }

        public override bool NeedsSwap(string target, bool keepStreams)
        {
            using (var handle = WindowsHandle.Open(target, WindowsHandle.ReadAttributes))
            {
                var attributes = handle.Status()?.Attributes ?? 0;
                return (attributes & (FileAttributes.Compressed | FileAttributes.Encrypted)) != 0
                    || (keepStreams && handle.HasAlternateStreams());
            }
        }

        public override RenameOutcome Rename(string source, string destination, bool overwrite)
        {
            var patience = default(Patience);
            while (true)
            {
                var error = RenameOnce(source, destination, overwrite);
                switch (error)
                {
                    case 0:
                        return RenameOutcome.Done;
                    case Win32.NotSameDevice:
                    case var _ when Failures.IsUnsupportedOnWindows(Failures.Win32(error)):
                        return RenameOutcome.NeedsCopy;
                    case Win32.FileExists:
                    case Win32.AlreadyExists:
                        return overwrite ? RenameOutcome.Refused : RenameOutcome.NameTaken;
                    case Win32.AccessDenied:
                    case Win32.SharingViolation:
                    case Win32.LockViolation:
                    case Win32.UserMappedFile:
                        if (IsRefusedForGood(destination) || !patience.Pause())
                        {
                            return RenameOutcome.Refused;
                        }

                        break;
                    default:
                        throw Win32.ToException(error, IsNameTaken(source) ? destination : source);
                }
            }
        }

        private static int RenameOnce(string source, string destination, bool overwrite)
        {
            const int ReplaceExisting = 1, WriteThrough = 8;
            int error;
            using (var from = Win32.PathOf(source))
            using (var to = Win32.PathOf(destination))
            {
                error = Win32.ErrorOf(Win32.MoveFileExW(from, to, WriteThrough | (overwrite ? ReplaceExisting : 0)));
            }

            if (error != Win32.AccessDenied || !overwrite)
            {
                return error;
            }

            using (var handle = WindowsHandle.OpenToRename(source))
            {
                return handle.RenameAsUnixDoes(destination) == 0 ? 0 : error;
            }
        }

        private static bool IsRefusedForGood(string destination) =>
            AttributesOf(destination, out var attributes) == 0 && (attributes & (FileAttributes.ReadOnly | FileAttributes.Directory)) != 0;

        private static WindowsFileStatus StatusOf(string path)
        {
            using (var handle = WindowsHandle.Open(path, WindowsHandle.ReadAttributes))
            {
                return handle.Status();
            }
        }

        private static int AttributesOf(string path, out FileAttributes attributes)
        {
            using (var name = Win32.PathOf(path))
            {
                var result = Win32.GetFileAttributesW(name);
                var error = Win32.ErrorOf(result == -1 ? 0 : 1);
                attributes = error == 0 ? (FileAttributes)result : 0;
                return error;
            }
        }
    }
}
#endif
