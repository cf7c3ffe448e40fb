namespace SafeWrite.Internal
{
    using global::System.IO;

    /// <summary>Reads and compares runs of bytes, on frameworks that have no spans.</summary>
    internal static class Blocks
    {
        /// <summary>Reads until the count is reached or the stream ends.</summary>
        public static int ReadAt(Stream stream, long position, byte[] buffer, int offset, int count)
        {
            stream.Position = position;
            var done = 0;
            for (int read; done < count && (read = stream.Read(buffer, offset + done, count - done)) > 0;)
            {
                done += read;
            }

            return done;
        }

        /// <summary>Whether the first <paramref name="count"/> bytes of the pattern stand at the offset.</summary>
        public static bool Match(byte[] buffer, int offset, byte[] pattern, int count)
        {
            for (var i = 0; i < count; i++)
            {
                if (buffer[offset + i] != pattern[i])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
