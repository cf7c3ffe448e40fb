namespace SafeWrite.EndToEnd.Tests;

/// <summary>A fresh clone, and beside it the folder MyApp, into which the README's command has packed it.</summary>
public sealed class ReadmeInstall : IDisposable
{
    private readonly PackedPackage package = new();
    private readonly Lazy<FreshClone> clone;

    public ReadmeInstall() => clone = new(CloneAndPack);

    internal FreshClone Clone => clone.Value;

    internal string File => Assert.Single(Directory.GetFiles(Beside("MyApp").PathOf("local-packages")));

    public void Dispose() => package.Dispose();

    internal UserFolder Beside(string name) => new(package.Bench, Path.GetFullPath($"../{name}", Clone.Root));

    /// <summary>This package has the release's version, of which the machine's cache may hold an older build.</summary>
    internal Command WithEmptyCache(Command command) =>
        package.Bench.Tool(command.Folder, command.Program, command.Arguments)
            .With("NUGET_PACKAGES", package.NewFolder().Root).With("NUGET_FALLBACK_PACKAGES", "");

    private FreshClone CloneAndPack()
    {
        var fresh = new FreshClone(package.NewFolder());

        // The SDK's analyzers are most of the compile time, and change no byte of the output.
        var pack = fresh.ReadmeCommand("dotnet pack ").With("RunAnalyzers", "false");

        // Strings hash differently in each process, so this is a fair rival for a package from the compiler server.
        pack.With("UseSharedCompilation", "false").Run();
        return fresh;
    }
}
