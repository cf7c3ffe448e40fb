using SafeWrite.Tests.Support;
using static SafeWrite.Tests.Support.Faults;

namespace SafeWrite.Tests;

/// <summary>Staged folders with real mounts, other users, injected faults and power cuts.</summary>
public class DirectoryTests
{
    private const int Few = 6, Many = 60;

    [SkippableTheory]
    [InlineData(Few)]
    [InlineData(Many)]
    public void A_power_cut_after_success_keeps_the_new_version(int files)
    {
        using var box = Sandbox.Open("mkfs.ext4");
        box.MountDiskThatLosesPower();

        box.Shell($"{Save(1)} && {Save(2, files)} && {CutPower} && {Restart}");

        Assert.Equal(2, FolderVersions.In(box.PathOf("../seen/data")));
    }

    // Flushing another file commits the journal, and with it every name, but none of the content that waits in memory.
    [SkippableTheory]
    [InlineData(Few, "fsync", 1)]
    [InlineData(Many, "syncfs", 1)]
    [InlineData(Few, "renameat2", 1)]
    [InlineData(Few, "rmdir", 2)]
    [InlineData(Many, "rmdir", 2)]
    public void A_power_cut_at_each_step_leaves_one_whole_version(int files, string call, int expected)
    {
        using var box = Sandbox.Open("mkfs.ext4", "strace");
        box.MountDiskThatLosesPower();
        box.Shell(Save(1));

        box.Try($"{Inject(call, "signal=KILL")} {Save(2, files)}");
        box.Shell($"echo > other && sync other && {CutPower} && {Restart}");

        Assert.Contains("SIGKILL", box.Read("../trace"), StringComparison.Ordinal);
        Assert.Equal(expected, FolderVersions.In(box.PathOf("../seen/data")));
    }

    [SkippableTheory]
    [InlineData(Few, "fsync")]
    [InlineData(Many, "syncfs")]
    [InlineData(Few, "renameat2")]
    public void A_failed_flush_or_exchange_leaves_the_old_version(int files, string call)
    {
        using var box = Sandbox.Open("strace");
        box.Shell(Save(1));

        var message = box.Try($"{Inject(call, "error=EIO")} {Save(2, files)}").Failed();

        Assert.Contains($"'{box.Work}/data' is unchanged", message, StringComparison.Ordinal);
        ExpectOnlyVersion(1, box);
    }

    [SkippableTheory]
    [InlineData("renameat2", "EINVAL")]
    [InlineData("syncfs", "ENOSYS")]
    public void A_volume_or_kernel_that_lacks_a_call_is_still_written(string call, string error)
    {
        using var box = Sandbox.Open("strace");

        box.Shell($"{Save(1)} && {Inject(call, $"error={error}")} {Save(2, Many)}");

        Assert.Contains("INJECTED", box.Read("../trace"), StringComparison.Ordinal);
        ExpectOnlyVersion(2, box);
    }

    [SkippableTheory]
    [InlineData("data")]
    [InlineData("data/inner")]
    public void A_mount_point_is_named_and_nothing_is_lost(string mounted)
    {
        using var box = Sandbox.Open();
        box.Shell($"{Save(1)} && mount --bind {mounted} {mounted}");

        var message = box.Try(Save(2)).Failed();

        Assert.Contains($"'{box.Work}/{mounted}' is a mount point", message, StringComparison.Ordinal);
        ExpectOnlyVersion(1, box);
    }

    [SkippableTheory]
    [InlineData($"chown {Sandbox.User}:{Sandbox.Team} data && chmod 2750 data && setfattr -n user.note -v kept data")]
    [InlineData($"setfacl -m u:{Sandbox.Colleague}:rx,d:u:{Sandbox.Colleague}:r data")]
    [InlineData($"setfacl -m d:u:{Sandbox.Colleague}:rwx .")]
    public void The_folder_keeps_its_permissions_and_its_files_inherit_as_before(string setUp)
    {
        const string Describe = "getfacl -n data data/0.txt && getfattr -d data";
        using var box = Sandbox.Open("setfacl", "setfattr");
        var before = box.Shell($"mkdir data && {setUp} && touch data/0.txt && {Describe}");

        Assert.Equal(before, box.Shell($"{Save(2)} && {Describe}"));
    }

    [SkippableFact]
    public void A_user_replaces_a_read_only_folder_of_their_own()
    {
        using var box = Sandbox.Open();

        box.Shell($"chmod 777 . && $as_user {Save(1)} && chmod -R a-w data && $as_user {Save(2)}");

        Assert.Equal("555", box.Shell("stat -c %a data"));
        ExpectOnlyVersion(2, box);
    }

    [SkippableFact]
    public void A_folder_whose_owner_cannot_be_kept_is_refused()
    {
        using var box = Sandbox.Open();
        box.Shell($"{Save(1)} && chmod -R a+rwX .");

        Assert.Contains("its owner cannot be kept", box.Try($"$as_user {Save(2)}").Failed(), StringComparison.Ordinal);
        ExpectOnlyVersion(1, box);
    }

    private static string Save(int version, int files = Few) => $"$host save-folder data {version} {files}";

    private static void ExpectOnlyVersion(int version, Sandbox box)
    {
        Assert.Equal(version, FolderVersions.In(box.PathOf("data")));
        Assert.Equal(["data", "data.txt"], box.Entries());
    }
}
