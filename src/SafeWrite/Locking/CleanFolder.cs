namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Diagnostics;

    /// <summary>
    /// The folder in which this thread's writes have just found no litter, several times running. Looking takes six
    /// system calls, so a loop over small files looks again only every so often.
    /// </summary>
    internal static class CleanFolder
    {
        private const int LooksBeforeTrust = 8;
        private const int TrustMilliseconds = 5;

        [ThreadStatic]
        private static string lastStem;

        [ThreadStatic]
        private static long lastLook;

        [ThreadStatic]
        private static int looks;

        public static bool IsKnown(string stem) => looks == LooksBeforeTrust && IsRecent(stem, TrustMilliseconds);

        public static void Record(string stem)
        {
            looks = IsRecent(stem, 2 * TrustMilliseconds) ? Math.Min(looks + 1, LooksBeforeTrust) : 1;
            lastStem = stem;
            lastLook = Stopwatch.GetTimestamp();
        }

        private static bool IsRecent(string stem, int milliseconds) =>
            stem == lastStem && Stopwatch.GetTimestamp() - lastLook < Stopwatch.Frequency * milliseconds / 1000;
    }
}
