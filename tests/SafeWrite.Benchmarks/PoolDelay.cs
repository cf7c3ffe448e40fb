using System.Diagnostics;

namespace SafeWrite.Benchmarks;

/// <summary>How long other work waits for the thread pool while 1,000 async writes are under way.</summary>
internal static class PoolDelay
{
    private const int Writes = 1000;
    private const int Rounds = 11;

    private static readonly string Text = new('x', 1024);

    public static void Run(string scratch)
    {
        Func<string, Task> plain = path => File.WriteAllTextAsync(path, Text);
        Func<string, Task> safe = path => SafeFile.WriteAllTextAsync(path, Text);
        Console.WriteLine("| 1,000 writes started by | `File` | `SafeFile` | ratio |");
        Console.WriteLine("|---|--:|--:|--:|");
        Compare(scratch, "one loop", plain, safe);
        Compare(scratch, "a pool task each", path => Task.Run(() => plain(path)), path => Task.Run(() => safe(path)));
    }

    private static void Compare(string scratch, string label, Func<string, Task> plain, Func<string, Task> safe)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Plain: Longest(scratch, plain), Safe: Longest(scratch, safe))).ToList();
        var theirs = rounds.Select(round => round.Plain).Order().ElementAt(Rounds / 2);
        var ours = rounds.Select(round => round.Safe).Order().ElementAt(Rounds / 2);
        Console.WriteLine($"| {label} | {theirs:F1} ms | {ours:F1} ms | {ours / theirs:F2} |");
    }

    /// <summary>The longest wait, in milliseconds, of a work item that is queued again and again.</summary>
    private static double Longest(string scratch, Func<string, Task> write)
    {
        var folder = Directory.CreateDirectory(Path.Combine(scratch, Path.GetRandomFileName())).FullName;
        var writes = Task.Factory.StartNew(
            () => Task.WaitAll([.. Enumerable.Range(0, Writes).Select(index => write(Path.Combine(folder, $"{index}.json")))]),
            TaskCreationOptions.LongRunning);
        var longest = TimeSpan.Zero;
        while (!writes.Wait(1))
        {
            var queued = Stopwatch.GetTimestamp();
            var waited = new TaskCompletionSource<TimeSpan>();
            ThreadPool.QueueUserWorkItem(_ => waited.SetResult(Stopwatch.GetElapsedTime(queued)));
            longest = waited.Task.Result > longest ? waited.Task.Result : longest;
        }

        return longest.TotalMilliseconds;
    }
}
