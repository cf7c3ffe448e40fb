namespace SafeWrite.TestHost.Checks;

internal static class WindowsFiles
{
    public static void A_brief_lock_is_waited_out(Folder folder)
    {
        NeedWindows();
        foreach (var share in new[] { FileShare.Read, FileShare.None })
        {
            var scanner = new FileStream(folder.Seed(), FileMode.Open, FileAccess.Read, share);
            var closer = new Thread(() =>
            {
                Thread.Sleep(200);
                scanner.Dispose();
            });
            closer.Start();
            SafeFile.WriteAllText(folder["data.txt"], "new", new SafeWriteOptions { RequireAtomic = true });
            closer.Join();
            Expect.Text("new", folder["data.txt"]);
        }
    }

    public static void A_reader_that_stays_fails_the_write_as_it_would_File(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        using (File.OpenRead(path))
        {
            Expect.Equal(Expect.Throws<IOException>(() => File.WriteAllText(path, "new")).HResult, Expect.Throws<IOException>(() => SafeFile.WriteAllText(path, "new")).HResult);
        }

        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt");
    }

    public static void A_reader_that_shares_writing_gets_the_content_in_place(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        using var tail = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        SafeFile.WriteAllText(path, "new");
        Expect.Equal("new", tail.ReadToEnd());
        folder.ExpectOnly("data.txt");
    }

    public static void A_hidden_file_stays_hidden_and_a_plain_one_plain(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        SafeFile.WriteAllText(path, "new");
        Expect.Equal(default, File.GetAttributes(path) & FileAttributes.Hidden);

        File.SetAttributes(path, FileAttributes.Hidden);
        Machine.Need(File.GetAttributes(path).HasFlag(FileAttributes.Hidden), "this volume has no hidden attribute");
        SafeFile.WriteAllText(path, "newer");
        Expect.Equal(FileAttributes.Hidden, File.GetAttributes(path) & FileAttributes.Hidden);
    }

    public static void The_null_device_is_written(Folder _)
    {
        NeedWindows();
        SafeFile.WriteAllText("NUL", "new");
        Expect.Throws<IOException>(() => SafeFile.WriteAllText("NUL", "new", new SafeWriteOptions { RequireAtomic = true }));
    }

    public static void A_path_past_260_characters_works(Folder folder)
    {
        NeedWindows();
        var path = Path.Combine(Directory.CreateDirectory(folder[new string('d', 200)]).FullName, new string('f', 200));
        SafeFile.WriteAllText(path, "first");
        SafeFile.UpdateText(path, text => text + "!", new SafeWriteOptions { RequireAtomic = true });
        Expect.Text("first!", path);
    }

    private static void NeedWindows() => Machine.Need(Machine.IsWindows, "needs Windows");
}
