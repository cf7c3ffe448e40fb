namespace SafeWrite.TestHost.Checks;

/// <summary>The threads on which async calls wait for the disk.</summary>
internal static class Background
{
    private const int MoreThanThreads = 40;

    public static async Task A_write_of_text_keeps_off_the_pool_and_its_caller_off_the_disk_threads(Folder folder)
    {
        var encoding = new EncodingThatNotesItsThread();
        var write = SafeFile.WriteAllTextAsync(folder["new"], "new", encoding);
        var resumedOnPool = write.ContinueWith(
            _ => Thread.CurrentThread.IsThreadPoolThread, TaskContinuationOptions.ExecuteSynchronously);

        Expect.True(await resumedOnPool, "the caller's code ran on a disk thread");
        Expect.Equal(false, encoding.RanOnPool);
        Expect.Text("new", folder["new"]);
    }

    public static async Task Many_writes_at_once_all_arrive(Folder folder)
    {
        var names = Enumerable.Range(0, MoreThanThreads).Select(index => $"{index}").ToArray();
        await Task.WhenAll(names.Select((name, index) =>
            index % 2 == 0
                ? SafeFile.WriteAllTextAsync(folder[name], name)
                : SafeFile.WriteTextAsync(folder[name], writer => writer.WriteAsync(name))));

        Array.ForEach(names, name => Expect.Text(name, folder[name]));
        folder.ExpectOnly(names);
    }

    public static async Task Writes_that_wait_for_an_update_do_not_keep_its_commit_waiting(Folder folder)
    {
        Machine.NeedNative();
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);
        Task[] copiesInPlace = [];
        var update = SafeFile.UpdateAsync(path, (_, _) =>
        {
            copiesInPlace = [.. Enumerable.Range(0, MoreThanThreads).Select(_ => SafeFile.WriteAllTextAsync(path, "last"))];
            return Task.CompletedTask;
        });

        Expect.True(update.Wait(TimeSpan.FromMinutes(1)), "still waiting");
        await Task.WhenAll(copiesInPlace);
        Expect.Text("last", folder["twin"]);
    }

    private sealed class EncodingThatNotesItsThread : UTF8Encoding
    {
        public bool? RanOnPool { get; private set; }

        public override Encoder GetEncoder()
        {
            RanOnPool = Thread.CurrentThread.IsThreadPoolThread;
            return base.GetEncoder();
        }
    }
}
