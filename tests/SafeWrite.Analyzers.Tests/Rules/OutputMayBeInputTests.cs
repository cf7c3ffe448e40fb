using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class OutputMayBeInputTests
{
    private const string Id = "SFW017";

    [Theory]
    [InlineData("public void M(string a, string b) { using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("static void Main(string[] args) { var (a, b) = (args[0], args[1]); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("static void Main(string[] args) => Pump(args[0], args[1]); static void Pump(string a, string b) { using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("""static void Main(string[] args) { string a = null, b = null; for (var i = 0; i < args.Length; i++) { if (args[i] == "-o") b = args[++i]; else a = args[i]; } using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }""")]
    [InlineData("void M() { var a = Console.ReadLine(); var b = Console.ReadLine(); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("class Options { public string In { get; set; } public string Out { get; set; } } void M(Options o) { var (a, b) = (o.In, o.Out); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("""static void Main(string[] args) { var a = args[0]; var b = args.Length > 1 ? args[1] : "out.bin"; using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }""")]
    [InlineData("public void M(string a, string b) { using var w = [|new StreamWriter(b)|]; w.Write(File.ReadAllText(a).Trim()); }")]
    [InlineData("public void M(string a, string b) => [|File.WriteAllLines(b, File.ReadLines(a).Skip(1))|];")]
    [InlineData("""public void M(string a) { var b = Path.ChangeExtension(a, "csv"); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }""")]
    [InlineData("public void M(string a, string folder) { var b = Path.Combine(folder, Path.GetFileName(a)); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }")]
    [InlineData("static void Main(string[] args) { foreach (var a in Directory.GetFiles(args[0])) { var b = Path.Combine(args[1], Path.GetFileName(a)); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); } }")]
    [InlineData("""public void M(string a, string b) { if (!File.Exists(a)) return; Console.WriteLine($"{a} to {b}"); using var r = File.OpenRead(a); using var w = [|File.Create(b)|]; r.CopyTo(w); }""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.PathsAreCompared), "public void M(string a, string b) { if (a == b) return; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.PathsAreCompared), "public void M(string a, string b) { if (StringComparer.OrdinalIgnoreCase.Equals(Path.GetFullPath(a), b.Trim())) return; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.PathsAreCompared), "public void M(string a, string b) { Check(a, b); using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); } void Check(string x, string y) { if (x == y) throw new Exception(); }")]
    [InlineData(nameof(Exemption.NoOldFile), "public void M(string a, string b) { if (File.Exists(b)) return; using var r = File.OpenText(a); File.WriteAllText(b, r.ReadToEnd()); }")]
    [InlineData(Snippet.NotTriggered, "public void M(string a, string b) { var text = File.ReadAllText(a); File.WriteAllText(b, text); }")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), """public void M(string a) { var b = a + ".out"; using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }""")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), "void M(string a, string b) { using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), """void M(string a, string b) { using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); } public void N() => M("in.txt", "out.txt");""")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), "static void Main(string[] args) { if (args[0] == args[1]) return; Pump(args[0], args[1]); } static void Pump(string a, string b) { using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), """public void M(string a) { if (!a.EndsWith(".md")) return; var b = Path.ChangeExtension(a, ".html"); using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }""")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), """public void M(string folder) { foreach (var a in Directory.GetFiles(folder, "*.md")) { var b = Path.ChangeExtension(a, ".html"); using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); } }""")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), "public void M(string a) { var b = Path.GetTempFileName(); using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }")]
    [InlineData(nameof(Exemption.NobodyCanJoinThem), """static void Main(string[] args) { var (a, b) = (args[0], "result.bin"); using var r = File.OpenRead(a); using var w = File.Create(b); r.CopyTo(w); }""")]
    [InlineData(Snippet.NotTriggered, "public void M(string a, string b) { using var r = File.OpenRead(a); using var w = new FileStream(b, FileMode.CreateNew); r.CopyTo(w); }")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);
}
