using SafeWrite.Tests.Support;
using Xunit.Abstractions;

namespace SafeWrite.Tests;

/// <summary>The test host as a Windows program.</summary>
public class WineTests(Wine wine, ITestOutputHelper log) : IClassFixture<Wine>
{
    [SkippableFact]
    public void With_native_calls() =>
        log.WriteLine(PublishedHost.Check("WindowsPlatform", [.. wine.Words(wine.NativeHost), "check"]));

    // Wine is slow, so this leaves out the checks of content, which take the same code in both builds.
    [SkippableFact]
    public void Managed_only()
    {
        string[] checks =
        [
            "Copy_", "Move_", "Writes.", "Stages.", "HiddenFolders.", "Options.", "Updates.", "Races.", "Kills.", "WindowsFiles.",
            "Directories.", "DirectorySwaps.", "KeptCopies.", "Locks.",
        ];
        log.WriteLine(PublishedHost.Check("Platform", [.. wine.Words(wine.ManagedHost), "check", .. checks]));
    }

    // Wine turns the volume's EINVAL into ERROR_INVALID_PARAMETER.
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_a_volume_that_cannot_rename(bool native)
    {
        using var box = Sandbox.Open();
        box.MountMock("no-rename");
        var host = string.Join(' ', wine.Words(native ? wine.NativeHost : wine.ManagedHost).Select(word => $"'{word}'"));

        box.Try($"{host} save data.txt stream").Succeeded();

        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }
}
