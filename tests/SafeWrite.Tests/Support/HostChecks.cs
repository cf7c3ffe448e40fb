namespace SafeWrite.Tests.Support;

/// <summary>The portable checks, as a process of their own.</summary>
internal static class HostChecks
{
    private const string Memory = "/dev/shm";

    /// <summary>Runs a command that starts one of the <see cref="Hosts"/> on its checks, and returns their report.</summary>
    public static string Run(string platform, params string[] command)
    {
        // Shorter races, in memory, keep the many runtimes quick. The environment can ask for more.
        string[] settings =
        [
            .. Default("SAFEWRITE_TEST_RACES", "200"),
            .. Directory.Exists(Memory) ? Default("SAFEWRITE_TEST_FOLDER", Memory) : [],
        ];
        var output = Command.Run(["env", .. settings, .. command]).Succeeded();

        // A native call that fails to bind falls back silently, and most checks would still pass.
        Assert.Equal($"platform {platform}", output.Split('\n')[0].Trim());
        return output;
    }

    private static string[] Default(string variable, string value) => Environment.GetEnvironmentVariable(variable) == null ? [$"{variable}={value}"] : [];
}
