using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class NeverCommittedTests
{
    private const string Id = "SFW013";

    [Theory]
    [InlineData("""void M(string p) { using var s = [|SafeFile.Stage(p)|]; File.WriteAllText(s.Path, "x"); }""")]
    [InlineData("void M(string p) { using (var s = [|SafeFile.Stage(p)|]) using (var w = new StreamWriter(s.Path)) w.Write(1); }")]
    [InlineData("""void M(string p) => File.WriteAllText([|SafeFile.Stage(p)|].Path, "x");""")]
    [InlineData("""void M(string a, string b) { using var x = SafeFile.Stage(a); using var y = [|SafeFile.Stage(b)|]; File.WriteAllText(y.Path, "x"); x.Commit(); }""")]
    [InlineData("""void Fill(StagedFile s) => File.WriteAllText(s.Path, "x"); void M(string p) { using var s = [|SafeFile.Stage(p)|]; Fill(s); }""")]
    [InlineData("""void M(string p) { var s = [|SafeFile.Stage(p)|]; try { File.WriteAllText(s.Path, "x"); } finally { s.Dispose(); } }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.Committed), """void M(string p) { using var s = SafeFile.Stage(p); File.WriteAllText(s.Path, "x"); s.Commit(); }""")]
    [InlineData(nameof(Exemption.Committed), "void M(string p, bool dry) { using var s = SafeFile.Stage(p); if (!dry) s.Commit(); }")]
    [InlineData(nameof(Exemption.Committed), "void M(string p, bool on) { using var s = on ? SafeFile.Stage(p) : null; s?.Commit(); }")]
    [InlineData(nameof(Exemption.Committed), "void Finish(StagedFile s) => s.Commit(); void M(string p) { using var s = SafeFile.Stage(p); Finish(s); }")]
    [InlineData(nameof(Exemption.HandedOn), "StagedFile M(string p) => SafeFile.Stage(p);")]
    [InlineData(nameof(Exemption.HandedOn), "StagedFile s; void M(string p) => s = SafeFile.Stage(p);")]
    [InlineData(nameof(Exemption.HandedOn), "void M(string p, List<StagedFile> all) => all.Add(SafeFile.Stage(p));")]
    [InlineData(nameof(Exemption.Committed), "void M(string p, Action<Action> run) { using var s = SafeFile.Stage(p); run(() => s.Commit()); }")]
    [InlineData(nameof(Exemption.HandedOn), "void M(string p, Action<Action> run) { using var s = SafeFile.Stage(p); run(s.Commit); }")]
    [InlineData(nameof(Exemption.HandedOn), "void M(string[] all) { var staged = all.Select(p => SafeFile.Stage(p)).ToList(); staged.ForEach(s => s.Commit()); }")]
    [InlineData(nameof(Exemption.Committed), "void M(string p, Func<Action, bool> run) { var ok = false; using var s = SafeFile.Stage(p); Check(); if (ok) s.Commit(); void Check() => ok = true; }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
