namespace SafeWrite.Demo;

/// <summary>A temporary folder outside the checkout, whose projects can restore a package packed just now.</summary>
internal sealed class Workbench : IDisposable
{
    public const string PackageId = "SafeWrite.Analyzers";

    private readonly Dictionary<string, string> variables;

    public Workbench()
    {
        Directory.CreateDirectory(Feed);
        File.WriteAllText(Path.Combine(Root, "nuget.config"), """
            <configuration>
              <packageSources><add key="workbench" value="feed" /></packageSources>
            </configuration>
            """);

        // These end the search up the tree, so that nothing left in the temp folder configures the projects.
        File.WriteAllText(Path.Combine(Root, "Directory.Build.props"), "<Project />");
        File.WriteAllText(Path.Combine(Root, "Directory.Build.targets"), "<Project />");
        File.WriteAllText(Path.Combine(Root, "Directory.Packages.props"), "<Project />");
        File.WriteAllText(Path.Combine(Root, ".editorconfig"), "root = true");

        // The machine's NuGet cache is read, to spare downloads, and never written.
        var cache = new Command(Root, Command.Dotnet, "nuget", "locals", "global-packages", "--list").Run().Split(": ", 2)[1].Trim();
        variables = new()
        {
            ["NUGET_PACKAGES"] = Path.Combine(Root, "packages"),
            ["NUGET_FALLBACK_PACKAGES"] = cache,
            ["NuGetAudit"] = "false",

            // These commands end before the runtime's second compilation of their hot methods would pay.
            ["DOTNET_TC_CallCountingDelayMs"] = "FFFFF",
        };
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("safewrite-").FullName;

    public string Feed => Path.Combine(Root, "feed");

    /// <summary>A version that no cache can hold yet, so a stale package is never picked up.</summary>
    public string Version { get; } = $"0.0.0-local{Guid.NewGuid():N}";

    /// <summary>Packs the checkout into the feed, and returns the nupkg.</summary>
    public string Pack(params string[] options)
    {
        string[] arguments =
        [
            "pack", "src/SafeWrite.Package", "--output", Feed,
            $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false", "-maxCpuCount:1", .. options,
        ];
        new Command(Checkout.Root, Command.Dotnet, arguments).Run();
        return Directory.GetFiles(Feed).Single();
    }

    public Command Tool(string folder, string program, params string[] arguments) => new(folder, program, arguments) { Variables = variables };

    public Command Dotnet(string folder, params string[] arguments) => Tool(folder, Command.Dotnet, arguments);

    public void Dispose()
    {
        // Git's objects are read-only, and Windows will not delete those.
        foreach (var file in new DirectoryInfo(Root).EnumerateFiles("*", SearchOption.AllDirectories).Where(file => file.IsReadOnly))
        {
            file.IsReadOnly = false;
        }

        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows the compiler server can still hold an analyzer open.
            Console.Error.WriteLine($"Could not remove {Root}: {error.Message}");
        }
    }
}
