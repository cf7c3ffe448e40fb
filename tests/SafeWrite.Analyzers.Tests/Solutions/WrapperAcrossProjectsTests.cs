namespace SafeWrite.Analyzers.Tests.Solutions;

/// <summary>Each case gives the rules that the caller gets, suggestions included, in a build and in an editor alike.</summary>
public class WrapperAcrossProjectsTests
{
    private const string Disk = """
        public static class Disk
        {
            public static string Read(string file) => File.ReadAllText(file);
            public static async Task<string> ReadAsync(string file) { using var reader = new StreamReader(file); return await reader.ReadToEndAsync(); }
            public static IEnumerable<string> Lines(string file) => File.ReadLines(file).Where(line => line != "");
            public static IEnumerable<string> Rows(string file) { using var reader = File.OpenText(file); while (reader.ReadLine() is { } row) yield return row; }
            public static IEnumerable<string> AllRows(string file) { foreach (var row in File.ReadAllLines(file)) yield return row; }
            public static Stream Open(string file) => File.OpenRead(file);
            public static Stream Watch(string file) => new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            public static bool Has(string file) => File.Exists(file);

            public static void Write(string file, string text) => Put(file, text);
            public static void Write(string file, IEnumerable<string> lines) => File.WriteAllLines(file, lines);
            public static void Write(string file, int entry) => File.AppendAllText(file, $"{entry}");
            public static Task WriteAsync(string file, string text) => Task.CompletedTask;
            public static void WriteSorted(string file, IEnumerable<string> lines) { var all = lines.Order().ToList(); File.WriteAllLines(file, all); }
            public static void Store(string file, string text, bool append) { using var writer = new StreamWriter(file, append); writer.Write(text); }
            public static void Fill(this FileInfo target, string text) => File.WriteAllText(target.FullName, text);
            public static void Receive(string file, Stream content) { using var target = File.Create(file); content.CopyTo(target); }
            public static void Keep(string file, Stream content) { var all = new MemoryStream(); content.CopyTo(all); File.WriteAllBytes(file, all.ToArray()); }
            public static async Task Take(string file, HttpResponseMessage response) { using var target = File.Create(file); await response.Content.CopyToAsync(target); }
            public static Stream Patch(string file) => File.OpenWrite(file);
            public static StreamWriter Create(string file) => File.CreateText(file);

            public static void Replace(string file, string text) { File.WriteAllText(file + ".tmp", text); File.Move(file + ".tmp", file, true); }
            public static void Seed(string file, string text) { if (!File.Exists(file)) File.WriteAllText(file, text); }
            public static void Put(string file, string text, int mode) { if (mode > 0) File.AppendAllText(file, text); else File.WriteAllText(file, text); }
            public static void Trim(string file) => File.WriteAllText(file, File.ReadAllText(file).Trim());
            public static void Convert(string input, string output) => File.WriteAllLines(output, File.ReadLines(input).Select(line => line.Trim()));
            public static void Remove(string file) { if (File.Exists(file)) File.Delete(file); }
            public static void Rename(string from, string to) => File.Move(from, to);
            public static Task<Stream> Get(string url) => new HttpClient().GetStreamAsync(url);

            static void Put(string file, string text) => File.WriteAllText(file, text);
        }
        """;

    private const string Stores = """
        public interface IStore { T Get<T>(string path); void Put<T>(string path, T state); }
        internal class JsonStore : IStore
        {
            public T Get<T>(string file) => JsonSerializer.Deserialize<T>(File.ReadAllText(file));
            void IStore.Put<T>(string file, T state) => File.WriteAllText(file, JsonSerializer.Serialize(state));
        }
        public class MemoryStore : IStore { public T Get<T>(string path) => default; public void Put<T>(string path, T state) { } }

        public interface ISink { void Put(string path, string text); }
        public class Whole : ISink { public void Put(string path, string text) => File.WriteAllText(path, text); }
        public class Tail : ISink { public void Put(string path, string text) => File.AppendAllText(path, text); }

        public class TextFile(string path)
        {
            public IEnumerable<string> Lines => File.ReadLines(path);
            public string Load() => File.ReadAllText(path);
            public void Save(string text) => File.WriteAllText(path, text);
        }
        public class Shelf(string folder) { public void Put(string name, string text) => File.WriteAllText(Path.Combine(folder, name + ".txt"), text); }
        """;

