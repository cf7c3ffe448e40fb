namespace SafeWrite.TestHost;

/// <summary>A temporary folder.</summary>
public sealed class Folder : IDisposable
{
    public const string Old = "old content\n";

    private static readonly string Parent = Environment.GetEnvironmentVariable("SAFEWRITE_TEST_FOLDER") ?? Path.GetTempPath();

    public string Root { get; } = Directory.CreateDirectory(Path.Combine(Parent, "sw-" + Path.GetRandomFileName())).FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Makes a file, and returns its path.</summary>
    public string Seed(string content = Old, string name = "data.txt")
    {
        File.WriteAllText(this[name], content);
        return this[name];
    }

    public string[] Entries() => [.. Directory.GetFileSystemEntries(Root).Select(entry => Path.GetFileName(entry)).OrderBy(name => name, StringComparer.Ordinal)];

    public void ExpectOnly(params string[] names) =>
        Expect.Equal(string.Join(" ", names.OrderBy(name => name, StringComparer.Ordinal)), string.Join(" ", Entries()), "the folder:");

    public void Dispose()
    {
        if (Machine.IsWindows)
        {
            Array.ForEach(Directory.GetFiles(Root), file => File.SetAttributes(file, FileAttributes.Normal));
        }

        Directory.Delete(Root, recursive: true);
    }
}
