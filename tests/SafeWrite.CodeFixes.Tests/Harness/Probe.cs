using System.Diagnostics;

namespace SafeWrite.CodeFixes.Tests.Harness;

/// <summary>What the programs under test call to mark their steps and to leave a trace.</summary>
public static class Probe
{
    private static readonly AsyncLocal<Attempt> Running = new();

    /// <summary>A second file with the target's old content, for programs that stand for what a faulty one meant.</summary>
    public static string Twin => Running.Value!.Twin;

    /// <summary>Stands for anything that can throw.</summary>
    public static T Step<T>(T value)
    {
        var attempt = Running.Value!;
        return ++attempt.Steps == attempt.FailingStep ? throw new TimeoutException("injected") : value;
    }

    /// <summary>Stands for a side effect, whose count and order must not change.</summary>
    public static T Log<T>(string what, T value)
    {
        Log(what);
        return value;
    }

    public static void Log(string what) => Running.Value!.Trace.Add(what);

    /// <summary>Stands for another process that writes the target at this very moment.</summary>
    public static T Rival<T>(string content, T value)
    {
        File.WriteAllText(Running.Value!.Target, content);
        return value;
    }

    /// <summary>Stands for a library that picks its format from the file's name.</summary>
    public static void Export(string path) => File.WriteAllText(path, Step(path[path.IndexOf('.', path.LastIndexOf(Path.DirectorySeparatorChar) + 2)..]));

    /// <summary>A child process, which is a step too: it fails by printing less and exiting with 1.</summary>
    public static ProcessStartInfo Child()
    {
        var attempt = Running.Value!;
        var script = ++attempt.Steps == attempt.FailingStep ? "echo half&& exit 1" : "echo whole";
        var (shell, option) = OperatingSystem.IsWindows() ? ("cmd", "/c") : ("sh", "-c");
        return new ProcessStartInfo(shell, [option, script]) { RedirectStandardOutput = true, RedirectStandardError = true };
    }

    /// <summary>Stands for the system's temp folder, so that what a failing program leaves there goes with its run.</summary>
    public static string GetTempPath() => Path.GetDirectoryName(Twin)!;

    public static string GetTempFileName()
    {
        var file = Path.Combine(GetTempPath(), Path.GetRandomFileName());
        File.Create(file).Dispose();
        return file;
    }

    /// <summary>Fails, as Windows would, a commit that replaces the target while it is open.</summary>
    public static void Commit(StagedFile staged)
    {
        var check = CheckOfCommit();
        staged.Commit();
        check();
    }

    public static void Commit(StagedDirectory staged) => staged.Commit();

    public static async Task CommitAsync(StagedFile staged)
    {
        var check = CheckOfCommit();
        await staged.CommitAsync();
        check();
    }

    internal static Attempt Begin(string target, string twin, int failingStep) => Running.Value = new Attempt(target, twin, failingStep);

    private static Action CheckOfCommit()
    {
        var target = Running.Value!.Target;
        var (wasOpen, written) = (IsOpen(target), File.GetLastWriteTimeUtc(target));
        return () =>
        {
            if (wasOpen && File.GetLastWriteTimeUtc(target) != written)
            {
                throw new IOException("The target was open at the commit.");
            }
        };
    }

    private static bool IsOpen(string path)
    {
        try
        {
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return File.Exists(path);
        }
    }

    internal sealed record Attempt(string Target, string Twin, int FailingStep)
    {
        public int Steps { get; set; }

        public List<string> Trace { get; } = [];
    }
}
