using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;

namespace SafeWrite.Benchmarks;

internal static class SmallWrites
{
    private const int WarmUpRounds = 500;

    public static void Run(string scratch)
    {
        Console.WriteLine("| size | other files | bare calls | `SafeFile` | ratio | staged | ratio | `File` | `Durable = false` | ratio |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var neighbours in new[] { 0, 20_000 })
        {
            var folder = Directory.CreateDirectory(Path.Combine(scratch, $"with-{neighbours}")).FullName;
            for (var index = 0; index < neighbours; index++)
            {
                File.Create(Path.Combine(folder, $"neighbour-{index}.txt")).Dispose();
            }

            Measure(folder, neighbours, "4 KB", 4 << 10, rounds: 3001);
            Measure(folder, neighbours, "1 MB", 1 << 20, rounds: 601);
        }
    }

    private static void Measure(string folder, int neighbours, string label, int size, int rounds)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        string At(string name) => Path.Combine(folder, name);
        var quick = new SafeWriteOptions { Durable = false };

        // Timed as two groups, since a flush also pays for whatever an unflushed variant has just left in the journal.
        Action[] durable =
        [
            () => WriteWithBareCalls(folder, At("bare"), bytes),
            () => SafeFile.WriteAllBytes(At("durable"), bytes),
            () => Stage(At("staged.json"), bytes),
        ];
        Action[] unflushed = [() => File.WriteAllBytes(At("plain"), bytes), () => SafeFile.WriteAllBytes(At("quick"), bytes, quick)];
        Console.WriteLine($"| {label} | {neighbours:N0} | {Compare(durable, rounds)} | {Compare(unflushed, rounds)} |");
    }

    /// <summary>The time of the first variant, then the time of each other one and its ratio to the first.</summary>
    private static string Compare(Action[] variants, int rounds)
    {
        Interleaved.Medians(WarmUpRounds, variants);
        var medians = Interleaved.Medians(rounds, variants);
        return $"{medians[0] * 1000:F3} ms" + string.Concat(medians.Skip(1).Select(time => $" | {time * 1000:F3} ms | {time / medians[0]:F2}"));
    }

    private static void Stage(string path, byte[] bytes)
    {
        using var staged = SafeFile.Stage(path);
        File.WriteAllBytes(staged.Path, bytes);
        staged.Commit();
    }

    /// <summary>The least that a durable replacement can do: create, write, fsync, rename, fsync the directory.</summary>
    private static void WriteWithBareCalls(string folder, string path, byte[] bytes)
    {
        const int WriteCreateExclusive = 0x1 | 0x40 | 0x80;
        var temporary = Terminated(path + ".tmp");
        var file = Checked(open(temporary, WriteCreateExclusive, 0x1B6));
        Checked(write(file, bytes, bytes.Length) == bytes.Length ? 0 : -1);
        Checked(fsync(file));
        Checked(close(file));
        Checked(rename(temporary, Terminated(path)));
        var directory = Checked(open(Terminated(folder), 0, 0));
        Checked(fsync(directory));
        Checked(close(directory));
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    private static int Checked(int result) => result >= 0 ? result : throw new Win32Exception(Marshal.GetLastPInvokeError());

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags, int mode);

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, byte[] bytes, nint count);

    [DllImport("libc", SetLastError = true)]
    private static extern int fsync(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int close(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int rename(byte[] source, byte[] destination);
}
