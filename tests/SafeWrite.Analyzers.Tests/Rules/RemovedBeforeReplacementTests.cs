using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class RemovedBeforeReplacementTests
{
    private const string Id = "SFW009";

    [Theory]
    [InlineData("void M(string t, string p) { [|File.Delete(p)|]; File.Move(t, p); }")]
    [InlineData("void M(FileInfo t, FileInfo f) { if (f.Exists) [|f.Delete()|]; t.MoveTo(f.FullName); }")]
    [InlineData("void M(string t, string d) { var p = Path.Combine(d, Path.GetFileName(t)); [|File.Delete(p)|]; File.Copy(t, p); }")]
    [InlineData("""void M(string p) { [|File.Delete(p)|]; File.WriteAllText(p, "x"); }""")]
    [InlineData("void M(string d, string p) { if (File.Exists(p)) [|File.Delete(p)|]; ZipFile.CreateFromDirectory(d, p); }")]
    [InlineData("void M(string t, string p) { for (var i = 0; i < 3; i++) try { [|File.Delete(p)|]; break; } catch (IOException) { } File.Move(t, p); }")]
    [InlineData("""void M(string t, string p) { File.Delete(p + ".bak"); [|File.Move(p, p + ".bak")|]; File.Move(t, p); }""")]
    [InlineData("""void M(string p) { [|File.Move(p, p + ".bak", true)|]; File.WriteAllLines(p, File.ReadLines(p + ".bak")); }""")]
    [InlineData("""void M(string p) { var t = Path.GetTempFileName(); File.WriteAllText(t, "x"); [|File.Copy(t, p, true)|]; }""")]
    [InlineData("void M(string t, string p) { [|File.Copy(t, p, true)|]; File.Delete(t); }")]
    [InlineData("void Drop(string f) { if (File.Exists(f)) File.Delete(f); } void M(string t, string p) { [|Drop(p)|]; File.Move(t, p); }")]
    [InlineData("void Swap(string t, string p) { [|File.Delete(p)|]; File.Move(t, p); } void M(string a, string b) => Swap(a, b);")]
    [InlineData("""void Save(string p) { using var s = SafeFile.Stage(p); File.WriteAllText(s.Path, "x"); s.Commit(); } void M(string p) { [|File.Delete(p)|]; Save(p); }""")]
    [InlineData("void M(string a, string b) { if (File.GetLastWriteTimeUtc(a) > File.GetLastWriteTimeUtc(b)) { [|File.Delete(b)|]; File.Copy(a, b); } }")]
    [InlineData("""public string TemplateFolder { get; set; } void M(byte[] b) { var p = Path.Combine(TemplateFolder, "letter.zip"); [|File.Delete(p)|]; File.WriteAllBytes(p, b); }""")]
    [InlineData("void M(string p) { var all = File.ReadAllLines(p); [|File.Delete(p)|]; foreach (var one in all) File.AppendAllText(p, one); }")]
    [InlineData("""void M(string a, string b) { for (var i = 0; i < 9; i++) { [|File.Delete($"{b}/{i}")|]; File.Move($"{a}/{i}", $"{b}/{i}"); } }""")]
    [InlineData("""void M(string d, byte[] b) { var p = Path.Combine(d, "templates", "a.tar"); [|File.Delete(p)|]; File.WriteAllBytes(p, b); }""")]
    [InlineData("void Put(string a, string b, bool over) { [|File.Delete(b)|]; File.Copy(a, b, over); } void M(string a, string b) => Put(a, b, true);")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.TempPath), """void M(string p) { File.Delete(p + ".tmp"); File.WriteAllText(p + ".tmp", "x"); }""")]
    [InlineData(nameof(Exemption.TempPath), """public string TempFolder { get; set; } void M(byte[] b) { var p = Path.Combine(TempFolder, "setup.zip"); File.Delete(p); File.WriteAllBytes(p, b); }""")]
    [InlineData(nameof(Exemption.TempPath), """string TempFolder => Path.Combine(AppContext.BaseDirectory, "work"); void M(byte[] b) { var p = Path.Combine(TempFolder, "setup.zip"); File.Delete(p); File.WriteAllBytes(p, b); }""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string d, byte[] b) { var p = Path.Combine(d, "tmp-pack", "a.tar"); File.Delete(p); File.WriteAllBytes(p, b); }""")]
    public Task A_guess_from_a_name_leaves_a_suggestion(string exemption, string members) => Snippet.IsLowered(Id, exemption, members);

    [Theory]
    [InlineData(nameof(Exemption.NoReplacement), "void M(string t, string p) => File.Move(t, p, overwrite: true);")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string t, string p) => File.Replace(t, p, p + ".bak");""")]
    [InlineData(nameof(Exemption.NoReplacement), "void M(string t, string p) { File.Move(t, p); File.Delete(t); }")]
    [InlineData(nameof(Exemption.BackupFile), """void M(string p) { File.Delete(p + ".bak"); File.Move(p, p + ".bak"); }""")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string p, bool keep) { if (keep) File.WriteAllText(p, "x"); else File.Delete(p); }""")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string p) { File.Delete(p); File.AppendAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.WritesNothing), "void M(string p) { File.Delete(p); File.Create(p).Dispose(); }")]
    [InlineData(nameof(Exemption.CleanUpAfterError), """void M(string p) { try { XDocument.Load(p); } catch (XmlException) { File.Delete(p); File.WriteAllText(p, "<a/>"); } }""")]
    [InlineData(nameof(Exemption.Archived), """void M(string p) { File.Move(p, $"{p}.{DateTime.Now.Ticks}"); File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.BackupFile), """void M(string p) { File.WriteAllText(p, "x"); File.Copy(p, p + ".bak", true); }""")]
    [InlineData(nameof(Exemption.SourceIsNoTempFile), """void M(string a, string b) { File.WriteAllText(a, "x"); File.Copy(a, b, true); }""")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string p, List<Action> undo) { undo.Add(() => File.Delete(p)); File.WriteAllText(p, "x"); }""")]
    [InlineData(nameof(Exemption.CalleeChoosesFile), """string p; void Reset() => File.Delete(p); void Save() => File.WriteAllText(p, "x"); void M() { Reset(); Save(); }""")]
    [InlineData(nameof(Exemption.MovedBack), """void M(string p) { var aside = p + Guid.NewGuid(); File.Move(p, aside); Process.Start("tool", aside).WaitForExit(); File.Move(aside, p); }""")]
    [InlineData(nameof(Exemption.Eviction), "void M(string p, string t) { if (File.GetLastWriteTimeUtc(p) > DateTime.UtcNow.AddDays(-1)) return; File.Delete(p); File.WriteAllText(p, t); }")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string p) { Console.Write(File.ReadAllText(p)); File.Delete(p); File.AppendAllText(p, "cleared"); }""")]
    [InlineData(nameof(Exemption.Rotation), """void M(string p) { for (var i = 9; i > 0; i--) { File.Delete($"{p}.{i + 1}"); File.Move($"{p}.{i}", $"{p}.{i + 1}"); } }""")]
    [InlineData(nameof(Exemption.SourceIsNoTempFile), "void M(string file, string folder) { File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), true); File.Delete(file); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData(DiagnosticSeverity.Info, """string M(string d) { var p = Path.Combine(d, "run.sh"); [|File.Delete(p)|]; File.WriteAllText(p, "x"); return p; } void Run(string d) => Process.Start(M(d));""")]
    [InlineData(DiagnosticSeverity.Info, """void M(string d, byte[] b) { var p = Path.Combine(d, "kit.zip"); [|File.Delete(p)|]; File.WriteAllBytes(p, b); ZipFile.ExtractToDirectory(p, d); }""")]
    [InlineData(DiagnosticSeverity.Info, """string M(string d, bool zip, byte[] b) { var p = zip ? d + "/kit.zip" : d + "/kit.tar"; [|File.Delete(p)|]; File.WriteAllBytes(p, b); return p; }""")]
    [InlineData(DiagnosticSeverity.Info, """string M(string d, byte[] b) { string p = null; for (var i = 0; i < 3; i++) { p = $"{d}/kit{i}.zip"; try { [|File.Delete(p)|]; File.WriteAllBytes(p, b); break; } catch (IOException) { } } return p; }""")]
    [InlineData(DiagnosticSeverity.Warning, """string M(string d, string given, byte[] b) { var p = given ?? d + "/kit.zip"; [|File.Delete(p)|]; File.WriteAllBytes(p, b); return p; }""")]
    [InlineData(DiagnosticSeverity.Warning, """string M(string d, bool up, byte[] b) { var p = d + ".zip"; [|File.Delete(p)|]; File.WriteAllBytes(p, b); return up ? d : p + ".sig"; }""")]
    [InlineData(DiagnosticSeverity.Warning, """string M(string p) { [|File.Delete(p)|]; File.WriteAllText(p, "x"); return File.ReadAllText(p); }""")]
    [InlineData(DiagnosticSeverity.Warning, """string M(string d) { var p = d + "/a.txt"; var old = File.ReadAllText(p); [|File.Delete(p)|]; File.WriteAllText(p, old + "x"); return p; }""")]
    [InlineData(DiagnosticSeverity.Warning, """string M(string d) { var p = d + "/a.txt"; [|File.Delete(p)|]; File.Move(p + ".new", p); return p; }""")]
    public async Task FileMadeForTheNextStep_IsOnlyASuggestion(DiagnosticSeverity severity, string members) =>
        Assert.Equal(severity, Assert.Single(await Snippet.Triggers(Id, members)).Severity);
}
