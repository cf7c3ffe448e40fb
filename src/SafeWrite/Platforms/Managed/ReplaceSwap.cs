namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>
    /// Windows' ReplaceFile, made safe. It renames the old file aside and then the new one in, and a failure or a kill
    /// between the two leaves no file at the target's name.
    /// </summary>
    internal static class ReplaceSwap
    {
        private const string AsideSuffix = ".old";

        /// <summary>The two errors after which, given a name to move the old file to, nothing has changed.</summary>
        public static bool CanRetry(Exception error) => error.HResult == Failures.Win32(1175) || error.HResult == Failures.Win32(1176);

        public static void Run(string source, string target, Action<string, string, string> replace)
        {
            // A moved file has no claim, and any name next to it may be the user's.
            var isStaged = Path.GetFileName(source).StartsWith(Names.Prefix, StringComparison.Ordinal);
            var aside = isStaged ? source + AsideSuffix : Names.Beside(target, Names.Prefix + Names.Random(12) + AsideSuffix);
            try
            {
                replace(source, target, aside);
            }
            catch (Exception error) when (Failures.IsFileError(error) && File.Exists(aside))
            {
                if (File.Exists(target))
                {
                    Litter.Delete(aside);
                    throw;
                }

                if (!TryMove(source, target))
                {
                    if (TryMove(aside, target))
                    {
                        throw;
                    }

                    var kept = Names.Beside(target, Names.Kept());
                    var newContent = TryMove(source, kept) ? $" and its new content in '{kept}'" : string.Empty;
                    throw Recovery.Announce($"'{target}' is missing. Its old content is kept in '{aside}'{newContent}. {error.Message}", aside, error);
                }
            }

            Litter.Delete(aside);
        }

        /// <summary>Puts right a swap whose process was killed. Returns false if that must be tried again later.</summary>
        public static bool Undo(string staged, string target)
        {
            var aside = staged + AsideSuffix;
            if (!File.Exists(aside))
            {
                return true;
            }

            return File.Exists(staged) && !File.Exists(target) ? TryMove(aside, target) : Litter.Delete(aside);
        }

        /// <summary>Whether the file may be the only copy of a target that is not known.</summary>
        public static bool IsPartOfSwap(string path) => path.EndsWith(AsideSuffix, StringComparison.Ordinal) || File.Exists(path + AsideSuffix);

        private static bool TryMove(string source, string destination) =>
            Failures.Attempt(() => default(Patience).WhileInUse(() => File.Move(source, destination)));
    }
}
