namespace SafeWrite.EndToEnd.Tests;

/// <summary>Unrelated projects in one solution, so that one start of MSBuild or <c>dotnet format</c> serves them all.</summary>
internal sealed class ProjectBatch(PackedPackage package)
{
    private readonly UserFolder solution = package.NewFolder();
    private string projects = "";

    public string Version => package.Version;

    public string Reference => package.Reference;

    public UserFolder this[string folder] => new(package.Bench, solution.PathOf(folder));

    /// <summary>Writes the project, which uses the package unless it is given other items, and returns its folder.</summary>
    /// <remarks>The project is named after the last part of its folder, and no other in the batch may have that name.</remarks>
    public UserFolder Add(string folder, string properties = "", string? items = null) =>
        Include(folder).WriteProject(ProjectFileIn(folder), properties, items ?? Reference);

    /// <summary>As <see cref="Add"/>, for a project file that the caller writes.</summary>
    public UserFolder Include(string folder)
    {
        projects += $"""<Project Path="{folder}/{ProjectFileIn(folder)}" />""";
        solution.Write("Café.slnx", $"<Solution>{projects}</Solution>");
        return this[folder];
    }

    public void Fix() => solution.Fix();

    /// <summary>A project that fails does not stop the others.</summary>
    public BuiltBatch Build() => new(this, solution.Dotnet("build", "-maxCpuCount:1").Try().Output);

    private static string ProjectFileIn(string folder) => $"{Path.GetFileName(folder)}.csproj";
}
