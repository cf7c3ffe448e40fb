namespace SafeWrite.TestHost.Checks;

internal static class Options
{
    private static readonly DateTime LongAgo = new(2020, 1, 2, 3, 4, 6, DateTimeKind.Utc);

    public static void Backup_keeps_the_previous_version(Folder folder)
    {
        var path = folder["data.txt"];
        var options = new SafeWriteOptions { Backup = true };
        SafeFile.WriteAllText(path, "first", options);
        folder.ExpectOnly("data.txt");

        SafeFile.WriteAllText(path, "second", options);
        File.SetLastWriteTimeUtc(path, LongAgo);
        SafeFile.UpdateText(path, _ => "third", options);
        Expect.Text("second", path + ".bak");
        Expect.Equal(LongAgo, File.GetLastWriteTimeUtc(path + ".bak"));

        SafeFile.Move(folder.Seed("fourth", "source"), path, true, new SafeWriteOptions { Backup = true, BackupSuffix = "~" });
        Expect.Text("third", path + "~");
        Expect.Text("fourth", path);
        folder.ExpectOnly("data.txt", "data.txt.bak", "data.txt~");
    }

    public static void A_backup_is_as_private_as_its_file_and_never_goes_through_a_link(Folder folder)
    {
        Machine.NeedUnix();
        var path = folder.Seed();
        Machine.SetMode(path, "640");
        Machine.Symlink(folder.Seed("bystander", "other"), path + ".bak");

        SafeFile.WriteAllText(path, "new", new SafeWriteOptions { Backup = true });

        Expect.Equal("-rw-r-----", Machine.ModeOf(path + ".bak"));
        Expect.Text(Folder.Old, path + ".bak");
        Expect.Text("bystander", folder["other"]);
    }

    public static void A_backup_that_fails_stops_the_write(Folder folder)
    {
        var path = folder.Seed();
        Directory.CreateDirectory(path + ".bak");
        var error = Expect.Caught(() => SafeFile.WriteAllText(path, "new", new SafeWriteOptions { Backup = true }));

        Expect.True(error is IOException or UnauthorizedAccessException && !error.Message.Contains(".safewrite-"), $"{error}");
        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt", "data.txt.bak");
    }

    public static void A_backup_never_replaces_the_file_being_moved(Folder folder)
    {
        var path = folder.Seed();
        Expect.Throws<IOException>(() => SafeFile.Move(folder.Seed("saved", "data.txt.bak"), path, true, new SafeWriteOptions { Backup = true }));
        Expect.Text("saved", path + ".bak");
    }

    public static void A_backup_suffix_must_make_another_name(Folder _)
    {
        foreach (var suffix in new[] { null, "", ".", " ", "/x" })
        {
            Expect.Throws<ArgumentException>(() => new SafeWriteOptions().BackupSuffix = suffix);
        }
    }

    public static void RefuseEmpty_protects_content_and_nothing_else(Folder folder)
    {
        var path = folder.Seed();
        var options = new SafeWriteOptions { RefuseEmpty = true };
        Expect.Throws<IOException>(() => SafeFile.WriteAllBytes(path, [], options));
        Expect.Throws<IOException>(() => SafeFile.WriteAllText(path, "", Encoding.Unicode, options));
        Expect.Throws<IOException>(() => SafeFile.UpdateLines(path, _ => [], options));
        Expect.Throws<IOException>(() => SafeFile.Move(folder.Seed("", "source"), path, true, options));
        Expect.Text(Folder.Old, path);

        SafeFile.WriteAllText(folder["new"], "", options);
        SafeFile.WriteAllText(folder["new"], "", options);
        SafeFile.WriteAllText(path, "x", options);
        Expect.Text("x", path);
        folder.ExpectOnly("data.txt", "new", "source");
    }

    public static void SkipIfUnchanged_keeps_the_timestamp(Folder folder)
    {
        var content = new string('x', 128 * 1024);
        var path = folder.Seed(content);
        File.SetLastWriteTimeUtc(path, LongAgo);
        var options = new SafeWriteOptions { SkipIfUnchanged = true, Backup = true };

        SafeFile.WriteAllText(path, content, options);
        SafeFile.UpdateLines(path, lines => lines, options);
        Expect.Equal(LongAgo, File.GetLastWriteTimeUtc(path));
        folder.ExpectOnly("data.txt");

        var changed = content.Remove(0, 1) + "y";
        SafeFile.WriteAllText(path, changed, options);
        Expect.Text(changed, path);
    }

    public static void SkipIfUnchanged_does_not_take_a_link_to_the_moved_file_for_a_copy_of_it(Folder folder)
    {
        Machine.NeedUnix();
        Machine.Symlink("data.txt", folder["link"]);
        SafeFile.Move(folder.Seed(), folder["link"], true, new SafeWriteOptions { SkipIfUnchanged = true });
        Expect.Text(Folder.Old, folder["link"]);
    }

    public static void RequireAtomic_throws_rather_than_write_in_place(Folder folder)
    {
        Machine.NeedNative();
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);

        var error = Expect.Throws<IOException>(() => SafeFile.WriteAllText(path, "new", new SafeWriteOptions { RequireAtomic = true }));

        Expect.True(error.Message.Contains("hard links"), error.Message);
        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt", "twin");
    }

    public static void Options_are_read_when_the_call_starts(Folder folder)
    {
        var options = new SafeWriteOptions { Durable = false };
        using var staged = SafeFile.Stage(folder.Seed(), options);
        options.RefuseEmpty = true;
        staged.Commit();
        Expect.Text("", folder["data.txt"]);
    }
}
