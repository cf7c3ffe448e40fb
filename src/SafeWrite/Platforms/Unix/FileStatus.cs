#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    /// <summary>What stat says of a file, or the errno that it gave.</summary>
    internal struct FileStatus
    {
        public int Error;
        public int Mode;
        public int Links;
        public int User;
        public int Group;
        public long Device;
        public long Inode;
        public long Length;
        public bool IsMountPoint;

        public bool Exists => Error == 0;

        public int Permissions => Mode & 0xFFF;

        public bool IsRegular => (Mode & 0xF000) == 0x8000;

        public bool IsDirectory => (Mode & 0xF000) == 0x4000;

        public bool IsSameFile(FileStatus other) => Exists && other.Exists && Device == other.Device && Inode == other.Inode;
    }
}
#endif
