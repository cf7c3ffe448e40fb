namespace SafeWrite.Benchmarks;

/// <summary>A folder of small files that is replaced as a whole, beside a durable write of each.</summary>
internal static class WholeFolder
{
    private const int Files = 2000;
    private const int Rounds = 7;

    private static readonly string Text = new('x', 1024);

    public static void Run(string scratch)
    {
        var singly = Directory.CreateDirectory(Path.Combine(scratch, "singly")).FullName;
        Action[] ways = [() => Fill(singly, SafeFile.WriteAllText), () => Stage(Path.Combine(scratch, "staged"))];

        // Once beforehand, so that every round has an old version to replace.
        Array.ForEach(ways, way => way());
        var times = Interleaved.Medians(Rounds, ways);
        Console.WriteLine("| durable `WriteAllText` calls | `StageDirectory` | ratio |");
        Console.WriteLine("|--:|--:|--:|");
        Console.WriteLine($"| {times[0] * 1000:F0} ms | {times[1] * 1000:F0} ms | {times[1] / times[0]:F2} |");
    }

    private static void Stage(string path)
    {
        using var staged = SafeFile.StageDirectory(path);
        Fill(staged.Path, File.WriteAllText);
        staged.Commit();
    }

    private static void Fill(string folder, Action<string, string> write)
    {
        for (var index = 0; index < Files; index++)
        {
            write(Path.Combine(folder, $"{index}.json"), Text);
        }
    }
}
