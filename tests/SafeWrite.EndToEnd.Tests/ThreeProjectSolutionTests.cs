using System.Text;

namespace SafeWrite.EndToEnd.Tests;

public class ThreeProjectSolutionTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Demanding = """
        <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>
        """;

    private const string Library = Demanding + "<TargetFrameworks>net472;netstandard2.0;net10.0</TargetFrameworks><LangVersion>7.3</LangVersion>";

    private const string Menu = """
        using System.IO;
        using System.Linq;

        namespace Menus
        {
            internal static class Menu
            {
                internal static void DropCrêpes(string path)
                {
                    // Plus de crêpes à midi.
                    File.WriteAllLines(path, File.ReadLines(path).Where(dish => dish != "crêpe"));
                }
            }
        }

        """;

    private const string Prices = """
        using System.IO;

        namespace Tills
        {
            internal static class Prices
            {
                internal static void Add(string path)
                {
                    using (var reader = new StreamReader(path))
                    using (var writer = new StreamWriter(path))
                    {
                        // Déjà taxé.
                        string dish;
                        while ((dish = reader.ReadLine()) != null)
                        {
                            writer.WriteLine(dish + " 5 €");
                        }
                    }
                }
            }
        }

        """;

    private const string Program = """
        using System.IO;

        internal static class Program
        {
            private static void Main(string[] args)
            {
                var path = args[0];
                Menus.Menu.DropCrêpes(path);
                Tills.Prices.Add(path);

                // Crié, pour la terrasse.
                var text = File.ReadAllText(path);
                File.WriteAllText(path, text.ToUpperInvariant());
            }
        }

        """;

    private static readonly (string File, string Text, bool HasBom, string Comment)[] Sources =
    [
        ("Menus/Menu.cs", Menu, true, "// Plus de crêpes à midi."),
        ("Tills/Prices.cs", Prices, false, "// Déjà taxé."),
        ("App/Program.cs", Program, false, "// Crié, pour la terrasse."),
    ];

    [Fact]
    public void One_format_run_fixes_it_and_it_builds_clean_and_runs()
    {
        var solution = package.Fixed["Bistro"];

        foreach (var (file, _, hasBom, comment) in Sources)
        {
            var bytes = File.ReadAllBytes(solution.PathOf(file));
            var text = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes);
            Assert.Contains("SafeFile.", text, StringComparison.Ordinal);
            Assert.Contains($"\t{comment}\r\n", text, StringComparison.Ordinal);
            Assert.Equal(hasBom, text[0] == '\uFEFF');
            Assert.DoesNotMatch(@"[^\r]\n", text);
            Assert.DoesNotMatch(@"\n\t* ", text);
        }

        Assert.Empty(package.Fixed.Warnings("Menus"));
        Assert.Empty(package.Fixed.Warnings("Tills"));
        Assert.Empty(package.Fixed.Warnings("App"));

        File.WriteAllLines(solution.PathOf("menu.txt"), ["pâté", "crêpe", "thé"]);
        solution.Dotnet("App/bin/Debug/net10.0/App.dll", "menu.txt").Run();
        Assert.Equal(["PÂTÉ 5 €", "THÉ 5 €"], File.ReadAllLines(solution.PathOf("menu.txt")));

        Assert.Empty(Directory.GetFiles(solution.PathOf("App/bin"), "*SafeWrite*", SearchOption.AllDirectories));
    }

    internal static void AddProjectsToFix(ProjectBatch batch)
    {
        var libraryItems = batch.Reference + """<InternalsVisibleTo Include="App" />""";
        batch.Add("Bistro/Menus", Library, libraryItems);
        batch.Add("Bistro/Tills", Library, libraryItems);
        batch.Add(
            "Bistro/App",
            Demanding + "<OutputType>Exe</OutputType>",
            batch.Reference + """<ProjectReference Include="../Menus/Menus.csproj;../Tills/Tills.csproj" />""");

        foreach (var (file, text, hasBom, _) in Sources)
        {
            File.WriteAllText(batch["Bistro"].PathOf(file), text.Replace("    ", "\t", StringComparison.Ordinal).ReplaceLineEndings("\r\n"), new UTF8Encoding(hasBom));
        }
    }
}
