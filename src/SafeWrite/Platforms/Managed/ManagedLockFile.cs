namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;

    /// <summary>A lock file held through <see cref="FileShare.None"/>.</summary>
    internal sealed class ManagedLockFile : LockFile
    {
        // Unix lets a file be deleted between a rival's open and its lock, and the class library cannot compare inodes.
        // So a holder deletes the file and then gives it this length, which tells that rival to start again.
        private const int RetiredLength = 1;

        // Closing any handle to a file drops the process's record locks on it, so a held file must not even be opened.
        private static readonly HashSet<string> InUse = new HashSet<string>(StringComparer.Ordinal);

        private readonly string path;
        private FileStream stream;

        private ManagedLockFile(string path)
        {
            this.path = path;
        }

        /// <summary>On Unix, Mono keeps FileShare within the process, and .NET can be told to ignore it.</summary>
        public static bool UsesRecordLocks { get; } = !Platform.IsWindows && (Type.GetType("Mono.Runtime") != null || IsFileShareIgnored());

        public static LockFile TryLock(string path, FileMode mode)
        {
            lock (InUse)
            {
                if (!InUse.Add(path))
                {
                    return null;
                }
            }

            var file = new ManagedLockFile(path);
            var locked = false;
            try
            {
                locked = file.TryOpen(mode);
            }
            catch (IOException error) when (Failures.IsInUse(error) || Failures.IsAlreadyThere(error) || (mode == FileMode.Open && Failures.IsNotFound(error)))
            {
                // Another holder has it, or has just deleted it.
            }
            catch (UnauthorizedAccessException) when (Platform.IsWindows && mode == FileMode.CreateNew && File.Exists(path))
            {
                // Its last holder is deleting it.
            }
            finally
            {
                if (!locked)
                {
                    file.Close();
                }
            }

            return locked ? file : null;
        }

        public override byte[] Read()
        {
            var record = new byte[LongestRecord];
            Array.Resize(ref record, Blocks.ReadAt(stream, 0, record, 0, record.Length));
            return record;
        }

        public override void Write(byte[] record)
        {
            stream.Write(record, 0, record.Length);
            stream.Flush();
        }

        public override void Abandon()
        {
            if (stream != null)
            {
                Close();
            }
        }

        public override void Dispose()
        {
            if (stream == null)
            {
                return;
            }

            if (Platform.IsWindows)
            {
                // If a rival opens it in between, the delete fails and the file is the rival's to delete.
                Failures.Attempt(() => stream.SetLength(0));
                Close();
                Failures.Attempt(() => File.Delete(path));
                return;
            }

            Failures.Attempt(() =>
            {
                File.Delete(path);
                stream.SetLength(RetiredLength);
            });
            Close();
        }

        private bool TryOpen(FileMode mode)
        {
            if (!Platform.IsWindows && mode != FileMode.CreateNew && (!Platform.Current.TryReadLink(path, out var link) || link != null))
            {
                throw new IOException($"The lock file of '{path}' is a symbolic link.");
            }

            stream = new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
            if (UsesRecordLocks)
            {
                LockRecord();
            }

            return Platform.IsWindows || stream.Length != RetiredLength;
        }

        private void LockRecord()
        {
            try
            {
#pragma warning disable CA1416 // Where it is unsupported, it throws what is caught below.
                stream.Lock(0, int.MaxValue);
#pragma warning restore CA1416
            }
            catch (PlatformNotSupportedException error)
            {
                Litter.Delete(path);
                throw new IOException($"'{path}' cannot be locked: file locking is switched off.", error);
            }
        }

        private static bool IsFileShareIgnored()
        {
            var variable = Environment.GetEnvironmentVariable("DOTNET_SYSTEM_IO_DISABLEFILELOCKING");
            return variable == "1"
                || string.Equals(variable, "true", StringComparison.OrdinalIgnoreCase)
                || (AppContext.TryGetSwitch("System.IO.DisableFileLocking", out var disabled) && disabled);
        }

        private void Close()
        {
            if (stream != null)
            {
                Failures.Attempt(stream.Dispose);
                stream = null;
            }

            lock (InUse)
            {
                InUse.Remove(path);
            }
        }
    }
}
