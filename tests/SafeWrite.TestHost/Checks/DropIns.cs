namespace SafeWrite.TestHost.Checks;

/// <summary>Runs each drop-in beside its original in twin folders, and compares all that can be seen.</summary>
internal static class DropIns
{
    private const int Seed = 20240229;

    private static readonly string[] Pieces = ["a", "line\n", "\r\n", "\r", "é", "日本語", "😀", "\0", "\uFEFF", " ", new('x', 5000), new('é', 9000)];

    private static readonly Encoding?[] AllEncodings =
    [
        Encoding.UTF8, new UTF8Encoding(false), new UTF8Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode,
        Encoding.UTF32, Encoding.ASCII, Encoding.GetEncoding("iso-8859-1"), null,
    ];

    private static readonly string?[] Paths =
    [
        null, "", "new.txt", "file.txt", "empty.txt", "readonly.txt", "held.txt", "folder", "folder/", "folder/new.txt", "folder/../file.txt",
        "missing/new.txt", "missing/", "file.txt/", "file.txt/new.txt", "nul\0.txt", "sp ace é.txt", "no-extension", ".hidden", new('n', 300),
        .. Machine.IsWindows ? new[] { "wild*.txt", "pipe|.txt" } : ["link", "dangling", "dangling-deep", "loop", "folder-link", new('n', 255)],
    ];

    private delegate void Call(string path, string text, string[] lines, byte[] bytes, Encoding encoding);

    public static void Writes_match_on_every_path(Folder _)
    {
        foreach (var (name, original, dropIn) in Writers())
        {
            // Windows waits two seconds for a held file, so it is tried with one call only.
            foreach (var path in Paths.Where(path => path != "held.txt" || !Machine.IsWindows || name == "WriteAllBytes"))
            {
                Action<Folder> With(Call call) => folder => call(Resolve(folder, path), "é\n", ["a", "b"], [1, 2], Encoding.UTF8);
                Compare($"{name}({path})", With(original), With(dropIn));
            }
        }
    }

    public static void Writes_match_for_random_contents_and_encodings(Folder folder)
    {
        var random = new Random(Seed);
        string? Text() => random.Next(12) switch
        {
            0 => null,
            1 => "lone \uD83D",
            2 => "\uDE00 lone",
            _ => string.Concat(Enumerable.Range(0, random.Next(8)).Select(_ => Pieces[random.Next(Pieces.Length)])),
        };

        for (var round = 0; round < 54; round++)
        {
            // Every encoding first meets no text, where runtimes differ on whether to write its mark.
            var text = (round < AllEncodings.Length ? "" : round < 2 * AllEncodings.Length ? null : Text())!;
            var lines = random.Next(10) == 0 ? null! : Enumerable.Range(0, random.Next(4)).Select(_ => Text()!).ToArray();
            var bytes = text == null ? null! : Encoding.Unicode.GetBytes(text);
            var encoding = AllEncodings[round % AllEncodings.Length]!;
            foreach (var (name, original, dropIn) in Writers())
            {
                var expected = Expect.Caught(() => original(folder.Seed(name: "theirs"), text!, lines, bytes, encoding));
                var actual = Expect.Caught(() => dropIn(folder.Seed(name: "ours"), text!, lines, bytes, encoding));
                Expect.Equal(Describe(expected), Describe(actual), $"{name}, round {round}:");
                Expect.Bytes(expected == null ? File.ReadAllBytes(folder["theirs"]) : Encoding.UTF8.GetBytes(Folder.Old), folder["ours"], $"{name}, round {round}:");
            }
        }

        folder.ExpectOnly("ours", "theirs");
    }

    public static void Copy_matches_on_every_path(Folder _)
    {
        CompareTransfers("Copy", File.Copy, SafeFile.Copy);
        CompareTransfers("Copy over", (from, to) => File.Copy(from, to, true), (from, to) => SafeFile.Copy(from, to, true));
    }

    public static void Move_matches_on_every_path(Folder _)
    {
        CompareTransfers("Move", File.Move, SafeFile.Move);
#if MODERN_HELPER
        CompareTransfers("Move over", (from, to) => File.Move(from, to, true), (from, to) => SafeFile.Move(from, to, true));
#endif
    }

