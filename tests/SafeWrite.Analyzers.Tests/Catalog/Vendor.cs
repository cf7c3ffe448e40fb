using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>A compiled library that only a user's catalog can describe.</summary>
internal static class Vendor
{
    private static readonly MetadataReference Library = Build("""
        namespace Acme;
        public class Sheet : IDisposable
        {
            public Sheet() { }
            public Sheet(string file) { }
            public static Sheet New(string file) => null;
            public static Sheet Load(string file) => null;
            public static Sheet Load(string file, int cache) => null;
            public static IEnumerable<string> Rows(string file) => null;
            public static void Fetch(string url, string file) { }
            public static void Rename(string from, string to) { }
            public virtual void Save(string file) { }
            public void Save(Stream stream) { }
            public Task SaveAsync(string file) => null;
            public void Export(string file, bool append = false) { }
            public void Export(string file, Kind kind) { }
            public void Dispose() { }
            public class Part { public void Dump(FileInfo target) { } }
        }
        public enum Kind { Whole, Tail }
        public class Chart : Sheet { public override void Save(string file) { } }
        public class Table<T> { public void Store(string file) { } }
        public interface IDisk { string ReadAllText(string path); void WriteAllText(string path, string contents); }
        public static class Classic { public static void Print(this Sheet sheet, string file) { } }
        public static class Modern { extension(Sheet sheet) { public void Plot(string file) { } } extension(FileInfo file) { public void Fill(string text) { } } }
        public static class Folders { public static string Work => ""; public static string Unique() => ""; public static string Field; }
        """);

    /// <summary>Analyses statements that have the strings <c>p</c> and <c>q</c>, and a sheet <c>s</c>.</summary>
    public static Task<ImmutableArray<Diagnostic>> Analyze(AnalyzerOptions options, string statements, string members = "") => Snippet.Analyze(
        Snippet.Valid(Snippet.Compile("using Acme;" + Snippet.InClass($"public async Task M(string p, string q, Sheet s, IDisk disk) {{ {statements} }}\n{members}")).AddReferences(Library)), options);

    public static string Ids(this IEnumerable<Diagnostic> found) => string.Join(" ", found.Select(one => one.Id));

    private static PortableExecutableReference Build(string source)
    {
        using var image = new MemoryStream();
        Assert.True(Snippet.Valid(Snippet.Compile(source)).WithAssemblyName("Acme").Emit(image).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
