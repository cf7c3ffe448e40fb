namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;

    /// <summary>A temporary file with a claim on it. Disposing deletes it, unless it has been let go.</summary>
    internal sealed class StagingFile : IDisposable
    {
        private readonly Claim claim;
        private bool owned;

        private StagingFile(Claim claim, bool isBesideTarget)
        {
            this.claim = claim;
            IsBesideTarget = isBesideTarget;
        }

        public string FullPath => claim.StagedPath;

        /// <summary>False if it had to go to a temporary directory, from where it can only be copied.</summary>
        public bool IsBesideTarget { get; }

        /// <summary>
        /// Stages beside the target if that can be done, and otherwise in a temporary directory. The extension is null
        /// unless the path is to be handed out.
        /// </summary>
        public static StagingFile For(Target target, string extension)
        {
            if (target.HasDirectoryEntry && (!target.Exists || Platform.Current.CanStageBeside(target.RealPath)))
            {
                try
                {
                    return Create(target.RealPath, target.FullPath, extension, target.Exists ? target.RealPath : null, isBesideTarget: true);
                }
                catch (Exception error) when (error is PathTooLongException || (target.Exists && (Failures.IsDenied(error) || Failures.IsNotFound(error))))
                {
                    // The file can be written although its directory takes no new one.
                }
            }

            Exception first = null;
            foreach (var directory in TemporaryDirectories())
            {
                try
                {
                    return Create(Path.Combine(directory, Names.NeutralExtension), target.FullPath, extension, null, isBesideTarget: false);
                }
                catch (Exception error) when (Failures.IsFileError(error))
                {
                    first = first ?? error;
                }
            }

            throw new IOException($"'{target.FullPath}' is unchanged: its new content can be staged neither beside it nor in '{Path.GetTempPath()}'.", first);
        }

        /// <summary>Stages beside <paramref name="path"/>, no more readable than <paramref name="model"/>.</summary>
        public static StagingFile Beside(string path, string model) => Create(path, path, Names.NeutralExtension, model, isBesideTarget: true);

        private static IEnumerable<string> TemporaryDirectories()
        {
            yield return Path.GetTempPath();
            if (!Platform.IsWindows)
            {
                // A container with a read-only root often has nothing else.
                yield return "/var/tmp";
                yield return "/dev/shm";
            }
        }

        /// <summary>Opens it alone, even if a copy or the umask has made it read-only.</summary>
        public FileStream Open()
        {
            try
            {
                return OpenAlone();
            }
            catch (UnauthorizedAccessException) when (IsReadOnly(FullPath))
            {
                var attributes = File.GetAttributes(FullPath);
                File.SetAttributes(FullPath, attributes & ~FileAttributes.ReadOnly);
                var stream = OpenAlone();
                Failures.Attempt(() => File.SetAttributes(FullPath, attributes));
                return stream;
            }
        }

        /// <summary>Throws unless the path still names the file that was written.</summary>
        public void CheckName()
        {
            if (!claim.HasItsName)
            {
                throw new IOException($"'{FullPath}' is unchanged: its staged file was deleted before the commit.");
            }
        }

        /// <summary>The file has been renamed, or must be kept. Its old name is not ours to touch any more.</summary>
        public void LetGo()
        {
            owned = false;
            if (claim.IsOwnClaim)
            {
                claim.Abandon();
            }

            claim.Dispose();
        }

        public void Dispose()
        {
            if (owned && !claim.IsOwnClaim && !Litter.Delete(FullPath))
            {
                // Windows deletes no file that a forgotten writer holds open. The claim stays, for a later write to act on.
                claim.Abandon();
            }

            owned = false;
            claim.Dispose();
        }

        private static bool IsReadOnly(string path) => new FileInfo(path).IsReadOnly;

        private static StagingFile Create(string neighbour, string userPath, string extension, string model, bool isBesideTarget)
        {
            var stem = Claim.Prepare(neighbour);
            var own = extension == null && isBesideTarget ? Claim.TryCreateOwn(stem, model) : null;
            if (own != null)
            {
                return new StagingFile(own, isBesideTarget) { owned = true };
            }

            var staged = new StagingFile(Claim.Take(stem, neighbour, extension ?? Names.NeutralExtension), isBesideTarget);
            try
            {
#if !NETCOREAPP
                // .NET Framework reports a path past MAX_PATH as a missing directory.
                if (Platform.IsWindows && neighbour.Length < 260 && staged.FullPath.Length + ".old".Length >= 260)
                {
                    throw new PathTooLongException($"The path '{userPath}' is too long to stage a file beside it.");
                }
#endif

                if (isBesideTarget)
                {
                    Platform.Current.CreateExclusively(staged.FullPath, model);
                }
                else
                {
                    Platform.Current.CreatePrivately(staged.FullPath);
                }

                staged.owned = true;
                return staged;
            }
            catch (Exception error) when (Failures.Mentions(error, staged.FullPath))
            {
                throw Failures.Reword(error, staged.FullPath, userPath);
            }
            finally
            {
                if (!staged.owned)
                {
                    Litter.Delete(staged.FullPath);
                    staged.Dispose();
                }
            }
        }

        private FileStream OpenAlone() => Patience.WhileInUse(() => new FileStream(FullPath, FileMode.Open, FileAccess.ReadWrite, FileShare.None));
    }
}
