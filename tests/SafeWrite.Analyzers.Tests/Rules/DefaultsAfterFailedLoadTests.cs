using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Rules;

public class DefaultsAfterFailedLoadTests
{
    private const string Id = "SFW020";
    private const string Read = """JsonSerializer.Deserialize<C>(File.ReadAllText("notes.json"))""";
    private const string Save = """void Save() => SafeFile.WriteAllText("notes.json", JsonSerializer.Serialize(this));""";

    [Theory]
    [InlineData($$"""C Load() { try { return {{Read}}; } catch [|(Exception)|] { return new(); } } {{Save}}""")]
    [InlineData($$"""C Load() { try { return {{Read}}; } [|catch { }|] return new C(); } {{Save}}""")]
    [InlineData($$"""C Load() { try { return {{Read}}; } catch [|(Exception e)|] when (e is IOException or JsonException) { return Default; } } static C Default => new(); {{Save}}""")]
    [InlineData($$"""C state = new(); void Load() { try { state = {{Read}}; } catch [|(JsonException e)|] { Console.WriteLine(e); } } {{Save}}""")]
    [InlineData($$"""C Load() { C c; try { c = {{Read}}; } catch [|(IOException)|] { c = new C(); } return c; } {{Save}}""")]
    [InlineData($$"""C Load() { C c = null; try { c = {{Read}}; } catch [|(IOException)|] { } return c ?? new C(); } {{Save}}""")]
    [InlineData($$"""C TryLoad() { try { return {{Read}}; } catch [|(Exception)|] { return null; } } C Open() => TryLoad() ?? new C(); {{Save}}""")]
    [InlineData($$"""C Load() { var text = File.ReadAllText("notes.json"); try { return JsonSerializer.Deserialize<C>(text); } catch [|(JsonException)|] { return new(); } } {{Save}}""")]
    [InlineData($$"""class S { public static C Get() => {{Read}}; } C Load() { try { return S.Get(); } catch [|(Exception)|] { return new(); } } {{Save}}""")]
    [InlineData($$"""class S { public static T Get<T>(string p) where T : new() { try { return JsonSerializer.Deserialize<T>(File.ReadAllText(p)); } catch [|(Exception)|] { return new T(); } } } C Load() => S.Get<C>("notes.json"); {{Save}}""")]
    [InlineData("""static C Load(string p) { try { return JsonSerializer.Deserialize<C>(File.ReadAllText(p)); } catch [|(Exception)|] { return new(); } } void Save(string p) => SafeFile.WriteAllText(p, JsonSerializer.Serialize(this));""")]
    [InlineData("""void M(string p) { var n = 0; try { n = int.Parse(File.ReadAllText(p)); } catch [|(Exception)|] { } SafeFile.WriteAllText(p, $"{n + 1}"); }""")]
    [InlineData($$"""List<string> all = []; void Load() { try { foreach (var line in File.ReadLines("notes.json")) all.Add(line); } catch [|(IOException)|] { } } {{Save}}""")]
    [InlineData($$"""string name; void Load() { try { if ({{Read}} is { } saved) name = saved.name; } catch [|(Exception)|] { } } {{Save}}""")]
    [InlineData("""void M(string p) { var x = new XmlDocument(); try { x.Load(p); } catch [|(XmlException)|] { x.LoadXml("<a/>"); } SafeFile.Write(p, s => x.Save(s)); }""")]
    [InlineData($$"""bool TryLoad(out C c) { try { c = {{Read}}; return true; } catch [|(Exception)|] { c = null; return false; } } C Get() { if (!TryLoad(out var c)) c = new C(); return c; } {{Save}}""")]
    [InlineData($$"""C state; void Fill() => state = {{Read}}; void Start() { try { Fill(); } catch [|(Exception)|] { state = new C(); } } {{Save}}""")]
    [InlineData($$"""C Load() { try { return {{Read}}; } catch [|(Exception)|] { var first = new C(); first.Save(); return first; } } {{Save}}""")]
    [InlineData("""int Count() { try { return int.Parse(File.ReadAllText("n")); } catch [|(Exception)|] { return 0; } } void Add() => SafeFile.WriteAllText("n", $"{Count() + 1}");""")]
    public Task Hazard_Triggers(string members) => Snippet.Triggers(Id, members);

