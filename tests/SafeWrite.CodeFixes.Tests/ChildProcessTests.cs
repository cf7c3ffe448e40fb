using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>A child that fails just ends its output, and only its exit code tells.</summary>
public class ChildProcessTests
{
    [Theory]
    [InlineData("using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException(); Probe.Log(File.ReadAllText(path));")]
    [InlineData("using var o = File.Create(path); child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode > 0) return;")]
    [InlineData("var w = new StreamWriter(path); w.Write(child.StandardOutput.ReadToEnd()); w.Close(); child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException();")]
    [InlineData("using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); var errors = await child.StandardError.ReadToEndAsync(); await child.WaitForExitAsync(); var code = child.ExitCode; if (code is not 0) { Probe.Log(errors); return; }")]
    [InlineData("using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode == 0) return; Probe.Log(\"failed\"); throw new InvalidDataException();")]
    [InlineData("using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); var worked = child.ExitCode == 0; if (worked) Probe.Log(\"done\"); else return;")]
    [InlineData("using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); Check(child); static void Check(System.Diagnostics.Process child) { child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException(); }")]
    public Task Commit_waits_for_the_exit_code(string body) => Promise.HoldsAsync("SFW004", Run(body), starts: [Start.Seeded, Start.NoFile]);

    [Theory]
    [InlineData("SFW004 ExitCodeComesTooLate", "if (path.Length > 0) { using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); } child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException();")]
    [InlineData("SFW004 OutputExplainsFailure", "using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode != 0) { File.Delete(path); return; }")]
    [InlineData("SFW004 UsesFileMeanwhile", "using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); Probe.Log(File.ReadAllText(path)); child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException();")]
    [InlineData("SFW004 EndsProcess", "using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode != 0) Environment.Exit(1);")]
    public Task Exit_code_that_comes_too_late_for_a_commit_allows_no_fix(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Theory]
    [InlineData("SFW004 OutputExplainsFailure", "using (var o = File.Create(path)) child.StandardOutput.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException($\"See {path}.\");")]
    [InlineData("SFW004 OutputExplainsFailure", "using var o = File.Create(path); child.StandardError.BaseStream.CopyTo(o); child.WaitForExit(); if (child.ExitCode != 0) throw new InvalidDataException();")]
    [InlineData("SFW004 OutputExplainsFailure", "using var w = new StreamWriter(path); w.Write(child.StandardOutput.ReadToEnd()); child.WaitForExit(); if (child.ExitCode != 0) { w.Write(\"failed\"); return; }")]
    public Task Output_that_explains_a_failure_is_not_discarded(string verdict, string body) => HeldBack.ForAsync(verdict, Run(body));

    [Fact]
    public async Task Child_that_starts_after_the_write_finds_the_file() => Assert.Matches(@"Commit\(\);.*Process\.Start", await Promise.HoldsAsync("SFW005", """
        public static void Run(string path)
        {
            using (var w = new StreamWriter(path)) w.Write(1); using var child = System.Diagnostics.Process.Start(Probe.Child());
            child.WaitForExit();
            if (child.ExitCode != 0) throw new InvalidDataException();
        }
        """));

    private static string Run(string body) =>
        $"public static async Task Run(string path) {{ await Task.Yield(); using var child = System.Diagnostics.Process.Start(Probe.Child()); {body} }}";
}
