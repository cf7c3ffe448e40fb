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

    /// <summary>Commits as Windows would: not while the target is open.</summary>
    public static void Commit(StagedFile staged)
    {
        if (File.Exists(Running.Value!.Target))
        {
            File.Open(Running.Value.Target, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
        }

        staged.Commit();
    }

    internal static Attempt Begin(string target, string twin, int failingStep) => Running.Value = new Attempt(target, twin, failingStep);

    internal sealed record Attempt(string Target, string Twin, int FailingStep)
    {
        public int Steps { get; set; }

        public List<string> Trace { get; } = [];
    }
}