    [Theory]
    [InlineData(nameof(Exemption.OnlyAbsenceIsCaught), $$"""C Load() { try { return {{Read}}; } catch (FileNotFoundException) { return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.OnlyAbsenceIsCaught), $$"""C Load() { try { return {{Read}}; } catch (IOException e) when (e is FileNotFoundException or DirectoryNotFoundException) { return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.OnlyAbsenceIsCaught), $$"""C Load() { try { return {{Read}}; } catch when (!File.Exists("notes.json")) { return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.ErrorIsPassedOn), $$"""C Load() { try { return {{Read}}; } catch (Exception e) { throw new InvalidDataException("", e); } } {{Save}}""")]
    [InlineData(nameof(Exemption.ErrorIsPassedOn), $$"""C Load() { try { return {{Read}}; } catch { Environment.Exit(1); return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.KeptAside), $$"""C Load() { try { return {{Read}}; } catch { File.Move("notes.json", "notes.bad"); return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.KeptAside), $$"""C Load() { try { return {{Read}}; } catch when (SafeFile.TryKeepCopy("notes.json")) { return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.KeptAside), $$"""void Park() => File.Move("notes.json", "notes.bad"); C Load() { try { return {{Read}}; } catch { Park(); return new(); } } {{Save}}""")]
    [InlineData(nameof(Exemption.NoDefaults), $$"""C TryLoad() { try { return {{Read}}; } catch { return null; } } void Show() { if (TryLoad() is { } c) Console.WriteLine(c); } {{Save}}""")]
    [InlineData(nameof(Exemption.NoDefaults), $$"""C state; bool Load() { try { state = {{Read}}; return true; } catch { return false; } } {{Save}}""")]
    [InlineData(nameof(Exemption.NeverSaved), $$"""C Load() { try { return {{Read}}; } catch { return new(); } } void Export() => SafeFile.WriteAllText("other.json", "x");""")]
    [InlineData(nameof(Exemption.NeverSaved), $$"""C c; void M() { try { c = {{Read}}; SafeFile.WriteAllText("notes.json", $"{c}"); } catch { } }""")]
    [InlineData(nameof(Exemption.NeverSaved), $$"""C Load() { try { return {{Read}}; } catch { return new(); } } void Edit() => SafeFile.WriteAllText("notes.json", File.ReadAllText("notes.json") + " ");""")]
    [InlineData(nameof(Exemption.NoDefaults), $$"""void Show(StringBuilder row) { try { row.Length = File.ReadAllText("notes.json").Length; } catch { } } {{Save}}""")]
    [InlineData(nameof(Exemption.FilterDecides), $$"""C Load(CancellationToken t) { try { return {{Read}}; } catch when (t.IsCancellationRequested) { return new(); } } {{Save}}""")]
    [InlineData(Snippet.NotTriggered, $$"""C Load() { var t = File.ReadAllText("notes.json"); try { return JsonSerializer.Deserialize<C>(t); } catch { } Console.Write(t); return new(); } {{Save}}""")]
    [InlineData(nameof(Exemption.NoDefaults), $$"""int shown; void Show() { try { Console.Write({{Read}}); shown = 1; } catch { } } {{Save}}""")]
    [InlineData(nameof(Exemption.NoDefaults), $$"""List<C> all = []; void Include() { try { all.Add({{Read}}); } catch { } } {{Save}}""")]
    [InlineData(Snippet.NotTriggered, $$"""int n; void Scan() { var b = File.ReadAllBytes("notes.json"); for (var i = 0; i < 9; i++) try { n = BitConverter.ToInt32(b, i); } catch { } } {{Save}}""")]
    [InlineData(nameof(Exemption.NeverSaved), """int Port() { try { return int.Parse(File.ReadAllText("n")); } catch { return 0; } } void Set(int n) => SafeFile.WriteAllText("n", $"{n}");""")]
    [InlineData(nameof(Exemption.NeverSaved), """record F(string Name); int[] Probe(F f) { try { return [File.ReadAllBytes(f.Name)[0]]; } catch { return []; } } void Cover(F f) => SafeFile.WriteAllText(f.Name, "x");""")]
    [InlineData(nameof(Exemption.SaveIsHeldBack), $$"""bool broken; C Load() { try { return {{Read}}; } catch { broken = true; return new(); } } void Save() { if (!broken) SafeFile.WriteAllText("notes.json", "x"); }""")]
    public Task LookAlike_DoesNotTrigger(string exemption, string members) => Snippet.DoesNotTrigger(Id, exemption, members);

    [Theory]
    [InlineData("cache.json")]
    [InlineData("cookies.json")]
    public async Task A_cache_gets_a_suggestion(string name)
    {
        var members = $$"""C Load() { try { return {{Read}}; } catch [|(Exception)|] { return new(); } } {{Save}}""";
        var found = await Snippet.Triggers(Id, members.Replace("notes.json", name, StringComparison.Ordinal));
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(found).Severity);
    }
}
