using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using System.Reflection;
using System.Text;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>What the helper does on each kind of file system.</summary>
public sealed class SafeFileSystemTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("safewrite-fs-");

    private string Target => Path.Combine(folder.FullName, "data.txt");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void On_the_real_file_system_a_failed_write_keeps_the_file()
    {
        File.WriteAllText(Target, "old");
        var lines = Enumerable.Range(0, 2).Select(line => line == 0 ? "new" : throw new TimeoutException());

        Assert.Throws<TimeoutException>(() => SafeFileSystem.On(new FileSystem()).WriteAllLines(Target, lines));

        Assert.Equal("old", File.ReadAllText(Target));
        Assert.Single(folder.GetFileSystemInfos());
    }

    [Fact]
    public void On_the_real_file_system_the_options_hold()
    {
        File.WriteAllText(Target, "old");

        Assert.Throws<IOException>(() => SafeFileSystem.On(new FileSystem(), new SafeWriteOptions { RefuseEmpty = true }).WriteAllText(Target, ""));

        Assert.Equal("old", File.ReadAllText(Target));
    }

    [Fact]
    public async Task A_recording_mock_gets_the_one_call_that_the_old_code_made()
    {
        var drop = typeof(SafeFileSystem).GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(method => method.Name != nameof(SafeFileSystem.Stage)).ToList();
        Assert.NotEmpty(drop);
        foreach (var method in drop)
        {
            var file = DispatchProxy.Create<IFile, Recorder>();
            var arguments = method.GetParameters().Select(parameter => ValueOf(parameter.ParameterType, parameter.Name!)).ToArray();

            await (method.Invoke(SafeFileSystem.On(file), arguments) as Task ?? Task.CompletedTask);

            var (called, given) = Assert.Single(((Recorder)file).Calls);
            Assert.Equal(Signature(method), Signature(called));
            Assert.Equal(arguments, given);
        }
    }

    [Fact]
    public void An_unknown_file_system_is_written_in_place()
    {
        var file = DispatchProxy.Create<IFile, Recorder>();

        using (var staged = SafeFileSystem.On(file).Stage(Target))
        {
            Assert.Equal(Target, staged.Path);
            staged.Commit();
        }

        Assert.Empty(((Recorder)file).Calls);
        Assert.Empty(folder.GetFileSystemInfos());
    }

    [Fact]
    public void A_class_derived_from_the_real_one_is_not_bypassed()
    {
        SafeFileSystem.On(new Renaming()).WriteAllText(Target, "new");

        Assert.Equal("data.txt.other", Assert.Single(folder.GetFiles()).Name);
    }

    [Fact]
    public void A_decorator_gets_lazy_lines_only_once_they_are_read()
    {
        File.WriteAllLines(Target, ["a", "b"]);

        SafeFileSystem.On(new Renaming()).WriteAllLines(Target, File.ReadLines(Target).Skip(1));

        Assert.Equal(["b"], File.ReadAllLines(Target));
    }

    [Fact]
    public void A_mock_keeps_the_source_of_a_move_that_fails()
    {
        var mock = new MockFileSystem();
        mock.AddFile(Target, new MockFileData("old") { Attributes = FileAttributes.ReadOnly });
        mock.AddFile(Target + 1, "new");

        Assert.Throws<UnauthorizedAccessException>(() => SafeFileSystem.On(mock).Move(Target + 1, Target, overwrite: true));

        Assert.Equal(["old", "new"], [mock.GetFile(Target).TextContents, mock.GetFile(Target + 1).TextContents]);
    }

    [Fact]
    public void A_mock_refuses_what_the_mode_forbids_and_keeps_no_entry()
    {
        var mock = new MockFileSystem();
        mock.AddFile(Target, "old");

        Assert.Throws<IOException>(() => SafeFileSystem.On(mock).Stage(Target, FileMode.CreateNew));
        Assert.Throws<FileNotFoundException>(() => SafeFileSystem.On(mock).Stage(Target + 1, FileMode.Truncate));
        Assert.Throws<DirectoryNotFoundException>(() => SafeFileSystem.On(mock).Stage(Path.Combine(folder.FullName, "missing", "a")));

        Assert.Equal(Target, Assert.Single(mock.AllFiles));
    }

    private static string Signature(MethodInfo method) =>
        $"{method.Name}({string.Join(", ", method.GetParameters().Select(parameter => $"{parameter.ParameterType} {parameter.Name}"))})";

    private static object ValueOf(Type type, string name) => type.Name switch
    {
        nameof(String) => name,
        nameof(Boolean) => true,
        nameof(Encoding) => Encoding.Unicode,
        nameof(CancellationToken) => new CancellationToken(canceled: true),
        "Byte[]" => new byte[] { 1 },
        _ => new[] { name },
    };

#pragma warning disable CA1852 // DispatchProxy derives from it.
    private class Recorder : DispatchProxy
#pragma warning restore CA1852
    {
        public List<(MethodInfo Method, object?[] Arguments)> Calls { get; } = [];

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            Calls.Add((targetMethod!, args!));
            return null;
        }
    }

    private sealed class Renaming() : FileWrapper(new FileSystem())
    {
        public override void WriteAllText(string path, string? contents) => base.WriteAllText(path + ".other", contents);
    }
}
