namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The lock that updates, appends, swaps and in-place copies of one file share. It is never one that a reader would run into:
    /// where the file itself cannot be locked unnoticed, a lock file beside it stands in.
    /// </summary>
    internal sealed class UpdateLock : IDisposable
    {
        /// <summary>The innermost lock whose callback is running on this thread.</summary>
        [ThreadStatic]
        private static UpdateLock running;

        private readonly string realPath;
        private readonly IDisposable held;
        private UpdateLock outer;

        private UpdateLock(string realPath, IDisposable held)
        {
            this.realPath = realPath;
            this.held = held;
        }

        public static UpdateLock Acquire(string fullPath, CancellationToken cancellationToken) =>
            Patience.Until(() => TryAcquire(fullPath), cancellationToken);

        public static Task<UpdateLock> AcquireAsync(string fullPath, CancellationToken cancellationToken) =>
            Patience.UntilAsync(() => TryAcquire(fullPath), cancellationToken);

        /// <summary>
        /// For a plain write, which must work where File would: inside an update's callback, on a volume with no locks,
        /// or past another program's lock. There it holds nothing, or returns null.
        /// </summary>
        public static UpdateLock AcquireForWrite(string fullPath, CancellationToken cancellationToken)
        {
            UpdateLock acquired = null;
            UpdateLock TryAcquireOrPass() =>
                TryAcquire(fullPath) ?? (Platform.Current.HasForeignLock(fullPath) ? new UpdateLock(fullPath, null) : null);

            if (!IsHeldByCaller(Links.Follow(fullPath) ?? fullPath))
            {
                Failures.Attempt(() => acquired = Patience.Until(TryAcquireOrPass, cancellationToken));
            }

            return acquired;
        }

        public static void CheckThatItCanBeTaken(string fullPath, string realPath)
        {
            if (IsHeldByCaller(realPath))
            {
                throw new InvalidOperationException($"'{fullPath}' cannot be locked, updated or appended to from inside its own update or lock.");
            }

            if (Directory.Exists(fullPath))
            {
                throw Failures.Denied(fullPath);
            }
        }

        /// <summary>Locks the name, whether or not a file has it. Returns null if another holder has it.</summary>
        public static LockFile TryLockStandIn(string fullPath, string realPath)
        {
            var beside = Names.UpdateLockBeside(realPath);
            var patience = default(Patience);
            while (true)
            {
                try
                {
                    return Platform.Current.TryLock(beside, FileMode.OpenOrCreate);
                }
                catch (Exception error) when (CannotLieBeside(realPath, error))
                {
                    return Platform.Current.TryLock(Path.Combine(Path.GetTempPath(), Names.UpdateLockFor(realPath)), FileMode.OpenOrCreate);
                }
                catch (Exception error) when (Failures.IsFileError(error))
                {
                    // Windows also denies access to a lock file that its last holder is just deleting.
                    if (!Failures.IsDenied(error) || !patience.Pause())
                    {
                        throw Failures.Reword(error, beside, fullPath);
                    }
                }
            }
        }

        /// <summary>Runs the user's code, in such a way that asking for this lock again throws and does not hang.</summary>
        public void RunCallback(Action callback)
        {
            outer = running;
            running = this;
            try
            {
                callback();
            }
            finally
            {
                running = outer;
            }
        }

        public void Dispose() => held?.Dispose();

        private static bool IsHeldByCaller(string realPath)
        {
            for (var candidate = running; candidate != null; candidate = candidate.outer)
            {
                if (Platform.Current.IsSameFile(candidate.realPath, realPath))
                {
                    return true;
                }
            }

            return LockScope.Surrounds(realPath);
        }

        private static UpdateLock TryAcquire(string fullPath)
        {
            var platform = Platform.Current;
            if (platform.KindOf(fullPath) == FileKind.Device)
            {
                return new UpdateLock(fullPath, null);
            }

            var realPath = Links.Follow(fullPath) ?? fullPath;
            CheckThatItCanBeTaken(fullPath, realPath);
            if (!platform.TryLockUnnoticed(fullPath, () => IsNameLocked(realPath), out var held))
            {
                held = TryLockStandIn(fullPath, realPath);
            }

            return held == null ? null : new UpdateLock(realPath, held);
        }

        /// <summary>A <see cref="LockScope"/> locks the name, and its holder may have put a new file there.</summary>
        private static bool IsNameLocked(string realPath)
        {
            var standIn = Names.UpdateLockBeside(realPath);
            var isLocked = false;
            if (File.Exists(standIn))
            {
                Failures.Attempt(() =>
                {
                    using (var dead = Platform.Current.TryLock(standIn, FileMode.Open))
                    {
                        isLocked = dead == null;
                    }
                });
            }

            return isLocked;
        }

        private static bool CannotLieBeside(string realPath, Exception error)
        {
            if (Failures.IsNotFound(error))
            {
                // .NET Framework says this of a path past MAX_PATH, and a share of a name that it vetoes.
                return Directory.Exists(Names.FolderOf(realPath));
            }

            return error is PathTooLongException || (Failures.IsDenied(error) && !TakesNewFiles(realPath));
        }

        private static bool TakesNewFiles(string neighbour)
        {
            try
            {
                StagingPlace.Beside(neighbour, null).Dispose();
                return true;
            }
            catch (Exception error) when (Failures.IsFileError(error))
            {
                return !Failures.IsDenied(error);
            }
        }
    }
}
