namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>The file that a write is aimed at, once it is known that <see cref="File"/> would have been let in.</summary>
    internal sealed class Target : IDisposable
    {
        public const FileShare ShareAll = FileShare.ReadWrite | FileShare.Delete;

        private Target(string fullPath, bool exists, FileStream device)
        {
            FullPath = fullPath;
            Exists = exists;
            Device = device;
            var resolved = device == null ? Links.Follow(fullPath) : null;
            HasDirectoryEntry = resolved != null;
            RealPath = resolved ?? fullPath;
        }

        /// <summary>The path that the user gave, made absolute. Messages name this one.</summary>
        public string FullPath { get; }

        /// <summary>Where the symbolic links lead.</summary>
        public string RealPath { get; }

        /// <summary>False for what no rename can reach: a device, an alternate data stream, /proc/self/fd/1.</summary>
        public bool HasDirectoryEntry { get; }

        public bool Exists { get; }

        /// <summary>The file whose permissions a staged one must not exceed, or null if there is none.</summary>
        public string Model => Exists ? RealPath : null;

        /// <summary>The open device or FIFO, or null. It is opened only once, since closing a FIFO ends its reader's input.</summary>
        public FileStream Device { get; }

        /// <summary>Throws what opening the file for writing would. Returns null if the mode is CreateNew and the name is taken.</summary>
        public static Target Open(string path, FileMode mode)
        {
            var fullPath = Path.GetFullPath(path);
            var mustExist = mode == FileMode.Open || mode == FileMode.Truncate;
            if (!CanNameAFile(fullPath))
            {
                // The runtime knows best how to say so.
                new FileStream(fullPath, mustExist ? FileMode.Open : mode == FileMode.CreateNew ? mode : FileMode.OpenOrCreate, FileAccess.Write).Dispose();
                throw Failures.Denied(fullPath);
            }

            if (mode == FileMode.CreateNew && Platform.Current.IsNameTaken(fullPath))
            {
                return null;
            }

            var kind = Platform.Current.KindOf(fullPath);
            if (kind == FileKind.Missing && !mustExist)
            {
                return new Target(fullPath, exists: false, null);
            }

            if (mode == FileMode.CreateNew && kind == FileKind.Regular)
            {
                return null;
            }

            if (kind == FileKind.Device)
            {
                // Opening a FIFO waits for its reader.
                DiskThreads.MakeRoom();
            }

            try
            {
                // File asks to create even what exists. That could leave an empty file here, so it is done only where the answer may differ.
                var probe = !mustExist && Platform.Current.MayBePlanted(fullPath) ? FileMode.OpenOrCreate : FileMode.Open;

                // On Windows a scanner, or another writer's rename, can hold the file for an instant.
                var device = Platform.IsWindows ? Patience.Retry(() => Probe(fullPath, probe, kind)) : Probe(fullPath, probe, kind);
                return new Target(fullPath, exists: true, device);
            }
            catch (FileNotFoundException) when (!mustExist)
            {
                return new Target(fullPath, exists: false, null);
            }
        }

        /// <summary>Opens a file for reading without getting in anybody's way.</summary>
        public static FileStream OpenToRead(string path) =>
            Platform.IsWindows
                ? Patience.Retry(() => new FileStream(path, FileMode.Open, FileAccess.Read, ShareAll))
                : new FileStream(path, FileMode.Open, FileAccess.Read, ShareAll);

        /// <summary>
        /// Throws what creating the missing file would. Only trying tells, so it is there, empty and locked, for an
        /// instant.
        /// </summary>
        public void CheckThatItCanBeCreated()
        {
            try
            {
                const FileOptions Passing = FileOptions.DeleteOnClose;
                new FileStream(RealPath, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1, Passing).Dispose();
            }
            catch (IOException error) when (Failures.IsAlreadyThere(error) || Failures.IsInUse(error))
            {
                // A rival has just been let in.
            }
            catch (Exception error) when (RealPath != FullPath && Failures.Mentions(error, RealPath))
            {
                throw Failures.Reword(error, RealPath, FullPath);
            }
        }

        public void Dispose()
        {
            if (Device != null)
            {
                Failures.Attempt(Device.Dispose);
            }
        }

        private static bool CanNameAFile(string fullPath)
        {
            var name = Path.GetFileName(fullPath);
            return (name.Length > 0 && name.Split(':')[0].Length <= 255) || Platform.Current.IsDeviceName(fullPath);
        }

        /// <summary>Opens the file without changing it. Returns the stream if it is a device.</summary>
        private static FileStream Probe(string path, FileMode mode, FileKind kind)
        {
            FileStream stream;
            try
            {
                stream = new FileStream(path, mode, FileAccess.Write, ShareAll, bufferSize: 1);
            }
            catch (IOException error) when (Failures.IsInUse(error) && kind != FileKind.Device)
            {
                // Windows and Mono let a reader keep writers out. That reader is often the source of the new content, and
                // is closed by the time of the commit. Only a holder that shares nothing is a reason to refuse now.
                new FileStream(path, FileMode.Open, FileAccess.Read, ShareAll, bufferSize: 1).Dispose();
                return null;
            }

            if (kind == FileKind.Device || (kind == FileKind.Unknown && Platform.BehavesLikeDevice(stream)))
            {
                return stream;
            }

            stream.Dispose();
            return null;
        }
    }
}
