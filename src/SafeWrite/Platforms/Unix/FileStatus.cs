#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    /// <summary>What stat says of a file, or the errno that it gave.</summary>
    internal struct FileStatus
    {
        public const int AllOfOwner = 0x1C0;

        public int Error;
        public int Mode;
        public int Links;
        public int User;
        public int Group;
        public int Flags;
        public long Device;
        public long Inode;
        public long Length;
        public bool IsMountPoint;
        public bool IsAppendOnly;

        public static FileStatus Unknown => new FileStatus { Error = Errno.Invalid };

        public bool Exists => Error == 0;

        public int Permissions => Mode & 0xFFF;

        public bool IsOpenToOwner => (Mode & AllOfOwner) == AllOfOwner;

        public bool IsRegular => (Mode & 0xF000) == 0x8000;

        public bool IsDirectory => (Mode & 0xF000) == 0x4000;

        /// <summary>
        /// On FAT, macOS numbers a file by its first cluster, and gives this one number to all that are empty.
        /// </summary>
        public bool HasSharedNumber => Inode == 999999999 && Length == 0;

        public bool IsSameFile(FileStatus other) => Exists && other.Exists && Device == other.Device && Inode == other.Inode;
    }
}
#endif