    [Theory]
    [InlineData("SFW003", "Disk.Write(p, Disk.Read(p) + q);")]
    [InlineData("SFW003", "File.WriteAllText(p, await Disk.ReadAsync(p) + q);")]
    [InlineData("SFW003", "var file = new FileInfo(p); file.Fill(Disk.Read(p) + q);")]
    [InlineData("SFW001", "File.WriteAllLines(p, Disk.Lines(p));")]
    [InlineData("SFW001", "File.WriteAllLines(p, Disk.Rows(p));")]
    [InlineData("SFW001", "Disk.Write(p, File.ReadLines(p).Skip(1));")]
    [InlineData("SFW001", "using var source = Disk.Open(p); Disk.Write(p, q);")]
    [InlineData("SFW001", "Disk.Convert(p, p);")]
    [InlineData("SFW004", "Disk.Receive(p, await new HttpClient().GetStreamAsync(q));")]
    [InlineData("SFW004", "using var source = await Disk.Get(q); using var target = File.Create(p); source.CopyTo(target);")]
    [InlineData("SFW004", "await Disk.Take(p, await new HttpClient().GetAsync(q, HttpCompletionOption.ResponseHeadersRead));")]
    [InlineData("SFW006", "using var target = Disk.Patch(p); target.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW008", "if (Disk.Has(p)) File.AppendAllText(p, q);")]
    [InlineData("SFW009", "Disk.Remove(p); Disk.Rename(q, p);")]
    [InlineData("SFW011", "foreach (var line in q.Split()) Disk.Write(p, line);")]
    [InlineData("SFW012", "var writer = Disk.Create(p); writer.Write(q); Console.Write(File.ReadAllText(p));")]
    public Task A_hazard_that_the_caller_adds_is_found(string expected, string statements) => Layers.Check(expected, Disk, statements);

    [Theory]
    [InlineData("SFW003", "File.WriteAllText(p, File.ReadAllText(p) + 1)")]
    [InlineData("SFW003", "File.WriteAllLines(p, File.ReadLines(p).Skip(1))")]
    [InlineData("SFW005", "File.WriteAllText(p, \"new\")")]
    public Task A_file_that_another_project_has_updated_is_still_the_only_copy(string expected, string write) => Layers.Check(
        expected,
        $"public static class Menu {{ public static void Change(string p) => {write}; }}",
        "Menu.Change(p); File.WriteAllText(p, File.ReadAllText(p) + q);");

    [Theory]
    [InlineData("SFW003", "Disk.WriteSorted(p, File.ReadLines(p));")]
    [InlineData("SFW003", "foreach (var row in Disk.AllRows(p)) File.WriteAllText(p, q);")]
    [InlineData("SFW003", "Disk.Store(p, Disk.Read(p), append: false);")]
    [InlineData("", "Disk.Store(p, Disk.Read(p), append: true);")]
    [InlineData("", "Disk.Store(p, Disk.Read(p), append: q == \"\");")]
    [InlineData("", "Disk.Keep(p, await new HttpClient().GetStreamAsync(q));")]
    [InlineData("", "using var log = Disk.Watch(p); File.AppendAllText(p, q);")]
    [InlineData("", "Disk.Write(p, Disk.Read(p).Length);")]
    [InlineData("", "await Disk.WriteAsync(p, Disk.Read(p));")]
    [InlineData("", "Disk.Replace(p, Disk.Read(p) + q);")]
    [InlineData("", "Disk.Seed(p, Disk.Read(p));")]
    [InlineData("", "Disk.Put(p, Disk.Read(p), 1);")]
    [InlineData("", "Disk.Convert(p, q);")]
    [InlineData("", "await Disk.Take(p, await new HttpClient().GetAsync(q));")]
    public Task A_line_claims_no_more_than_the_code_does(string expected, string statements) => Layers.Check(expected, Disk, statements);

    [Theory]
    [InlineData("Disk.Write(p, q);")]
    [InlineData("Disk.Trim(p);")]
    public Task A_wrapper_answers_for_its_own_hazard(string statements) => Layers.Check("", Disk, statements);

