using System.ComponentModel;
using System.Diagnostics;
using SafeWrite.Tests.Support;

namespace SafeWrite.Tests;

/// <summary>One test for each row of the table in docs/helper.md.</summary>
public sealed class ShellHabitTests : IDisposable
{
    private readonly Folder folder = new();
    private readonly string path;

    public ShellHabitTests() => path = folder.Seed("pear\n# note\napple\nfig\n");

    [Fact]
    public void Filter_a_file_into_itself()
    {
        SafeFile.UpdateLines(path, lines => lines.Where(line => !line.StartsWith('#')));
        Assert.Equal("pear\napple\nfig\n", File.ReadAllText(path));
    }

    [Fact]
    public void Sort_it()
    {
        SafeFile.UpdateLines(path, lines => lines.Order(StringComparer.Ordinal));
        Assert.Equal("# note\napple\nfig\npear\n", File.ReadAllText(path));
    }

    [Fact]
    public void Keep_its_last_lines()
    {
        SafeFile.UpdateLines(path, lines => lines.TakeLast(2));
        Assert.Equal("apple\nfig\n", File.ReadAllText(path));
    }

    [Fact]
    public void Prepend_a_line()
    {
        SafeFile.UpdateLines(path, lines => lines.Prepend("header"));
        Assert.Equal("header\npear\n# note\napple\nfig\n", File.ReadAllText(path));
    }

    [Fact]
    public void Edit_with_a_backup()
    {
        SafeFile.UpdateText(path, text => text.Replace("fig", "plum"), new SafeWriteOptions { Backup = true });
        Assert.Equal("pear\n# note\napple\nplum\n", File.ReadAllText(path));
        Assert.Equal("pear\n# note\napple\nfig\n", File.ReadAllText(path + ".bak"));
    }

    [Fact]
    public void Do_not_clobber()
    {
        Assert.False(SafeFile.TryCreate(path, "text\n"));
        File.Delete(path);
        Assert.True(SafeFile.TryCreate(path, "text\n"));
        Assert.Equal("text\n", File.ReadAllText(path));
    }

    [Fact]
    public void Append_only_if_it_exists()
    {
        Assert.True(SafeFile.TryAppend(path, "text\n"));
        Assert.EndsWith("fig\ntext\n", File.ReadAllText(path), StringComparison.Ordinal);
        File.Delete(path);
        Assert.False(SafeFile.TryAppend(path, "text\n"));
        Assert.False(File.Exists(path));
    }

    [SkippableTheory]
    [InlineData("no-such-command", "", typeof(Win32Exception))]
    [InlineData("sh", "-c \"echo half; exit 3\"", typeof(InvalidOperationException))]
    [InlineData("sh", "-c true", typeof(IOException))]
    public void Keep_the_old_file_when_a_command_is_missing_fails_or_prints_nothing(string program, string arguments, Type error)
    {
        Command.Need("sh");
        Assert.Throws(error, () => SaveOutput(program, arguments));
        Assert.StartsWith("pear\n", File.ReadAllText(path), StringComparison.Ordinal);

        SaveOutput("sh", "-c \"echo fresh\"");
        Assert.Equal("fresh\n", File.ReadAllText(path));
    }

    [Fact]
    public void One_output_for_a_whole_loop()
    {
        List<string> items = ["a", "b"];
        SafeFile.WriteText(path, writer => { foreach (var item in items) writer.WriteLine(item); });
        Assert.Equal(items, File.ReadAllLines(path));
    }

    [Fact]
    public void The_manual_shows_the_code_that_is_tested_here()
    {
        var tested = File.ReadAllText(Path.Combine(Command.RepositoryRoot, "tests/SafeWrite.Tests/ShellHabitTests.cs"));
        var manual = File.ReadAllText(Path.Combine(Command.RepositoryRoot, "docs/helper.md"));
        var section = manual.Split("\n## ").Single(part => part.StartsWith("From shell habits", StringComparison.Ordinal));
        var cells = section.Split('`').Where(part => part.StartsWith("SafeFile.", StringComparison.Ordinal)).ToList();
        var sample = section.Split("```")[1].Split('\n', StringSplitOptions.TrimEntries).Skip(1);

        Assert.NotEmpty(cells);
        Assert.All(cells.Concat(sample), code => Assert.Contains(code, tested, StringComparison.Ordinal));
    }

    public void Dispose() => folder.Dispose();

    private void SaveOutput(string program, string arguments)
    {
        SafeFile.Write(path, output =>
        {
            using var child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            child.StandardOutput.BaseStream.CopyTo(output);
            child.WaitForExit();
            if (child.ExitCode != 0) throw new InvalidOperationException($"{program} exited with {child.ExitCode}.");
        }, new SafeWriteOptions { RefuseEmpty = true });
    }
}
