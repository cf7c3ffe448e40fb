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
        log.WriteLine(HostChecks.Run("Platform", Hosts.ManagedOnly, "check"));
        log.WriteLine(HostChecks.Run("Platform", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1", Hosts.ManagedOnly, "check", "Races."));
    }

    [SkippableFact]
    public void Built_for_netstandard()
    {
        Command.Need();
        log.WriteLine(HostChecks.Run("LinuxPlatform", Hosts.ForNetStandard(), "check"));
    }

    [SkippableTheory]
    [InlineData("LinuxPlatform", true)]
    [InlineData("Platform", false)]
    public void On_Mono(string platform, bool native)
    {
        Command.Need("mono");
        log.WriteLine(HostChecks.Run(platform, "mono", Hosts.ForNetFramework(native), "check"));
    }

    [SkippableFact]
    public void Compiled_ahead_of_time()
    {
        Command.Need("clang");
        var host = Hosts.CompiledAheadOfTime();
        Assert.False(File.Exists(host + ".dll"), "The host was not compiled ahead of time.");
        log.WriteLine(HostChecks.Run("LinuxPlatform", host, "check"));
    }
}
