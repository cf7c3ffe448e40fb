using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class RedirectedIntoInputTests
{
    private const string Id = "SFW014";

    [Theory]
    [InlineData("""void M() => Process.Start("sh", [|"-c \"sort a > a\""|]);""")]
    [InlineData("""void M(string f) => Process.Start("/bin/bash", ["-lc", [|$"cat {f} | uniq > {f}"|]]);""")]
    [InlineData("""void M(string f) => Process.Start(new ProcessStartInfo { FileName = "cmd.exe", Arguments = [|"/c sort \"" + f + "\" > \"" + f + "\""|] });""")]
    [InlineData("""void M(string f) { var c = new Process(); c.StartInfo.FileName = "sh"; c.StartInfo.ArgumentList.Add("-c"); c.StartInfo.ArgumentList.Add([|$"tr a b < {f} > {f}"|]); c.Start(); }""")]
    [InlineData("""void M(string f) { var line = [|string.Format("-Command \"Get-Content {0} | Sort-Object > {0}\"", f)|]; Process.Start("powershell", line); }""")]
    [InlineData("""void M(bool w) => Process.Start(w ? "bash" : "sh", [|"-c \"sed s/a/b/ f >f\""|]);""")]
    [InlineData("""void Sh(string c) => Process.Start("bash", "-c \"" + c.Replace("\"", "\\\"") + "\""); void M(string f) => Sh([|$"jq . \"{f}\" > \"{f}\""|]);""")]
    [InlineData("""void Run(string exe, string args) => Process.Start(exe, args); void M() => Run("sh", [|"-c \"head a > a\""|]);""")]
    [InlineData("""void M(string p) { using var o = [|File.Create(p)|]; Process.Start(new ProcessStartInfo("sort", p) { RedirectStandardOutput = true }).StandardOutput.BaseStream.CopyTo(o); }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M() => Process.Start("sh", "-c \"sort a > b\"");""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string a, string b) => Process.Start("sh", ["-c", $"sort {a} > {b}"]);""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string f) => Process.Start("sh", ["-c", $"sort {f} > {f}.tmp && mv {f}.tmp {f}"]);""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string f) => Process.Start("sh", ["-c", $"sort {f} | sponge {f} 2>/dev/null"]);""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string f) => Process.Start("sh", ["-c", $"echo {f} > {f}"]);""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M() => Process.Start("sort", "a > a");""")]
    [InlineData(Snippet.NotTriggered, """void M() => Console.WriteLine("sort a > a");""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M() => Process.Start("sh", ["script.sh", "sort a > a"]);""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string a, string b) { using var o = File.Create(b); Process.Start("sort", a).StandardOutput.BaseStream.CopyTo(o); }""")]
    [InlineData(nameof(Exemption.NoRedirectIntoInput), """void M(string p) { var t = Process.Start("sort", p).StandardOutput.ReadToEnd(); using var w = new StreamWriter(p); w.Write(t); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
