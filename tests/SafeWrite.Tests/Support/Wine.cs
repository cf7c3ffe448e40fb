namespace SafeWrite.Tests.Support;

/// <summary>One Wine prefix, and the test host published for it in both builds, each made when it is first needed.</summary>
public sealed class Wine : IDisposable
{
    // The server must end with its program, since the next one may run in another mount namespace.
    private const string RunAndWait = """wine "$@"; code=$?; wineserver --wait; exit $code""";

    private readonly Folder folder = new();
    private PublishedHost? native;
    private PublishedHost? managed;

    internal PublishedHost NativeHost => native ??= Publish();

    internal PublishedHost ManagedHost => managed ??= Publish(PublishedHost.ManagedOnly);

    public void Dispose()
    {
        native?.Dispose();
        managed?.Dispose();
        folder.Dispose();
    }

    /// <summary>The command that starts a host, to which its arguments are added.</summary>
    internal string[] Words(PublishedHost host)
    {
        // Creating the prefix with those two libraries off keeps Wine from offering to download them.
        if (!Directory.Exists(folder["prefix"]))
        {
            Command.Run([.. Words("mscoree,mshtml=", "wineboot"), "--init"]).Succeeded();
        }

        // Without its debugger, a crash ends the process and does not wait for a click.
        return Words("winedbg.exe=", host.Stem + ".exe");
    }

    private static PublishedHost Publish(params string[] properties)
    {
        Command.Need("wine", "wineserver");
        return new PublishedHost("net10.0", ["--runtime", "win-x64", "--self-contained", .. properties]);
    }

    private string[] Words(string overrides, string program) =>
    [
        "env", $"WINEPREFIX={folder["prefix"]}", "WINEDEBUG=-all", $"WINEDLLOVERRIDES={overrides}",
        "sh", "-c", RunAndWait, "sh", program,
    ];
}
