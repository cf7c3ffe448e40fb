namespace SafeWrite.EndToEnd.Tests;

public class EditorTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    [SkippableFact]
    public async Task An_editor_shows_the_warning_until_the_code_is_repaired()
    {
        var server = InstalledTool.OrSkip("csharp-ls");
        using var editor = new Editor(server, package.Built["Edited"], "Notes.cs");

        await editor.OpenAsync(Programs.Notes);
        Assert.Equal([("SFW001", 8)], await editor.ProblemsAsync());

        // The repair is unsaved, so the name resolves only if the generator runs in the editor too.
        await editor.ReplaceTextAsync(Programs.Repaired(Programs.Notes));
        Assert.Empty(await editor.ProblemsAsync());

        await editor.ReplaceTextAsync("\n" + Programs.Notes);
        Assert.Equal([("SFW001", 9)], await editor.ProblemsAsync());
    }

    internal static void AddProjects(ProjectBatch batch) => batch.Add("Edited").Write("Notes.cs", Programs.Notes);
}
