namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// Counts this process's live claims in each overflow folder. If each of a thousand overlapping writes tested all
    /// the others' claims, that would be half a million tests, and the first few have cleared the folder already.
    /// </summary>
    internal static class Crowd
    {
        private const int Smallest = 4;

        private static readonly Dictionary<string, int> Claims = new Dictionary<string, int>(StringComparer.Ordinal);

        public static bool IsIn(string folder)
        {
            lock (Claims)
            {
                return Claims.TryGetValue(folder, out var count) && count >= Smallest;
            }
        }

        public static void Join(string folder) => Add(folder, 1);

        public static void Leave(string folder) => Add(folder, -1);

        private static void Add(string folder, int change)
        {
            lock (Claims)
            {
                Claims.TryGetValue(folder, out var count);
                if (count + change == 0)
                {
                    Claims.Remove(folder);
                }
                else
                {
                    Claims[folder] = count + change;
                }
            }
        }
    }
}
