namespace SafeWrite.Internal
{
    using global::System.IO;

    /// <summary>What Windows says of an open file.</summary>
    internal sealed class WindowsFileStatus
    {
        public FileAttributes Attributes { get; set; }

        public long Created { get; set; }

        public int Volume { get; set; }

        public int Links { get; set; }

        public long Index { get; set; }

        /// <summary>Returns null where the volume does not number its files: then the index is zero, or all ones.</summary>
        public bool? IsSameFile(WindowsFileStatus other)
        {
            if (other == null || Index == 0 || Index == -1)
            {
                return null;
            }

            // ReFS has longer numbers than these, so two of its files can share an index.
            return Volume == other.Volume && Index == other.Index && Created == other.Created;
        }
    }
}
