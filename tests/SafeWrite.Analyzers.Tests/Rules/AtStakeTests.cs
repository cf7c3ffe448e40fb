using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

/// <summary>What raises a write to a warning though no read of its path is in view, and what lowers one.</summary>
public class AtStakeTests
{
    [Theory]
    [InlineData("the object's own state", "string place; public int Volume { get; set; } void Save() => [|File.WriteAllText(place, JsonSerializer.Serialize(this))|];")]
    [InlineData("also loads from a file", """record Doc(string Text); Doc Get(string id) => JsonSerializer.Deserialize<Doc>(File.ReadAllText(id + ".doc")); void Put(string d, Doc doc) => [|File.WriteAllText(Path.Combine(d, doc.Text + ".doc"), JsonSerializer.Serialize(doc))|];""")]
    [InlineData("also loads from a file", "public class Doc { } string from, to; System.Xml.Serialization.XmlSerializer xml; Doc Get() { using var s = File.OpenRead(from); return (Doc)xml.Deserialize(s); } void Put(Doc doc) { using var s = [|File.Create(to)|]; xml.Serialize(s, doc); }")]
    [InlineData("also loads from a file", "public static T Get<T>(string p) => JsonSerializer.Deserialize<T>(File.ReadAllText(p)); public static void Put<T>(string p, T value) => [|File.WriteAllText(p, JsonSerializer.Serialize(value))|];")]
    [InlineData("kept by a load", "string last; string[] rows; void Take(string p) => Keep(p, File.ReadAllLines(p)); void Keep(string name, string[] lines) { rows = lines; last = name; } void Put() => [|File.WriteAllLines(last, rows)|];")]
    [InlineData("the files of that folder", """const string Notes = "notes"; string[] All() => Directory.GetFiles(Notes, "*.note").Select(File.ReadAllText).ToArray(); void Put(string title, string text) => [|File.WriteAllText(Path.Combine(Notes, title + ".note"), text)|];""")]
    [InlineData("worth a backup", """void Put(string p, string text) { File.Copy(p, p + ".old"); [|File.WriteAllText(p, text)|]; }""")]
    [InlineData("cut to its new content", "FileStream kept; void Put(byte[] bytes) { kept.Position = 0; kept.Write(bytes); [|kept.SetLength(kept.Position)|]; }")]
    [InlineData("cut to its new content", """readonly Stream kept = File.Open("jobs", FileMode.OpenOrCreate); void Put(byte[] bytes) { [|kept.SetLength(0)|]; kept.Write(bytes); }""")]
    [InlineData("The read is at File0.cs:3", """string Get(bool b) => File.ReadAllText((b ? "a" : "b") + "/marks"); void Put(bool b, string t) => [|File.WriteAllText((b ? "a" : "b") + "/marks", t)|];""")]
    [InlineData("read and then overwritten", "void M(string p) { var b = File.ReadAllBytes(p); using var s = File.Open(p, FileMode.Open); s.Write(b, 1, b.Length - 1); [|s.SetLength(s.Position)|]; }")]
    [InlineData("read and then overwritten", """void M(string p, bool keep) { var t = File.ReadAllText(p); if (keep) File.Move(p, "old/" + Guid.NewGuid()); [|File.WriteAllText(p, t)|]; }""")]
    [InlineData("read and then overwritten", """class Book { public string Place; } Book open; string Get(Book b) => File.ReadAllText(b.Place); void Put(string t) => [|File.WriteAllText(open.Place, t)|];""")]
    [InlineData("cut to its new content", "void M(string p, Action<Stream> put) { using var s = File.Open(p, FileMode.Open); s.Position = 0; put(s); [|s.SetLength(s.Position)|]; }")]
    public async Task Evidence_makes_a_warning_and_is_named(string evidence, string members)
    {
        var found = Assert.Single(await Snippet.Triggers("SFW003", members));
        Assert.Equal(DiagnosticSeverity.Warning, found.Severity);
        Assert.Contains(evidence, found.GetMessage(null));
    }

