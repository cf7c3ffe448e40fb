#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;

    /// <summary>An flock on a folder of this user's. It has no record, and its holder removes the folder.</summary>
    internal sealed class FolderLock : LockFile
    {
        private readonly UnixPlatform platform;
        private readonly Descriptor descriptor;
        private readonly FileStatus status;

        private FolderLock(UnixPlatform platform, Descriptor descriptor, string path)
        {
            status = platform.Status(descriptor);
            this.platform = platform;
            this.descriptor = descriptor;
            FullPath = path;
        }

        public string FullPath { get; private set; }

        /// <summary>What its parent was like when it was made, which is what it has inherited.</summary>
        public FileStatus Parent { get; set; } = FileStatus.Unknown;

        public override bool HasItsName => status.IsSameFile(platform.Status(FullPath, followLinks: false));

        public bool IsOpenToOwner => status.IsOpenToOwner;

        private bool IsOurFolder => status.IsDirectory && status.User == Libc.geteuid();

        /// <summary>Returns null if the folder is missing, another user's, or locked.</summary>
        public static FolderLock TryLock(UnixPlatform platform, string path)
        {
            var descriptor = platform.Open(path, OpenFlags.Read | OpenFlags.NoFollow | OpenFlags.NonBlocking);
            if (!descriptor.IsOpen)
            {
                return null;
            }

            // Its last holder may have removed it between the open and the lock.
            var folder = new FolderLock(platform, descriptor, path);
            if (folder.IsOurFolder && descriptor.Flock() == 0 && folder.HasItsName)
            {
                return folder;
            }

            folder.Abandon();
            return null;
        }

        /// <summary>Renames the folder to a name that is free. It stays locked.</summary>
        public bool TryMoveTo(string path)
        {
            if (platform.RenameExclusively(FullPath, path) != 0)
            {
                return false;
            }

            FullPath = path;
            return true;
        }

        /// <summary>Removes the folder if it is empty, and unlocks it.</summary>
        public void Remove()
        {
            if (HasItsName)
            {
                platform.TryDeleteEmptyFolder(FullPath);
            }

            Dispose();
        }

        public override bool TryKeepAsSpare() => SpareFolder.TryKeep(this);

        public override byte[] Read() => Array.Empty<byte>();

        public override void Write(byte[] record) => throw new NotSupportedException();

        public override void Abandon() => descriptor.Dispose();

        public override void Dispose() => descriptor.Dispose();
    }
}
#endif
