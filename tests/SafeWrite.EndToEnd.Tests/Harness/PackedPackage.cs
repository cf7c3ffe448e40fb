namespace SafeWrite.EndToEnd.Tests;

/// <summary>The nupkg, packed once for the whole run. Tests that share it run one at a time, as each starts builds.</summary>
public sealed class PackedPackage : IDisposable
{
    public const string Collection = "Packed package";

    private int projects;

    public PackedPackage() => File = Bench.Pack();

    public string File { get; }

    public string Reference => $"""<PackageReference Include="{Workbench.PackageId}" Version="{Bench.Version}" PrivateAssets="all" />""";

    internal Workbench Bench { get; } = new();

    public void Dispose() => Bench.Dispose();

    /// <summary>The name has a space and an accent, as users' folders do.</summary>
    internal UserFolder NewFolder() => new(Bench, Path.Combine(Bench.Root, $"café {++projects}"));

    /// <summary>A net10.0 library called App that uses the package.</summary>
    internal UserFolder NewProject(string properties = "", string items = "") => NewFolder().WriteProject("App.csproj", properties, Reference + items);
}

[CollectionDefinition(PackedPackage.Collection)]
public sealed class PackedPackageUsers : ICollectionFixture<PackedPackage>;