    public static void Stage_throws_as_its_mode_would(Folder _)
    {
        foreach (var mode in new[] { FileMode.Create, FileMode.CreateNew, FileMode.Truncate, FileMode.Open, FileMode.OpenOrCreate })
        {
            foreach (var path in Paths.Where(path => path != "dangling-deep" || Machine.SeesLinksAndModes))
            {
                void Empty(Folder folder)
                {
                    using var stream = new FileStream(Resolve(folder, path), mode, FileAccess.Write);
                    stream.SetLength(0);
                }

                Compare($"Stage({path}, {mode})", Empty, folder =>
                {
                    using var staged = SafeFile.Stage(Resolve(folder, path), mode);
                    Expect.Equal(null, Expect.Caught(staged.Commit), "it is for Stage to throw, not Commit:");
                });
            }
        }
    }

    public static void Copy_passes_on_the_time_and_mode_as_File_does(Folder folder)
    {
        var source = folder.Seed("new", "source");
        File.SetLastWriteTimeUtc(source, new DateTime(2020, 1, 2, 3, 4, 6, DateTimeKind.Utc));
        if (!Machine.IsWindows)
        {
            Machine.SetMode(source, "550");
        }

        File.Copy(source, folder.Seed(name: "theirs"), true);
        SafeFile.Copy(source, folder.Seed(name: "ours"), true);

        Expect.Equal(File.GetLastWriteTimeUtc(folder["theirs"]), File.GetLastWriteTimeUtc(folder["ours"]));
        Expect.True(Machine.IsWindows || Machine.ModeOf(folder["theirs"]) == Machine.ModeOf(folder["ours"]), "the modes differ");
    }

    private static IEnumerable<(string Name, Call Original, Call DropIn)> Writers()
    {
        yield return ("WriteAllText", (p, t, l, b, e) => File.WriteAllText(p, t), (p, t, l, b, e) => SafeFile.WriteAllText(p, t));
        yield return ("WriteAllText+e", (p, t, l, b, e) => File.WriteAllText(p, t, e), (p, t, l, b, e) => SafeFile.WriteAllText(p, t, e));
        yield return ("WriteAllLines", (p, t, l, b, e) => File.WriteAllLines(p, l), (p, t, l, b, e) => SafeFile.WriteAllLines(p, l));
        yield return ("WriteAllLines+e", (p, t, l, b, e) => File.WriteAllLines(p, l, e), (p, t, l, b, e) => SafeFile.WriteAllLines(p, l, e));
        yield return ("WriteAllLines lazy", (p, t, l, b, e) => File.WriteAllLines(p, l.AsEnumerable()), (p, t, l, b, e) => SafeFile.WriteAllLines(p, l.AsEnumerable()));
        yield return ("WriteAllLines lazy+e", (p, t, l, b, e) => File.WriteAllLines(p, l.AsEnumerable(), e), (p, t, l, b, e) => SafeFile.WriteAllLines(p, l.AsEnumerable(), e));
        yield return ("WriteAllBytes", (p, t, l, b, e) => File.WriteAllBytes(p, b), (p, t, l, b, e) => SafeFile.WriteAllBytes(p, b));
#if NET
        yield return ("WriteAllTextAsync", (p, t, l, b, e) => Await(File.WriteAllTextAsync(p, t)), (p, t, l, b, e) => Await(SafeFile.WriteAllTextAsync(p, t)));
        yield return ("WriteAllTextAsync+e", (p, t, l, b, e) => Await(File.WriteAllTextAsync(p, t, e)), (p, t, l, b, e) => Await(SafeFile.WriteAllTextAsync(p, t, e)));
        yield return ("WriteAllLinesAsync", (p, t, l, b, e) => Await(File.WriteAllLinesAsync(p, l)), (p, t, l, b, e) => Await(SafeFile.WriteAllLinesAsync(p, l)));
        yield return ("WriteAllLinesAsync+e", (p, t, l, b, e) => Await(File.WriteAllLinesAsync(p, l, e)), (p, t, l, b, e) => Await(SafeFile.WriteAllLinesAsync(p, l, e)));
        yield return ("WriteAllBytesAsync", (p, t, l, b, e) => Await(File.WriteAllBytesAsync(p, b)), (p, t, l, b, e) => Await(SafeFile.WriteAllBytesAsync(p, b)));
#endif
#if MODERN_HELPER
        yield return ("WriteAllText span", (p, t, l, b, e) => File.WriteAllText(p, t.AsSpan()), (p, t, l, b, e) => SafeFile.WriteAllText(p, t.AsSpan()));
        yield return ("WriteAllText span+e", (p, t, l, b, e) => File.WriteAllText(p, t.AsSpan(), e), (p, t, l, b, e) => SafeFile.WriteAllText(p, t.AsSpan(), e));
        yield return ("WriteAllBytes span", (p, t, l, b, e) => File.WriteAllBytes(p, b.AsSpan()), (p, t, l, b, e) => SafeFile.WriteAllBytes(p, b.AsSpan()));
        yield return ("WriteAllTextAsync memory", (p, t, l, b, e) => Await(File.WriteAllTextAsync(p, t.AsMemory())), (p, t, l, b, e) => Await(SafeFile.WriteAllTextAsync(p, t.AsMemory())));
        yield return ("WriteAllTextAsync memory+e", (p, t, l, b, e) => Await(File.WriteAllTextAsync(p, t.AsMemory(), e)), (p, t, l, b, e) => Await(SafeFile.WriteAllTextAsync(p, t.AsMemory(), e)));
        yield return ("WriteAllBytesAsync memory", (p, t, l, b, e) => Await(File.WriteAllBytesAsync(p, b.AsMemory())), (p, t, l, b, e) => Await(SafeFile.WriteAllBytesAsync(p, b.AsMemory())));
#endif
    }

#if NET
    private static void Await(Task task) => task.GetAwaiter().GetResult();
#endif

