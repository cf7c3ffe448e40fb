#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.InteropServices;

    /// <summary>A handle that shares everything, or the error of the failure to open one.</summary>
    internal sealed class WindowsHandle : IDisposable
    {
        public const int ReadAttributes = 0x80;
        public const int WriteAttributes = 0x100;
        public const int Delete = 0x10000;
        public const int GenericWrite = 0x40000000;

        private const int ShareAll = 7;
        private const int OpenExisting = 3;
        private static readonly IntPtr Invalid = new IntPtr(-1);

        private readonly IntPtr handle;

        private WindowsHandle(string path, int access, IntPtr security, int disposition, int flags)
        {
            using (var name = Win32.PathOf(path))
            {
                handle = Win32.CreateFileW(name, access, ShareAll, security, disposition, flags, IntPtr.Zero);
                Error = Win32.ErrorOf(handle == Invalid ? 0 : 1);
            }
        }

        public int Error { get; }

        public bool IsOpen => Error == 0;

        public static WindowsHandle Open(string path, int access)
        {
            const int DirectoriesToo = 0x02000000;
            return new WindowsHandle(path, access, IntPtr.Zero, OpenExisting, DirectoriesToo);
        }

        /// <summary>A rename reaches the disk before it returns only if its handle writes through.</summary>
        public static WindowsHandle OpenToRename(string path)
        {
            const int TheLinkItself = 0x00200000, WriteThrough = int.MinValue;
            return new WindowsHandle(path, Delete, IntPtr.Zero, OpenExisting, TheLinkItself | WriteThrough);
        }

        public static WindowsHandle CreateNew(string path, IntPtr security, FileAttributes attributes) =>
            new WindowsHandle(path, GenericWrite, security, 1, (int)attributes);

        /// <summary>Returns null if the file is not open, or its volume does not say.</summary>
        public WindowsFileStatus Status()
        {
            using (var buffer = new NativeBuffer(52))
            {
                return !IsOpen || Win32.GetFileInformationByHandle(handle, buffer) == 0 ? null : new WindowsFileStatus
                {
                    Attributes = (FileAttributes)buffer.Int32At(0),
                    Created = buffer.Int64At(4),
                    Volume = buffer.Int32At(28),
                    Links = buffer.Int32At(40),
                    Index = buffer.Int64At(44),
                };
            }
        }

        public bool HasAlternateStreams()
        {
            const int StreamInformation = 7, MoreData = 234, Size = 1024;
            using (var buffer = new NativeBuffer(Size))
            {
                // Each entry starts with the offset of the next.
                var error = IsOpen ? Win32.ErrorOf(Win32.GetFileInformationByHandleEx(handle, StreamInformation, buffer, Size)) : Error;
                return error == MoreData || (error == 0 && buffer.Int32At(0) != 0);
            }
        }

        public string FinalPath()
        {
            const int LongestPath = 32768;
            using (var buffer = new NativeBuffer(LongestPath * sizeof(char)))
            {
                var length = IsOpen ? Win32.GetFinalPathNameByHandleW(handle, buffer, LongestPath, 0) : 0;
                return length > 0 && length < LongestPath ? Win32.Plain(Marshal.PtrToStringUni(buffer, length)) : null;
            }
        }

        /// <summary>Returns zero, or the error.</summary>
        public int SetCreationTimeAndAttributes(long created, FileAttributes attributes)
        {
            const int BasicInformation = 0, Size = 40;
            using (var buffer = new NativeBuffer(Size))
            {
                Marshal.WriteInt64(buffer, 0, created);
                Marshal.WriteInt32(buffer, 32, (int)attributes);
                return IsOpen ? Win32.ErrorOf(Win32.SetFileInformationByHandle(handle, BasicInformation, buffer, Size)) : Error;
            }
        }

        /// <summary>Renames over a file that readers hold open with FileShare.Delete. Windows 10 1607 and NTFS. Returns zero, or the error.</summary>
        public int RenameAsUnixDoes(string destination)
        {
            const int RenameInformationEx = 22, ReplaceWithPosixSemantics = 1 | 2;
            var name = Win32.Extended(destination).ToCharArray();
            var lengthAt = 2 * IntPtr.Size;
            var size = lengthAt + sizeof(int) + ((name.Length + 2) * sizeof(char));
            using (var buffer = new NativeBuffer(size))
            {
                Marshal.WriteInt32(buffer, 0, ReplaceWithPosixSemantics);
                Marshal.WriteInt32(buffer, lengthAt, name.Length * sizeof(char));
                Marshal.Copy(name, 0, IntPtr.Add(buffer, lengthAt + sizeof(int)), name.Length);
                return IsOpen ? Win32.ErrorOf(Win32.SetFileInformationByHandle(handle, RenameInformationEx, buffer, size)) : Error;
            }
        }

        public void Dispose()
        {
            if (IsOpen)
            {
                _ = Win32.CloseHandle(handle);
            }
        }
    }
}
#endif
