namespace SafeWrite.EndToEnd.Tests;

internal static class InstalledTool
{
    /// <summary>Finds a program on PATH, or skips the test.</summary>
    public static string OrSkip(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Skip.If(found is null, $"{name} is not on PATH.");
        return found;
    }
}
