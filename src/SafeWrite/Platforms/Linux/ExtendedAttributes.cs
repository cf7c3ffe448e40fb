#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Runtime.InteropServices;
    using global::System.Text;

    /// <summary>Copies extended attributes, which on Linux include the ACL and the SELinux label.</summary>
    internal static class ExtendedAttributes
    {
        private const string AccessList = "system.posix_acl_access";
        private const string DefaultAccessList = "system.posix_acl_default";
        private const int NoData = 61;

        // The kernel drops or recomputes these when a file is written, so they are not the new content's to have.
        private static readonly string[] TiedToContent = { "security.capability", "security.ima", "security.evm" };

        public static bool HasDefaultAccessList(string folder) =>
            Libc.Call(folder, DefaultAccessList, (path, name) => (int)getxattr(path, name, IntPtr.Zero, IntPtr.Zero)) > 0;

        public static int RemoveDefaultAccessList(Descriptor folder) =>
            Libc.Call(DefaultAccessList, name => fremovexattr(folder.Number, name));

        /// <summary>Returns zero, or an errno negated.</summary>
        public static int Copy(string model, Descriptor staged)
        {
            using (var path = NativeBuffer.Utf8(model))
            {
                var result = Fetch((buffer, size) => listxattr(path, buffer, size), out var names);
                if (result < 0)
                {
                    return Errno.IsUnsupported(-result) || Errno.IsMissing(-result) ? 0 : result;
                }

                var hasAccessList = false;
                for (int start = 0, end; (end = Array.IndexOf(names, (byte)0, start)) >= 0; start = end + 1)
                {
                    var text = Encoding.UTF8.GetString(names, start, end - start);
                    hasAccessList |= text == AccessList;

                    // The name is passed on as bytes, since it need not be UTF-8.
                    var name = new byte[end - start + 1];
                    Array.Copy(names, start, name, 0, name.Length);
                    if (Array.IndexOf(TiedToContent, text) < 0 && (result = CopyOne(path, staged, name)) < 0)
                    {
                        return result;
                    }
                }

                if (hasAccessList)
                {
                    return 0;
                }

                // The staged file has inherited the directory's default ACL, if there is one, and chmod would bring it into force.
                result = Libc.Call(AccessList, name => (int)fgetxattr(staged.Number, name, IntPtr.Zero, IntPtr.Zero));
                return result <= 0 ? 0 : Libc.Call(AccessList, name => fremovexattr(staged.Number, name));
            }
        }

        private static int CopyOne(IntPtr model, Descriptor staged, byte[] nameBytes)
        {
            using (var name = new NativeBuffer(nameBytes))
            {
                var result = Fetch((buffer, size) => getxattr(model, name, buffer, size), out var value);
                if (result < 0)
                {
                    return result == -NoData || Errno.IsMissing(-result) ? 0 : result;
                }

                // A label that is right already need not be set, and often may not be.
                if (Fetch((buffer, size) => fgetxattr(staged.Number, name, buffer, size), out var present) >= 0
                    && present.Length == value.Length && Blocks.Match(present, 0, value, value.Length))
                {
                    return 0;
                }

                using (var buffer = new NativeBuffer(value))
                {
                    return Libc.Call(() => fsetxattr(staged.Number, name, buffer, new IntPtr(value.Length), 0));
                }
            }
        }

        /// <summary>Asks for the size and then the bytes, again if they have grown in between.</summary>
        private static int Fetch(Func<IntPtr, IntPtr, IntPtr> call, out byte[] bytes)
        {
            bytes = Array.Empty<byte>();
            while (true)
            {
                var size = Libc.Call(() => (int)call(IntPtr.Zero, IntPtr.Zero));
                if (size <= 0)
                {
                    return size;
                }

                using (var buffer = new NativeBuffer(size))
                {
                    var result = Libc.Call(() => (int)call(buffer, new IntPtr(size)));
                    if (result != -Errno.Range)
                    {
                        bytes = buffer.ToArray(Math.Max(result, 0));
                        return result;
                    }
                }
            }
        }

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr listxattr(IntPtr path, IntPtr names, IntPtr size);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr getxattr(IntPtr path, IntPtr name, IntPtr value, IntPtr size);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern IntPtr fgetxattr(int descriptor, IntPtr name, IntPtr value, IntPtr size);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fsetxattr(int descriptor, IntPtr name, IntPtr value, IntPtr size, int flags);

        [DllImport(Libc.Library, ExactSpelling = true, SetLastError = LastError.SavedByRuntime)]
        private static extern int fremovexattr(int descriptor, IntPtr name);
    }
}
#endif
