namespace SafeWrite.TestHost.Checks;

/// <summary>Callbacks that hand a task to a call which cannot wait for it.</summary>
internal static class Callbacks
{
    public static void An_unfinished_task_is_refused_by_every_call(Folder folder)
    {
        var path = folder.Seed();
        var options = new SafeWriteOptions();
        var later = new TaskCompletionSource<int>().Task;
        Action[] calls =
        [
            () => SafeFile.Write(path, _ => Pass(later)),
            () => SafeFile.Write(path, _ => Pass<Task>(later), options),
            () => SafeFile.Write(path, _ => later.ConfigureAwait(false)),
            () => SafeFile.Write(path, _ => Pass<Task>(later).ConfigureAwait(false), null),
            () => SafeFile.TryCreate(folder["new"], _ => Pass(later)),
            () => SafeFile.TryCreate(folder["new"], _ => later.ConfigureAwait(false), options),
            () => SafeFile.WriteText(path, _ => Pass(later)),
            () => SafeFile.WriteText(path, _ => Pass(later), Encoding.UTF8),
            () => SafeFile.WriteText(path, _ => Pass(later), options),
            () => SafeFile.WriteText(path, _ => later.ConfigureAwait(false), options: options),
            () => SafeFile.WriteText(path, _ => later.ConfigureAwait(false), Encoding.UTF8, options),
            () => SafeFile.Update(path, (_, _) => Pass(later)),
            () => SafeFile.Update(path, (_, _) => later.ConfigureAwait(false), options),
#if NET
            () => SafeFile.Write(path, _ => new ValueTask(later)),
            () => SafeFile.Write(path, _ => new ValueTask<int>(later)),
            () => SafeFile.Update(path, (_, _) => new ValueTask(later).ConfigureAwait(false)),
#endif
        ];
        foreach (var call in calls)
        {
            Expect.True(Expect.Throws<InvalidOperationException>(call).Message.Contains("Async"), "the message gives no way out");
        }

        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt");
    }

    public static void A_finished_task_counts_and_a_failed_one_throws(Folder folder)
    {
        var path = folder.Seed();
        Expect.Throws<TimeoutException>(() => SafeFile.Write(path, _ => Task.FromException(new TimeoutException())));
        Expect.Text(Folder.Old, path);

        SafeFile.WriteText(path, writer => writer.WriteAsync('é'), Encoding.Unicode);
        Expect.Bytes([0xFF, 0xFE, 0xE9, 0], path);
    }

    public static void Other_results_are_ignored(Folder folder)
    {
        SafeFile.Write(folder["sought"], stream => stream.Seek(0, SeekOrigin.End));
        SafeFile.Write(folder["object"], stream => stream.ToString());
        SafeFile.Write(folder["no-task"], _ => Pass<Task?>(null));
        folder.ExpectOnly("sought", "object", "no-task");
    }

    private static T Pass<T>(T value) => value;
}
