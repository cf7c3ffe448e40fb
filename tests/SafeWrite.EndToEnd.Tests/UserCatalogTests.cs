using System.Text.Json.Nodes;

namespace SafeWrite.EndToEnd.Tests;

public class UserCatalogTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [Fact]
    public void Catalog_files_beside_the_project_teach_the_analyzer_a_vendors_API()
    {
        Assert.Empty(package.Built.Warnings("Budget"));

        var project = package.Built["Budget"]
            .Write("SafeWrite.txt", "version 1\nVendor.Sheet.Fetch read file\n")
            .Write("SafeWrite.Vendor.txt", "\uFEFFversion 1\r\nVendor.Sheet.Put truncate file\r\n");
        Assert.Equal(["warning SFW003"], project.Build("--no-restore"));
    }

    [Fact]
    public void A_bad_line_is_reported_where_it_stands() =>
        Assert.Matches(@"SafeWrite\.txt\(2,\d+\): warning SFW015: .*shred", package.Built.Text("BadLine"));

    [Theory]
    [InlineData("Unlisted")]
    [InlineData("Listed")]
    public void Each_catalog_file_is_added_once_and_no_other_file_is(string project)
    {
        var added = JsonNode.Parse(package.Built[project].Dotnet("msbuild", "-getItem:AdditionalFiles").Run())!["Items"]!["AdditionalFiles"]!.AsArray();

        Assert.Equal(["SafeWrite.Vendor.txt", "SafeWrite.txt"], added.Select(item => Path.GetFileName((string?)item!["Identity"])).Order(StringComparer.Ordinal));
    }

    internal static void AddProjects(ProjectBatch batch)
    {
        batch.Add("Vendor", items: "")
            .Write("Sheet.cs", "namespace Vendor; public class Sheet { public static Sheet Fetch(string file) => new(); public void Put(string file) { } }");
        batch.Add("Budget", items: batch.Reference + """<ProjectReference Include="../Vendor/Vendor.csproj" />""")
            .Write("Budget.cs", "static class Budget { public static void Touch(string path) { var sheet = Vendor.Sheet.Fetch(path); sheet.Put(path); } }");
        batch.Add("BadLine").Write("SafeWrite.txt", "version 1\nVendor.Sheet.Put shred file\n").Write("Report.cs", Programs.Report);
        AddWithCatalogs("Unlisted", "");
        AddWithCatalogs("Listed", """<AdditionalFiles Include="./SafeWrite.txt;$(MSBuildProjectDirectory)/SafeWrite.Vendor.txt" />""");

        void AddWithCatalogs(string project, string items) => batch.Add(project, items: batch.Reference + items)
            .Write("SafeWrite.txt", "").Write("SafeWrite.Vendor.txt", "").Write("SafeWriter.txt", "").Write("Notes/SafeWrite.txt", "");
    }
}
