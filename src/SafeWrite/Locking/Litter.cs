namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Text;

    /// <summary>Clears away what killed writers have left in a folder. A file goes only while its claim is locked here.</summary>
    internal static class Litter
    {
        // Longer than a live writer takes between creating its claim and filling it in, and shorter than a restart.
        private static readonly TimeSpan Settled = TimeSpan.FromSeconds(10);

        /// <summary>Returns false if what a dead first writer left is still there afterwards.</summary>
        public static bool Clear(string stem, string targetPath)
        {
            var folder = Claim.OverflowFolder(stem);
            if (!Crowd.IsIn(folder) && Directory.Exists(folder))
            {
                Failures.Attempt(() => ClearOverflow(folder, stem));
            }

            ClearIfUnlocked(Names.UpdateLockBeside(targetPath), null);
            var first = stem + Names.LockSuffix;
            var cleared = ClearIfUnlocked(first, claim => ActOn(claim, first, Claim.StagedStem(stem, Claim.FirstSeat)));
            cleared &= ClearIfUnlocked(stem + Names.NeutralExtension, null);
            cleared &= ClearOwnFolder(Claim.StagedUnderOwnFolder(stem));
            return cleared;
        }

        /// <summary>Deletes a file of ours, read-only or not. Returns whether it is gone.</summary>
        public static bool Delete(string path) =>
            Failures.Attempt(() => File.Delete(path))
            || !File.Exists(path)
            || (Platform.IsWindows && Failures.Attempt(() =>
            {
                File.SetAttributes(path, FileAttributes.Normal);
                File.Delete(path);
            }));

        /// <summary>Deletes a lock file whose holder is dead, after acting on it. Returns false if it stays.</summary>
        private static bool ClearIfUnlocked(string path, Action<LockFile> act)
        {
            if (!File.Exists(path))
            {
                return true;
            }

            var wasDead = false;
            Failures.Attempt(() =>
            {
                using (var held = Platform.Current.TryLock(path, FileMode.Open))
                {
                    wasDead = held != null;
                    if (wasDead)
                    {
                        act?.Invoke(held);
                    }
                }
            });
            return !wasDead || !File.Exists(path);
        }

        private static bool ClearOwnFolder(string staged)
        {
            using (var held = Platform.Current.TryLockFolder(Claim.FolderFor(staged)))
            {
                var cleared = held == null;
                Failures.Attempt(() => cleared = cleared || TryClearStaged(staged));
                return cleared;
            }
        }

        /// <summary>The folder goes last, since it may be the claim on the file.</summary>
        private static bool TryClearStaged(string staged) =>
            ScratchFolder.Clear(staged) && Delete(staged) && HiddenFolder.Clear(Claim.FolderFor(staged));

        private static void ClearOverflow(string folder, string stem)
        {
            foreach (var claim in Directory.GetFiles(folder, "*" + Names.LockSuffix))
            {
                var token = Path.GetFileNameWithoutExtension(claim);
                if (IsToken(token))
                {
                    ClearIfUnlocked(claim, held => ActOn(held, claim, Claim.StagedStem(stem, token)));
                }
            }

            Platform.Current.TryDeleteEmptyFolder(folder);
        }

        /// <summary>
        /// Acts on a dead writer's claim. It can speak only for files whose paths start with the given one.
        /// </summary>
        private static void ActOn(LockFile claim, string claimPath, string stagedStart)
        {
            var names = Encoding.UTF8.GetString(claim.Read()).Split('/');
            var start = Path.GetFileName(stagedStart);
            if (names.Length == 2 && Array.TrueForAll(names, IsFileName) && IsStagedName(names[0], start))
            {
                var staged = Names.Beside(stagedStart, names[0]);
                if (!ReplaceSwap.Undo(staged, Names.Beside(stagedStart, names[1])) || !TryClearStaged(staged))
                {
                    claim.Abandon();
                }
            }
            else if (DateTime.UtcNow - File.GetLastWriteTimeUtc(claimPath) > Settled)
            {
                // A power cut has lost the record, which is never flushed. Only then is the folder listed, once.
                foreach (var staged in Directory.GetFileSystemEntries(Names.FolderOf(stagedStart), start + "*"))
                {
                    if (IsStagedName(Path.GetFileName(staged), start) && !ReplaceSwap.IsPartOfSwap(staged))
                    {
                        ScratchFolder.Clear(staged);
                        Delete(staged);
                        HiddenFolder.Clear(staged);
                    }
                }
            }
        }

        private static bool IsFileName(string name) => name.Length > 0 && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;

        private static bool IsStagedName(string name, string start)
        {
            var tokenAt = start.LastIndexOf('-') + 1;
            var end = tokenAt + Claim.TokenLength;
            return name.StartsWith(start, StringComparison.Ordinal)
                && (name.Length == end || (name.Length > end && name[end] == '.'))
                && IsToken(name.Substring(tokenAt, Claim.TokenLength));
        }

        private static bool IsToken(string text) => text.Length == Claim.TokenLength && text.Trim("0123456789abcdef".ToCharArray()).Length == 0;
    }
}
