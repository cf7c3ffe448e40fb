namespace SafeWrite.TestHost.Checks;

/// <summary>A cancelled call throws the type that File's does, with the token in it, and leaves the old file.</summary>
internal static class Cancellations
{
    private delegate Task Call(string path, CancellationTokenSource source);

    public static void A_token_cancelled_beforehand_ends_every_call(Folder folder)
    {
        var path = folder.Seed();
        var token = new CancellationToken(true);
        Task[] calls =
        [
            SafeFile.WriteAllTextAsync(path, "new", token),
            SafeFile.WriteAllBytesAsync(path, [1], token),
            SafeFile.WriteAllLinesAsync(path, ["new"], token),
            SafeFile.WriteAsync(path, _ => Task.CompletedTask, token),
            SafeFile.WriteTextAsync(path, _ => Task.CompletedTask, token),
            SafeFile.UpdateTextAsync(path, _ => "new", token),
            SafeFile.UpdateLinesAsync(path, _ => [], token),
            SafeFile.UpdateAsync(path, (_, _) => Task.CompletedTask, token),
            SafeFile.TryAppendAsync(path, "new", token),
            SafeFile.TryCreateAsync(folder["new"], "new", token),
            SafeFile.Stage(path).CommitAsync(token),
        ];

        Array.ForEach(calls, call => Expect.Equal(token, Expect.Cancelled(call).CancellationToken));
        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt");
    }

    public static void A_token_cancelled_on_the_way_ends_every_call(Folder folder)
    {
        Call[] calls =
        [
            (path, source) => SafeFile.WriteAllLinesAsync(path, LinesThatCancel(source, 1), source.Token),
            (path, source) => SafeFile.WriteAsync(path, _ => Cancel(source, Task.CompletedTask), source.Token),
            (path, source) => SafeFile.WriteTextAsync(path, _ => Cancel(source, Task.CompletedTask), source.Token),
            (path, source) => SafeFile.UpdateTextAsync(path, text => Cancel(source, text + "new"), source.Token),
            (path, source) => SafeFile.UpdateLinesAsync(path, lines => Cancel(source, lines), source.Token),
        ];
        foreach (var call in calls)
        {
            using var source = new CancellationTokenSource();
            Expect.Equal(source.Token, Expect.Cancelled(call(folder.Seed(), source)).CancellationToken);
            Expect.Text(Folder.Old, folder["data.txt"]);
            folder.ExpectOnly("data.txt");
        }
    }

#if NET
    public static void The_drop_ins_throw_what_File_throws(Folder folder)
    {
        var cancelled = new CancellationToken(true);
        foreach (var path in new[] { folder.Seed(), folder["missing/new.txt"], folder.Root, folder["nul\0"] })
        {
            Compare(
                _ => File.WriteAllTextAsync(path, "new", cancelled),
                _ => SafeFile.WriteAllTextAsync(path, "new", cancelled));
            Compare(
                _ => File.WriteAllBytesAsync(path, [1], cancelled),
                _ => SafeFile.WriteAllBytesAsync(path, [1], cancelled));
            Compare(
                _ => File.WriteAllLinesAsync(path, ["new"], cancelled),
                _ => SafeFile.WriteAllLinesAsync(path, ["new"], cancelled));
        }

        var target = folder["data.txt"];
        foreach (var linesBefore in new[] { 0, 1, 2 })
        {
            Compare(
                source => File.WriteAllLinesAsync(target, LinesThatCancel(source, linesBefore), source.Token),
                source => SafeFile.WriteAllLinesAsync(target, LinesThatCancel(source, linesBefore), source.Token));
        }

        Machine.Need(!Machine.IsWindows, "there File can finish a write that is cancelled in the middle");
        Compare(
            source => File.WriteAllTextAsync(target, "new", new EncodingThatCancels(source), source.Token),
            source => SafeFile.WriteAllTextAsync(target, "new", new EncodingThatCancels(source), source.Token));
    }

    private static void Compare(Func<CancellationTokenSource, Task> original, Func<CancellationTokenSource, Task> dropIn)
    {
        static string Outcome(Func<CancellationTokenSource, Task> call)
        {
            using var source = new CancellationTokenSource();
            var task = call(source);
            return $"{Expect.Caught(task.GetAwaiter().GetResult)?.GetType()} {task.Status}";
        }

        Expect.Equal(Outcome(original), Outcome(dropIn));
    }

    private sealed class EncodingThatCancels(CancellationTokenSource source) : UTF8Encoding
    {
        public override Encoder GetEncoder() => Cancel(source, base.GetEncoder());
    }
#endif

    private static T Cancel<T>(CancellationTokenSource source, T result)
    {
        source.Cancel();
        return result;
    }

    /// <summary>Two lines, with the cancellation before, between or after them.</summary>
    private static IEnumerable<string> LinesThatCancel(CancellationTokenSource source, int linesBefore) =>
        Enumerable.Range(0, 3).Select(index => index == linesBefore ? Cancel(source, index) : index)
            .Where(index => index < 2)
            .Select(index => $"line {index}");
}
