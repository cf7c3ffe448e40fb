using SafeWrite.Tests.Support;
using Xunit.Abstractions;

namespace SafeWrite.Tests;

/// <summary>The test host as a Windows program. Each build of the helper has a class and a prefix of its own, so that they run side by side.</summary>
public abstract class WineTests(Wine wine, bool native) : IClassFixture<Wine>
{
    // Wine turns the volume's EINVAL into ERROR_INVALID_PARAMETER.
    [SkippableFact]
    public void On_a_volume_that_cannot_rename()
    {
        using var box = Sandbox.Open();
        box.MountMock("no-rename");
        var host = string.Join(' ', wine.Host(native).Select(word => $"'{word}'"));

        box.Try($"{host} save data.txt stream").Succeeded();

        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    protected string Check(string platform, params string[] checks) => HostChecks.Run(platform, [.. wine.Host(native), "check", .. checks]);
}

public class NativeWineTests(Wine wine, ITestOutputHelper log) : WineTests(wine, native: true)
{
    [SkippableFact]
    public void The_checks_hold() => log.WriteLine(Check("WindowsPlatform"));
}

public class ManagedOnlyWineTests(Wine wine, ITestOutputHelper log) : WineTests(wine, native: false)
{
    // Wine is slow, so this leaves out the checks of content, which take the same code in both builds.
    private static readonly string[] Checks =
    [
        "Copy_", "Move_", "Writes.", "Stages.", "HiddenFolders.", "Options.", "Updates.", "Races.", "Kills.", "WindowsFiles.",
        "Directories.", "DirectorySwaps.", "KeptCopies.", "Locks.",
    ];

    [SkippableFact]
    public void The_checks_hold() => log.WriteLine(Check("Platform", Checks));
}
