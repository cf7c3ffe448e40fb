namespace SafeWrite.Tests.Support;

/// <summary>One Wine prefix, which is made when it is first needed.</summary>
public sealed class Wine : IDisposable
{
    // The server must end with its program, since the next one may run in another mount namespace.
    private const string RunAndWait = """wine "$@"; code=$?; wineserver --wait; exit $code""";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The command that starts the host, to which its arguments are added.</summary>
    internal string[] Host(bool native)
    {
        Command.Need("wine", "wineserver");

        // Creating the prefix with those two libraries off keeps Wine from offering to download them.
        if (!Directory.Exists(folder["prefix"]))
        {
            Command.Run([.. Words("mscoree,mshtml=", "wineboot"), "--init"]).Succeeded();
        }

        // Without its debugger, a crash ends the process and does not wait for a click.
        return Words("winedbg.exe=", Hosts.ForWindows(native));
    }

    private string[] Words(string overrides, string program) =>
    [
        "env", $"WINEPREFIX={folder["prefix"]}", "WINEDEBUG=-all", $"WINEDLLOVERRIDES={overrides}",
        "sh", "-c", RunAndWait, "sh", program,
    ];
}