    [Theory]
    [InlineData("SFW003", "store.Put(p, store.Get<int>(p) + 1);")]
    [InlineData("", "var fake = new MemoryStore(); fake.Put(p, fake.Get<int>(p) + 1);")]
    [InlineData("", "sink.Put(p, File.ReadAllText(p));")]
    [InlineData("SFW003", "new Whole().Put(p, File.ReadAllText(p));")]
    [InlineData("SFW001", "File.WriteAllLines(p, new TextFile(p).Lines);")]
    [InlineData("SFW003", "new TextFile(p).Save(File.ReadAllText(p) + q);")]
    [InlineData("", "new TextFile(q).Save(File.ReadAllText(p));")]
    [InlineData("", "var file = new TextFile(p); file.Save(file.Load() + q);")]
    [InlineData("SFW003", "new Shelf(p).Put(q, File.ReadAllText($\"{p}/{q}.txt\") + 1);")]
    [InlineData("", "foreach (var name in q.Split()) new Shelf(p).Put(name, name);")]
    public Task Interfaces_and_objects_that_hold_a_path(string expected, string statements) =>
        Layers.Check(expected, Stores, statements, "IStore store; ISink sink;");

    [Fact]
    public async Task A_wrapper_of_a_wrapper_in_a_third_project_is_known()
    {
        var found = await Layers.Analyze(
            Disk,
            "public static class Notes { public static void Keep(string note, string text) => Disk.Write(note, text); }",
            "class C { void M(string p) => Notes.Keep(p, Disk.Read(p) + 1); }");
        Assert.Equal("SFW003", Assert.Single(found).Id);
    }

    [Fact]
    public async Task An_interface_of_one_project_is_known_by_its_implementation_in_another()
    {
        var found = await Layers.Analyze(
            "public interface IFiles { void Put(string path, string text); }",
            "class Files : IFiles { public void Put(string path, string text) => File.WriteAllText(path, text); }",
            "class C { void M(IFiles files, string p) => files.Put(p, File.ReadAllText(p) + 1); }");
        Assert.Equal("SFW003", Assert.Single(found).Id);
    }

    [Fact]
    public async Task The_projects_own_implementation_of_anothers_interface_is_walked()
    {
        var found = await Layers.Analyze(Layers.NoExport + "public interface IFiles { IEnumerable<string> Lines(string path); }", """
            class Files : IFiles { public IEnumerable<string> Lines(string path) => File.ReadLines(path); }
            class C { void M(IFiles files, string p) => File.WriteAllLines(p, files.Lines(p)); }
            """);
        Assert.Equal("SFW001", Assert.Single(found).Id);
    }

    [Theory]
    [InlineData("", "Saver.Put(p, File.ReadAllText(p) + q);")]
    [InlineData("SFW001", "using var source = File.OpenRead(p); Saver.Put(p, q);")]
    public Task A_wrapper_that_was_repaired_is_known_though_the_helper_is_generated(string expected, string statements) => Layers.Check(
        expected, "public static class Saver { public static void Put(string path, string text) => SafeWrite.SafeFile.WriteAllText(path, text); }", statements);

    [Fact]
    public Task A_project_that_does_not_export_is_unknown_in_an_editor_too() =>
        Layers.Check("", Layers.NoExport + Disk, "Disk.Write(p, Disk.Read(p) + q);");

    [Fact]
    public async Task A_host_without_a_build_reads_every_project_that_it_hands_over()
    {
        var library = Layers.Library("Library", symbol: null, Disk).ToMetadataReference();
        var application = Snippet.Compile("class C { void M(string p) => Disk.Write(p, Disk.Read(p) + 1); }").AddReferences(library);
        Assert.Equal("SFW003", Assert.Single(await Snippet.Analyze(application)).Id);
    }

    [Fact]
    public async Task A_call_into_another_project_says_where_its_fix_goes()
    {
        var found = await Layers.Analyze(Disk, "class C { void M(string p) => Disk.Write(p, Disk.Read(p) + 1); }");
        Assert.EndsWith("where the fix repairs 'Write' if it can.", Assert.Single(found).GetMessage(null));
    }
}
