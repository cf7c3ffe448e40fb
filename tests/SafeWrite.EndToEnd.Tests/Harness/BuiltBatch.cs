namespace SafeWrite.EndToEnd.Tests;

/// <summary>A <see cref="ProjectBatch"/>, and what its build printed, project by project.</summary>
internal sealed class BuiltBatch(ProjectBatch batch, string output)
{
    public UserFolder this[string folder] => batch[folder];

    /// <summary>The command that runs a built project.</summary>
    public Command Program(string folder, params string[] arguments) =>
        this[folder].Dotnet([$"bin/Debug/net10.0/{Path.GetFileName(folder)}.dll", .. arguments]);

    /// <summary>The project, which must have built, has these lines.</summary>
    public string Text(string name)
    {
        Assert.True(HasBuilt(name) && !LinesOf(name).Contains(": error ", StringComparison.Ordinal), output);
        return LinesOf(name);
    }

    /// <summary>The warnings of a project that must have built.</summary>
    public string[] Warnings(string name) => UserFolder.Findings(Text(name));

    /// <summary>The errors and warnings of a project that must have failed.</summary>
    public string[] Failures(string name)
    {
        Assert.False(HasBuilt(name), output);
        return UserFolder.Findings(LinesOf(name));
    }

    private bool HasBuilt(string name) => output.Contains($" {name} -> ", StringComparison.Ordinal);

    private string LinesOf(string name)
    {
        var project = $"{Path.DirectorySeparatorChar}{name}.csproj";
        return string.Join('\n', output.Split('\n').Where(line => line.Contains(project, StringComparison.Ordinal)));
    }
}
