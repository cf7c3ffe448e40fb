#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>A lock file held through a lock of the kernel's on an open descriptor.</summary>
    internal sealed class UnixLockFile : LockFile
    {
        private readonly UnixPlatform platform;
        private readonly Descriptor descriptor;
        private readonly string path;
        private readonly FileStatus status;

        public UnixLockFile(UnixPlatform platform, Descriptor descriptor, string path)
        {
            status = platform.Status(descriptor);
            this.platform = platform;
            this.descriptor = descriptor;
            this.path = path;
        }

        public override bool HasItsName
        {
            get
            {
                // On some volumes a file gets another number when it is first written to.
                var named = platform.Status(path, followLinks: false);
                return (named.IsSameFile(status) && !status.HasSharedNumber) || named.IsSameFile(platform.Status(descriptor));
            }
        }

        public static LockFile TryLock(UnixPlatform platform, string path, FileMode mode)
        {
            var descriptor = Open(platform, path, mode, out var created);
            if (descriptor.Error == Errno.Exists || (mode == FileMode.Open && Errno.IsMissing(descriptor.Error)))
            {
                return null;
            }

            var file = new UnixLockFile(platform, descriptor.OrThrow(path), path);
            var result = platform.LockExclusively(descriptor);
            if (result < 0 && result != -Errno.WouldBlock)
            {
                if (created)
                {
                    file.Dispose();
                }

                file.Abandon();
                throw new IOException($"'{path}' cannot be locked: its volume refuses locks (errno {-result}).");
            }

            if (result == 0 && mode == FileMode.OpenOrCreate && file.status.HasSharedNumber)
            {
                // An update lock has no record, and while it is empty it cannot be told from its successor.
                descriptor.Write(new byte[1], out _);
            }

            // Its last holder may have deleted it between the open and the lock.
            if (result == 0 && file.HasItsName)
            {
                return file;
            }

            file.Abandon();
            return null;
        }

        public override byte[] Read()
        {
            using (var buffer = new NativeBuffer(LongestRecord))
            {
                return buffer.ToArray(Errno.Check(Libc.Call(() => (int)Libc.read(descriptor.Number, buffer, new IntPtr(LongestRecord))), path));
            }
        }

        public override void Write(byte[] record) => Errno.Check(descriptor.Write(record, out _), path);

        public override void Abandon() => descriptor.Dispose();

        public override void Dispose()
        {
            // Deleted while it is locked, so that the name removed is never a successor's.
            if (descriptor.IsOpen && HasItsName)
            {
                Libc.Call(path, Libc.unlink);
            }

            descriptor.Dispose();
        }

        private static Descriptor Open(UnixPlatform platform, string path, FileMode mode, out bool created)
        {
            const OpenFlags Flags = OpenFlags.ReadWrite | OpenFlags.NoFollow | OpenFlags.NonBlocking;
            created = false;
            if (mode != FileMode.CreateNew)
            {
                var existing = platform.Open(path, Flags);
                if (mode == FileMode.Open || existing.Error != Errno.NoEntry)
                {
                    return existing;
                }
            }

            var descriptor = platform.Open(path, Flags | OpenFlags.CreateNew, UnixPlatform.OwnerOnly);
            created = descriptor.IsOpen;
            if (created && mode == FileMode.OpenOrCreate)
            {
                // An update lock is shared between users, and stays empty.
                Libc.Call(() => Libc.fchmod(descriptor.Number, UnixPlatform.Everyone));
            }

            return descriptor;
        }
    }
}
#endif
