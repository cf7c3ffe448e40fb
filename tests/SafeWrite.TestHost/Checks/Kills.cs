namespace SafeWrite.TestHost.Checks;

internal static class Kills
{
    public static void At_random_moments_leave_a_whole_file_and_no_lasting_litter(Folder folder)
    {
        var count = Machine.Count("SAFEWRITE_TEST_KILLS", 8);
        var random = new Random(9);
        var path = folder["data.txt"];
        File.WriteAllBytes(path, Children.Version(0));
        for (var kill = 0; kill < count; kill++)
        {
            using (var child = new Child("rewrite", path, "1000000", $"{kill}").AwaitReady())
            {
                child.Proceed();
                Thread.Sleep(random.Next(150));
                child.Kill();
            }

            // A kill inside ReplaceFile leaves the name missing until the next write in the folder.
            var swaps = Machine.IsWindows && !Machine.IsNative;
            Expect.True(swaps || File.Exists(path), $"kill {kill} lost the file");
            SafeFile.WriteAllText(folder["other"], "next");
            Expect.True(Children.IsVersion(File.ReadAllBytes(path)), $"kill {kill} tore the file");
            SafeFile.WriteAllBytes(path, Children.Version(kill));
            folder.ExpectOnly("data.txt", "other");
        }
    }

    public static void A_killed_lock_holder_blocks_nobody(Folder folder)
    {
        var path = folder.Seed();
        using var holder = new Child("hold-update", path).AwaitReady();
        var waiting = SafeFile.UpdateTextAsync(path, text => text + "next");
        holder.Kill();

        Expect.True(waiting.Wait(TimeSpan.FromMinutes(1)), "still waiting");
        Expect.Text(Folder.Old + "next", path);
        SafeFile.WriteAllText(path, "");
        folder.ExpectOnly("data.txt");
    }

    public static void Clearing_takes_the_dead_and_spares_the_living(Folder folder)
    {
        var children = Enumerable.Range(0, 4).Select(index => new Child("hold-stage", folder[$"{index}.txt"]).AwaitReady()).ToList();
        try
        {
            children[0].Kill();
            children[2].Kill();
            SafeFile.WriteAllText(folder["other"], "");
            Expect.Equal(2, Directory.GetFiles(folder.Root, "*.txt", SearchOption.AllDirectories).Length, "staged files left:");

            children[1].Proceed();
            children[1].Finish();
            Expect.Text("staged", folder["1.txt"]);
            children[3].Kill();
            SafeFile.WriteAllText(folder["other"], "");
            folder.ExpectOnly("1.txt", "other");
        }
        finally
        {
            children.ForEach(child => child.Dispose());
        }
    }

    public static void A_claim_that_lost_its_record_in_a_power_cut_is_still_cleared(Folder folder)
    {
        var claim = LeaveDeadClaim(folder);
        File.WriteAllBytes(claim, []);
        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddMinutes(-5));
        var lookAlike = Path.GetFileNameWithoutExtension(claim) + "-0 notes.txt";
        folder.Seed(name: lookAlike);

        SafeFile.WriteAllText(folder["other"], "");

        folder.ExpectOnly("other", lookAlike);
    }

    public static void A_claim_cannot_speak_for_a_file_of_the_users(Folder folder)
    {
        var claim = LeaveDeadClaim(folder);
        File.WriteAllText(claim, "precious.txt/data.txt");
        folder.Seed(name: "precious.txt");

        SafeFile.WriteAllText(folder["other"], "");

        Expect.Text(Folder.Old, folder["precious.txt"]);
        Expect.True(!File.Exists(claim), "the claim stays");
    }

    public static void A_writer_whose_staged_file_is_deleted_never_publishes_anothers(Folder folder)
    {
        Machine.NeedUnix();
        var path = folder.Seed();
        using var resume = new SemaphoreSlim(0);
        var other = Task.CompletedTask;
        var error = Expect.Caught(() => SafeFile.Write(path, _ =>
        {
            Array.ForEach(Directory.GetFiles(folder.Root, ".safewrite-*"), File.Delete);
            other = SafeFile.WriteAsync(folder["other"], async stream =>
            {
                stream.WriteByte((byte)'x');
                await resume.WaitAsync();
            });
        }));
        resume.Release();
        other.GetAwaiter().GetResult();

        Expect.True(error is IOException && error.Message.Contains(path), $"{error}");
        Expect.Text(Folder.Old, path);
        Expect.Text("x", folder["other"]);
    }

    /// <summary>On Linux the first staged write locks its hidden folder, and only a second one has a record.</summary>
    private static string LeaveDeadClaim(Folder folder)
    {
        using (Machine.IsNative && Machine.IsLinux ? SafeFile.Stage(folder["first"]) : null)
        {
            new Child("hold-stage", folder["data.txt"]).AwaitReady().Dispose();
        }

        return Directory.GetFiles(folder.Root, "*.lock", SearchOption.AllDirectories).Single();
    }
}
