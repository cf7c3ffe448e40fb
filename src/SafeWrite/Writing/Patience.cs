namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Diagnostics;
    using global::System.Threading;

    /// <summary>Paces the retries of a step that a virus scanner, an indexer or a reader blocks for a moment.</summary>
    internal struct Patience
    {
        private const int BudgetSeconds = 2;
        private const int LongestPauseMilliseconds = 20;

        private long started;
        private int pauses;

        /// <summary>Runs a step again, for a while, as long as its file is in use.</summary>
        public static T WhileInUse<T>(Func<T> step)
        {
            var patience = default(Patience);
            while (true)
            {
                try
                {
                    return step();
                }
                catch (Exception error) when (Failures.IsInUse(error))
                {
                    if (!patience.Pause())
                    {
                        throw;
                    }
                }
            }
        }

        /// <summary>The clock's low bits spread the pauses, so that rivals do not retry in step.</summary>
        public static int PauseAfter(int pauses) => 1 + (int)(Stopwatch.GetTimestamp() / 10 % (Math.Min(pauses, LongestPauseMilliseconds) + 1));

        /// <summary>Waits a little, or returns false once the budget is spent.</summary>
        public bool Pause()
        {
            if (pauses == 0)
            {
                started = Stopwatch.GetTimestamp();
            }
            else if (Stopwatch.GetTimestamp() - started > BudgetSeconds * Stopwatch.Frequency)
            {
                return false;
            }

            Thread.Sleep(PauseAfter(pauses++));
            return true;
        }
    }
}
