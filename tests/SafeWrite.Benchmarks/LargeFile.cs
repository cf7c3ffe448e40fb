using System.Diagnostics;
using System.Text;

namespace SafeWrite.Benchmarks;

/// <summary>Drops the comment lines of a large file. Each run is a process of its own, so that its peak memory is its own.</summary>
internal static class LargeFile
{
    private const int Rounds = 3;

    public static void FilterInThisProcess(string way, string path)
    {
        static IEnumerable<string> Filter(IEnumerable<string> lines) => lines.Where(line => !line.StartsWith('#'));
        if (way == "UpdateLines")
        {
            SafeFile.UpdateLines(path, Filter);
        }
        else
        {
            SafeFile.WriteAllLines(path, Filter(File.ReadLines(path)));
        }

        using var self = Process.GetCurrentProcess();
        Console.Write($"{self.PeakWorkingSet64 / 1e6:F0} MB");
    }

    public static void Run(string scratch, double gigabytes)
    {
        var path = Path.Combine(scratch, "large.txt");
        var comment = Encoding.ASCII.GetBytes("# to be dropped\n");
        var length = Generate(path, (long)(gigabytes * 1e9));
        string[] names = ["`SafeFile.UpdateLines`", "`SafeFile.WriteAllLines` of `File.ReadLines`", "`grep -v \\| sponge`, then `sync`"];
        string[][] commands =
        [
            [Environment.ProcessPath!, "filter", "UpdateLines", path],
            [Environment.ProcessPath!, "filter", "WriteAllLines", path],
            ["sh", "-c", "LC_ALL=C TMPDIR=\"$1\"; export LC_ALL TMPDIR; grep -v '^#' \"$0\" | sponge \"$0\" && sync \"$0\"", path, scratch],
        ];
        var memory = new string[commands.Length];
        var medians = Interleaved.Medians(Rounds, [.. commands.Select((command, index) => (Action)(() =>
        {
            File.AppendAllBytes(path, comment);
            memory[index] = Execute(command);
            if (new FileInfo(path).Length != length)
            {
                throw new InvalidDataException($"{names[index]} left the wrong content.");
            }
        }))]);

        Console.WriteLine($"| {length / 1e9:F1} GB filtered into itself | time | ratio | peak memory |");
        Console.WriteLine("|---|--:|--:|--:|");
        for (var index = 0; index < names.Length; index++)
        {
            Console.WriteLine($"| {names[index]} | {medians[index]:F1} s | {medians[index] / medians[^1]:F2} | {memory[index]} |");
        }
    }

    private static long Generate(string path, long length)
    {
        var block = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 10_000).Select(index => $"record {index:D6} {new string('x', 40 + (index % 90))}\n")));
        using var file = File.Create(path);
        while (file.Length < length)
        {
            file.Write(block);
        }

        file.Flush(flushToDisk: true);
        return file.Length;
    }

    private static string Execute(string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{command[0]} exited with {process.ExitCode}.");
    }
}
