#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;

    /// <summary>
    /// A file descriptor of our own, or the errno of the failure to open one. A FileStream's handle is never passed to
    /// libc, because under IL2CPP it is not a descriptor.
    /// </summary>
    internal sealed class Descriptor : IDisposable
    {
        public Descriptor(int result)
        {
            Number = Math.Max(result, -1);
            Error = Math.Max(-result, 0);
        }

        public int Number { get; private set; }

        public int Error { get; }

        public bool IsOpen => Number >= 0;

        public Descriptor OrThrow(string path) => IsOpen ? this : throw Errno.ToException(Error, path);

        /// <summary>Takes an exclusive flock without waiting. Returns zero, or the errno negated.</summary>
        public int Flock()
        {
            const int ExclusiveWithoutWaiting = 2 | 4;
            return Libc.Call(() => Libc.flock(Number, ExclusiveWithoutWaiting));
        }

        /// <summary>Writes until all is written or an error comes. Returns zero, or the errno negated.</summary>
        public int Write(byte[] bytes, out int written)
        {
            written = 0;
            using (var buffer = new NativeBuffer(bytes))
            {
                while (written < bytes.Length)
                {
                    var offset = written;
                    var result = Libc.Call(() => (int)Libc.write(Number, IntPtr.Add(buffer, offset), new IntPtr(bytes.Length - offset)));
                    if (result <= 0)
                    {
                        return result < 0 ? result : -Errno.NoSpace;
                    }

                    written += result;
                }
            }

            return 0;
        }

        public void Dispose()
        {
            if (IsOpen)
            {
                // The descriptor is gone whatever close says, and late write errors are asked of fsync.
                _ = Libc.close(Number);
                Number = -1;
            }
        }
    }
}
#endif
