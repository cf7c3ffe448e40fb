namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Diagnostics;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Paces the retries of a step that a virus scanner, an indexer or a reader blocks for a moment.</summary>
    internal struct Patience
    {
        private const int BudgetSeconds = 2;
        private const int LongestPauseMilliseconds = 20;
        private const int PausesOfALongWait = 20;

        // A step that comes after the budget is spent still outlasts a reader that is there for an instant.
        private const int FewestPauses = 5;

        private long started;
        private int pauses;

        /// <summary>
        /// A budget that runs from now and not from its first pause, so that the next step uses it up too.
        /// </summary>
        public static Patience FromNow() => new Patience { started = Stopwatch.GetTimestamp() };

        /// <summary>Runs a step again, with a budget of its own, as long as its file is in use.</summary>
        public static T Retry<T>(Func<T> step) => default(Patience).WhileInUse(step);

        /// <summary>Tries, without limit, until the attempt gives something.</summary>
        public static T Until<T>(Func<T> attempt, CancellationToken cancellationToken)
            where T : class
        {
            for (var pauses = 0; ; pauses++)
            {
                Cancellation.Check(cancellationToken);
                var result = attempt();
                if (result != null)
                {
                    return result;
                }

                Sleep(pauses);
            }
        }

        /// <summary>Pauses in a wait that has no limit.</summary>
        public static void Sleep(int pauses)
        {
            // Not at once, or a crowd of writers to one file would each get a thread.
            if (pauses == PausesOfALongWait)
            {
                DiskThreads.MakeRoom();
            }

            Thread.Sleep(PauseAfter(pauses));
        }

        public static async Task<T> UntilAsync<T>(Func<T> attempt, CancellationToken cancellationToken)
            where T : class
        {
            for (var pauses = 0; ; pauses++)
            {
                Cancellation.Check(cancellationToken);
                var result = attempt();
                if (result != null)
                {
                    return result;
                }

                await Task.Delay(PauseAfter(pauses), cancellationToken).ConfigureAwait(false);
            }
        }

        /// <summary>Runs a step again, while the budget lasts, as long as its file is in use.</summary>
        public T WhileInUse<T>(Func<T> step)
        {
            while (true)
            {
                try
                {
                    return step();
                }
                catch (Exception error) when (Failures.IsInUse(error))
                {
                    if (!Pause())
                    {
                        throw;
                    }
                }
            }
        }

        public void WhileInUse(Action step) => WhileInUse(() =>
        {
            step();
            return true;
        });

        /// <summary>Waits a little, or returns false once the budget is spent.</summary>
        public bool Pause()
        {
            if (started == 0)
            {
                started = Stopwatch.GetTimestamp();
            }

            if (pauses >= FewestPauses && Stopwatch.GetTimestamp() - started > BudgetSeconds * Stopwatch.Frequency)
            {
                return false;
            }

            Thread.Sleep(PauseAfter(pauses++));
            return true;
        }

        /// <summary>The clock's low bits spread the pauses, so that rivals do not retry in step.</summary>
        private static int PauseAfter(int pauses) =>
            1 + (int)(Stopwatch.GetTimestamp() / 10 % (Math.Min(pauses, LongestPauseMilliseconds) + 1));
    }
}
