namespace SafeWrite.Benchmarks;

/// <summary>Many small files, each way beside the File call that it replaces.</summary>
internal static class BulkWrites
{
    private const int Batch = 50;
    private const int DurableFiles = 1000;

    private static readonly SafeWriteOptions Quick = new() { Durable = false };
    private static readonly string Text = new('x', 1024);
    private static readonly byte[] Bytes = new byte[1024];

    public static void Run(string scratch)
    {
        Console.WriteLine("| files of 1 KB | `File` | `Durable = false` | ratio | durable | ratio |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        Action<string> writeAll = path => File.WriteAllText(path, Text);
        Action<string, SafeWriteOptions?> safeWriteAll = (path, options) => SafeFile.WriteAllText(path, Text, options);
        Measure(scratch, "10,000 new, `WriteAllText`", 10_000, writeAll, safeWriteAll, overwrite: false);
        Measure(scratch, "2,000 new, `Stage` and `File.Create`", 2_000, Create, Stage, overwrite: false);
        Measure(scratch, "10,000 overwritten, `WriteAllText`", 10_000, writeAll, safeWriteAll, overwrite: true);
    }

    private static void Measure(
        string scratch, string label, int count, Action<string> plain, Action<string, SafeWriteOptions?> safe, bool overwrite)
    {
        Action Batches(Action<string> write, int files)
        {
            var folder = Directory.CreateDirectory(Path.Combine(scratch, Path.GetRandomFileName())).FullName;
            var paths = new Queue<string>(Enumerable.Range(0, files).Select(index => Path.Combine(folder, $"{index}.json")));
            foreach (var path in overwrite ? paths : [])
            {
                plain(path);
            }

            return () =>
            {
                for (var index = 0; index < Batch; index++)
                {
                    write(paths.Dequeue());
                }
            };
        }

        double[] EachFile(int files, params Action<string>[] ways) =>
            [.. Interleaved.Medians(files / Batch, [.. ways.Select(way => Batches(way, files))]).Select(time => time / Batch * 1000)];

        // The durable way is timed apart, since a flush also pays for whatever an unflushed way has just left.
        EachFile(1000, plain, path => safe(path, Quick));
        var times = EachFile(count, plain, path => safe(path, Quick));
        var durable = EachFile(DurableFiles, path => safe(path, null))[0];
        Console.WriteLine(
            $"| {label} | {times[0]:F3} ms | {times[1]:F3} ms | {times[1] / times[0]:F2} | {durable:F3} ms | {durable / times[0]:F1} |");
    }

    private static void Create(string path)
    {
        using var output = File.Create(path);
        output.Write(Bytes);
    }

    private static void Stage(string path, SafeWriteOptions? options)
    {
        using var staged = SafeFile.Stage(path, options);
        Create(staged.Path);
        staged.Commit();
    }
}
