namespace SafeWrite.TestHost.Checks;

internal static class Writes
{
    public static void A_file_is_filtered_into_itself(Folder folder)
    {
        var path = folder.Seed("a\n#b\nc\n");
        SafeFile.WriteAllLines(path, File.ReadLines(path).Where(line => line[0] != '#'));
        Expect.Equal("a c", string.Join(" ", File.ReadAllLines(path)));
        folder.ExpectOnly("data.txt");
    }

    public static async Task A_file_is_filtered_into_itself_asynchronously(Folder folder)
    {
        var path = folder.Seed("a\nb\nc\n");
        await SafeFile.WriteAllLinesAsync(path, File.ReadLines(path).Take(2));
        Expect.Equal("a b", string.Join(" ", File.ReadAllLines(path)));
    }

    public static void A_callback_that_throws_leaves_the_old_file(Folder folder)
    {
        var path = folder.Seed();
        var failure = new IOException("the caller's own");
        var thrown = Expect.Throws<IOException>(() => SafeFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000], 0, 100_000);
            throw failure;
        }));

        Expect.True(ReferenceEquals(failure, thrown), "the exception was replaced");
        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt");
    }

    public static void A_callback_may_seek_read_back_and_close_its_stream(Folder folder)
    {
        SafeFile.Write(folder["new"], stream =>
        {
            using var writer = new BinaryWriter(stream);
            writer.Write([0, 2, 3, 4]);
            stream.Position = 1;
            var second = (byte)stream.ReadByte();
            stream.Seek(0, SeekOrigin.Begin);
            stream.WriteByte(second);
            stream.SetLength(3);
        });

        Expect.Bytes([2, 2, 3], folder["new"]);
    }

    public static void A_stream_that_escapes_its_callback_is_dead(Folder folder)
    {
        Stream? escaped = null;
        SafeFile.Write(folder["new"], stream => escaped = stream);
        Expect.Throws<ObjectDisposedException>(() => escaped!.WriteByte(1));
        Expect.Text("", folder["new"]);
    }

    public static void An_async_lambda_is_refused_where_nothing_can_await_it(Folder folder)
    {
        var path = folder.Seed();
        Expect.Throws<ArgumentException>(() => SafeFile.Write(path, async _ => await Task.Yield()));
        Expect.Throws<ArgumentException>(() => SafeFile.WriteText(path, async _ => await Task.Yield()));
        Expect.Throws<ArgumentException>(() => SafeFile.Update(path, async (_, _) => await Task.Yield()));
        Expect.Text(Folder.Old, path);
    }

    public static async Task Text_and_async_callbacks_write_their_content(Folder folder)
    {
        SafeFile.WriteText(folder["text"], writer => writer.Write('é'), Encoding.Unicode);
        await SafeFile.WriteTextAsync(folder["async-text"], writer => writer.WriteAsync("é"));
        await SafeFile.WriteAsync(folder["async"], stream => new MemoryStream([1, 2]).CopyToAsync(stream));

        Expect.Bytes([0xFF, 0xFE, 0xE9, 0], folder["text"]);
        Expect.Bytes([0xC3, 0xA9], folder["async-text"]);
        Expect.Bytes([1, 2], folder["async"]);
    }

    public static void Null_and_default_bind_as_they_do_on_File(Folder folder)
    {
        var path = folder.Seed();
        Action<string, string> group = SafeFile.WriteAllText;
        group(path, "new");
        Expect.Equal("encoding", Expect.Throws<ArgumentNullException>(() => SafeFile.WriteAllText(path, "", null)).ParamName);
        Expect.Equal("encoding", Expect.Throws<ArgumentNullException>(() => SafeFile.WriteAllLines(path, new List<string>(), default)).ParamName);
        Expect.Equal("encoding", Expect.Throws<ArgumentNullException>(() => SafeFile.WriteAllTextAsync(path, "", null)).ParamName);
        Expect.Text("new", path);
    }

    public static async Task TryCreate_creates_only_what_is_missing(Folder folder)
    {
        Expect.True(SafeFile.TryCreate(folder["a"], "é", Encoding.UTF8), "not created");
        Expect.True(await SafeFile.TryCreateAsync(folder["b"], [1]), "not created");
        Expect.True(!await SafeFile.TryCreateAsync(folder["a"], "again"), "created twice");
        Expect.True(!SafeFile.TryCreate(folder["b"], _ => throw new InvalidOperationException("a loser's callback ran")), "created twice");
        Expect.True(!SafeFile.TryCreate(folder["c"], _ => folder.Seed("rival", "c")), "overwrote a file that appeared meanwhile");
        Expect.Throws<DirectoryNotFoundException>(() => SafeFile.TryCreate(folder["missing/d"], ""));
        Expect.Throws<UnauthorizedAccessException>(() => SafeFile.TryCreate(folder.Root, ""));

        Expect.Bytes([0xEF, 0xBB, 0xBF, 0xC3, 0xA9], folder["a"]);
        Expect.Bytes([1], folder["b"]);
        Expect.Text("rival", folder["c"]);
        folder.ExpectOnly("a", "b", "c");
    }

    public static async Task TryAppend_never_creates(Folder folder)
    {
        Expect.True(!SafeFile.TryAppend(folder["log"], "text"), "appended to nothing");
        Expect.True(!await SafeFile.TryAppendAsync(folder["missing/log"], [1]), "appended to nothing");
        Expect.Throws<UnauthorizedAccessException>(() => SafeFile.TryAppend(folder.Root, "text"));
        folder.ExpectOnly();
    }

    public static async Task TryAppend_writes_the_bytes_of_AppendAllText(Folder folder)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.ASCII })
        {
            foreach (var (start, text) in new[] { ("", "é\n"), ("", ""), ("old", "é\n"), ("old", null) })
            {
                File.AppendAllText(folder.Seed(start, "theirs"), text, encoding);
                Expect.True(SafeFile.TryAppend(folder.Seed(start, "ours"), text, encoding), "not appended");
                Expect.True(await SafeFile.TryAppendAsync(folder.Seed(start, "async"), text, encoding), "not appended");
                Expect.Bytes(File.ReadAllBytes(folder["theirs"]), folder["ours"]);
                Expect.Bytes(File.ReadAllBytes(folder["theirs"]), folder["async"]);
            }
        }

        folder.ExpectOnly("async", "ours", "theirs");
    }

    public static void Move_overwrites_on_every_framework(Folder folder)
    {
        SafeFile.Move(folder.Seed("new", "source"), folder.Seed(), overwrite: true);
        SafeFile.Move(folder["data.txt"], folder["data.txt"], overwrite: true);
        Expect.Text("new", folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }
}
