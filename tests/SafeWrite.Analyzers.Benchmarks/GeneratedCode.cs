namespace SafeWrite.Analyzers.Benchmarks;

/// <summary>Code of any size, with hazards in proportion.</summary>
internal static class GeneratedCode
{
    /// <summary>Code past the caps. Each ends in one plain hazard, which must still be found.</summary>
    public static IEnumerable<(string Name, string Source)> Extremes => new (string Name, string Members)[]
    {
        ("a path of 10,000 terms", $$"""void M(string p) => File.WriteAllText(p{{Repeat(10_000, _ => " + p")}}, "x");"""),
        ("200 nested blocks", $$"""void M(string p, int n) { {{Repeat(200, Opening)}} File.WriteAllText(p, File.ReadAllText(p)); {{Repeat(200, level => Closing(199 - level))}} }"""),
        ("200 wrappers that call each other", Repeat(200, n => $$"""void W{{n}}(string p) { W{{(n + 1) % 200}}(p + "a"); W{{(n + 7) % 200}}(p); W{{n}}(p); File.AppendAllText(p, File.ReadAllText(p)); File.Delete(p); }""")),
        ("200 path helpers that call each other", Repeat(200, n => $"string P{n}(string p) => P{(n + 1) % 200}(p) + P{(n + 7) % 200}(p + p);") + """void M(string p) => File.WriteAllText(P0(p), "x");"""),
        ("a megabyte of shell", $$"""void M() => System.Diagnostics.Process.Start("sh", "-c \"{{Repeat(100_000, n => $"( cat {n:D5}|")}} sort a > b\"");"""),
    }.Select(extreme => (extreme.Name, $"class Extreme\n{{\n{extreme.Members}\nvoid Plain(string plain) => File.WriteAllLines(plain, File.ReadLines(plain));\n}}"));

    /// <summary>Files of about 130 lines. One in ten loads and saves a file through shared wrappers.</summary>
    public static (string Path, string Text)[] Files(int count) =>
    [
        ("Disk.cs", """
            static class Disk
            {
                public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "data", name);
                public static string Read(string path) => File.Exists(path) ? File.ReadAllText(path) : "";
                public static void Write(string path, string text) => File.WriteAllText(path, text);
            }
            """),
        .. Enumerable.Range(0, count).Select(n => ($"Shelf{n}.cs", $"class Shelf{n}\n{{\n{(n % 10 == 0 ? Persistence(n, "Disk.PathOf", "Disk.Read", "Disk.Write") : "")}{Repeat(10, Arithmetic)}}}")),
    ];

    public static string WritesInOneType(int count) => $"class Store\n{{\n{Repeat(count, n => Persistence(n, "Path.GetFullPath", "File.ReadAllText", "File.WriteAllText"))}}}";

    public static string StatementsInOneMethod(int count) => $"class Job\n{{\nvoid Run(string folder, int total)\n{{\n{Repeat(count / 4, n => $$"""
        var path{{n}} = Path.Combine(folder, "part{{n}}.txt");
        if (total > {{n}}) total += path{{n}}.Length;
        var text{{n}} = File.ReadAllText(path{{n}});
        using (var writer = new StreamWriter(path{{n}})) writer.Write(text{{n}} + total);

        """)}}}\n}}";

    public static string LocalFunctionsAtTopLevel(int count) => Repeat(count, n => $$"""
        Tidy{{n}}(args[0] + "{{n}}");
        void Tidy{{n}}(string path) => File.WriteAllText(path, File.ReadAllText(path).Trim());

        """);

    public static string WritersInOneMethod(int count) => $"class Job\n{{\nvoid Run(string folder)\n{{\n{Repeat(count, n => $$"""
        using (var writer = new StreamWriter(Path.Combine(folder, "part{{n}}.txt"))) writer.Write({{n}});

        """)}}}\n}}";

    public static string RecursiveWriters(int count) => $"class Ring\n{{\n{Repeat(count, n => $$"""
        void Write{{n}}(string path) { File.WriteAllText(path, "x"); Write{{(n + 1) % count}}(path + "a"); Write{{(n + 7) % count}}(path); }

        """)}}}";

    private static string Persistence(int n, string locate, string read, string write) => $$"""
        string State{{n}} => {{locate}}("state{{n}}.json");
        public string Load{{n}}() => {{read}}(State{{n}});
        public void Save{{n}}(string text) => {{write}}(State{{n}}, text);

        """;

    private static string Arithmetic(int n) => $$"""
        public int Restock{{n}}(Dictionary<string, int> stock, List<string> sold)
        {
            var missing = 0;
            foreach (var item in sold.Distinct().OrderBy(name => name.Length))
            {
                stock[item] = stock.GetValueOrDefault(item) + {{n}};
                missing += stock[item] < sold.Count ? 1 : 0;
            }

            return missing;
        }


        """;

    private static string Opening(int level) => (level % 4) switch
    {
        0 => $"if (n > {level}) {{ ",
        1 => "try { if (n == 0) return; ",
        2 => "while (n-- > 0) { ",
        _ => "using (new MemoryStream()) { ",
    };

    private static string Closing(int level) => level % 4 == 1 ? "} finally { n++; } " : "} ";

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));
}
