namespace SafeWrite.TestHost;

/// <summary>Assertions that need no reflection, unlike xunit's, and so work ahead-of-time compiled.</summary>
internal static class Expect
{
    public static void True(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    public static void Equal<T>(T expected, T actual, string context = "") =>
        True(EqualityComparer<T>.Default.Equals(expected, actual), $"{context} expected <{Shorten(expected)}>, found <{Shorten(actual)}>");

    public static void Bytes(byte[] expected, string path, string context = "") =>
        Equal(BitConverter.ToString(expected), BitConverter.ToString(File.ReadAllBytes(path)), context);

    public static void Text(string expected, string path) => Equal(expected, Encoding.UTF8.GetString(File.ReadAllBytes(path)), path);

    public static Exception? Caught(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    public static T Throws<T>(Action action)
        where T : Exception
    {
        var error = Caught(action);
        True(error?.GetType() == typeof(T), $"expected {typeof(T).Name}, found {error?.ToString() ?? "no exception"}");
        return (T)error!;
    }

    public static TaskCanceledException Cancelled(Task task)
    {
        var error = Throws<TaskCanceledException>(task.GetAwaiter().GetResult);
        Equal(TaskStatus.Canceled, task.Status, task.Exception?.ToString() ?? "");
        return error;
    }

    private static string Shorten(object? value) => value?.ToString() is { } text ? text.Substring(0, Math.Min(text.Length, 600)) : "null";
}
