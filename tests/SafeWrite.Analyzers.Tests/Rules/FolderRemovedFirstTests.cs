using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class FolderRemovedFirstTests
{
    private const string Id = "SFW021";

    [Theory]
    [InlineData("void M(string d, string n) { if (Directory.Exists(d)) [|Directory.Delete(d, true)|]; Directory.Move(n, d); }")]
    [InlineData("void M(DirectoryInfo d, DirectoryInfo n) { [|d.Delete(true)|]; n.MoveTo(d.FullName); }")]
    [InlineData("void M(string d, string z) { [|Directory.Delete(d, true)|]; ZipFile.ExtractToDirectory(z, d); }")]
    [InlineData("void M(string d, ZipArchive z) { [|Directory.Delete(d, true)|]; z.ExtractToDirectory(d); }")]
    [InlineData("""void M(string d, string n) { [|Directory.Move(d, d + ".old")|]; Directory.Move(n, d); Directory.Delete(d + ".old", true); }""")]
    [InlineData("""void M(string d, string t) { [|Directory.Delete(d, true)|]; Directory.CreateDirectory(d); File.WriteAllText(Path.Combine(d, "world.dat"), t); }""")]
    [InlineData("""
        static void Erase(string d) => Directory.Delete(d, true);
        static void Fill(string from, string to) { foreach (var f in Directory.GetFiles(from)) File.Copy(f, Path.Combine(to, Path.GetFileName(f))); }
        void M(string d, string n) { [|Erase(d)|]; Fill(n, d); }
        """)]
    [InlineData("void M(string d, string n) { [|Directory.Delete(d, true)|]; foreach (var f in Directory.GetFiles(n)) File.Copy(f, f.Replace(n, d)); }")]
    [InlineData("""void M(string d) { try { [|Directory.Delete(d, true)|]; } catch (IOException) { } File.WriteAllText(d + "/a", d); }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.NoReplacement), "void M(string d) { Directory.Delete(d, true); Directory.CreateDirectory(d); }")]
    [InlineData(nameof(Exemption.NoReplacement), """void M(string d) { Directory.Delete(d, true); File.WriteAllText(d + ".txt", "x"); }""")]
    [InlineData(nameof(Exemption.TempPath), """void M(string z) { var d = Path.Combine(Path.GetTempPath(), "a"); Directory.Delete(d, true); ZipFile.ExtractToDirectory(z, d); }""")]
    [InlineData(nameof(Exemption.CleanUpAfterError), "void M(string d, string b, Action a) { try { a(); } catch { Directory.Delete(d, true); Directory.Move(b, d); } }")]
    [InlineData(nameof(Exemption.CleanUpAfterError), """void M(string d) { var gone = true; try { Directory.Delete(d, true); } catch { gone = false; } if (!gone) File.WriteAllText(d + "/stale", "x"); }""")]
    [InlineData(nameof(Exemption.CleanUpAfterError), """bool Drop(string d) { try { Directory.Delete(d, true); return true; } catch { return false; } } void M(string d) { if (Drop(d)) return; File.WriteAllText(d + "/stale", "x"); }""")]
    [InlineData(nameof(Exemption.BackupFile), """void M(string d) { Directory.Delete(d + ".1", true); Directory.Move(d, d + ".1"); }""")]
    [InlineData(nameof(Exemption.MovedBack), """void M(string d, Action a) { Directory.Move(d, d + "_"); a(); Directory.Move(d + "_", d); }""")]
    [InlineData(nameof(Exemption.Archived), """void M(string d, string a) { Directory.Move(d, a); File.WriteAllText(d + "/a", "x"); }""")]
    [InlineData(nameof(Exemption.MadeByThisMethod), "void M(string d, string z) { ZipFile.ExtractToDirectory(z, d); Directory.Delete(d, true); ZipFile.ExtractToDirectory(z, d); }")]
    [InlineData(nameof(Exemption.MovedOverAnotherFile), "void M(string d, string z, string e) { Directory.Delete(d, true); ZipFile.ExtractToDirectory(z, d); Directory.Move(d, e); }")]
    [InlineData(nameof(Exemption.CallersGiveTempPaths), """void Unpack(string d, string z) { Directory.Delete(d, true); ZipFile.ExtractToDirectory(z, d); } void M(string z) => Unpack(Path.GetTempPath() + "a", z);""")]
    [InlineData(Snippet.NotTriggered, "void M(string d, string z) { Directory.Delete(d); ZipFile.ExtractToDirectory(z, d); }")]
    [InlineData(Snippet.NotTriggered, "void M(string d, string z) { using var s = SafeFile.StageDirectory(d); ZipFile.ExtractToDirectory(z, s.Path); s.Commit(); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData("M", "cache", DiagnosticSeverity.Info)]
    [InlineData("M", "bin", DiagnosticSeverity.Info)]
    [InlineData("InstallTool", "tool", DiagnosticSeverity.Info)]
    [InlineData("ExtractBackup", "library", DiagnosticSeverity.Warning)]
    public async Task A_folder_that_can_be_filled_again_gets_a_suggestion(string method, string folder, DiagnosticSeverity severity)
    {
        var members = $$"""void {{method}}(string z) { [|Directory.Delete("{{folder}}", true)|]; ZipFile.ExtractToDirectory(z, "{{folder}}"); }""";
        Assert.Equal(severity, Assert.Single(await Snippet.Triggers(Id, members)).Severity);
    }

    [Fact]
    public Task A_staged_folder_must_be_committed() =>
        Snippet.Triggers("SFW013", "void M(string d, string z) { using var s = [|SafeFile.StageDirectory(d)|]; ZipFile.ExtractToDirectory(z, s.Path); }");
}
