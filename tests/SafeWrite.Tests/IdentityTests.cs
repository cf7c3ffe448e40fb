using SafeWrite.Tests.Support;

namespace SafeWrite.Tests;

/// <summary>Owners, ACLs, mounts and devices: what it takes root to set up.</summary>
public class IdentityTests
{
    private const string Ids = "stat -c '%u:%g %a' data.txt";
    private const string Inode = "stat -c %i data.txt";

    public static TheoryData<string> Ways => ["bytes", "stream", "stage", "update"];

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void Owner_mode_ACL_and_attributes_survive_a_rename(string way)
    {
        using var box = Sandbox.Open("setfacl", "setfattr");
        box.Shell($"chown {Sandbox.User}:{Sandbox.Team} data.txt && chmod 6750 data.txt");
        Skip.IfNot(box.Try($"setfacl -m u:{Sandbox.Colleague}:r data.txt && setfattr -n user.tag -v 0x00ff data.txt && setfattr -n user.bare data.txt").ExitCode == 0, "Needs ACLs and attributes.");
        const string Describe = Ids + "; getfattr -d -m - -e hex data.txt | sort";
        var (before, inode) = (box.Shell(Describe), box.Shell(Inode));

        box.Try($"$host save data.txt {way} atomic").Succeeded();

        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal(before, box.Shell(Describe));
        Assert.NotEqual(inode, box.Shell(Inode));
    }

    [SkippableFact]
    public void A_default_ACL_reaches_a_new_file_and_not_an_old_one()
    {
        using var box = Sandbox.Open("setfacl");
        Skip.IfNot(box.Try($"chmod 640 data.txt && setfacl -d -m u:{Sandbox.Colleague}:rw .").ExitCode == 0, "Needs ACLs.");
        var before = box.Shell("getfacl -cn data.txt");

        box.Try("$host save data.txt stream && $host save ours stream && $host plain theirs x").Succeeded();

        Assert.Equal(before, box.Shell("getfacl -cn data.txt"));
        Assert.Equal(box.Shell("getfacl -cn theirs"), box.Shell("getfacl -cn ours"));
    }

    [SkippableTheory]
    [InlineData("027", "640")]
    [InlineData("277", "400")]
    public void A_new_file_follows_the_umask(string umask, string mode)
    {
        using var box = Sandbox.Open();
        box.Try($"chmod 777 . && umask {umask} && $as_user $host save new stream").Succeeded();
        Assert.Equal(mode, box.Shell("stat -c %a new"));
        Assert.Equal(["data.txt", "new"], box.Entries());
    }

    [SkippableTheory]
    [InlineData($"chmod 777 . && chown {Sandbox.Colleague}:{Sandbox.Team} data.txt && chmod 664 data.txt", "its owner")]
    [InlineData($"chmod 1777 . && chown {Sandbox.Colleague} . data.txt && chmod 666 data.txt", "its owner")]
    [InlineData($"chown {Sandbox.User} data.txt", "beside it")]
    [InlineData($"chown {Sandbox.User}:{Sandbox.User} . data.txt && ln data.txt ../twin", "hard links")]
    [InlineData($"chown {Sandbox.User} . && cp data.txt ../real && chown {Sandbox.User}:{Sandbox.User} ../real && mount --bind ../real data.txt", "mount point")]
    [InlineData($"cp data.txt ../real && chmod 666 ../real && mount --bind . $PWD && cd $PWD && mount -o remount,bind,ro $PWD && mount --bind ../real data.txt", "beside it")]
    public void What_a_rename_would_change_is_written_in_place_unless_that_is_forbidden(string setup, string reason)
    {
        using var box = Sandbox.Open();
        box.Shell(setup);
        var before = box.Shell($"{Ids}; {Inode}");

        Assert.Contains(reason, box.Try("$as_user $host save data.txt stream atomic").Failed(), StringComparison.Ordinal);
        Assert.Equal(Folder.Old, box.Read());

        foreach (var way in new[] { "bytes", "stream", "stage", "update" })
        {
            box.Try($"$as_user $host save data.txt {way}", way).Succeeded();
            Assert.Equal(way, box.Read());
        }

        Assert.Equal(before, box.Shell($"{Ids}; {Inode}"));
        Assert.Equal(["data.txt"], box.Entries());
        Assert.Empty(box.Entries("../tmp"));
    }

