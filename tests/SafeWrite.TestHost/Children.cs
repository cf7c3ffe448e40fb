using System.Globalization;

namespace SafeWrite.TestHost;

/// <summary>The parts that a child process plays. The first argument names the part, and the second is its file.</summary>
internal static class Children
{
    public const string Ready = "ready";

    public static byte[] Version(int index) => [.. Enumerable.Repeat((byte)('a' + (index % 26)), 40_000 + (index % 26 * 1000))];

    public static bool IsVersion(byte[] content) => content.Length > 0 && content[0] >= 'a' && content.SequenceEqual(Version(content[0] - 'a'));

    public static string LogLine(int writer, int index) => $"{writer} {index} {new string('x', index % 7 * 1000)}";

    public static int Run(string[] args)
    {
        var path = args[1];
        int Number(int position) => int.Parse(args[position], CultureInfo.InvariantCulture);
        switch (args[0])
        {
            case "save":
                Save(args[2], path, Console.OpenStandardInput(), ParseOptions(args));
                break;
            case "copy":
                SafeFile.Copy(args[2], path, overwrite: true);
                break;
            case "move":
                SafeFile.Move(args[2], path, overwrite: true);
                break;
            case "plain":
                File.WriteAllText(path, args[2]);
                break;
            case "hold-stage":
                using (var staged = SafeFile.Stage(path))
                {
                    File.WriteAllText(staged.Path, "staged");
                    AwaitParent();
                    staged.Commit();
                }

                break;
            case "stage-loop":
                // The last write comes after a shell command.
                for (var index = 0; index <= Number(2); index++)
                {
                    _ = index == Number(2) ? Machine.Run("sh", "-c", args[3]) : null;
                    Save("stage", path + index, Stream.Null, new SafeWriteOptions { Durable = false });
                }

                break;
            case "hold-update":
                SafeFile.UpdateText(path, text =>
                {
                    AwaitParent();
                    return text + "held\n";
                });
                break;
            case "hold-record-lock":
                using (var locked = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
                {
#pragma warning disable CA1416 // Asked for on Linux only.
                    locked.Lock(0, 1);
#pragma warning restore CA1416
                    AwaitParent();
                }

                break;
            case "increment":
                Repeat(Number(2), _ => Increment(path));
                break;
            case "create":
                Repeat(Number(2), index => Console.Write(SafeFile.TryCreate(path + index, Version(Number(3))) ? 'W' : '-'));
                break;
            case "append":
                Repeat(Number(2), index => Expect.True(SafeFile.TryAppend(path, LogLine(Number(3), index) + "\n"), "the log vanished"));
                break;
            case "rewrite":
                Repeat(Number(2), index => Save(Ways[index % Ways.Length], path, new MemoryStream(Version(index + Number(3))), null));
                break;
            case "increment-locked":
                Repeat(Number(2), index => IncrementInTurn(path, index));
                break;
            case "save-folder":
                FolderVersions.Save(SafeFile.StageDirectory(path, ParseOptions(args)), Number(2), Number(3));
                break;
            case "rewrite-folder":
                Repeat(Number(2), index => FolderVersions.Save(SafeFile.StageDirectory(path), index + Number(3)));
                break;
            case "die-in-folder-swap":
                FolderVersions.Save(FaultyRenames.DyingAt(Number(2)).Stage(path), 2);
                break;
            case "die-in-folder-move":
                FaultyRenames.DyingAt(Number(2)).Swap(path).MoveIn(args[3]);
                break;
            default:
                throw new ArgumentException($"No part is called {args[0]}.");
        }

        return 0;
    }

    public static void Increment(string path) =>
        SafeFile.UpdateText(path, Successor);

    public static string Successor(string number) =>
        (int.Parse(number, CultureInfo.InvariantCulture) + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Adds two: in two updates, or in two writes under one lock, of which the first replaces the file.</summary>
    private static void IncrementInTurn(string path, int index)
    {
        if (index % 2 == 0)
        {
            Increment(path);
            Increment(path);
            return;
        }

        using (SafeFile.Lock(path))
        {
            var once = Successor(File.ReadAllText(path));
            SafeFile.WriteAllText(path, once);
            SafeFile.WriteAllText(path, Successor(once));
        }
    }

    private static string[] Ways => ["bytes", "stream", "stage", "update"];

    private static SafeWriteOptions ParseOptions(string[] args) =>
        new() { RequireAtomic = args.Contains("atomic"), Durable = !args.Contains("quick"), Backup = args.Contains("backup") };

    private static void Save(string way, string path, Stream input, SafeWriteOptions? options)
    {
        switch (way)
        {
            case "bytes":
                SafeFile.WriteAllBytes(path, ReadAll(input), options);
                break;
            case "stream":
                SafeFile.Write(path, input.CopyTo, options);
                break;
            case "update":
                SafeFile.Update(path, (_, output) => input.CopyTo(output), options);
                break;
            case "create":
                Console.Write(SafeFile.TryCreate(path, input.CopyTo, options));
                break;
            case "append":
                Console.Write(SafeFile.TryAppend(path, ReadAll(input), options));
                break;
            default:
                using (var staged = SafeFile.Stage(path, options))
                {
                    using (var output = File.Create(staged.Path))
                    {
                        input.CopyTo(output);
                    }

                    staged.Commit();
                }

                break;
        }
    }

    private static byte[] ReadAll(Stream input)
    {
        var buffer = new MemoryStream();
        input.CopyTo(buffer);
        return buffer.ToArray();
    }

    private static void Repeat(int count, Action<int> step)
    {
        AwaitParent();
        for (var index = 0; index < count; index++)
        {
            step(index);
        }
    }

    private static void AwaitParent()
    {
        Console.WriteLine(Ready);
        Console.In.ReadToEnd();
    }
}
