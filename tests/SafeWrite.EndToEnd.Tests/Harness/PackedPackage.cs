// Each test waits for a build that uses little more than one core, or for a shared batch.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace SafeWrite.EndToEnd.Tests;

/// <summary>A test class's hold on the one nupkg of the run. The first holder packs it, and the last one removes it.</summary>
public sealed class PackedPackage : IDisposable
{
    public const string RepositoryUrl = "https://example.invalid/safewrite";

    private static readonly Lock Turn = new();
    private static SharedWork? current;
    private static int holders;
    private static int folders;

    private readonly SharedWork shared;

    public PackedPackage()
    {
        lock (Turn)
        {
            shared = current ??= NewWork();
            holders++;
        }
    }

    public string File => shared.File.Value;

    /// <summary>The package's version, which the workbench's feed has once this returns.</summary>
    public string Version => Path.GetFileNameWithoutExtension(File)[(Workbench.PackageId.Length + 1)..];

    public string Reference => $"""<PackageReference Include="{Workbench.PackageId}" Version="{Version}" PrivateAssets="all" />""";

    internal Workbench Bench => shared.Bench;

    /// <summary>The projects of <see cref="SharedBatches.Build"/>.</summary>
    internal BuiltBatch Built => shared.Built.Value;

    /// <summary>The projects of <see cref="SharedBatches.FixAndBuild"/>.</summary>
    internal BuiltBatch Fixed => shared.Fixed.Value;

    public void Dispose()
    {
        lock (Turn)
        {
            if (--holders == 0)
            {
                current = null;
                Bench.Dispose();
            }
        }
    }

    /// <summary>The name has a space and an accent, as users' folders do.</summary>
    internal UserFolder NewFolder() => new(Bench, Path.Combine(Bench.Root, $"café {Interlocked.Increment(ref folders)}"));

    /// <summary>A net10.0 library called App that uses the package.</summary>
    internal UserFolder NewProject(string properties = "", string items = "") =>
        NewFolder().WriteProject("App.csproj", properties, Reference + items);

    private SharedWork NewWork()
    {
        var bench = new Workbench();
        return new SharedWork(
            bench,
            new(() => bench.Pack($"-p:RepositoryUrl={RepositoryUrl}", "--artifacts-path", "artifacts/end-to-end")),
            new(() => SharedBatches.Build(this)),
            new(() => SharedBatches.FixAndBuild(this)));
    }

    private sealed record SharedWork(Workbench Bench, Lazy<string> File, Lazy<BuiltBatch> Built, Lazy<BuiltBatch> Fixed);
}
