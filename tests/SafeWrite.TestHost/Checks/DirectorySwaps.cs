namespace SafeWrite.TestHost.Checks;

/// <summary>The route by two renames, with a failure or a kill before each of its steps.</summary>
internal static class DirectorySwaps
{
    private const int ReadyTheNew = 1, MoveOldAside = 2, MoveNewIn = 3, DiscardOld = 4;

    private static int[] StepsBeforeTheNewIsIn => [ReadyTheNew, MoveOldAside, MoveNewIn];

    public static void A_failure_before_the_new_version_is_in_leaves_the_old_one(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);
        foreach (var step in StepsBeforeTheNewIsIn)
        {
            var error = Expect.Throws<IOException>(() => FolderVersions.Save(FaultyRenames.FailingAt(step).Stage(path), 2));

            Expect.True(error.Message.Contains($"'{path}' is unchanged"), error.Message);
            Expect.Equal(1, FolderVersions.In(path), $"step {step}:");
            folder.ExpectOnly("data");
        }
    }

    public static void A_failure_to_discard_the_old_version_is_made_good_by_the_next_call(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);

        FolderVersions.Save(FaultyRenames.FailingAt(DiscardOld).Stage(path), 2);
        SafeFile.StageDirectory(path).Dispose();

        Expect.Equal(2, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }

    public static void A_swap_that_cannot_be_undone_names_the_old_version_and_the_next_call_restores_it(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);

        var error = Expect.Throws<IOException>(() => FolderVersions.Save(FaultyRenames.FailingAt(MoveNewIn, MoveNewIn + 1).Stage(path), 2));

        Expect.Equal(1, FolderVersions.In((string)error.Data["SafeWrite.RecoveryPath"]!));
        SafeFile.StageDirectory(path).Dispose();
        Expect.Equal(1, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }

    public static void A_kill_at_each_step_is_undone_or_finished_by_the_next_call(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);
        for (var step = ReadyTheNew; step <= DiscardOld; step++)
        {
            KillAt(step, path);

            SafeFile.StageDirectory(path).Dispose();

            Expect.Equal(step == DiscardOld ? 2 : 1, FolderVersions.In(path), $"step {step}:");
            folder.ExpectOnly("data");
        }
    }

    public static void A_folder_that_was_made_again_after_a_kill_does_not_cost_the_old_version(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);
        KillAt(MoveNewIn, path);
        Directory.CreateDirectory(path);
        SafeFile.StageDirectory(path).Dispose();
        Expect.Equal(1, FolderVersions.In(path), "in place of an empty folder:");

        KillAt(MoveNewIn, path);
        FolderVersions.Fill(path, 3);
        SafeFile.StageDirectory(path).Dispose();
        Expect.Equal(3, FolderVersions.In(path));
        Expect.Equal(1, FolderVersions.In(Directory.GetDirectories(folder.Root, "*.kept").Single()), "beside a filled folder:");
    }

    public static void A_failed_move_leaves_both_folders(Folder folder)
    {
        string path = FolderVersions.Fill(folder["data"], 1), source = FolderVersions.Fill(folder["source"], 2);
        foreach (var step in StepsBeforeTheNewIsIn)
        {
            Expect.Throws<IOException>(() => FaultyRenames.FailingAt(step).Swap(path).MoveIn(source));

            Expect.Equal(1, FolderVersions.In(path), $"step {step}:");
            Expect.Equal(2, FolderVersions.In(source), $"step {step}:");
            folder.ExpectOnly("data", "source");
        }
    }

    public static void A_killed_move_keeps_both_versions(Folder folder)
    {
        string path = FolderVersions.Fill(folder["data"], 1), source = FolderVersions.Fill(folder["source"], 2);
        new Child("die-in-folder-move", path, $"{MoveNewIn}", source).AwaitReady().Dispose();

        SafeFile.StageDirectory(path).Dispose();

        Expect.Equal(1, FolderVersions.In(path));
        Expect.Equal(2, FolderVersions.In(Directory.GetDirectories(folder.Root, "*.kept").Single()));
    }

    public static void RequireAtomic_refuses_this_route(Folder folder)
    {
        var path = FolderVersions.Fill(folder["data"], 1);

        Expect.Throws<IOException>(() => FolderVersions.Save(FaultyRenames.FailingAt().Stage(path, new() { RequireAtomic = true }), 2));

        Expect.Equal(1, FolderVersions.In(path));
        folder.ExpectOnly("data");
    }

    private static void KillAt(int step, string path) => new Child("die-in-folder-swap", path, $"{step}").AwaitReady().Dispose();
}
