namespace SafeWrite.EndToEnd.Tests;

/// <summary>Unrelated projects in one solution, so that one start of MSBuild or <c>dotnet format</c> serves them all.</summary>
internal sealed class ProjectBatch(PackedPackage package)
{
    private readonly UserFolder solution = package.NewFolder();
    private string projects = "";

    public UserFolder this[string name] => new(package.Bench, solution.PathOf(name));

    /// <summary>Writes the project, which uses the package unless it is given other items, and returns its folder.</summary>
    public UserFolder Add(string name, string properties = "", string? items = null)
    {
        projects += $"""<Project Path="{name}/{name}.csproj" />""";
        solution.Write("All.slnx", $"<Solution>{projects}</Solution>");
        return this[name].WriteProject($"{name}.csproj", properties, items ?? package.Reference);
    }

    /// <summary>A project that fails does not stop the others.</summary>
    public BatchLog Build(params string[] arguments) => new(solution.Dotnet(["build", .. arguments]).Try().Output);

    public BatchRun BuildFixAndBuild()
    {
        var before = Build();
        solution.Fix("--no-restore");
        return new BatchRun(this, before, Build("--no-restore", "--no-incremental"));
    }

    /// <summary>The command that runs a built project.</summary>
    public Command Program(string name) => this[name].Dotnet($"bin/Debug/net10.0/{name}.dll");
}

internal sealed record BatchRun(ProjectBatch Batch, BatchLog Before, BatchLog After);
