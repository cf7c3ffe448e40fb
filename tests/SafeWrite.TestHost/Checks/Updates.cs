using System.Globalization;

namespace SafeWrite.TestHost.Checks;

internal static class Updates
{
    public static async Task Every_form_passes_the_old_content_through_its_transform(Folder folder)
    {
        var path = folder.Seed("a\n");
        SafeFile.Update(path, (input, output) =>
        {
            output.WriteByte((byte)'1');
            input.CopyTo(output);
        });
        await SafeFile.UpdateAsync(path, async (input, output) =>
        {
            output.WriteByte((byte)'2');
            await input.CopyToAsync(output);
        });
        await SafeFile.UpdateTextAsync(path, text => "3" + text);
        await SafeFile.UpdateLinesAsync(path, lines => lines.Select(line => "4" + line));

        Expect.Text("4321a\n", path);
        folder.ExpectOnly("data.txt");
    }

    public static void A_missing_file_is_not_created(Folder folder)
    {
        var error = Expect.Throws<FileNotFoundException>(() => SafeFile.UpdateText(folder["missing"], text => text));
        Expect.True(error.Message.Contains(folder["missing"]), error.Message);
        Expect.Throws<DirectoryNotFoundException>(() => SafeFile.UpdateText(folder["missing/file"], text => text));
        folder.ExpectOnly();
    }

    public static void A_failed_transform_leaves_the_file_and_frees_the_lock(Folder folder)
    {
        var path = folder.Seed();
        Expect.Throws<TimeoutException>(() => SafeFile.UpdateLines(path, lines => lines.Select<string, string>(_ => throw new TimeoutException())));
        Expect.Throws<InvalidOperationException>(() => SafeFile.UpdateText(path, _ => null));
        folder.ExpectOnly("data.txt");

        SafeFile.UpdateText(path, text => text + "more");
        Expect.Text(Folder.Old + "more", path);
    }

    public static void Updating_a_file_inside_its_own_update_throws_and_does_not_hang(Folder folder)
    {
        var path = folder.Seed();
        var log = folder.Seed("", "log");
        Expect.Throws<InvalidOperationException>(() => SafeFile.UpdateText(path, text => text + SafeFile.TryAppend(path, "inner")));
        Expect.Throws<InvalidOperationException>(() => SafeFile.UpdateTextAsync(path, text => text + SafeFile.TryAppend(path, "inner")).GetAwaiter().GetResult());

        SafeFile.UpdateText(path, text => text + SafeFile.TryAppend(log, "another file"));
        Expect.Text(Folder.Old + "True", path);
    }

    public static void The_lock_lets_readers_in_and_keeps_updaters_waiting(Folder folder)
    {
        var path = folder.Seed();
        using var holder = new Child("hold-update", path).AwaitReady();
        Expect.Equal(Folder.Old, File.ReadAllText(path));

        using var impatient = new CancellationTokenSource(100);
        Expect.Cancelled(SafeFile.UpdateTextAsync(path, _ => "too early", impatient.Token));
        var waiting = SafeFile.UpdateTextAsync(path, text => text + "waited\n");
        holder.Proceed();
        holder.Finish();
        waiting.GetAwaiter().GetResult();

        Expect.Text(Folder.Old + "held\nwaited\n", path);
        folder.ExpectOnly("data.txt");
    }

    public static async Task Threads_and_tasks_lose_no_update(Folder folder)
    {
        var path = folder.Seed("0");
        var threads = Enumerable.Range(0, 30).Select(_ => Task.Run(() => Children.Increment(path)));
        var tasks = Enumerable.Range(0, 30).Select(_ =>
            SafeFile.UpdateTextAsync(path, text => (int.Parse(text, CultureInfo.InvariantCulture) + 1).ToString(CultureInfo.InvariantCulture)));
        await Task.WhenAll(threads.Concat(tasks));

        Expect.Text("60", path);
        folder.ExpectOnly("data.txt");
    }

    public static void Lines_can_be_read_twice_at_once(Folder folder)
    {
        var path = folder.Seed("a\nb\nc\n");
        SafeFile.UpdateLines(path, lines => lines.Zip(lines.Skip(lines.Count() - 2), (first, second) => first + second));
        Expect.Text("ab\nbc\n", path);
    }
}
