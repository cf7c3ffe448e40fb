namespace SafeWrite.Internal
{
    using global::System;

    /// <summary>A file that one holder has locked, and that the system unlocks if the holder dies. Disposing deletes it.</summary>
    internal abstract class LockFile : IDisposable
    {
        protected const int LongestRecord = 2048;

        /// <summary>False if it is known that something else has deleted the file, so that its name may be another's.</summary>
        public virtual bool HasItsName => true;

        /// <summary>
        /// Hands a locked folder, if it is empty, over to a later write. Then this holder must touch neither.
        /// </summary>
        public virtual bool TryKeepAsSpare() => false;

        public abstract byte[] Read();

        public abstract void Write(byte[] record);

        /// <summary>Unlocks the file and leaves it behind, as the death of its holder would. Does nothing the second time.</summary>
        public abstract void Abandon();

        public abstract void Dispose();
    }
}
