// Each test waits for a build that uses little more than one core.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace SafeWrite.EndToEnd.Tests;

/// <summary>A test class's hold on the one nupkg of the run. The first holder packs it, and the last one removes it.</summary>
public sealed class PackedPackage : IDisposable
{
    public const string RepositoryUrl = "https://example.invalid/safewrite";

    private static readonly Lock Turn = new();
    private static (Workbench Bench, Lazy<string> File)? shared;
    private static int holders;
    private static int folders;

    private readonly Lazy<string> file;

    public PackedPackage()
    {
        lock (Turn)
        {
            (Bench, file) = shared ??= NewBench();
            holders++;
        }
    }

    public string File => file.Value;

    /// <summary>The package's version, which the workbench's feed has once this returns.</summary>
    public string Version => Path.GetFileNameWithoutExtension(File)[(Workbench.PackageId.Length + 1)..];

    public string Reference => $"""<PackageReference Include="{Workbench.PackageId}" Version="{Version}" PrivateAssets="all" />""";

    internal Workbench Bench { get; }

    public void Dispose()
    {
        lock (Turn)
        {
            if (--holders == 0)
            {
                shared = null;
                Bench.Dispose();
            }
        }
    }

    /// <summary>The name has a space and an accent, as users' folders do.</summary>
    internal UserFolder NewFolder() => new(Bench, Path.Combine(Bench.Root, $"café {Interlocked.Increment(ref folders)}"));

    /// <summary>A net10.0 library called App that uses the package.</summary>
    internal UserFolder NewProject(string properties = "", string items = "") =>
        NewFolder().WriteProject("App.csproj", properties, Reference + items);

    private static (Workbench, Lazy<string>) NewBench()
    {
        var bench = new Workbench();
        return (bench, new(() => bench.Pack($"-p:RepositoryUrl={RepositoryUrl}")));
    }
}
