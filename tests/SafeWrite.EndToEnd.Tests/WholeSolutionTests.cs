using System.Text.RegularExpressions;

namespace SafeWrite.EndToEnd.Tests;

public partial class WholeSolutionTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [Fact]
    public void A_layered_solution_needs_no_set_up()
    {
        Assert.Empty(package.Built.Warnings("Storage"));
        Assert.Equal(["Shop.cs:4 SFW001", "Shop.cs:5 SFW003", "Shop.cs:6 SFW003"], Places(package.Built.Text("Shop")));
    }

    [Fact]
    public void Razor_files_and_the_project_file_are_reported_at_their_own_lines() =>
        Assert.Equal(["Notes.razor:4 SFW003", "Web.csproj:3 SFW014", "Words.cshtml:3 SFW001"], Places(package.Built.Text("Web")));

    internal static void AddProjects(ProjectBatch batch)
    {
        AddLayers(batch);
        AddWebApp(batch);
    }

    private static void AddLayers(ProjectBatch batch)
    {
        batch["Layers"].Write("SafeWrite.txt", "scratch thumbnails.db\n");
        batch.Add("Layers/src/Core", items: "").Write("Options.cs", "public class Options { public string Orders { get; set; } }");
        batch.Add("Layers/src/Storage", items: batch.Reference + """<ProjectReference Include="../Core/Core.csproj" />""")
            .Write("Disk.cs", """
                using System.Collections.Generic;
                using System.IO;
                public static class Disk
                {
                    public static string Menu => Path.Combine("data", "menu.txt");
                    public static string LoadMenu() => File.ReadAllText(Menu);
                    public static IEnumerable<string> Lines(string path) => File.ReadLines(path);
                    public static void Write(string path, IEnumerable<string> lines) => File.WriteAllLines(path, lines);
                }
                """);
        batch.Add("Layers/src/Shop", items: batch.Reference + """<ProjectReference Include="../Storage/Storage.csproj" />""")
            .Write("Shop.cs", """
                using System.IO;
                public class Shop(Options options)
                {
                    public void Tidy(string path) => Disk.Write(path, Disk.Lines(path));
                    public void SetMenu(string text) => File.WriteAllText(Disk.Menu, text);
                    public void SetOrders(string text) => File.WriteAllText(options.Orders, text);
                    public void Mark() => File.WriteAllText("thumbnails.db", File.ReadAllText("thumbnails.db") + 1);
                }
                public class Till(Options options) { public string Orders() => File.ReadAllText(options.Orders); }
                """);
    }

    private static void AddWebApp(ProjectBatch batch) =>
        batch.Include("Web")
            .Write("Web.csproj", $"""
                <Project Sdk="Microsoft.NET.Sdk.Web">
                  <Target Name="SortWords">
                    <Exec Command="sort words.txt > words.txt" />
                  </Target>
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Library</OutputType></PropertyGroup>
                  <ItemGroup>{batch.Reference}</ItemGroup>
                </Project>
                """)
            .Write("Notes.razor", """
                @using System.IO
                <h1>Notes</h1>
                @code {
                    void Add(string path, string note) => File.WriteAllText(path, File.ReadAllText(path) + note);
                }
                """)
            .Write("Pages/Words.cshtml", """
                @page
                @functions {
                    void Tidy(string path) => System.IO.File.WriteAllLines(path, System.IO.File.ReadLines(path));
                }
                """);

    private static IEnumerable<string> Places(string output) =>
        Warning().Matches(output).Select(match => match.Result("${file}:${line} ${id}")).Distinct().Order(StringComparer.Ordinal);

    [GeneratedRegex(@"((?<file>[\w.]+)\((?<line>\d+)[\d,]*\))?: warning (?<id>\w+)")]
    private static partial Regex Warning();
}
