using System.Diagnostics;

namespace SafeWrite.TestHost;

/// <summary>This program, started again under the same runtime to play one of the parts in <see cref="Children"/>.</summary>
internal sealed class Child(params string[] args) : IDisposable
{
    private readonly Process process = Start(args);

    /// <summary>Starts several, lets them all begin at once, and returns what each printed.</summary>
    public static string[] Race(int count, Func<int, string[]> args, Action? meanwhile = null)
    {
        var children = Enumerable.Range(0, count).Select(index => new Child(args(index))).ToList();
        try
        {
            children.ForEach(child => child.AwaitReady());
            children.ForEach(child => child.Proceed());
            var outputs = Task.WhenAll(children.Select(child => Task.Factory.StartNew(child.Finish, TaskCreationOptions.LongRunning)));
            while (!outputs.Wait(1))
            {
                meanwhile?.Invoke();
            }

            return outputs.Result;
        }
        finally
        {
            children.ForEach(child => child.Dispose());
        }
    }

    public Child AwaitReady()
    {
        Expect.Equal(Children.Ready, process.StandardOutput.ReadLine(), "the child's first line:");
        return this;
    }

    public void Proceed() => process.StandardInput.Close();

    public string Finish()
    {
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Expect.Equal(0, process.ExitCode, "the child's exit code:");
        return output;
    }

    public void Kill()
    {
        Expect.True(!process.HasExited, "the child ended before it was killed");
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        if (!process.HasExited)
        {
            Kill();
        }

        process.Dispose();
    }

    private static Process Start(string[] args)
    {
        var self = Path.Combine(AppContext.BaseDirectory, "SafeWrite.TestHost");

        // An emulator, for a build that this processor cannot run.
        var launcher = Environment.GetEnvironmentVariable("SAFEWRITE_TEST_LAUNCHER") ?? (Machine.IsMono ? "mono" : null);
        var program = Machine.IsWindows || Machine.IsMono ? self + ".exe" : self;
        return launcher == null ? Machine.Start(program, args) : Machine.Start(launcher, [program, .. args]);
    }
}
