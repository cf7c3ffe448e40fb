namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>Copies and moves.</summary>
    internal static class Transfer
    {
        public static void Copy(string sourcePath, string destinationPath, bool overwrite, SafeWriteOptions options)
        {
            var source = Path.GetFullPath(sourcePath);
            var destination = Path.GetFullPath(destinationPath);
            var platform = Platform.Current;
            if (platform.KindOf(source) != FileKind.Device)
            {
                // File.Copy finds fault with the source first.
                Target.OpenToRead(source).Dispose();
            }

            if (Directory.Exists(destination))
            {
                // This cannot succeed, and each runtime has its own way of saying so.
                File.Copy(source, destination, overwrite);
                return;
            }

            if (overwrite && platform.IsSameFile(source, destination))
            {
                throw new IOException($"The file '{destination}' cannot be copied onto itself.", Platform.IsWindows ? Failures.Win32(32) : 11);
            }

            var mode = overwrite ? FileMode.Create : FileMode.CreateNew;
            using (var pending = PendingWrite.Stage(destination, mode, options, Filler.Copy))
            {
                try
                {
                    if (platform.KindOf(destination) == FileKind.Missing)
                    {
                        // A file that File.Copy creates can get other attributes than one that it overwrites.
                        Litter.Delete(pending.StagedPath);
                    }

                    File.Copy(source, pending.StagedPath, overwrite: true);
                }
                catch (Exception error) when (Failures.Mentions(error, pending.StagedPath))
                {
                    throw Failures.Reword(error, pending.StagedPath, destination);
                }

                pending.Commit();
            }
        }

        /// <summary>As with File.Move, it is the name that is replaced: the file that arrives keeps its own identity.</summary>
        public static void Move(string sourcePath, string destinationPath, bool overwrite, SafeWriteOptions options)
        {
            options = SafeWriteOptions.Snapshot(options);
            var source = Path.GetFullPath(sourcePath);
            var destination = Path.GetFullPath(destinationPath);
            var platform = Platform.Current;
            if (!File.Exists(source) && Path.GetFileName(source).Length > 0)
            {
                throw new FileNotFoundException($"Could not find file '{source}'.", source);
            }

            if (Directory.Exists(destination) || Path.GetFileName(source).Length == 0 || Path.GetFileName(destination).Length == 0
                || platform.IsSameName(source, destination))
            {
                // Nothing can be lost here, and the runtime knows whether this is an error or a change of case.
                LeaveToRuntime(source, destination, overwrite);
                return;
            }

            if (overwrite && !ApplySafeguards(source, destination, options))
            {
                File.Delete(source);
                return;
            }

            if (options.Durable)
            {
                platform.FlushBeforeMove(source);
            }

            switch (platform.Rename(source, destination, overwrite))
            {
                case RenameOutcome.NameTaken:
                    throw Failures.AlreadyThere(destination);
                case RenameOutcome.Refused:
                    throw platform.MoveRefused(source, destination);
                case RenameOutcome.NeedsCopy when Links.Follow(destination) == null && !platform.IsDeviceName(destination):
                    throw new IOException($"'{source}' was not moved: '{destination}' is on another volume, and may be a link back to it.");
                case RenameOutcome.NeedsCopy:
                    Copy(source, destination, overwrite, new SafeWriteOptions { Durable = options.Durable, RequireAtomic = options.RequireAtomic });
                    DeleteMoved(source, destination);
                    break;
                default:
                    if (options.Durable)
                    {
                        Publication.FlushName(destination, destination);
                    }

                    break;
            }

            if (options.Durable && Path.GetDirectoryName(source) != Path.GetDirectoryName(destination))
            {
                Publication.FlushName(source, destination);
            }
        }

        private static void DeleteMoved(string source, string destination)
        {
            if (Platform.IsWindows)
            {
                // MoveFileEx moves read-only files, and succeeds even if it cannot delete the original.
                Litter.Delete(source);
            }
            else if (!Platform.Current.IsSameFile(source, destination))
            {
                File.Delete(source);
            }
        }

        private static void LeaveToRuntime(string source, string destination, bool overwrite)
        {
#if NETCOREAPP3_0_OR_GREATER
            File.Move(source, destination, overwrite);
#else
            if (overwrite && Directory.Exists(destination))
            {
                throw Platform.IsWindows ? Failures.Denied(destination) : (Exception)new IOException($"'{destination}' is a directory, not a file.");
            }

            File.Move(source, destination);
#endif
        }

        private static bool ApplySafeguards(string source, string destination, SafeWriteOptions options)
        {
            if (options.RefuseEmpty || options.SkipIfUnchanged)
            {
                using (var content = Target.OpenToRead(source))
                {
                    // A destination that links to the source looks unchanged, and would be left dangling.
                    if (!Safeguards.Allow(options, content, destination) && Links.Follow(destination) != null && !Platform.Current.IsSameFile(source, destination))
                    {
                        return false;
                    }
                }
            }

            if (options.Backup)
            {
                if (Platform.Current.IsSameName(source, destination + options.BackupSuffix))
                {
                    throw new IOException($"'{destination}' is unchanged: its backup would replace '{source}', the file being moved.");
                }

                Safeguards.BackUp(destination, Links.Follow(destination) ?? destination, options);
            }

            return true;
        }
    }
}
