namespace SafeWrite.Tests.Support;

/// <summary>
/// The test host for other runtimes and with other builds of the helper. Each is built under <c>artifacts/hosts</c>
/// when a test first needs it, and is given as the path of its program.
/// </summary>
internal static class Hosts
{
    private const string Name = "SafeWrite.TestHost";

    private static readonly string Root = Path.Combine(Command.RepositoryRoot, "artifacts/hosts");

    private static readonly Lazy<string> Managed = new(() => Build("managed", "-p:SafeWriteManagedOnly=true"));
    private static readonly Lazy<string> Windows = new(() => Build("windows", "--framework", "net10.0", "--runtime", "win-x64", "--self-contained"));
    private static readonly Lazy<string> WindowsManaged = new(CopyWindowsWithManagedHelper);

    public static string ManagedOnly => $"{Managed.Value}/release_net10.0/{Name}";

    public static string ForNetStandard() =>
        $"{Build("netstandard", "--framework", "net10.0", "-p:HelperFramework=netstandard2.0")}/release_net10.0/{Name}";

    public static string ForNetFramework(bool native) =>
        $"{(native ? Build("net472", "--framework", "net472") : Managed.Value)}/release_net472/{Name}.exe";

    public static string ForWindows(bool native) => $"{(native ? NativeWindowsFolder : WindowsManaged.Value)}/{Name}.exe";

    public static string CompiledAheadOfTime()
    {
        Run("publish", "aot", ["--framework", "net10.0", "--use-current-runtime", "-p:HostAot=true", "--output", $"{Root}/aot/out"]);
        return $"{Root}/aot/out/{Name}";
    }

    private static string NativeWindowsFolder => $"{Windows.Value}/release_net10.0_win-x64";

    /// <returns>The folder that has a subfolder for each framework built.</returns>
    private static string Build(string variant, params string[] options)
    {
        Run("build", variant, options);
        return $"{Root}/{variant}/bin/{Name}";
    }

    private static void Run(string verb, string variant, string[] options) => Command.Run(
    [
        "env", "DOTNET_TieredPGO=0",
        "dotnet", verb, Path.Combine(Command.RepositoryRoot, "tests", Name), "--configuration", "Release",
        "--artifacts-path", $"{Root}/{variant}", "-maxCpuCount:1", "-p:RunAnalyzers=false", .. options,
    ]).Succeeded();

    /// <summary>The helper's assembly is the same for every operating system.</summary>
    private static string CopyWindowsWithManagedHelper()
    {
        var copy = Directory.CreateDirectory($"{Root}/windows-managed").FullName;
        foreach (var file in Directory.GetFiles(NativeWindowsFolder).Append($"{Managed.Value}/release_net10.0/SafeWrite.dll"))
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)), overwrite: true);
        }

        return copy;
    }
}
