using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace SafeWrite.EndToEnd.Tests;

public sealed class PackageContentTests(PackedPackage package) : IClassFixture<PackedPackage>, IDisposable
{
    private readonly ZipArchive nupkg = ZipFile.OpenRead(package.File);

    public void Dispose() => nupkg.Dispose();

    [Fact]
    public void It_holds_the_three_assemblies_the_build_files_the_manual_a_readme_and_the_licence() =>
        Assert.Equal(
            [
                "LICENSE",
                "README.md",
                "SafeWrite.Analyzers.nuspec",
                "analyzers/dotnet/cs/SafeWrite.Analyzers.dll",
                "analyzers/dotnet/cs/SafeWrite.CodeFixes.dll",
                "analyzers/dotnet/cs/SafeWrite.Generator.dll",
                "build/Adoption.targets",
                "build/Commands.targets",
                "build/OldProjects.targets",
                "build/SafeWrite.Analyzers.props",
                "build/SafeWrite.Analyzers.targets",
                "build/WriteSafeWriteBaseline.cs",
                "buildMultiTargeting/SafeWrite.Analyzers.targets",
                .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md", SearchOption.AllDirectories)
                    .Select(page => Path.GetRelativePath(Checkout.Root, page).Replace('\\', '/')).Order(StringComparer.Ordinal),
            ],
            nupkg.Entries.Select(entry => entry.FullName)
                .Where(name => Path.GetExtension(name) is not (".rels" or ".psmdcp") && name != "[Content_Types].xml")
                .Order(StringComparer.Ordinal));

    [Fact]
    public void It_is_a_described_development_dependency_that_depends_on_nothing()
    {
        using var nuspec = nupkg.GetEntry("SafeWrite.Analyzers.nuspec")!.Open();
        var metadata = XDocument.Load(nuspec).Root!.Elements().Single().Elements().ToDictionary(element => element.Name.LocalName, element => element.Value);

        Assert.Equal("SafeWrite.Analyzers", metadata["id"]);
        Assert.Equal("true", metadata["developmentDependency"]);
        Assert.Equal("MIT", metadata["license"]);
        Assert.Equal("README.md", metadata["readme"]);
        Assert.Contains("analyzers", metadata["tags"].Split(' '));
        Assert.DoesNotContain("dependencies", metadata.Keys);
    }

    [Theory]
    [InlineData("SafeWrite.Analyzers.dll", false)]
    [InlineData("SafeWrite.Generator.dll", false)]
    [InlineData("SafeWrite.CodeFixes.dll", true)]
    public void Its_assemblies_need_only_Roslyn_4_0_and_only_the_fixes_need_Workspaces(string assembly, bool needsWorkspaces)
    {
        using var entry = nupkg.GetEntry($"analyzers/dotnet/cs/{assembly}")!.Open();
        using var copy = new MemoryStream();
        entry.CopyTo(copy);
        using var image = new PEReader([.. copy.ToArray()]);
        var metadata = image.GetMetadataReader();
        var references = metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName()).ToList();

        Assert.All(references, reference => Assert.Matches(@"^(netstandard|System\..+|Microsoft\.CodeAnalysis.*|SafeWrite\.Analyzers)$", reference.Name));
        Assert.Equal(new Version(4, 0, 0, 0), references.Single(reference => reference.Name == "Microsoft.CodeAnalysis").Version);
        Assert.Equal(needsWorkspaces, references.Any(reference => reference.Name!.EndsWith("Workspaces", StringComparison.Ordinal)));
    }
}
