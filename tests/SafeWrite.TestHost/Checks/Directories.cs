namespace SafeWrite.TestHost.Checks;

internal static class Directories
{
    private static bool Exchanges => Machine.IsNative && !Machine.IsWindows;

    public static void A_commit_replaces_all_that_the_folder_held(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1, files: 9);
        File.SetAttributes(Path.Combine(path, "0.txt"), FileAttributes.ReadOnly);
        using var staged = SafeFile.StageDirectory(path + Path.DirectorySeparatorChar);
        Expect.Equal(0, Directory.GetFileSystemEntries(staged.Path).Length);
        FolderVersions.Fill(staged.Path, 2);
        Expect.Equal(1, FolderVersions.In(path), "before the commit:");

        staged.Commit();

        Expect.Equal(2, FolderVersions.In(path));
        Expect.Throws<ObjectDisposedException>(staged.Commit);
        folder.ExpectOnly("data");
    }

    public static void Without_a_commit_nothing_changes(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);

        using (var staged = SafeFile.StageDirectory(path))
        {
            FolderVersions.Fill(staged.Path, 2);
        }

        Expect.Equal(1, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }

    public static void A_missing_folder_is_created_with_its_parents(Folder folder)
    {
        var path = Path.Combine(folder["parent"], "data");

        FolderVersions.Save(SafeFile.StageDirectory(path), 1, files: 50);

        Expect.Equal(1, FolderVersions.In(path));
        Expect.Equal(path, Directory.GetFileSystemEntries(folder["parent"]).Single());
    }

    public static void A_file_a_root_and_options_for_files_are_refused(Folder folder)
    {
        Expect.Throws<IOException>(() => SafeFile.StageDirectory(folder.Seed()));
        Expect.Throws<IOException>(() => SafeFile.StageDirectory(Path.GetPathRoot(folder.Root)));
        Expect.Throws<ArgumentException>(() => SafeFile.StageDirectory(folder["data"], new() { Backup = true }));

        Expect.Text(Folder.Old, folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }

    public static void A_staged_folder_that_was_deleted_is_not_committed(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);
        using var staged = SafeFile.StageDirectory(path);
        Directory.Delete(staged.Path);

        Expect.Throws<DirectoryNotFoundException>(staged.Commit);

        Expect.Equal(1, FolderVersions.In(path));
    }

    public static void A_linked_folder_stays_linked_and_keeps_its_mode(Folder folder)
    {
        Machine.NeedUnix();
        Machine.Need(Machine.SeesLinksAndModes, "this build sees no links");
        Machine.SetMode(FolderVersions.Fill(folder["real"], 1), "550");
        Machine.Symlink("real", folder["link"]);

        FolderVersions.Save(SafeFile.StageDirectory(folder["link"]), 2);

        Expect.Equal(2, FolderVersions.In(folder["real"]));
        Expect.Equal("dr-xr-x---", Machine.ModeOf(folder["real"]));
        Expect.Equal('l', Machine.ModeOf(folder["link"])[0]);
        folder.ExpectOnly("link", "real");
        Machine.SetMode(folder["real"], "750");
    }

    public static void Clearing_the_old_version_follows_no_link(Folder folder)
    {
        Machine.NeedUnix();
        string path = FolderVersions.Fill(folder["data"], 1), outside = FolderVersions.Fill(folder["outside"], 7);
        Machine.Symlink(outside, Path.Combine(path, "to-folder"));
        Machine.Symlink("../../outside/0.txt", Path.Combine(path, "inner", "to-file"));
        Machine.Symlink("nowhere", Path.Combine(path, "dangling"));

        FolderVersions.Save(SafeFile.StageDirectory(path), 2);

        Expect.Equal(7, FolderVersions.In(outside));
        folder.ExpectOnly("data", "outside");
    }

    public static void A_file_that_is_held_open_on_Windows_is_named_and_nothing_is_lost(Folder folder)
    {
        Machine.Need(Machine.IsWindows, "needs Windows");
        Machine.NeedNative();
        var path = FolderVersions.Fill(folder["data"], 1);
        using (var held = File.OpenRead(Path.Combine(path, "inner", "1.txt")))
        {
            var error = Expect.Throws<IOException>(() => FolderVersions.Save(SafeFile.StageDirectory(path), 2));
            Expect.True(error.Message.Contains($"'{held.Name}' is held open"), error.Message);
        }

        Expect.Equal(1, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }

    public static void Rivals_end_with_one_whole_version(Folder folder)
    {
        var path = folder["data"];
        var rounds = Machine.Count("SAFEWRITE_TEST_RACES", 1000) / 40;

        Child.Race(4, index => ["rewrite-folder", path, $"{rounds}", $"{index * 1000}"]);

        Expect.Equal(rounds - 1, FolderVersions.In(path) % 1000);
        folder.ExpectOnly("data");
    }

    public static void Kills_at_random_moments_leave_one_whole_version_and_no_lasting_litter(Folder folder)
    {
        var random = new Random(18);
        var path = FolderVersions.Fill(folder["data"], 0);
        for (var kill = 0; kill < Machine.Count("SAFEWRITE_TEST_KILLS", 8); kill++)
        {
            using (var child = new Child("rewrite-folder", path, "1000000", "1").AwaitReady())
            {
                child.Proceed();
                Thread.Sleep(random.Next(250));
                child.Kill();
            }

            int? seenAtOnce = Exchanges ? FolderVersions.In(path) : null;
            SafeFile.StageDirectory(path).Dispose();
            var settled = FolderVersions.In(path);
            Expect.Equal(seenAtOnce ?? settled, settled, $"kill {kill}:");
            folder.ExpectOnly("data");
        }
    }

    public static void ReplaceDirectory_moves_a_folder_over_another_or_to_a_free_name(Folder folder)
    {
        SafeFile.ReplaceDirectory(FolderVersions.Fill(folder["source"], 1, files: 9), folder["data"]);
        SafeFile.ReplaceDirectory(FolderVersions.Fill(folder["source"], 2), folder["data"]);

        Expect.Equal(2, FolderVersions.In(folder["data"]));
        folder.ExpectOnly("data");
    }

    public static void ReplaceDirectory_refuses_a_source_that_is_missing_or_overlaps(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);
        var inner = Path.Combine(path, "inner");

        Expect.Throws<DirectoryNotFoundException>(() => SafeFile.ReplaceDirectory(folder["missing"], path));
        Expect.Throws<IOException>(() => SafeFile.ReplaceDirectory(path, path));
        Expect.Throws<IOException>(() => SafeFile.ReplaceDirectory(inner, path));
        Expect.Throws<IOException>(() => SafeFile.ReplaceDirectory(path, inner));

        Expect.Equal(1, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }
}
