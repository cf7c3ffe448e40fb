using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Hazards whose write or delete is behind a method of another project, or of a Razor file.</summary>
public class OtherProjectTests
{
    private const string Put = "public static class Disk { public static void Put(string p, string t) => File.WriteAllText(p, t); }";
    private const string Remove = "public static class Disk { public static void Remove(string p) { if (File.Exists(p)) File.Delete(p); } }";
    private const string Update = "Disk.Put(path, File.ReadAllText(path) + 1);";
    private const string Replace = "var next = path + \".next\"; File.WriteAllText(next, \"x\"); Disk.Remove(path); File.Move(next, path);";

    [Theory]
    [InlineData(Put, Update, 1)]
    [InlineData(Put, Update + "Disk.Put(path + 2, File.ReadAllText(path + 2));", 1)]
    [InlineData("public static class Disk { public static void Put(string p, string t) { using var w = new StreamWriter(p); w.Write(t); } }", Update, 1)]
    [InlineData("""
        public static class Disk
        {
            public static void Put(string p, string t) { Write(p, t); File.WriteAllText("last.txt", p); }
            static void Write(string file, string t) => File.WriteAllText(file, t);
        }
        """, Update, 1)]
    [InlineData("""
        public interface IDisk { void Put<T>(string path, T value); }
        public class Plain : IDisk { public void Put<T>(string p, T value) => File.WriteAllText(p, $"{value}"); }
        public class Padded : IDisk { public void Put<T>(string p, T value) => File.WriteAllText(p, $" {value} "); }
        """, "IDisk Disk = null; " + Update, 2)]
    public async Task Fix_goes_into_the_wrapper(string library, string body, int repairs)
    {
        var project = Above(Library(library), body);
        var repaired = await project.FixedAsync();
        Assert.EndsWith("where the fix repairs 'Put' if it can.", (await project.HazardsAsync())[0].GetMessage(null), StringComparison.Ordinal);
        Assert.Empty(await repaired.HazardsAsync());
        Assert.Equal(await project.SourceAsync(), await repaired.SourceAsync());

        // The wrapper's own suggestion was not asked for, and so is no part of the run.
        var alone = await BulkFix.ApplyAsync(Assert.Single(await project.LightBulbAsync((await project.HazardsAsync())[0])));
        var below = alone!.Projects.First();
        Assert.Equal(repairs, (await below.SourceAsync()).Split("SafeFile.").Length - 1);
        Assert.Empty(await below.ComplaintsAsync());
    }

    [Fact]
    public async Task Fix_goes_through_a_project_in_between()
    {
        var bottom = Library(Put.Replace("Disk", "Raw", StringComparison.Ordinal));
        var middle = Projects.Bare(bottom.Solution).AddProjectReference(new(bottom.Id))
            .With("Middle.cs", "public static class Disk { public static void Put(string file, string t) => Raw.Put(file, t); }");
        var project = Above(middle, Update);
        var repaired = await BulkFix.ApplyAsync(Assert.Single(await project.LightBulbAsync(Assert.Single(await project.HazardsAsync()))));
        Assert.Contains("SafeFile.WriteAllText(p, t)", await repaired!.GetProject(bottom.Id)!.SourceAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, Put)]
    [InlineData(true, "#pragma warning disable SFW005\n" + Put)]
    [InlineData(true, "public static class Disk { public static void Put(string p, string t) { using var s = File.Create(p); s.Write(System.Text.Encoding.UTF8.GetBytes(s.Name)); } }")]
    public async Task Wrapper_that_cannot_be_repaired_is_left_alone(bool hasHelper, string library)
    {
        var project = Above(Library(library, hasHelper), Update);
        Assert.Empty(await project.LightBulbAsync(Assert.Single(await project.HazardsAsync())));
    }

    [Theory]
    [InlineData("SFW003 SlowInBulk", "foreach (var file in Directory.GetFiles(path)) Disk.Put(file, File.ReadAllText(file) + 1);")]
    [InlineData("SFW003 DeletedOnFailure", "try { " + Update + " } catch { File.Delete(path); throw; }")]
    public Task Caller_speaks_against_repairing_the_wrapper(string verdict, string body) => HeldBack.ForAsync(verdict, Above(Library(Put), body));

