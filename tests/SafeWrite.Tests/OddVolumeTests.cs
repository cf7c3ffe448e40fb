using SafeWrite.Tests.Support;

namespace SafeWrite.Tests;

/// <summary>Folders in which File works although a staged file does not: played by a FUSE mock, or by chattr.</summary>
public class OddVolumeTests
{
    private static readonly string[] NewFiles = ["bytes", "copy", "create", "stage", "stream"];

    [SkippableTheory]
    [InlineData("sandbox")]
    [InlineData("veto")]
    [InlineData("no-subfolders")]
    [InlineData("no-rename")]
    [InlineData("fat")]
    public void Every_call_works_and_leaves_nothing(string habit)
    {
        using var box = Sandbox.Open();
        box.MountMock(habit);

        WriteInEveryWay(box, "");

        Assert.Equal(NewFiles.Append("data.txt").Order(StringComparer.Ordinal), box.Entries());
        Assert.Empty(box.Entries("../tmp"));
    }

    [SkippableFact]
    public void A_write_that_is_refused_or_killed_in_a_sandbox_leaves_no_empty_file()
    {
        using var box = Sandbox.Open();
        box.MountMock("sandbox");

        Assert.Contains("beside it", box.Try("$host save new stream atomic").Failed(), StringComparison.Ordinal);
        using var writer = box.Start("exec $host hold-stage new");
        writer.StandardOutput.ReadLine();
        writer.Kill();
        writer.WaitForExit();

        Assert.Equal(["data.txt"], box.Entries());
    }

    [SkippableFact]
    public void An_append_only_folder_gets_no_litter()
    {
        using var box = Sandbox.Open("mkfs.ext4", "chattr");
        box.Shell("truncate -s 16M ../disk && mkfs.ext4 -q ../disk");
        box.Mount("-o loop ../disk");
        box.Shell("chattr +a .");

        WriteInEveryWay(box, "");

        Assert.DoesNotContain(box.Entries(), name => name.StartsWith('.'));
        Assert.Empty(box.Entries("../tmp"));
    }

    [SkippableTheory]
    [InlineData("bytes")]
    [InlineData("stage")]
    public void A_drop_folder_with_no_mark_keeps_only_the_empty_litter_of_the_first_write(string way)
    {
        using var box = Sandbox.Open();
        box.MountMock("drop-folder");
        box.Try($"$host save first {way} && $host save second {way}").Succeeded();
        const string Litter = "find . -path './.safewrite-*' | sort";
        var litter = box.Shell(Litter);

        WriteInEveryWay(box, "-later");

        Assert.Equal(Sandbox.New, box.Read("first"));
        Assert.Equal(litter, box.Shell(Litter));
        Assert.Equal("", box.Shell("find . -type f -path './.safewrite-*' ! -name '*.lock' ! -empty"));
    }

    [SkippableFact]
    public void Two_empty_files_with_one_inode_number_are_not_one_file()
    {
        using var box = Sandbox.Open();
        box.MountMock("fat");
        box.Shell("touch first second");

        box.Try("$host copy second first").Succeeded();

        Assert.Contains("onto itself", box.Try("$host copy first first").Failed(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void An_append_finds_its_file_where_the_lock_file_is_said_to_have_no_folder()
    {
        using var box = Sandbox.Open("strace");
        box.MountMock("veto");

        // Without a lock on the file itself, as on Windows, a lock file has to stand in.
        const string NoRecordLock = "strace -f -qq -o ../trace -P $PWD/data.txt -e trace=fcntl -e inject=fcntl:error=EINVAL";
        Assert.Equal("True", box.Try($"{NoRecordLock} $host save data.txt append").Succeeded());

        Assert.Equal(Folder.Old + Sandbox.New, box.Read());
    }

    private static void WriteInEveryWay(Sandbox box, string suffix)
    {
        foreach (var way in NewFiles)
        {
            var script = way == "copy" ? $"cat > ../source && $host copy copy{suffix} ../source" : $"$host save {way}{suffix} {way}";
            box.Try(script, way).Succeeded();
            Assert.Equal(way, box.Read(way + suffix));
        }

        foreach (var way in new[] { "bytes", "stage", "update" })
        {
            box.Try($"$host save data.txt {way}", way).Succeeded();
            Assert.Equal(way, box.Read());
        }
    }
}
