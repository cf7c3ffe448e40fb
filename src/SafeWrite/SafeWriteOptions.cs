namespace SafeWrite
{
    using global::System;
    using global::System.IO;

    /// <summary>Choices for one call of <see cref="SafeFile"/>. The call reads them once, when it starts.</summary>
#if SAFEWRITE_PUBLIC
    public
#else
    internal
#endif
    sealed class SafeWriteOptions
    {
#if SAFEWRITE_NOT_DURABLE
        private const bool DurableByDefault = false;
#else
        private const bool DurableByDefault = true;
#endif

        private static readonly SafeWriteOptions Defaults = new SafeWriteOptions();

        private string backupSuffix = ".bak";

        /// <summary>Whether the previous version is kept, under the file's name plus <see cref="BackupSuffix"/>.</summary>
        public bool Backup { get; set; }

        /// <summary>What is added to the file's name to name its backup. The default is <c>.bak</c>.</summary>
        /// <exception cref="ArgumentException">The value is blank, ends with a dot or a space, or cannot be part of a file name.</exception>
        public string BackupSuffix
        {
            get => backupSuffix;
            set
            {
                // Windows drops trailing dots and spaces, which would make the backup the file itself.
                if (string.IsNullOrEmpty(value) || value.TrimEnd('.', ' ') != value || value.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0)
                {
                    throw new ArgumentException("The backup suffix must be the end of a file name, such as \".bak\".", nameof(value));
                }

                backupSuffix = value;
            }
        }

        /// <summary>
        /// Whether replacing content with nothing throws an <see cref="IOException"/> and leaves the file as it was.
        /// A byte-order mark alone counts as nothing.
        /// </summary>
        public bool RefuseEmpty { get; set; }

        /// <summary>Whether a file that already holds the new content is left untouched, which keeps its timestamp.</summary>
        public bool SkipIfUnchanged { get; set; }

        /// <summary>
        /// Whether the call waits until the disk has the content. Without it a killed process still leaves a whole file,
        /// but a power cut may not. The default is <see langword="true"/>, unless the project sets <c>SafeWriteDurable</c>
        /// to false or defines <c>SAFEWRITE_NOT_DURABLE</c>.
        /// </summary>
        public bool Durable { get; set; } = DurableByDefault;

        /// <summary>
        /// Whether a file that cannot be replaced in one step makes the call throw an <see cref="IOException"/>,
        /// rather than be written in place.
        /// </summary>
        public bool RequireAtomic { get; set; }

        internal static SafeWriteOptions Snapshot(SafeWriteOptions options) =>
            options == null ? Defaults : (SafeWriteOptions)options.MemberwiseClone();
    }
}
