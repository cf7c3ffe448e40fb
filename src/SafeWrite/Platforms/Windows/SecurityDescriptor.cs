#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.InteropServices;

    /// <summary>Reads, compares and copies the owner, group and DACL of a file, one part at a time.</summary>
    internal static class SecurityDescriptor
    {
        public const int Owner = 1;
        public const int Group = 2;
        public const int AccessList = 4;

        // A self-relative descriptor has this header, with its control flags' high byte at offset 3, and then its parts.
        private const int HeaderSize = 20;
        private const int Control = 3;
        private const byte AutoInheritRequested = 0x01;
        private const byte AutoInherited = 0x04;
        private const byte Protected = 0x10;

        /// <summary>Returns zero, or the error.</summary>
        public static int Read(string path, int part, out byte[] descriptor)
        {
            using (var name = Win32.PathOf(path))
            using (var needed = new NativeBuffer(sizeof(int)))
            {
                for (var size = 512; ; size = Math.Max(needed.Int32At(0), 2 * size))
                {
                    using (var buffer = new NativeBuffer(size))
                    {
                        var error = Win32.ErrorOf(Win32.GetFileSecurityW(name, part, buffer, size, needed));
                        if (error != Win32.InsufficientBuffer)
                        {
                            descriptor = error == 0 ? buffer.ToArray(size) : null;
                            return error;
                        }
                    }
                }
            }
        }

        /// <summary>Sets the part only if it differs, since many shares withhold the right to set it.</summary>
        public static bool TryCopy(string model, string staged, int part)
        {
            var error = Read(model, part, out var wanted);
            if (error != 0)
            {
                return error == Win32.NotSupported || error == Win32.InvalidFunction || error == Win32.FileNotFound;
            }

            if (Read(staged, part, out var actual) == 0 && AreAlike(wanted, actual))
            {
                return true;
            }

            // Without the request, setting a DACL clears the mark that lets changes to the directory's reach the file.
            if ((wanted[Control] & AutoInherited) != 0)
            {
                wanted[Control] |= AutoInheritRequested;
            }

            using (var name = Win32.PathOf(staged))
            using (var buffer = new NativeBuffer(wanted))
            {
                return Win32.SetFileSecurityW(name, part, buffer) != 0;
            }
        }

        /// <summary>Creates a file that has this DACL from its first instant. Returns zero, or the error.</summary>
        public static int CreateFile(string path, byte[] accessList, FileAttributes attributes)
        {
            using (var descriptor = new NativeBuffer(accessList ?? Array.Empty<byte>()))
            using (var security = new NativeBuffer(3 * IntPtr.Size))
            {
                Marshal.WriteInt32(security, 0, 3 * IntPtr.Size);
                Marshal.WriteIntPtr(security, IntPtr.Size, accessList == null ? IntPtr.Zero : descriptor);
                using (var handle = WindowsHandle.CreateNew(path, security, attributes))
                {
                    return handle.Error;
                }
            }
        }

        private static bool AreAlike(byte[] first, byte[] second)
        {
            var alike = first.Length == second.Length && (first[Control] & Protected) == (second[Control] & Protected);
            for (var i = HeaderSize; alike && i < first.Length; i++)
            {
                alike = first[i] == second[i];
            }

            return alike;
        }
    }
}
#endif
