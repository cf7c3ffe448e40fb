namespace SafeWrite.TestHost.Checks;

/// <summary>What the file is must survive the write. The checks that need root are in SafeWrite.Tests.</summary>
internal static class Identity
{
    public static void The_mode_is_kept_whatever_the_writer_does_to_the_staged_file(Folder folder)
    {
        Machine.NeedUnix();
        var path = folder.Seed();
        Machine.SetMode(path, "770");
        SafeFile.WriteAllText(path, "new");
        Expect.Equal("-rwxrwx---", Machine.ModeOf(path));

        Machine.Need(Machine.SeesLinksAndModes, "before .NET 7 the class library cannot set a mode");
        using (var staged = SafeFile.Stage(path))
        {
            Expect.True(Machine.ModeOf(staged.Path).EndsWith("---", StringComparison.Ordinal), "others can read the staged file");
            File.Delete(staged.Path);
            File.WriteAllText(staged.Path, "newer");
            staged.Commit();
        }

        Expect.Equal("-rwxrwx---", Machine.ModeOf(path));
    }

    public static void A_new_file_gets_the_mode_that_File_gives(Folder folder)
    {
        Machine.NeedUnix();
        SafeFile.WriteAllText(folder["ours"], "new");
        Expect.Equal(Machine.ModeOf(folder.Seed()), Machine.ModeOf(folder["ours"]));
    }

    public static void A_link_that_climbs_out_of_a_linked_folder_is_followed_as_the_kernel_does(Folder folder)
    {
        Machine.NeedUnix();
        Directory.CreateDirectory(folder["real/inner"]);
        Machine.Symlink("real/inner", folder["shortcut"]);
        Machine.Symlink("../data.txt", folder["real/inner/link"]);
        Machine.Symlink("shortcut/link", folder["start"]);
        folder.Seed(name: "real/data.txt");
        folder.Seed("decoy");

        SafeFile.UpdateText(folder["start"], text => text + "new");

        Expect.Text(Folder.Old + "new", folder["real/data.txt"]);
        Expect.Text("decoy", folder["data.txt"]);
        Expect.Equal("ll", $"{Machine.ModeOf(folder["start"])[0]}{Machine.ModeOf(folder["real/inner/link"])[0]}");
    }

    public static void TryCreate_counts_a_dangling_link_as_taken(Folder folder)
    {
        Machine.NeedUnix();
        Machine.Symlink("later", folder["link"]);
        Expect.True(!SafeFile.TryCreate(folder["link"], "new") && !SafeFile.TryAppend(folder["link"], "new"), "wrote through the link");
        folder.ExpectOnly("link");
    }

    public static void Hard_links_stay_joined(Folder folder)
    {
        Machine.NeedNative();
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);
        foreach (var content in new[] { new string('x', 600_000), "short", "" })
        {
            SafeFile.WriteAllText(path, content);
            Expect.Text(content, folder["twin"]);
        }

        SafeFile.Copy(folder.Seed("copied", "source"), path, overwrite: true);
        SafeFile.UpdateText(path, text => text + "!", new SafeWriteOptions { Backup = true });
        Expect.Text("copied!", folder["twin"]);
        Expect.Text("copied", path + ".bak");
        Expect.Throws<IOException>(() => SafeFile.Copy(path, folder["twin"], overwrite: true));
        folder.ExpectOnly("data.txt", "data.txt.bak", "source", "twin");
    }

    public static void A_copy_in_place_keeps_the_time_that_the_writer_gave_the_staged_file(Folder folder)
    {
        Machine.NeedNative();
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);
        var packed = new DateTime(2020, 2, 2, 0, 0, 0, DateTimeKind.Utc);

        using (var staged = SafeFile.Stage(path))
        {
            File.WriteAllText(staged.Path, "extracted");
            File.SetLastWriteTimeUtc(staged.Path, packed);
            staged.Commit();
        }

        Expect.Text("extracted", folder["twin"]);
        Expect.Equal(packed, File.GetLastWriteTimeUtc(path));
    }

    public static void A_copy_in_place_waits_for_an_update_but_not_for_another_programs_lock(Folder folder)
    {
        Machine.Need(Machine.IsNative && Machine.IsLinux, "elsewhere the update lock is not on the file");
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);
        using (new Child("hold-update", path).AwaitReady())
        {
            using var impatient = new CancellationTokenSource(300);
            Expect.Cancelled(SafeFile.WriteAllTextAsync(path, "too early", impatient.Token));
        }

        using (new Child("hold-record-lock", path).AwaitReady())
        {
            Expect.True(SafeFile.WriteAllTextAsync(path, "new").Wait(TimeSpan.FromMinutes(1)), "still waiting");
        }

        Expect.Text("new", folder["twin"]);
    }

    public static void A_FIFO_is_written_and_not_replaced(Folder folder)
    {
        Machine.NeedUnix();
        var fifo = folder["fifo"];
        Machine.Run("mkfifo", fifo);
        void Deliver(Action write)
        {
            using var reader = Machine.Start("cat", [fifo]);
            write();
            Expect.Equal("new", reader.StandardOutput.ReadToEnd());
        }

        Deliver(() => SafeFile.WriteAllText(fifo, "new"));
        Deliver(() => SafeFile.TryAppend(fifo, "new"));
        Deliver(() => SafeFile.Copy(folder.Seed("new"), fifo, overwrite: true));
        Expect.Equal('p', Machine.ModeOf(fifo)[0]);
        folder.ExpectOnly("data.txt", "fifo");
    }

    public static void Redirected_standard_output_is_written_through_its_descriptor(Folder folder)
    {
        Machine.Need(Machine.IsLinux, "needs /proc");
        var path = folder.Seed();
        using var holder = Machine.Start("sh", ["-c", $"exec 7<'{path}'; echo; read x; cat <&7"]);
        holder.StandardOutput.ReadLine();

        SafeFile.WriteAllText($"/proc/{holder.Id}/fd/7", "new");

        holder.StandardInput.Close();
        Expect.Equal("new", holder.StandardOutput.ReadToEnd());
    }
}
