using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class OutputAmongInputsTests
{
    private const string Id = "SFW018";

    [Theory]
    [InlineData("""void M(string d) { using var w = [|new StreamWriter(Path.Combine(d, "all.txt"))|]; foreach (var f in Directory.EnumerateFiles(d, "*.txt")) w.Write(File.ReadAllText(f)); }""")]
    [InlineData("""void M(string d) { var files = Directory.GetFiles(d); using var w = [|new StreamWriter(Path.Combine(d, "all.txt"))|]; for (var i = 0; i < files.Length; i++) w.Write(File.ReadAllText(files[i])); }""")]
    [InlineData("""void M(string d) { using var w = [|new StreamWriter(Path.Combine(d, "all.txt"))|]; foreach (var f in new DirectoryInfo(d).GetFiles("*.*").OrderBy(x => x.Name)) w.Write(File.ReadAllText(f.FullName)); }""")]
    [InlineData("""void M(string d) => [|File.WriteAllLines(Path.Combine(d, "all.txt"), Directory.GetFiles(d, "*.txt").SelectMany(File.ReadAllLines))|];""")]
    [InlineData("""void M(string d) { using var o = [|File.Create(Path.Combine(d, "out", "all.bin"))|]; foreach (var f in Directory.GetFiles(d, "*", SearchOption.AllDirectories)) { using var i = File.OpenRead(f); i.CopyTo(o); } }""")]
    [InlineData("""void M(string d) => [|ZipFile.CreateFromDirectory(d, Path.Combine(d, "a.zip"))|];""")]
    [InlineData("""void M(string d) { using var z = [|ZipFile.Open(Path.Combine(d, "a.zip"), ZipArchiveMode.Create)|]; foreach (var f in Directory.GetFiles(d)) z.CreateEntryFromFile(f, "x"); }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.PatternLeavesItOut), """void M(string d) { using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in Directory.GetFiles(d, "*.csv")) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.PatternLeavesItOut), """void M(string d, string pattern) { using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in Directory.GetFiles(d, pattern)) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.PatternLeavesItOut), """void M(string d) { using var w = new StreamWriter(Path.Combine(d, "out", "all.txt")); foreach (var f in Directory.GetFiles(d)) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.ItemsAreFiltered), """void M(string d) { using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in Directory.GetFiles(d).Where(f => !f.EndsWith("all.txt"))) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.ItemsAreFiltered), """void M(string d) { using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in Directory.GetFiles(d)) { if (Path.GetFileName(f) == "all.txt") continue; w.Write(File.ReadAllText(f)); } }""")]
    [InlineData(nameof(Exemption.NoOldFile), """void M(string d) { File.Delete(Path.Combine(d, "all.txt")); var files = Directory.GetFiles(d); using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in files) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.NoListingOfItsFolder), """void M(string d, string e) { using var w = new StreamWriter(Path.Combine(d, "all.txt")); foreach (var f in Directory.GetFiles(e)) w.Write(File.ReadAllText(f)); }""")]
    [InlineData(nameof(Exemption.NoListingOfItsFolder), """void M(string d) => ZipFile.CreateFromDirectory(d, d + ".zip");""")]
    [InlineData(nameof(Exemption.NoListingOfItsFolder), """void M(string d) => ZipFile.CreateFromDirectory(d, Path.Combine(d, "..", "a.zip"));""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