    [SkippableTheory]
    [InlineData("bytes")]
    [InlineData("stage")]
    [InlineData("update")]
    [InlineData("append")]
    public void A_read_only_file_is_refused_although_its_folder_is_writable(string way)
    {
        using var box = Sandbox.Open();
        box.Shell($"chown {Sandbox.User}:{Sandbox.User} . data.txt && chmod 444 data.txt");

        var message = box.Try($"$as_user $host save data.txt {way}").Failed();

        Assert.StartsWith($"UnauthorizedAccessException: Access to the path '{box.Work}/data.txt'", message, StringComparison.Ordinal);
        Assert.Equal(Folder.Old, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    [SkippableFact]
    public void The_kernel_gets_to_refuse_a_file_that_another_user_put_in_a_sticky_folder()
    {
        using var box = Sandbox.Open("strace");
        box.Shell($"chmod 1777 . && chown {Sandbox.Colleague} data.txt && chmod 666 data.txt");

        var theirs = box.Try("$host plain data.txt x");
        var ours = box.Try("strace -f -qq -o ../trace -e trace=openat -P $PWD/data.txt $host save data.txt stream");

        // Whether it refuses is a setting of the machine's, fs.protected_regular, which acts on this flag.
        Assert.Contains("O_CREAT", box.Read("../trace").Split('\n').First(line => line.Contains("openat", StringComparison.Ordinal)), StringComparison.Ordinal);
        Assert.Equal(theirs, ours);
    }

    [SkippableFact]
    public void A_new_file_in_an_unwritable_folder_is_refused_by_its_own_name()
    {
        using var box = Sandbox.Open();
        Assert.StartsWith($"UnauthorizedAccessException: Access to the path '{box.Work}/new'", box.Try("$as_user $host save new stage").Failed(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Neither_the_file_nor_its_folder_need_be_readable()
    {
        using var box = Sandbox.Open();
        box.Shell($"chown {Sandbox.User}:{Sandbox.User} . data.txt && chmod 200 data.txt && chmod 300 .");
        box.Try("$as_user $host save data.txt stage atomic").Succeeded();
        Assert.Equal(Sandbox.New, box.Read());
        Assert.EndsWith(" 200", box.Shell(Ids), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("bytes")]
    [InlineData("stage")]
    [InlineData("append")]
    public void A_device_is_written_and_not_replaced(string way)
    {
        using var box = Sandbox.Open();
        Skip.IfNot(box.Try("mknod null c 1 3 && mknod full c 1 7 && echo > null").ExitCode == 0, "Cannot make devices.");

        box.Try($"$host save null {way}").Succeeded();

        Assert.Contains("No space left", box.Try($"$host save full {way}").Failed(), StringComparison.Ordinal);
        Assert.Equal("cc", box.Shell("ls -l null full | cut -c1 | tr -d '\\n'"));
    }

    [SkippableFact]
    public void A_kernel_setting_is_written_directly()
    {
        using var box = Sandbox.Open();
        box.Try("$host save /proc/self/comm stream", "renamed").Succeeded();
        Assert.Contains("device", box.Try("$host save /proc/self/comm stream atomic").Failed(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_secret_is_never_readable_while_it_is_staged()
    {
        using var box = Sandbox.Open();
        box.Shell("chmod 600 data.txt");
        using var writer = box.Start("exec $host hold-stage data.txt");
        writer.StandardOutput.ReadLine();

        var modes = box.Shell("find . -type f -printf '%m '");
        writer.StandardInput.Close();
        writer.WaitForExit();

        Assert.Equal("600 600", modes);
    }

    [SkippableFact]
    public void A_move_to_another_volume_keeps_the_destination_whole()
    {
        using var box = Sandbox.Open();
        box.Mount("-t tmpfs -o size=1m tmpfs");
        box.Shell("head -c 2000000 /dev/zero > ../large && echo small > ../small");

        box.Try("$host move data.txt ../large").Failed();
        Assert.Equal(Folder.Old, box.Read());
        box.Try("$host move data.txt ../small").Succeeded();

        Assert.Equal("small\n", box.Read());
        Assert.Equal(["data.txt"], box.Entries());
        Assert.Equal(["large"], box.Entries("..").Intersect(["large", "small"]));
    }
}
