namespace SafeWrite.Tests.Support;

/// <summary>Pieces of a <see cref="Sandbox"/> script that make something go wrong.</summary>
internal static class Faults
{
    public const string Strace = "strace -f -qq -o ../trace";

    /// <summary>For a disk from <see cref="Sandbox.MountDiskThatLosesPower"/>.</summary>
    public const string CutPower = "cp ../disk ../after";

    /// <summary>Shows in ../seen what the power cut has left.</summary>
    public const string Restart = "mkdir ../seen && mount -o loop ../after ../seen";

    public static string Inject(string calls, string fault) => $"{Strace} -e trace={calls} -e inject={calls}:{fault}";
}