    [Theory]
    [InlineData("""record Doc(string Text); Doc Get() => JsonSerializer.Deserialize<Doc>(File.ReadAllText("own.json")); void Put(Doc doc) => File.WriteAllText(Console.ReadLine(), JsonSerializer.Serialize(doc));""")]
    [InlineData("""record Doc(string Text); Doc Get() => JsonSerializer.Deserialize<Doc>(File.ReadAllText("own.json")); void Put(Doc doc) => File.WriteAllText("report.json", JsonSerializer.Serialize(doc));""")]
    [InlineData("""record Doc(string Text); Doc Get() => JsonSerializer.Deserialize<Doc>(File.ReadAllText("own.json")); void Export(string p, Doc doc) => File.WriteAllText(p, JsonSerializer.Serialize(doc));""")]
    [InlineData("record Doc(string Text); string from, to; void Convert() => File.WriteAllText(to, JsonSerializer.Serialize(JsonSerializer.Deserialize<Doc>(File.ReadAllText(from))));")]
    [InlineData("record Doc(string Text); string to; Doc Get(string json) => JsonSerializer.Deserialize<Doc>(json); void Put(Doc doc) => File.WriteAllText(to, JsonSerializer.Serialize(doc));")]
    [InlineData("public int Total { get; set; } void Print(string p) => File.WriteAllText(p, JsonSerializer.Serialize(this));")]
    [InlineData("""string page; void Take(string p) { Console.Write(File.ReadAllText(p)); page = p + ".html"; } void Put(string t) => File.WriteAllText(page, t);""")]
    [InlineData("""const string Notes = "notes"; string[] All() => Directory.GetFiles(Notes, "*.note").Select(File.ReadAllText).ToArray(); void Put(string title, string text) => File.WriteAllText(Path.Combine(Notes, title + ".pdf"), text);""")]
    public Task An_export_is_no_evidence(string members) => Snippet.DoesNotTrigger("SFW003", nameof(Exemption.NoReadOfOldContent), members);

    [Fact]
    public async Task A_stream_that_is_no_file_is_not_taken_for_one() => Assert.Empty(await Snippet.Analyze(Snippet.Compile(Snippet.InClass(
        "readonly Stream kept = new MemoryStream(); void Put(byte[] bytes) { kept.SetLength(0); kept.Write(bytes); }"))));

    [Theory]
    [InlineData("SFW003", nameof(Exemption.CacheOrStamp), """string Get() => File.ReadAllText("cache/prices"); void Put(string t) => File.WriteAllText("cache/prices", t);""")]
    [InlineData("SFW003", nameof(Exemption.RepeatableDownload), """string d; string Get() => File.ReadAllText(d + "/rates"); async Task Put(HttpClient c) => File.WriteAllText(d + "/rates", await c.GetStringAsync("u"));""")]
    [InlineData("SFW003", nameof(Exemption.JustUnpacked), """void M(string z, string d) { ZipFile.ExtractToDirectory(z, d); var p = Path.Combine(d, "a.ini"); File.WriteAllText(p, File.ReadAllText(p).Trim()); }""")]
    [InlineData("SFW009", nameof(Exemption.CacheOrStamp), """bool Is(string p) => File.ReadAllText(p + "/r") == "2"; void M(string p) { File.Delete(p + "/r"); File.WriteAllText(p + "/r", "2"); }""")]
    [InlineData("SFW009", nameof(Exemption.FoundInvalid), "void M(string p, string q) { if (new FileInfo(p).Length == 9) return; File.Delete(p); File.Copy(q, p); }")]
    [InlineData("SFW009", nameof(Exemption.Leftover), """void M(string d, string q) { var p = Path.Combine(d, "tool.exe"); File.Delete(p); File.Copy(q, p); }""")]
    [InlineData("SFW009", nameof(Exemption.SourceSurvives), """void M(string d) => File.Copy(Path.Combine(d, "temp", "a.db"), Path.Combine(d, "a.db"), true);""")]
    [InlineData("SFW003", nameof(Exemption.SourceSurvives), """string Get() => File.ReadAllText("face.png"); void Put(string picked) => File.Copy(picked, "face.png", true);""")]
    [InlineData("SFW009", nameof(Exemption.SourceSurvives), """void M(string p, string q) { File.Move(p, p + ".old"); File.Move(q, p); }""")]
    [InlineData("SFW004", nameof(Exemption.Export), """void M(WebClient web) => web.DownloadFile("u", Console.ReadLine());""")]
    [InlineData("SFW004", nameof(Exemption.Leftover), """void M(WebClient web, string d) => web.DownloadFile("u", Path.Combine(d, "tool.exe"));""")]
    [InlineData("SFW009", nameof(Exemption.FilledAgain), "void BuildPackage(string p, byte[] b) { File.Delete(p); File.WriteAllBytes(p, b); }")]
    [InlineData("SFW006", nameof(Exemption.AlreadyEmptied), "interface ISpot { FileInfo Info { get; } void Create(); } void M(ISpot spot, byte[] b) { spot.Create(); using var f = spot.Info.OpenWrite(); f.Write(b); }")]
    [InlineData("SFW021", nameof(Exemption.FilledAgain), """void M(string d, string z) { Directory.Delete(d + "/art", true); ZipFile.ExtractToDirectory(z, d + "/art"); }""")]
    [InlineData("SFW020", nameof(Exemption.RepeatableDownload), """int[] Get(Action download) { try { download(); return JsonSerializer.Deserialize<int[]>(File.ReadAllText("a")); } catch { return []; } } void Put(int[] a) => SafeFile.WriteAllText("a", JsonSerializer.Serialize(a));""")]
    public Task Nothing_at_stake_is_a_suggestion(string id, string exemption, string members) => Snippet.IsLowered(id, exemption, members);

