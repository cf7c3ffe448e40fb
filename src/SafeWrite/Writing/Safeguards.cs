namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>The options that look at the old content before it goes.</summary>
    internal static class Safeguards
    {
        private const int BlockSize = 64 * 1024;

        /// <summary>Returns false if the write is to be skipped, and throws if it is refused.</summary>
        public static bool Allow(SafeWriteOptions options, Stream content, string path)
        {
            var wouldEmpty = options.RefuseEmpty && IsEmpty(content);
            if (!wouldEmpty && !options.SkipIfUnchanged)
            {
                return true;
            }

            bool hasContent;
            try
            {
                using (var old = Target.OpenToRead(path))
                {
                    if (options.SkipIfUnchanged && AreEqual(content, old))
                    {
                        return false;
                    }

                    hasContent = !IsEmpty(old);
                }
            }
            catch (Exception error) when (Failures.IsNotFound(error))
            {
                hasContent = false;
            }
            catch (UnauthorizedAccessException)
            {
                hasContent = new FileInfo(path).Length > 0;
            }

            return wouldEmpty && hasContent ? throw new IOException($"'{path}' is unchanged: its new content is empty, and RefuseEmpty is set.") : true;
        }

        /// <summary>
        /// Copies the file to its backup, replacing that name whatever it leads to. A hard link would be cheaper, but a kill
        /// would leave the two names joined, and the next write would then change both.
        /// </summary>
        public static void BackUp(string userPath, string realPath, SafeWriteOptions options)
        {
            if (!File.Exists(realPath))
            {
                return;
            }

            var platform = Platform.Current;
            var backupPath = userPath + options.BackupSuffix;
            if (backupPath == realPath)
            {
                throw new IOException($"'{userPath}' is unchanged: it is a link to its own backup.");
            }

            using (var staged = StagingPlace.Beside(backupPath, realPath))
            {
                try
                {
                    using (var old = Target.OpenToRead(realPath))
                    {
                        FillWithCopy(staged, old, realPath, options.Durable);
                    }

                    if (platform.Rename(staged.FullPath, backupPath, overwrite: true) != RenameOutcome.Done)
                    {
                        throw new IOException($"'{userPath}' is unchanged: its backup '{backupPath}' cannot be replaced.");
                    }
                }
                catch (Exception error) when (Failures.Mentions(error, staged.FullPath))
                {
                    throw Failures.Reword(error, staged.FullPath, backupPath);
                }
            }

            if (options.Durable)
            {
                platform.FlushDirectory(Path.GetDirectoryName(backupPath));
            }
        }

        /// <summary>Gives a staged file the content, permissions and time of the open one.</summary>
        public static void FillWithCopy(StagingFile staged, FileStream original, string originalPath, bool durable)
        {
            using (var copy = staged.Open())
            {
                original.Position = 0;
                original.CopyTo(copy);
                copy.Flush();

                // If the owner cannot be kept, the copy stays private to this user.
                Platform.Current.CopyPermissions(staged.FullPath, originalPath, keepMode: false);
                if (durable)
                {
                    Platform.Current.Flush(copy, staged.FullPath);
                }
            }

            Failures.Attempt(() => File.SetLastWriteTimeUtc(staged.FullPath, File.GetLastWriteTimeUtc(originalPath)));
        }

        public static bool AreEqual(Stream first, FileStream second)
        {
            if (first.Length != second.Length)
            {
                return false;
            }

            var left = new byte[BlockSize];
            var right = new byte[BlockSize];
            for (long position = 0; ; position += BlockSize)
            {
                var count = Blocks.ReadAt(first, position, left, 0, BlockSize);
                if (count != Blocks.ReadAt(second, position, right, 0, BlockSize) || !Blocks.Match(left, 0, right, count))
                {
                    return false;
                }

                if (count < BlockSize)
                {
                    return true;
                }
            }
        }

        private static bool IsEmpty(Stream stream)
        {
            var start = new byte[5];
            var count = Blocks.ReadAt(stream, 0, start, 0, start.Length);
            return count == TextFormat.MarkLength(start, count);
        }
    }
}
