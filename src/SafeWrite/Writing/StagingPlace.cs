namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;

    /// <summary>Who fills a staged file, which decides its name and its claim.</summary>
    internal enum Filler
    {
        /// <summary>A stream of the helper's own.</summary>
        Stream,

        /// <summary>File.Copy, for which the file may be deleted first.</summary>
        Copy,

        /// <summary>The user's code, which is handed a path with the target's extension.</summary>
        User,
    }

    /// <summary>Chooses where new content waits: as near to its target as the folder allows.</summary>
    internal static class StagingPlace
    {
        public static StagingFile For(Target target, Filler filler) =>
            TryBeside(target, filler) ?? InTemporaryFolder(target, filler);

        /// <summary>Stages beside <paramref name="path"/>, no more readable than <paramref name="model"/>.</summary>
        public static StagingFile Beside(string path, string model) =>
            StagingFile.Create(ClaimBeside(path, Names.NeutralExtension), path, model);

        public static Claim ClaimBeside(string neighbour, string extension) =>
            TryPrepare(neighbour, out var stem) ? Claim.Take(stem, neighbour, extension) : throw Failures.Denied(neighbour);

        private static StagingFile TryBeside(Target target, Filler filler)
        {
            if (!target.HasDirectoryEntry || (target.Exists && !Platform.Current.CanStageBeside(target.RealPath)))
            {
                return null;
            }

            try
            {
                var hidden = filler == Filler.User ? TryInHiddenFolder(target) : null;
                return hidden ?? TryInTargetsFolder(target, filler);
            }
            catch (PathTooLongException)
            {
                return null;
            }
            catch (Exception error) when (Failures.IsDenied(error) || Failures.IsNotFound(error))
            {
                // The file may be written although its folder takes no other, as in a sandboxed Mac app.
                if (!target.Exists)
                {
                    target.CheckThatItCanBeCreated();
                }

                return null;
            }
        }

        /// <summary>Returns null where the folder takes no subfolder, or no file can be moved into one.</summary>
        private static StagingFile TryInHiddenFolder(Target target)
        {
            if (!TryPrepare(target.RealPath, out var stem))
            {
                return null;
            }

            var claim = Claim.TryCreateOwnFolder(stem) ?? Claim.Take(stem, target.RealPath, Names.NeutralExtension);
            return StagingFile.TryCreateHidden(claim, target);
        }

        private static StagingFile TryInTargetsFolder(Target target, Filler filler)
        {
            if (!TryPrepare(target.RealPath, out var stem))
            {
                return null;
            }

            var own = filler == Filler.Stream ? Claim.TryCreateOwnFile(stem, target.Model) : null;
            var claim = own ?? Claim.Take(stem, target.RealPath, ExtensionFor(target, filler));
            if (Names.IsPastLimitOfFramework(claim.StagedPath, target.RealPath))
            {
                claim.Dispose();
                throw new PathTooLongException($"The path '{target.FullPath}' is too long to stage a file beside it.");
            }

            return StagingFile.Create(claim, target.FullPath, target.Model);
        }

        private static StagingFile InTemporaryFolder(Target target, Filler filler)
        {
            Exception first = null;
            foreach (var folder in TemporaryFolders())
            {
                try
                {
                    var claim = ClaimBeside(Path.Combine(folder, Names.NeutralExtension), ExtensionFor(target, filler));
                    return StagingFile.CreatePrivately(claim, target.FullPath);
                }
                catch (Exception error) when (Failures.IsFileError(error))
                {
                    first = first ?? error;
                }
            }

            throw new IOException(
                $"'{target.FullPath}' is unchanged: its new content can be staged neither beside it nor in '{Path.GetTempPath()}'.",
                first);
        }

        private static IEnumerable<string> TemporaryFolders()
        {
            yield return Path.GetTempPath();
            if (!Platform.IsWindows)
            {
                // A container with a read-only root often has nothing else.
                yield return "/var/tmp";
                yield return "/dev/shm";
            }
        }

        private static string ExtensionFor(Target target, Filler filler) =>
            filler == Filler.User ? Names.ExtensionOf(target.FullPath) : Names.NeutralExtension;

        /// <summary>
        /// Clears the litter in a file's folder, and gives the start of this user's names there. Returns false if nothing
        /// can be deleted there, which most systems show only by litter that will not go.
        /// </summary>
        private static bool TryPrepare(string neighbour, out string stem)
        {
            stem = Names.Beside(neighbour, Names.Prefix + Platform.Current.UserTag);
            if (CleanFolder.IsKnown(stem))
            {
                return true;
            }

            if (Platform.Current.IsAppendOnly(Names.FolderOf(neighbour)))
            {
                return false;
            }

            if (!Litter.Clear(stem, neighbour))
            {
                return !DropFolder.KeepsWhatIsMadeIn(stem);
            }

            CleanFolder.Record(stem);
            return true;
        }
    }
}
