namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// The update lock, held around the user's own reads and writes. Those may create the file or rename a new one over
    /// it, so its name is locked; and, where updates lock the file itself, so is the file.
    /// </summary>
    internal sealed class LockScope : IDisposable
    {
        private static readonly AsyncLocal<LockScope> Innermost = new AsyncLocal<LockScope>();

        private readonly string fullPath;
        private readonly string realPath;
        private readonly LockScope outer;
        private IDisposable name;
        private IDisposable file;
        private volatile bool isHeld;
        private volatile bool isOver;

        private LockScope(string fullPath)
        {
            this.fullPath = fullPath;
            realPath = Links.Follow(fullPath) ?? fullPath;
            UpdateLock.CheckThatItCanBeTaken(fullPath, realPath);
            for (outer = Innermost.Value; outer != null && outer.isOver;)
            {
                outer = outer.outer;
            }

            // Here, since what an async method sets does not reach its caller.
            Innermost.Value = this;
        }

        public static IDisposable Enter(string fullPath)
        {
            var scope = new LockScope(fullPath);
            try
            {
                return Patience.Until(scope.TryTake, CancellationToken.None);
            }
            finally
            {
                scope.EndUnlessHeld();
            }
        }

        public static Task<IDisposable> EnterAsync(string fullPath, CancellationToken cancellationToken) =>
            new LockScope(fullPath).TakeAsync(cancellationToken);

        /// <summary>Whether the running code is inside such a scope, or was started from one that is still open.</summary>
        public static bool Surrounds(string realPath)
        {
            var platform = Platform.Current;
            for (var scope = Innermost.Value; scope != null; scope = scope.outer)
            {
                if (scope.isHeld && (scope.realPath == realPath || platform.IsSameFile(scope.realPath, realPath)))
                {
                    return true;
                }
            }

            return false;
        }

        public void Dispose()
        {
            isHeld = false;
            isOver = true;
            Interlocked.Exchange(ref file, null)?.Dispose();
            Interlocked.Exchange(ref name, null)?.Dispose();
        }

        private async Task<IDisposable> TakeAsync(CancellationToken cancellationToken)
        {
            try
            {
                return await Patience.UntilAsync(TryTake, cancellationToken).ConfigureAwait(false);
            }
            finally
            {
                EndUnlessHeld();
            }
        }

        private void EndUnlessHeld()
        {
            if (!isHeld)
            {
                Dispose();
            }
        }

        private LockScope TryTake()
        {
            isHeld = Platform.Current.KindOf(fullPath) == FileKind.Device || (TryLockName() && TryLockFile());
            return isHeld ? this : null;
        }

        private bool TryLockName()
        {
            name = name ?? UpdateLock.TryLockStandIn(fullPath, realPath);
            return name != null;
        }

        /// <summary>Waits out an update that began before the name was locked. Later ones see that, and stand back.</summary>
        private bool TryLockFile()
        {
            try
            {
                return !Platform.Current.TryLockUnnoticed(fullPath, () => false, out file) || file != null;
            }
            catch (Exception error) when (Failures.IsNotFound(error) || Failures.IsDenied(error))
            {
                // No update of this user's can be running on it.
                return true;
            }
        }
    }
}
