using System.Diagnostics;

namespace SafeWrite.Demo;

/// <summary>A program and its arguments, run without a shell.</summary>
internal sealed record Command(string Folder, string Program, params string[] Arguments)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The dotnet that started this process, which need not be the one on PATH.</summary>
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public Command With(string variable, string value) =>
        this with { Variables = new Dictionary<string, string>(Variables) { [variable] = value } };

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["MSBUILDTERMINALLOGGER"] = "off";

        // Profiling costs a build more than it gains, also in a compiler server that the build starts.
        start.Environment["DOTNET_TieredPGO"] = "0";

        // A build node that outlived its command would hold the output pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start) ?? throw new CommandFailedException($"{this} did not start.");
    }

    public (int ExitCode, string Output) Try()
    {
        using var process = Start();
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new CommandFailedException($"{this} did not end within {Patience.TotalMinutes} minutes.");
        }

        return (process.ExitCode, output.Result + errors.Result);
    }

    /// <summary>Returns what the command printed, and throws if it failed.</summary>
    public string Run()
    {
        var (exitCode, output) = Try();
        return exitCode == 0 ? output : throw new CommandFailedException($"{this} exited with {exitCode}:\n{output}");
    }

    public override string ToString() => string.Join(' ', [Path.GetFileName(Program), .. Arguments]);
}

internal sealed class CommandFailedException(string message) : Exception(message);
