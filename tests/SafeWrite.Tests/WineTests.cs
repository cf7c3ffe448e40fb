using SafeWrite.Tests.Support;
using Xunit.Abstractions;

namespace SafeWrite.Tests;

/// <summary>The test host's checks as a Windows program. The tests share one Wine prefix.</summary>
public class WineTests(Folder prefix, ITestOutputHelper log) : IClassFixture<Folder>
{
    [SkippableFact]
    public void With_native_calls() => Check("WindowsPlatform", [], []);

    // Wine is slow, so this leaves out the checks of content, which take the same code in both builds.
    [SkippableFact]
    public void Managed_only() =>
        Check("Platform", [PublishedHost.ManagedOnly], ["Copy_", "Move_", "Writes.", "Stages.", "Options.", "Updates.", "Races.", "Kills.", "WindowsFiles."]);

    private void Check(string platform, string[] properties, string[] checks)
    {
        Command.Need("wine", "wineserver");
        using var host = new PublishedHost("net10.0", ["--runtime", "win-x64", "--self-contained", .. properties]);
        string[] wine = ["env", $"WINEPREFIX={prefix["prefix"]}", "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml="];
        try
        {
            // Creating the prefix with those two libraries off keeps Wine from offering to download them.
            if (!Directory.Exists(prefix["prefix"]))
            {
                Command.Run([.. wine, "wine", "wineboot", "--init"]).Succeeded();
            }

            // Without its debugger, a crash ends the process and does not wait for a click.
            log.WriteLine(PublishedHost.Check(platform, [.. wine, "WINEDLLOVERRIDES=winedbg.exe=", "wine", host.Stem + ".exe", "check", .. checks]));
        }
        finally
        {
            Command.Run([.. wine, "wineserver", "--wait"]);
        }
    }
}
