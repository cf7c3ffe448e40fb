using System.Text.Json.Nodes;

namespace SafeWrite.EndToEnd.Tests;

public class UserCatalogTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [Fact]
    public void Catalog_files_beside_the_project_teach_the_analyzer_a_vendors_API()
    {
        var solution = package.NewFolder()
            .WriteProject("Vendor/Vendor.csproj")
            .Write("Vendor/Sheet.cs", "namespace Vendor; public class Sheet { public static Sheet Fetch(string file) => new(); public void Put(string file) { } }")
            .WriteProject("App/App.csproj", items: package.Reference + """<ProjectReference Include="../Vendor/Vendor.csproj" />""")
            .Write("App/Budget.cs", "static class Budget { public static void Touch(string path) { var sheet = Vendor.Sheet.Fetch(path); sheet.Put(path); } }");
        Assert.Empty(solution.Build("App"));

        solution
            .Write("App/SafeWrite.txt", "version 1\nVendor.Sheet.Fetch read file\n")
            .Write("App/SafeWrite.Vendor.txt", "\uFEFFversion 1\r\nVendor.Sheet.Put truncate file\r\n");
        Assert.Equal(["warning SFW003"], solution.Build("App"));
    }

    [Fact]
    public void A_bad_line_is_reported_where_it_stands()
    {
        var project = package.NewProject().Write("SafeWrite.txt", "version 1\nVendor.Sheet.Put shred file\n").Write("Report.cs", Programs.Report);

        Assert.Matches(@"SafeWrite\.txt\(2,\d+\): warning SFW015: .*shred", project.Dotnet("build").Run());
    }

    [Theory]
    [InlineData("")]
    [InlineData("""<AdditionalFiles Include="./SafeWrite.txt;$(MSBuildProjectDirectory)/SafeWrite.Vendor.txt" />""")]
    public void Each_catalog_file_is_added_once_and_no_other_file_is(string items)
    {
        var project = package.NewProject(items: items)
            .Write("SafeWrite.txt", "").Write("SafeWrite.Vendor.txt", "").Write("SafeWriter.txt", "").Write("Notes/SafeWrite.txt", "");
        project.Dotnet("restore").Run();

        var added = JsonNode.Parse(project.Dotnet("msbuild", "-getItem:AdditionalFiles").Run())!["Items"]!["AdditionalFiles"]!.AsArray();

        Assert.Equal(["SafeWrite.Vendor.txt", "SafeWrite.txt"], added.Select(item => Path.GetFileName((string?)item!["Identity"])).Order(StringComparer.Ordinal));
    }
}
