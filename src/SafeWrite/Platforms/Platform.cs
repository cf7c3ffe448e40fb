namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
#if !SAFEWRITE_MANAGED_ONLY
    using global::System.Security;
#endif

    internal enum FileKind
    {
        Missing,
        Regular,

        /// <summary>A device, a FIFO, a socket, or a kernel setting under /proc or /sys.</summary>
        Device,

        /// <summary>Opening it will tell, or will throw.</summary>
        Unknown,
    }

    internal enum RenameOutcome
    {
        Done,
        NameTaken,

        /// <summary>The names are on different volumes, or on one that cannot rename this file.</summary>
        NeedsCopy,

        /// <summary>Nothing has changed, and writing the destination in place may still work.</summary>
        Refused,
    }

    /// <summary>
    /// The calls that a write needs from the system. This class makes them with the class library alone; each subclass
    /// overrides those that its system can do better. What to do with the answers is decided elsewhere.
    /// </summary>
    internal class Platform
    {
        public static readonly bool IsWindows = Path.DirectorySeparatorChar == '\\';

        public static readonly Platform Current = Choose();

        protected const FileAttributes KeptAttributes = FileAttributes.ReadOnly | FileAttributes.Hidden | FileAttributes.System | FileAttributes.NotContentIndexed;

        private string userTag;

        /// <summary>Eight hex digits that keep one user's claims apart from another's, whose files may be out of reach.</summary>
        public string UserTag => userTag ?? (userTag = IdentifyUser());

        /// <summary>
        /// The kind of lock that <see cref="TryLock"/> takes. It is part of every lock file's name, because a lock of
        /// another kind may be invisible, and its live holder would be taken for dead.
        /// </summary>
        public virtual string LockFamily => ManagedLockFile.UsesRecordLocks ? "record" : "share";

        public static bool BehavesLikeDevice(FileStream stream) =>
            !stream.CanSeek || (!IsWindows && stream.Length == 0 && !Failures.Attempt(() => stream.SetLength(0)));

        /// <summary>Whether the path alone shows that this is no ordinary file. Merely looking at a Windows pipe would connect to it.</summary>
        public virtual bool IsDeviceName(string path)
        {
            if (!IsWindows)
            {
                return false;
            }

            var parts = path.Split('\\');
            if (parts.Length < 4 || parts[0].Length != 0 || parts[1].Length != 0)
            {
                return false;
            }

            return ((parts[2] == "." || parts[2] == "?") && parts.Length == 4)
                || parts[3].Equals("pipe", StringComparison.OrdinalIgnoreCase)
                || parts[3].Equals("mailslot", StringComparison.OrdinalIgnoreCase);
        }

        /// <summary>What the path leads to, through any links.</summary>
        public virtual FileKind KindOf(string path)
        {
            if (IsDeviceName(path))
            {
                return FileKind.Device;
            }

            if (!IsNameTaken(path))
            {
                return FileKind.Missing;
            }

            return path.StartsWith("/proc/sys/", StringComparison.Ordinal) || path.StartsWith("/sys/", StringComparison.Ordinal) ? FileKind.Device : FileKind.Unknown;
        }

        /// <summary>Whether the directory has this name, be it only as a dangling link.</summary>
        public virtual bool IsNameTaken(string path) => IsDeviceName(path) || (int)new FileInfo(path).Attributes != -1;

        public virtual bool IsSameName(string first, string second) =>
            string.Equals(first, second, IsWindows ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

        public virtual bool IsSameFile(string first, string second) => IsSameName(Links.Follow(first) ?? first, Links.Follow(second) ?? second);

        /// <summary>Gives the text of a link, or null for anything else. Returns false for a link that cannot be read.</summary>
        public virtual bool TryReadLink(string path, out string text)
        {
            text = null;
            var attributes = new FileInfo(path).Attributes;
            if ((int)attributes == -1 || (attributes & FileAttributes.ReparsePoint) == 0)
            {
                return true;
            }

#if NET6_0_OR_GREATER
            text = new FileInfo(path).LinkTarget;
            return true;
#else
            return false;
#endif
        }

        /// <summary>Whether the system may let this existing file be opened, but refuse an open that would also create it.</summary>
        public virtual bool MayBePlanted(string path) => false;

        /// <summary>False if it is known beforehand that a file staged beside this existing one would be of no use.</summary>
        public virtual bool CanStageBeside(string target) => true;

        /// <summary>Whether the folder is marked so that names can be added to it, but not removed.</summary>
        public virtual bool IsAppendOnly(string folder) => false;

        /// <summary>Creates an empty file that is no more readable than the model, or an ordinary one if the model is null.</summary>
        public virtual void CreateExclusively(string path, string model)
        {
            if (model != null && !IsWindows)
            {
                ManagedModes.CreateLike(path, model);
                return;
            }

            new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 1).Dispose();
        }

        /// <summary>Creates an empty file in a temporary directory, for this user alone. On Windows that directory sees to it.</summary>
        public virtual void CreatePrivately(string path)
        {
            if (IsWindows)
            {
                CreateExclusively(path, null);
            }
            else
            {
                ManagedModes.CreatePrivately(path);
            }
        }

        /// <summary>Readies the staged file to take the target's place. Returns why it cannot, or null.</summary>
        public virtual string TakeOnIdentity(string staged, string target, bool keepMode) => CopyPermissions(staged, target, keepMode);

        /// <summary>Gives the staged file the owner, permissions and attributes of the model, if that exists. Returns what cannot be kept, or null.</summary>
        public virtual string CopyPermissions(string staged, string model, bool keepMode)
        {
            if (keepMode || !File.Exists(model))
            {
                return null;
            }

            if (IsWindows)
            {
                // ReplaceFile carries the ACL over, but does not promise these.
                Failures.Attempt(() => File.SetAttributes(staged, (File.GetAttributes(model) & KeptAttributes) | FileAttributes.Archive));
                return null;
            }

            return ManagedModes.TryCopy(model, staged) ? null : "its mode cannot be kept";
        }

        /// <summary>What File.Copy passes on besides the bytes.</summary>
        public virtual void CopyModeAndTime(string source, string destination)
        {
            File.SetLastWriteTimeUtc(destination, File.GetLastWriteTimeUtc(source));
            if (IsWindows)
            {
                File.SetAttributes(destination, File.GetAttributes(source));
            }
            else
            {
                ManagedModes.TryCopy(source, destination);
            }
        }

        /// <summary>Waits until the disk has the open file at this path.</summary>
        public virtual void Flush(FileStream stream, string path)
        {
            stream.Flush();
            try
            {
                stream.Flush(flushToDisk: true);
            }
            catch (IOException error) when (error.HResult == Failures.Win32(1) || error.HResult == Failures.Win32(50))
            {
                // Some Windows shares cannot flush at all.
            }
        }

        /// <summary>Flushes a closed file, if it can be opened for that. A move needs no right to do so.</summary>
        public virtual void FlushBeforeMove(string path)
        {
            FileStream stream = null;

            // A FIFO has no length, and opening it would block.
            Failures.Attempt(() => stream = new FileInfo(path).Length == 0 ? null : new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite));
            if (stream != null)
            {
                using (stream)
                {
                    Flush(stream, path);
                }
            }
        }

        /// <summary>Waits until the disk has the directory's entries, where that can be asked for.</summary>
        public virtual void FlushDirectory(string path)
        {
        }

        /// <summary>Allocates the file's first bytes without changing it, where that can be asked for.</summary>
        public virtual void Reserve(string path, long length)
        {
        }

        /// <summary>Renames, and never copies. Without <paramref name="overwrite"/>, only one of several rivals gets the name.</summary>
        public virtual RenameOutcome Rename(string source, string destination, bool overwrite) => ManagedRename.Run(source, destination, overwrite);

        /// <summary>
        /// Whether only <see cref="ReplaceSwap"/> can keep what this file is, its alternate streams counted or not.
        /// </summary>
        public virtual bool NeedsSwap(string target, bool keepStreams) => IsWindows;

        /// <summary>What File.Move throws where a rename is refused.</summary>
        public virtual Exception MoveRefused(string source, string destination) =>
            IsWindows && !Failures.Attempt(() => new FileStream(source, FileMode.Open, FileAccess.Read, FileShare.None).Dispose())
                ? new IOException($"The process cannot access the file '{source}' because it is being used by another process.", Failures.Win32(32))
                : (Exception)Failures.Denied(destination);

        /// <summary>Appends all of the bytes or none. The caller holds the update lock.</summary>
        public virtual void Append(FileStream stream, string path, byte[] bytes, bool durable)
        {
            var length = stream.Seek(0, SeekOrigin.End);
            try
            {
                stream.Write(bytes, 0, bytes.Length);
                if (durable)
                {
                    Flush(stream, path);
                }
            }
            catch (IOException)
            {
                Failures.Attempt(() => stream.SetLength(length));
                throw;
            }
        }

        /// <summary>Locks a lock file. Returns null if another holder has it, or if it is not as the mode demands; throws if it can never be locked.</summary>
        public virtual LockFile TryLock(string path, FileMode mode) => ManagedLockFile.TryLock(path, mode);

        /// <summary>
        /// Returns false unless the file itself can be locked without failing its readers. The lock is null if another
        /// holder has it, or if the test, which is made under the lock, says to give way.
        /// </summary>
        public virtual bool TryLockUnnoticed(string path, Func<bool> mustGiveWay, out IDisposable held)
        {
            held = null;
            return false;
        }

        /// <summary>Whether what keeps <see cref="TryLockUnnoticed"/> out is known to be no lock of this helper's.</summary>
        public virtual bool HasForeignLock(string path) => false;

        /// <summary>
        /// Creates a file as <see cref="CreateExclusively"/> does, under a lock that <see cref="TryLock"/> sees and that
        /// no reader or writer does. Returns null if that cannot be done, for whatever reason.
        /// </summary>
        public virtual LockFile TryCreateLocked(string path, string model) => null;

        /// <summary>
        /// Creates a folder as <see cref="TryCreateFolder"/> does, under a lock that <see cref="TryLockFolder"/> sees. Its
        /// files inherit what they would in its parent. Returns null if that cannot be done, for whatever reason.
        /// </summary>
        public virtual LockFile TryCreateLockedFolder(string path) => null;

        /// <summary>Locks such a folder. Returns null if there is none, or if another holder has it.</summary>
        public virtual LockFile TryLockFolder(string path) => null;

        /// <summary>Creates a hidden folder, but not its parent. Returns false if the name is taken.</summary>
        public virtual bool TryCreateFolder(string path)
        {
            if (!Directory.Exists(Path.GetDirectoryName(path)))
            {
                throw Failures.NotFound(path);
            }

            if (IsNameTaken(path))
            {
                return false;
            }

            if (IsWindows)
            {
                var folder = Directory.CreateDirectory(path);
                Failures.Attempt(() => folder.Attributes |= FileAttributes.Hidden);
            }
            else
            {
                ManagedModes.CreateFolder(path);
            }

            return true;
        }

        public virtual bool TryDeleteEmptyFolder(string path) => Failures.Attempt(() => Directory.Delete(path));

        /// <summary>Renames a folder to a free name, and never copies.</summary>
        public virtual void RenameFolder(string source, string destination)
        {
            var patience = default(Patience);
            while (true)
            {
                try
                {
                    Directory.Move(source, destination);
                    return;
                }
                catch (Exception error) when (IsWindows && (Failures.IsInUse(error) || error.HResult == Failures.Win32(5)))
                {
                    // Windows denies access while a scanner has any file of the folder open.
                    if (!patience.Pause())
                    {
                        throw new IOException($"A file in '{source}' is held open, or access is denied.", error.HResult);
                    }
                }
            }
        }

        /// <summary>Exchanges two names in one step. Returns false where that cannot be done at all.</summary>
        public virtual bool TryExchange(string first, string second) => false;

        /// <summary>Why this one file or folder must not be taken away, as far as is known, or null.</summary>
        public virtual string ObstacleToRemoving(string path) => null;

        /// <summary>As <see cref="CopyPermissions"/>, for two folders.</summary>
        public virtual string CopyFolderPermissions(string staged, string model)
        {
            if (IsWindows)
            {
                Failures.Attempt(() => File.SetAttributes(staged, File.GetAttributes(model) & KeptAttributes));
                return null;
            }

            return ManagedModes.TryCopy(model, staged) ? null : "its mode cannot be kept";
        }

        /// <summary>Lets the owner of a read-only folder fill, empty and delete it.</summary>
        public virtual void OpenToOwner(string folder)
        {
            if (IsWindows)
            {
                Failures.Attempt(() => File.SetAttributes(folder, File.GetAttributes(folder) & ~FileAttributes.ReadOnly));
            }
            else
            {
                ManagedModes.OpenToOwner(folder);
            }
        }

        /// <summary>Waits until the disk has these closed files and these folders, which are all on one volume.</summary>
        public virtual void FlushTogether(List<string> files, List<string> folders)
        {
            files.ForEach(FlushBeforeMove);
            folders.ForEach(FlushDirectory);
        }

        protected virtual string IdentifyUser() => Names.Hash(LockFamily + "/" + Environment.UserName).Substring(8);

        private static Platform Choose()
        {
#if SAFEWRITE_MANAGED_ONLY
            return new Platform();
#else
            try
            {
                return (IsWindows ? WindowsPlatform.TryCreate() : UnixPlatform.TryCreate()) ?? new Platform();
            }
            catch (Exception error) when (error is TypeLoadException || error is NotSupportedException || error is BadImageFormatException || error is SecurityException)
            {
                // The library or one of its entry points is missing, or the host forbids native calls.
                return new Platform();
            }
#endif
        }
    }
}
