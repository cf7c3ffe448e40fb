namespace SafeWrite.Tests.Support;

/// <summary>The test host, published for another runtime or with another build of the helper.</summary>
internal sealed class PublishedHost : IDisposable
{
    public const string ManagedOnly = "-p:SafeWriteManagedOnly=true";

    private const string Memory = "/dev/shm";

    private readonly Folder folder = new();

    public PublishedHost(string framework, params string[] options)
    {
        var outcome = Command.Run(
        [
            "env", "DOTNET_TieredPGO=0",
            "dotnet", "publish", Path.Combine(Command.RepositoryRoot, "tests/SafeWrite.TestHost"), "--framework", framework,
            "--artifacts-path", folder["artifacts"], "--output", folder["out"], "-maxCpuCount:1", "-p:RunAnalyzers=false", .. options,
        ]);
        if (outcome.ExitCode != 0)
        {
            Dispose();
        }

        outcome.Succeeded();
    }

    /// <summary>The program's path, less any extension.</summary>
    public string Stem => folder["out/SafeWrite.TestHost"];

    /// <summary>Runs a command that starts the host's checks, and returns their report.</summary>
    public static string Check(string platform, params string[] command)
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

    public void Dispose() => folder.Dispose();

    private static string[] Default(string variable, string value) => Environment.GetEnvironmentVariable(variable) == null ? [$"{variable}={value}"] : [];
}
