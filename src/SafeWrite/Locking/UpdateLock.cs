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

        public static UpdateLock Acquire(string fullPath, CancellationToken cancellationToken) => Wait(fullPath, () => false, cancellationToken);

        public static async Task<UpdateLock> AcquireAsync(string fullPath, CancellationToken cancellationToken)
        {
            for (var pauses = 0; ; pauses++)
            {
                Cancellation.Check(cancellationToken);
                var acquired = TryAcquire(fullPath);
                if (acquired != null)
                {
                    return acquired;
                }

                await Task.Delay(Patience.PauseAfter(pauses), cancellationToken).ConfigureAwait(false);
            }
        }

        /// <summary>
        /// For a plain write, which must work where File would: inside an update's callback, on a volume with no locks,
        /// or past another program's lock. There it returns null.
        /// </summary>
        public static UpdateLock AcquireForWrite(string fullPath, CancellationToken cancellationToken)
        {
            UpdateLock acquired = null;
            if (!IsHeldByThisThread(Links.Follow(fullPath) ?? fullPath))
            {
                Failures.Attempt(() => acquired = Wait(fullPath, () => Platform.Current.HasForeignLock(fullPath), cancellationToken));
            }

            return acquired;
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

        private static UpdateLock Wait(string fullPath, Func<bool> giveUp, CancellationToken cancellationToken)
        {
            for (var pauses = 0; ; pauses++)
            {
                Cancellation.Check(cancellationToken);
                var acquired = TryAcquire(fullPath);
                if (acquired != null || giveUp())
                {
                    return acquired;
                }

                Patience.Sleep(pauses);
            }
        }

        private static bool IsHeldByThisThread(string realPath)
        {
            for (var candidate = running; candidate != null; candidate = candidate.outer)
            {
                if (Platform.Current.IsSameFile(candidate.realPath, realPath))
                {
                    return true;
                }
            }

            return false;
        }

        private static UpdateLock TryAcquire(string fullPath)
        {
            var platform = Platform.Current;
            if (platform.KindOf(fullPath) == FileKind.Device)
            {
                return new UpdateLock(fullPath, null);
            }

            var realPath = Links.Follow(fullPath) ?? fullPath;
            if (IsHeldByThisThread(realPath))
            {
                throw new InvalidOperationException($"'{fullPath}' cannot be updated or appended to from inside its own update.");
            }

            if (Directory.Exists(fullPath))
            {
                throw Failures.Denied(fullPath);
            }

            if (!platform.TryLockUnnoticed(fullPath, out var held))
            {
                held = TryLockStandIn(fullPath, realPath);
            }

            return held == null ? null : new UpdateLock(realPath, held);
        }

        private static LockFile TryLockStandIn(string fullPath, string realPath)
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