    private static void CompareTransfers(string name, Action<string, string> original, Action<string, string> dropIn)
    {
        // Mono copies a broken link as a link, and throws a plain IOException for a path below a file.
        // A helper with neither native calls nor modern .NET cannot see where a link leads.
        // Wine lets root replace a read-only file by some calls and not by others.
        string?[] unlike =
        [
            .. Machine.IsMono ? new[] { "dangling", "dangling-deep", "loop", "file.txt/new.txt" } : [],
            .. Machine.SeesLinksAndModes ? [] : new[] { "link" },
            .. Machine.IsWine && !Machine.IsNative ? new[] { "readonly.txt" } : [],
        ];
        foreach (var (from, to) in Paths.Except(unlike).SelectMany(path => new (string?, string?)[] { (path, "other.txt"), (path, "empty.txt"), ("file.txt", path) }))
        {
            Action<Folder> With(Action<string, string> call) => folder => call(Resolve(folder, from), Resolve(folder, to));
            Compare($"{name}({from}, {to})", With(original), With(dropIn));
        }
    }

    private static string Resolve(Folder folder, string? path) => string.IsNullOrEmpty(path) ? path! : folder.Root + Path.DirectorySeparatorChar + path;

    private static string Describe(Exception? error) => error is ArgumentNullException missing ? $"null {missing.ParamName}" : error?.GetType().Name ?? "success";

    private static void Compare(string label, Action<Folder> original, Action<Folder> dropIn)
    {
        var (expected, _, wanted) = Observe(original);
        var (actual, before, after) = Observe(dropIn);
        Expect.Equal(Describe(expected), Describe(actual), $"{label}: {actual?.Message}");
        Expect.Equal(expected == null ? wanted : before, after, label);
        Expect.True(actual?.Message.Contains(".safewrite-") != true, $"{label} names the staged file: {actual?.Message}");
    }

    private static (Exception? Error, string Before, string After) Observe(Action<Folder> call)
    {
        using var folder = new Folder();
        folder.Seed(name: "file.txt");
        folder.Seed("", "empty.txt");
        folder.Seed("held", "held.txt");
        File.SetAttributes(folder.Seed("read-only", "readonly.txt"), FileAttributes.ReadOnly);
        Directory.CreateDirectory(folder["folder"]);
        if (!Machine.IsWindows)
        {
            Machine.Symlink("file.txt", folder["link"]);
            Machine.Symlink("later.txt", folder["dangling"]);
            Machine.Symlink("missing/later.txt", folder["dangling-deep"]);
            Machine.Symlink("loop", folder["loop"]);
            Machine.Symlink("folder", folder["folder-link"]);
        }

        var before = Snapshot(folder.Root);
        Exception? error;
        using (new FileStream(folder["held.txt"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            error = Expect.Caught(() => call(folder));
        }

        return (error, before, Snapshot(folder.Root));
    }

    private static string Snapshot(string directory) => string.Join(" ", Directory.GetFileSystemEntries(directory).OrderBy(entry => entry, StringComparer.Ordinal).Select(entry =>
    {
        var attributes = new FileInfo(entry).Attributes;
        var content = (attributes & FileAttributes.ReparsePoint) != 0 ? "link"
            : Directory.Exists(entry) ? Snapshot(entry)
            : Convert.ToBase64String(File.ReadAllBytes(entry)) + (attributes & FileAttributes.ReadOnly);
        return $"{Path.GetFileName(entry)}({content})";
    }));
}
