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

        public static void Clear(string stem, string targetPath)
        {
            var first = stem + Names.LockSuffix;
            if (File.Exists(first))
            {
                Failures.Attempt(() => ClearClaim(first, Claim.StagedStem(stem, Claim.FirstSeat)));
            }

            var folder = Claim.OverflowFolder(stem);
            if (Directory.Exists(folder))
            {
                Failures.Attempt(() => ClearOverflow(folder, stem));
            }

            DeleteIfUnlocked(stem + Names.NeutralExtension);
            DeleteIfUnlocked(Names.UpdateLockBeside(targetPath));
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

        private static void DeleteIfUnlocked(string path)
        {
            if (File.Exists(path))
            {
                Failures.Attempt(() => Platform.Current.TryLock(path, FileMode.Open)?.Dispose());
            }
        }

        private static void ClearOverflow(string folder, string stem)
        {
            foreach (var claim in Directory.GetFiles(folder, "*" + Names.LockSuffix))
            {
                var token = Path.GetFileNameWithoutExtension(claim);
                if (IsToken(token))
                {
                    Failures.Attempt(() => ClearClaim(claim, Claim.StagedStem(stem, token)));
                }
            }

            Platform.Current.DeleteFolderIfEmpty(folder);
        }

        /// <summary>Acts on a claim if its holder is dead. It can speak only for files whose paths start with the given one.</summary>
        private static void ClearClaim(string claimPath, string stagedStart)
        {
            using (var claim = Platform.Current.TryLock(claimPath, FileMode.Open))
            {
                if (claim == null)
                {
                    return;
                }

                var names = Encoding.UTF8.GetString(claim.Read()).Split('/');
                var start = Path.GetFileName(stagedStart);
                if (names.Length == 2 && IsFileName(names[0]) && IsFileName(names[1]) && IsStagedName(names[0], start))
                {
                    var staged = Names.Beside(stagedStart, names[0]);
                    if (!ReplaceSwap.Undo(staged, Names.Beside(stagedStart, names[1])) || !Delete(staged))
                    {
                        claim.Abandon();
                    }
                }
                else if (DateTime.UtcNow - File.GetLastWriteTimeUtc(claimPath) > Settled)
                {
                    // A power cut has lost the record, which is never flushed. Only then is the folder listed, once.
                    foreach (var staged in Directory.GetFiles(Names.FolderOf(stagedStart), start + "*"))
                    {
                        if (IsStagedName(Path.GetFileName(staged), start) && !ReplaceSwap.IsPartOfSwap(staged))
                        {
                            Delete(staged);
                        }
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
