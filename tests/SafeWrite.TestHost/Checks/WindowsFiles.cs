using System.IO.MemoryMappedFiles;
using SafeWrite.Internal;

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

    public static void A_staged_write_gets_past_another_writer_and_a_one_shot_call_does_not(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        using (var other = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
        {
            Expect.Equal(
                Expect.Throws<IOException>(() => File.WriteAllText(path, "new")).HResult,
                Expect.Throws<IOException>(() => SafeFile.WriteAllText(path, "new")).HResult);
            using var staged = SafeFile.Stage(path);
            File.WriteAllText(staged.Path, "new");
            staged.Commit();
            Expect.Equal("new", new StreamReader(other).ReadToEnd());
        }

        folder.ExpectOnly("data.txt");
    }

    public static void A_mapped_file_that_cannot_be_shortened_is_left_whole(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        using (var reader = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        using (var map = MemoryMappedFile.CreateFromFile(reader, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, true))
        using (map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read))
        {
            Expect.Equal(
                Expect.Throws<IOException>(() => File.WriteAllText(path, "new")).HResult,
                Expect.Throws<IOException>(() => SafeFile.WriteAllText(path, "new")).HResult);
        }

        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt");
    }

    public static void Alternate_streams_go_with_an_overwrite_and_stay_through_an_update(Folder folder)
    {
        NeedWindows();
        var path = folder.Seed();
        var zone = path + ":Zone.Identifier";
        Expect.Caught(() => File.WriteAllText(zone, "zone"));
        Machine.Need(Machine.IsNative && File.Exists(zone) && folder.Entries().Length == 1, "needs native calls and alternate streams");

        SafeFile.UpdateText(path, text => text + "more");
        Expect.Text("zone", zone);
        SafeFile.WriteAllText(path, "new");
        Expect.True(!File.Exists(zone), "File would have dropped the stream");
    }

    public static void An_index_that_a_volume_gives_to_many_files_does_not_make_them_one(Folder _)
    {
        static bool? AreOne(long index, long created) =>
            new WindowsFileStatus { Index = index, Created = 1 }.IsSameFile(new WindowsFileStatus { Index = index, Created = created });

        Expect.Equal(true, AreOne(7, created: 1));
        Expect.Equal(false, AreOne(7, created: 2));
        Expect.Equal(null, AreOne(0, created: 1));
        Expect.Equal(null, AreOne(-1, created: 1));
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
