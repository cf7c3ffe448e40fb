using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using SafeWrite.Internal;

namespace SafeWrite.TestHost;

/// <summary>What this system can do, and the calls that set a file up where .NET Framework has none.</summary>
internal static class Machine
{
    public static bool IsWindows => Platform.IsWindows;

    public static bool IsLinux => Directory.Exists("/proc/self") && !IsWindows;

    public static bool IsMono => Type.GetType("Mono.Runtime") != null;

    public static bool IsWine => IsWindows && Environment.GetEnvironmentVariable("WINECONFIGDIR") != null;

    public static bool IsNative => Platform.Current.GetType() != typeof(Platform);

#if MODERN_HELPER
    public static bool SeesLinksAndModes => true;
#else
    public static bool SeesLinksAndModes => IsNative;
#endif

    /// <summary>A count that the environment may set.</summary>
    public static int Count(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    public static void Need(bool condition, string reason)
    {
        if (!condition)
        {
            throw new NotApplicableException(reason);
        }
    }

    public static void NeedUnix() => Need(!IsWindows, "needs Unix");

    public static void NeedNative() => Need(IsNative, "the managed-only helper cannot see this");

    public static void Symlink(string text, string path) => Expect.Equal(0, symlink(Terminated(text), Terminated(path)), "symlink");

    public static void HardLink(string existing, string path) =>
        _ = IsWindows ? Run("fsutil", "hardlink", "create", path, existing) : Run("ln", existing, path);

    public static void SetMode(string path, string octal) => Expect.Equal(0, chmod(Terminated(path), Convert.ToInt32(octal, 8)), "chmod");

    /// <summary>The type and permissions as ls shows them.</summary>
    public static string ModeOf(string path) => Run("ls", "-ld", path).Substring(0, 10);

    public static string Run(string program, params string[] args)
    {
        using var process = Start(program, args);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Expect.Equal(0, process.ExitCode, program);
        return output;
    }

    public static Process Start(string program, IEnumerable<string> args) => Process.Start(
        new ProcessStartInfo(program, string.Join(" ", args.Select(arg => $"\"{arg}\"")))
        {
            UseShellExecute = false,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + "\0");

    [DllImport("libc")]
    private static extern int symlink(byte[] text, byte[] path);

    [DllImport("libc")]
    private static extern int chmod(byte[] path, int mode);
}
