using System.IO.Compression;
using System.IO.Pipes;
using System.Text.Json;

namespace SafeWrite.Analyzers.Tests.Manual;

/// <summary>As <see cref="DamageTests"/>, for the losses that an atomic write does not stop.</summary>
public sealed class LossTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private string Target => Path.Combine(folder, "data");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void SFW019_drops_what_the_writer_holds()
    {
        Run(Page.Of("SFW019").Flagged[0], Target, "lost");
        Run(Page.Of("SFW019").Repaired[0], Target, "kept");
        Assert.Equal("kept", File.ReadAllText(Target));
    }

    [Fact]
    public async Task SFW019_closes_the_file_under_the_write()
    {
        await Assert.ThrowsAsync<ObjectDisposedException>(() => CopyFromLateSource(Page.Of("SFW019").Flagged[1]));
        Assert.Equal("", await File.ReadAllTextAsync(Target));

        await CopyFromLateSource(Page.Of("SFW019").Repaired[1]);
        Assert.Equal("late", await File.ReadAllTextAsync(Target));
    }

    [Fact]
    public void SFW020_replaces_a_file_with_one_wrong_comma()
    {
        const string Damaged = """["years of notes",,]""";
        File.WriteAllText(Target, Damaged);
        Assert.Throws<JsonException>(() => Run(Page.Of("SFW020").Repaired[0], Target, "new"));
        Assert.Equal(Damaged, File.ReadAllText(Target));

        Run(Page.Of("SFW020").Flagged[0], Target, "new");
        Assert.Equal(["""["new"]"""], Directory.GetFiles(folder).Select(File.ReadAllText));

        File.WriteAllText(Target, Damaged);
        Run(Page.Of("SFW020").Repaired[1], Target, "new");
        Assert.Equal(Damaged, File.ReadAllText(Target + ".unreadable"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void SFW021_leaves_neither_version(int sample)
    {
        var (save, missing) = (Path.Combine(Directory.CreateDirectory(Target).FullName, "save"), Path.Combine(folder, "missing"));
        File.WriteAllText(save, "old");
        Assert.ThrowsAny<IOException>(() => Run(Page.Of("SFW021").Repaired[sample], missing, Target));
        Assert.Equal("old", File.ReadAllText(save));

        Run(Page.Of("SFW021").Repaired[sample], NewVersion(isArchive: sample == 0), Target);
        Assert.Equal("new", File.ReadAllText(save));

        Assert.ThrowsAny<IOException>(() => Run(Page.Of("SFW021").Flagged[sample], missing, Target));
        Assert.False(File.Exists(save));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void SFW022_loses_an_update(int repair)
    {
        string[] names = ["a", "b"];
        using var bothHaveRead = new Barrier(names.Length);
        File.WriteAllText(Target, "");
        Run(Page.Of("SFW022").Flagged[0], Target, names, (string name) =>
        {
            bothHaveRead.SignalAndWait();
            return name;
        });
        Assert.Contains(File.ReadAllText(Target), names);

        File.WriteAllText(Target, "");
        Run(Page.Of("SFW022").Repaired[repair], Target, Enumerable.Repeat("+", 40).ToArray(), (string name) => name);
        Assert.Equal(new string('+', 40), File.ReadAllText(Target));
    }

    private static object? Run(Sample sample, params object[] arguments) => sample.Compile().Run(arguments);

    /// <summary>The content arrives only once the sample has returned its task.</summary>
    private async Task CopyFromLateSource(Sample sample)
    {
        using var sender = new AnonymousPipeServerStream(PipeDirection.Out);
        using var source = new AnonymousPipeClientStream(PipeDirection.In, sender.ClientSafePipeHandle);
        var copying = (Task)Run(sample, Target, source)!;
        await sender.WriteAsync("late"u8.ToArray());
        sender.Close();
        await copying;
    }

    private string NewVersion(bool isArchive)
    {
        var draft = Directory.CreateDirectory(Path.Combine(folder, "draft")).FullName;
        File.WriteAllText(Path.Combine(draft, "save"), "new");
        if (isArchive)
        {
            ZipFile.CreateFromDirectory(draft, draft + ".zip");
        }

        return isArchive ? draft + ".zip" : draft;
    }
}
