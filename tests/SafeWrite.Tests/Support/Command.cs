using System.Diagnostics;
using System.Reflection;

namespace SafeWrite.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}\n{Output}\n{Errors}");
        return Output;
    }

    public string Failed()
    {
        Assert.True(ExitCode == 1, $"Exit code {ExitCode}\n{Output}\n{Errors}");
        return Errors;
    }
}

internal static class Command
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(15);

    public static string RepositoryRoot { get; } =
        typeof(Command).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static void Need(params string[] programs)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs Linux.");
        var directories = Environment.GetEnvironmentVariable("PATH")!.Split(':');
        foreach (var program in programs)
        {
            Skip.IfNot(directories.Any(directory => File.Exists(Path.Combine(directory, program))), $"Needs {program}.");
        }
    }

    public static Process Start(IReadOnlyList<string> words) =>
        Process.Start(new ProcessStartInfo(words[0], words.Skip(1)) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;

    public static Outcome Run(IReadOnlyList<string> words, byte[]? input = null)
    {
        using var process = Start(words);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.BaseStream.Write(input ?? []);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has stopped reading, and its exit code will say why.
        }

        if (!process.WaitForExit(Limit))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"Still running: {string.Join(' ', words)}");
        }

        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }
}
