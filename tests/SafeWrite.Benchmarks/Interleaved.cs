using System.Diagnostics;

namespace SafeWrite.Benchmarks;

internal static class Interleaved
{
    /// <summary>The median seconds of each variant. Every round runs them all in a new order, so that other load falls on each alike.</summary>
    public static double[] Medians(int rounds, params Action[] variants)
    {
        var random = new Random(1);
        var order = Enumerable.Range(0, variants.Length).ToArray();
        var samples = variants.Select(_ => new List<double>()).ToArray();
        for (var round = 0; round < rounds; round++)
        {
            random.Shuffle(order);
            foreach (var index in order)
            {
                var start = Stopwatch.GetTimestamp();
                variants[index]();
                samples[index].Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return [.. samples.Select(times => times.Order().ElementAt(times.Count / 2))];
    }
}