    [Theory]
    [InlineData("SFW003", "void SetCacheSize(string p) => [|File.WriteAllText(p, File.ReadAllText(p).Trim())|];")]
    [InlineData("SFW003", """string Get() => File.ReadAllText("cache/settings.json"); void Put(string t) => [|File.WriteAllText("cache/settings.json", t)|];""")]
    [InlineData("SFW003", """string Get(string d) => File.ReadAllText(d + "/Orders_Pending.json"); void Put(string d, string t) => [|File.WriteAllText(d + "/Orders_Pending.json", t)|];""")]
    [InlineData("SFW009", """void M(string p) { var t = p + ".tmp"; if (new FileInfo(t).Length == 0) return; [|File.Delete(p)|]; File.Move(t, p); }""")]
    [InlineData("SFW009", """string Of(string n) => n == "" ? Of("a") : n; void M(string n, byte[] b) { var p = Of(n); [|File.Delete(p)|]; File.WriteAllBytes(p, b); }""")]
    [InlineData("SFW004", """void M(HttpListenerContext c, string d) { using var f = [|File.Create(d + "/logo.png")|]; c.Request.InputStream.CopyTo(f); }""")]
    [InlineData("SFW009", """void M(string input, string t) { var p = Path.ChangeExtension(input, "txt"); [|File.Delete(p)|]; File.WriteAllText(p, t); }""")]
    public async Task A_sign_about_something_else_lowers_nothing(string id, string members) =>
        Assert.Equal(DiagnosticSeverity.Warning, Assert.Single(await Snippet.Triggers(id, members)).Severity);

    [Theory]
    [InlineData("SFW003", nameof(Exemption.CallersFindNoFile), """string Start() { if (!File.Exists("a.ini")) Seed(); return File.ReadAllText("a.ini"); } void Seed() => File.WriteAllText("a.ini", "x");""")]
    [InlineData("SFW004", nameof(Exemption.DeletedAfterwards), """async Task M(HttpClient c, string p) { try { using var f = File.Create(p); await (await c.GetStreamAsync("u")).CopyToAsync(f); } catch { } File.Delete(p); }""")]
    [InlineData("SFW004", nameof(Exemption.NoFailingSource), """void M(string p) { if (File.Exists(p)) return; using var f = File.Create(p); GetType().Assembly.GetManifestResourceStream("a").CopyTo(f); }""")]
    [InlineData("SFW006", nameof(Exemption.NoOldFile), """void M(string d, byte[] b) { if (Directory.Exists(d)) Directory.Delete(d, true); Directory.CreateDirectory(d); using var f = File.OpenWrite(d + "/a"); f.Write(b); }""")]
    [InlineData("SFW006", nameof(Exemption.AlreadyEmptied), "class Place(string p) { public FileInfo Info => new(p); public void Clear() => File.Create(p).Close(); } void M(Place place, byte[] b) { place.Clear(); using var f = place.Info.OpenWrite(); f.Write(b); }")]
    [InlineData("SFW009", nameof(Exemption.NoOldFile), "void M(string p, string q) { if (!File.Exists(p)) File.Delete(p); File.Copy(q, p); }")]
    [InlineData("SFW009", nameof(Exemption.Rotation), """void M(string d) { File.Delete(d + "/run_old.txt"); File.Move(d + "/run.txt", d + "/run_old.txt"); }""")]
    [InlineData("SFW012", nameof(Exemption.NoOtherUseWhileOpen), "FileStream f; void M(string p) { try { if (f == null) { f = File.Create(p); return; } f.WriteByte(1); } catch { f?.Close(); File.Delete(p); } }")]
    [InlineData("SFW006", nameof(Exemption.KeptAsLockOrDatabase), "IDisposable Take(string p) => new FileStream(p, FileMode.Open, FileAccess.Write);")]
    public Task A_guard_is_understood(string id, string exemption, string members) => Snippet.DoesNotTrigger(id, exemption, members);

    [Fact]
    public async Task The_related_location_has_a_label()
    {
        const string Members = "void M(string p) => [|File.WriteAllText(p, File.ReadAllText(p).Trim())|];";
        Assert.Equal("The read is here", Assert.Single(await Snippet.Triggers("SFW003", Members)).Properties[RelatedPlace.LabelKey]);
    }
}
