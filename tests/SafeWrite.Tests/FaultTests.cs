using System.Text.RegularExpressions;
using SafeWrite.Tests.Support;
using static SafeWrite.Tests.Support.Faults;

namespace SafeWrite.Tests;

/// <summary>Full disks, failed flushes, kills and power cuts, on real volumes or injected into the system calls.</summary>
public partial class FaultTests
{
    public static TheoryData<string> Ways => ["bytes", "stream", "stage", "update"];

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    [InlineData("append")]
    public void A_full_disk_leaves_the_old_content_and_no_litter(string way)
    {
        using var box = Sandbox.Open();
        box.Mount("-t tmpfs -o size=1m tmpfs");

        var message = box.Try($"$host save data.txt {way}", new string('x', 2 << 20)).Failed();

        Assert.Contains("No space left", message, StringComparison.Ordinal);
        Assert.True(way == "stage" || message.Contains($"'{box.Work}/data.txt'", StringComparison.Ordinal), message);
        Assert.Equal(Folder.Old, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    [SkippableTheory]
    [InlineData("")]
    [InlineData($"{Strace} -e trace=fallocate -e inject=fallocate:error=EOPNOTSUPP")]
    public void A_disk_with_room_to_stage_but_not_to_copy_in_place_leaves_the_old_content(string prefix)
    {
        using var box = Sandbox.Open("strace");
        box.Mount("-t tmpfs -o size=1m tmpfs");
        box.Shell("ln data.txt twin");

        box.Try($"{prefix} $host save data.txt stream", new string('x', 700 << 10)).Failed();

        Assert.Equal(Folder.Old, box.Read("twin"));
        Assert.Equal(["data.txt", "twin"], box.Entries());
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    [InlineData("append")]
    public void A_failed_flush_is_reported_and_leaves_the_old_content(string way)
    {
        using var box = Sandbox.Open("strace");

        var message = box.Try($"{Inject("fsync", "error=EIO")} $host save data.txt {way}").Failed();

        Assert.Equal($"IOException: Input/output error : '{box.Work}/data.txt'", message.Trim());
        Assert.Equal(Folder.Old, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    [SkippableTheory]
    [InlineData("fsync", "error=EINVAL")]
    [InlineData("fsync", "error=EINTR:when=1")]
    [InlineData("rename", "error=EBUSY")]
    [InlineData("rename", "error=ETXTBSY")]
    [InlineData("rename,renameat2,link", "error=ENOSYS")]
    [InlineData("fcntl", "error=ENOLCK", "-P $PWD/.safewrite-00000000.tmp -P $PWD/.safewrite-00000000.lock")]
    [InlineData("statx", "error=ENOSYS")]
    public void A_volume_or_kernel_that_lacks_a_call_is_still_written(string call, string fault, string only = "")
    {
        using var box = Sandbox.Open("strace");
        box.Try($"{Inject(call, fault)} {only} $host save data.txt stream").Succeeded();

        Assert.Contains("INJECTED", box.Read("../trace"), StringComparison.Ordinal);
        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    [SkippableTheory]
    [InlineData("renameat2")]
    [InlineData("renameat2,link,linkat")]
    [InlineData("renameat2,link,linkat,rename")]
    public void TryCreate_works_without_an_exclusive_rename(string calls)
    {
        using var box = Sandbox.Open("strace");
        Assert.Equal("True", box.Try($"{Inject(calls, "error=EINVAL")} $host save new create").Succeeded());
        Assert.Equal(Sandbox.New, box.Read("new"));
        Assert.Equal(["data.txt", "new"], box.Entries());
    }

    [SkippableFact]
    public void A_failed_flush_of_the_folder_says_that_the_new_content_is_there()
    {
        using var box = Sandbox.Open("strace");
        var message = box.Try($"{Inject("fsync", "error=EIO")} -P $PWD $host save data.txt stream").Failed();
        Assert.Contains("holds the new content", message, StringComparison.Ordinal);
        Assert.Equal(Sandbox.New, box.Read());
    }

    [SkippableTheory]
    [InlineData("", "fsync rename fsync")]
    [InlineData("quick", "rename")]
    public void The_file_is_flushed_before_the_rename_and_the_folder_after_and_no_folder_is_listed(string option, string calls)
    {
        using var box = Sandbox.Open("strace");
        box.Try($"{Strace} -y -e trace=fsync,rename,renameat,renameat2,getdents64 $host save data.txt stream {option}").Succeeded();

        var lines = box.Read("../trace").Split('\n').Where(line => line.Contains(box.Work, StringComparison.Ordinal));
        Assert.Equal(calls, string.Join(' ', lines.Select(line => CallName().Match(line).Value)));
    }

    [SkippableFact]
    public void A_failed_copy_in_place_names_a_file_that_keeps_the_new_content_for_good()
    {
        using var box = Sandbox.Open("strace");
        box.Shell("ln data.txt twin");

        var message = box.Try($"{Inject("pwrite64", "error=EIO")} -P $PWD/data.txt $host save data.txt stream").Failed();
        box.Try("$host save data.txt stream", "later").Succeeded();

        var kept = Assert.Single(box.Entries().Except(["data.txt", "twin"]));
        Assert.Contains($"kept whole in '{box.Work}/{kept}'", message, StringComparison.Ordinal);
        Assert.Equal(Sandbox.New, box.Read(kept));
    }

    [SkippableFact]
    public void A_kill_during_a_copy_in_place_leaves_the_new_content_until_the_file_is_written_again()
    {
        using var box = Sandbox.Open("strace");
        box.Shell("ln data.txt twin");

        box.Try($"{Inject("ftruncate", "signal=KILL")} -P $PWD/data.txt $host save data.txt stream", "short");
        box.Try("$host save other stream && rm other && $host save data.txt update").Succeeded();
        Assert.Equal("short", box.Read(Assert.Single(box.Entries().Except(["data.txt", "twin"]))));

        box.Try("$host save data.txt stream").Succeeded();
        Assert.Equal(["data.txt", "twin"], box.Entries());
    }

    [SkippableFact]
    public void A_full_disk_does_not_cost_the_content_that_a_killed_copy_in_place_left()
    {
        using var box = Sandbox.Open("strace");
        box.Mount("-t tmpfs -o size=1m tmpfs");
        box.Shell("ln data.txt twin");
        box.Try($"{Inject("ftruncate", "signal=KILL")} -P $PWD/data.txt $host save data.txt stream", "short");

        box.Try("$host save data.txt stream", new string('x', 700 << 10)).Failed();

        Assert.Equal("short", box.Read(Assert.Single(box.Entries().Except(["data.txt", "twin"]))));
    }

    [SkippableTheory]
    [InlineData("stream", "fchmod", false)]
    [InlineData("stream", "rename,renameat", false)]
    [InlineData("stage", "rename,renameat", false)]
    [InlineData("stage", "fsync", false)]
    [InlineData("stage", "rmdir", true)]
    public void A_kill_at_each_step_leaves_a_whole_file_and_litter_that_goes_without_a_listing(string way, string calls, bool published)
    {
        using var box = Sandbox.Open("strace");
        box.Try($"{Inject(calls, "signal=KILL")} $host save data.txt {way}");
        Assert.Equal(published ? Sandbox.New : Folder.Old, box.Read());
        Assert.NotEqual(["data.txt"], box.Entries());

        box.Try($"{Strace} -y -e trace=getdents64 $host save other stream").Succeeded();

        Assert.Equal(["data.txt", "other"], box.Entries());
        Assert.DoesNotContain($"<{box.Work}>", box.Read("../trace"), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("$host save data.txt bytes", Sandbox.New)]
    [InlineData("$host save data.txt stage", Sandbox.New)]
    [InlineData("$host save data.txt append", Folder.Old + Sandbox.New)]
    [InlineData("ln data.txt twin && $host save data.txt stream", Sandbox.New)]
    [InlineData("rm data.txt && $host save data.txt create", Sandbox.New)]
    [InlineData("cat > source && $host move data.txt source", Sandbox.New)]
    [InlineData("cat > source && $host copy data.txt source", Sandbox.New)]
    public void A_power_cut_after_success_keeps_the_write(string script, string expected)
    {
        using var box = Sandbox.Open("mkfs.ext4");
        box.MountDiskThatLosesPower();

        box.Try($"{script} && {CutPower}").Succeeded();

        Assert.Equal(expected.Trim(), box.Shell($"{Restart} && cat ../seen/data.txt"));
    }

    [GeneratedRegex("fsync|rename|getdents")]
    private static partial Regex CallName();
}
