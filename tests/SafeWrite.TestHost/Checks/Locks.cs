namespace SafeWrite.TestHost.Checks;

internal static class Locks
{
    public static void Holders_and_updates_in_four_processes_lose_nothing(Folder folder)
    {
        var path = folder.Seed("0");
        var rounds = Machine.Count("SAFEWRITE_TEST_RACES", 1000) / 8;

        Child.Race(4, _ => ["increment-locked", path, $"{rounds}"]);

        Expect.Text($"{4 * rounds * 2}", path);
        folder.ExpectOnly("data.txt");
    }

    public static async Task Tasks_take_turns_at_a_file_that_is_not_there_yet(Folder folder)
    {
        var path = folder["data.txt"];

        await Task.WhenAll(Enumerable.Range(0, 20).Select(async _ =>
        {
            using (await SafeFile.LockAsync(path))
            {
                var count = File.Exists(path) ? File.ReadAllText(path) : "0";
                await Task.Yield();
                File.WriteAllText(path, Children.Successor(count));
            }
        }));

        Expect.Text("20", path);
        folder.ExpectOnly("data.txt");
    }

    public static async Task A_holder_may_write_in_place_but_not_take_the_lock_again(Folder folder)
    {
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);

        using (await SafeFile.LockAsync(path))
        {
            await SafeFile.WriteAllTextAsync(path, "new");
            Expect.Throws<InvalidOperationException>(() => SafeFile.Lock(path));
            Expect.Throws<InvalidOperationException>(() => SafeFile.UpdateText(path, text => text));
        }

        SafeFile.UpdateText(path, text => text + "er");
        Expect.Text("newer", path);
    }

    public static void A_holder_may_create_the_file(Folder folder)
    {
        using (SafeFile.Lock(folder["data.txt"]))
        {
            Expect.True(SafeFile.TryCreate(folder["data.txt"], "new"), "the name was taken");
        }

        folder.ExpectOnly("data.txt");
    }

    public static void A_wait_can_be_cancelled(Folder folder)
    {
        var path = folder.Seed();
        using var cancellation = new CancellationTokenSource();
        using (var holder = new Child("hold-update", path).AwaitReady())
        {
            var waiting = SafeFile.LockAsync(path, cancellation.Token);
            cancellation.Cancel();
            Expect.Cancelled(waiting);
        }

        SafeFile.Lock(path).Dispose();
        SafeFile.WriteAllText(path, "");
        folder.ExpectOnly("data.txt");
    }

    public static void A_missing_folder_throws_as_a_write_would(Folder folder) =>
        Expect.Throws<DirectoryNotFoundException>(() => SafeFile.Lock(Path.Combine(folder["missing"], "data.txt")));
}
