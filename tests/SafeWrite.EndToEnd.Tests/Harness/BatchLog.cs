namespace SafeWrite.EndToEnd.Tests;

/// <summary>What the build of a <see cref="ProjectBatch"/> printed, project by project.</summary>
internal sealed class BatchLog(string output)
{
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
