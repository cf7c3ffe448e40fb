namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>
    /// A few threads of the helper's own, on which async calls wait for the disk. On the thread pool, a thousand
    /// flushes would keep all other work waiting behind them.
    /// </summary>
    internal sealed class DiskThreads : TaskScheduler
    {
        private const int MostThreads = 8;
        private const int IdleMilliseconds = 1000;

        private static readonly DiskThreads Instance = new DiskThreads();

        /// <summary>Whether this thread counts against the limit.</summary>
        [ThreadStatic]
        private static bool isCounted;

        private readonly Queue<Task> waiting = new Queue<Task>();
        private int threads;
        private int idleThreads;

        /// <summary>As Task.Run. What awaits the task goes on elsewhere, so none of the user's code runs here.</summary>
        public static Task<T> Run<T>(Func<T> step, CancellationToken cancellationToken)
        {
            const TaskCreationOptions Options = TaskCreationOptions.DenyChildAttach
                | TaskCreationOptions.HideScheduler
                | TaskCreationOptions.RunContinuationsAsynchronously;
            return Task.Factory.StartNew(step, cancellationToken, Options, Instance);
        }

        /// <summary>
        /// To be called in a long wait for somebody else, such as the holder of a lock, whose own commit may be in the
        /// queue. This thread is then replaced, and ends with its step.
        /// </summary>
        public static void MakeRoom()
        {
            if (isCounted)
            {
                isCounted = false;
                lock (Instance.waiting)
                {
                    Instance.threads--;
                    Instance.AddThreadIfNeeded();
                }
            }
        }

        protected override void QueueTask(Task task)
        {
            lock (waiting)
            {
                waiting.Enqueue(task);
                Monitor.Pulse(waiting);
                AddThreadIfNeeded();
            }
        }

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

        protected override IEnumerable<Task> GetScheduledTasks() => throw new NotSupportedException();

        private void AddThreadIfNeeded()
        {
            if (waiting.Count <= idleThreads || threads == MostThreads)
            {
                return;
            }

            try
            {
                StartThread();
            }
            catch (Exception error) when (error is NotSupportedException || error is OutOfMemoryException)
            {
                // A browser has no threads, and a container may be at its limit of them.
                ThreadPool.QueueUserWorkItem(_ => Work(waitsForMore: false));
            }

            threads++;
        }

        private void StartThread()
        {
            // The thread serves every caller, so it must not keep this one's identity.
            using (ExecutionContext.IsFlowSuppressed() ? null : (IDisposable)ExecutionContext.SuppressFlow())
            {
#pragma warning disable CA1416 // Where it is unsupported, it throws what the caller catches.
                new Thread(() => Work(waitsForMore: true)) { IsBackground = true, Name = "SafeWrite disk" }.Start();
#pragma warning restore CA1416
            }
        }

        private void Work(bool waitsForMore)
        {
            isCounted = true;
            while (isCounted && TryTake(waitsForMore, out var task))
            {
                TryExecuteTask(task);
            }
        }

        private bool TryTake(bool waitsForMore, out Task task)
        {
            lock (waiting)
            {
                if (waiting.Count == 0 && waitsForMore)
                {
                    idleThreads++;
#pragma warning disable CA1416 // Only a thread of our own waits.
                    Monitor.Wait(waiting, IdleMilliseconds);
#pragma warning restore CA1416
                    idleThreads--;
                }

                task = waiting.Count > 0 ? waiting.Dequeue() : null;
                if (task == null)
                {
                    threads--;
                    isCounted = false;
                }

                return task != null;
            }
        }
    }
}