    [Theory]
    [InlineData("SFW001 InOtherProject", Put, "using var r = new StreamReader(path); Disk.Put(path, r.ReadLine());")]
    [InlineData("SFW009 InOtherProject", Put, "var t = File.ReadAllText(path); File.Delete(path); Disk.Put(path, t);")]
    [InlineData("SFW009 RemoverMayDoMore", Remove, Replace)]
    public Task Wrapper_is_not_where_the_cure_lies(string verdict, string library, string body) =>
        HeldBack.ForAsync(verdict, Above(Library(library), body));

    [Theory]
    [InlineData("SFW003 InOtherProject")]
    public async Task Wrapper_comes_from_a_package(string verdict)
    {
        var library = Library(Put);
        library = library.WithParseOptions(((Microsoft.CodeAnalysis.CSharp.CSharpParseOptions)library.ParseOptions!).WithPreprocessorSymbols("SAFEWRITE_EXPORT"));
        var package = (await library.GetCompilationAsync())!.WithAssemblyName("Package").ToMetadataReference();
        var noProjects = SourceText.From("is_global = true\nbuild_property._SafeWriteProjectReferences = \n");
        var project = Projects.Of(Run(Update)).AddMetadataReference(package);
        await HeldBack.ForAsync(verdict, project.AddAnalyzerConfigDocument(".globalconfig", noProjects, filePath: "/.globalconfig").Project);
    }

    [Fact]
    public async Task Call_that_deletes_in_another_project_goes_after_review()
    {
        var repaired = await Promise.CuredAsync("SFW009", Above(Library(Remove), Replace));
        Assert.DoesNotContain("Disk.Remove", await repaired.SourceAsync(), StringComparison.Ordinal);
        Assert.Contains("File.Delete(p)", await repaired.Solution.Projects.First().SourceAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Proven", "=> File.Delete(p);")]
    [InlineData("Proven", "{ if (File.Exists(p)) { File.Delete(p); } }")]
    [InlineData("All", "{ if (!File.Exists(p)) return; try { File.Delete(p); } catch (IOException e) { Console.WriteLine(e); } }")]
    public Task Call_that_deletes_in_this_project_goes(string fixes, string remover) => Promise.HoldsAsync("SFW009", Projects.Of(Promise.InClass($$"""
        public static void Run(string path) { File.Copy(Probe.Twin, path + 1); Publish(path + 1, path); }
        static void Publish(string next, string path) { Remove(path); File.Move(next, path); }
        static void Remove(string p) {{remover}}
        """)).WithFixes(fixes));

    [Theory]
    [InlineData("SFW009 NoRepairFits", "{ File.Delete(p); removed++; }")]
    [InlineData("SFW009 NoRepairFits", "{ if (removed > 0) File.Delete(p); }")]
    [InlineData("SFW009 NoRepairFits", "{ File.Delete(p); File.Delete(p + \".sig\"); }")]
    [InlineData("SFW009 RemoverMayDoMore", "{ Console.WriteLine(p); File.Delete(p); }")]
    public Task Call_that_does_more_than_delete_stays(string verdict, string remover) => HeldBack.ForAsync(verdict, $$"""
        public static int removed;
        public static void Publish(string next, string path) { Remove(path); File.Move(next, path); }
        static void Remove(string p) {{remover}}
        """);

    [Theory]
    [InlineData("SFW003 InRazorFile")]
    public async Task Wrapper_is_in_a_razor_file(string verdict)
    {
        var project = Projects.Of(Run(Update), """
            #pragma checksum "/shop/Disk.razor" "{8829d00f-11b8-4213-878b-770e8597ac16}" "00"
            static class Disk
            {
            #line 12 "/shop/Disk.razor"
                public static void Put(string p, string t) { File.WriteAllText(p, t); Console.WriteLine(p); }
            }
            """);
        await HeldBack.ForAsync(verdict, project);
        Assert.EndsWith("(Disk.razor, line 12).", Assert.Single(await project.HazardsAsync()).GetMessage(null), StringComparison.Ordinal);
    }

    private static string Run(string body) => Promise.InClass($"public static void Run(string path) {{ {body} }}");

    private static Project Library(string source, bool hasHelper = true)
    {
        var project = Projects.Bare(Projects.Empty).With("Library.cs", "using System.IO;\n" + source);
        return hasHelper ? project.WithHelper() : project;
    }

    private static Project Above(Project library, string body) =>
        Projects.Bare(library.Solution).WithHelper().AddProjectReference(new(library.Id)).With("Subject.cs", "using System.IO;\n" + Run(body));
}
