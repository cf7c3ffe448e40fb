using SafeWrite.Tests.Support;
using Xunit.Abstractions;

namespace SafeWrite.Tests;

/// <summary>The test host's checks on the other runtimes of Linux, and with the other builds of the helper.</summary>
public class RuntimeTests(ITestOutputHelper log)
{
    [SkippableFact]
    public void Managed_only_with_and_without_the_runtimes_file_locking()
    {
        Command.Need();
        using var host = new PublishedHost("net10.0", PublishedHost.ManagedOnly);
        log.WriteLine(PublishedHost.Check("Platform", host.Stem, "check"));
        log.WriteLine(PublishedHost.Check("Platform", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1", host.Stem, "check", "Races."));
    }

    [SkippableFact]
    public void Built_for_netstandard()
    {
        Command.Need();
        using var host = new PublishedHost("net10.0", "-p:HelperFramework=netstandard2.0");
        log.WriteLine(PublishedHost.Check("LinuxPlatform", host.Stem, "check"));
    }

    [SkippableTheory]
    [InlineData("LinuxPlatform")]
    [InlineData("Platform", PublishedHost.ManagedOnly)]
    public void On_Mono(string platform, params string[] properties)
    {
        Command.Need("mono");
        using var host = new PublishedHost("net472", properties);
        log.WriteLine(PublishedHost.Check(platform, "mono", host.Stem + ".exe", "check"));
    }

    [SkippableFact]
    public void Compiled_ahead_of_time()
    {
        Command.Need("clang");
        using var host = new PublishedHost("net10.0", "--use-current-runtime", "-p:HostAot=true");
        Assert.False(File.Exists(host.Stem + ".dll"), "The host was not compiled ahead of time.");
        log.WriteLine(PublishedHost.Check("LinuxPlatform", host.Stem, "check"));
    }
}
