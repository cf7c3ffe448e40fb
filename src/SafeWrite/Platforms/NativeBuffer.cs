#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Runtime.InteropServices;
    using global::System.Text;

    /// <summary>
    /// Memory for a native call. Imports take only numbers and pointers, since the assembly that they are compiled into
    /// may have switched marshalling off, and may not allow unsafe code.
    /// </summary>
    internal readonly struct NativeBuffer : IDisposable
    {
        private static readonly byte[] Zeros = new byte[4096];

        private readonly IntPtr address;

        /// <summary>Allocates zeroed memory.</summary>
        public NativeBuffer(int size)
        {
            address = Marshal.AllocHGlobal(Math.Max(size, 1));
            for (var done = 0; done < size; done += Zeros.Length)
            {
                Marshal.Copy(Zeros, 0, IntPtr.Add(address, done), Math.Min(Zeros.Length, size - done));
            }
        }

        public NativeBuffer(byte[] bytes)
        {
            address = Marshal.AllocHGlobal(Math.Max(bytes.Length, 1));
            Marshal.Copy(bytes, 0, address, bytes.Length);
        }

        public static implicit operator IntPtr(NativeBuffer buffer) => buffer.address;

        public static NativeBuffer Utf8(string text) => new NativeBuffer(Encoding.UTF8.GetBytes(text + "\0"));

        /// <summary>Copies the code units as they are: a Windows name may hold a lone surrogate.</summary>
        public static NativeBuffer Utf16(string text)
        {
            var bytes = new byte[(text.Length + 1) * sizeof(char)];
            Buffer.BlockCopy(text.ToCharArray(), 0, bytes, 0, text.Length * sizeof(char));
            return new NativeBuffer(bytes);
        }

        public int UInt16At(int offset) => Marshal.ReadInt16(address, offset) & 0xFFFF;

        public int Int32At(int offset) => Marshal.ReadInt32(address, offset);

        public long Int64At(int offset) => Marshal.ReadInt64(address, offset);

        public byte[] ToArray(int count)
        {
            var bytes = new byte[count];
            Marshal.Copy(address, bytes, 0, count);
            return bytes;
        }

        public void Dispose() => Marshal.FreeHGlobal(address);
    }
}
#endif
