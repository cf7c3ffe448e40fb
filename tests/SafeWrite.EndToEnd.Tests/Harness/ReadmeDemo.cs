namespace SafeWrite.EndToEnd.Tests;

/// <summary>A fresh clone in which the README's demo has run, and so has built the package.</summary>
public sealed class ReadmeDemo : IDisposable
{
    private readonly PackedPackage package = new();
    private readonly Lazy<(FreshClone Clone, string Output)> run;

    public ReadmeDemo() => run = new(CloneAndRun);

    internal FreshClone Clone => run.Value.Clone;

    internal string Output => run.Value.Output;

    public void Dispose() => package.Dispose();

    private (FreshClone, string) CloneAndRun()
    {
        var fresh = new FreshClone(package.NewFolder());
        return (fresh, fresh.ReadmeCommand("dotnet run ").Run());
    }
}
