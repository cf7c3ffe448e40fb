using SafeWrite.Tests.Support;

namespace SafeWrite.Tests;

/// <summary>A file that is staged in a hidden folder becomes what one made in the target's own folder would be.</summary>
public class HiddenFolderTests
{
    private const string SetGroup = $"chgrp {Sandbox.Team} . && chmod g+s .";
    private const string SetDefaultAcl = $"setfacl -d -m u:{Sandbox.Colleague}:rw,u::rw .";

    [SkippableTheory]
    [InlineData(SetGroup)]
    [InlineData(SetDefaultAcl)]
    [InlineData($"chgrp {Sandbox.Colleague} . && chmod g+s . && umask 177")]
    public void A_new_file_inherits_from_the_targets_folder(string setup)
    {
        using var box = Sandbox.Open("setfacl");
        box.Shell("chmod 777 .");

        box.Try($"{setup} && $as_user $host save ours stage atomic && $as_user $host plain theirs x").Succeeded();

        Assert.Equal(Describe(box, "theirs"), Describe(box, "ours"));
        Assert.Equal(["data.txt", "ours", "theirs"], box.Entries());
    }

    [SkippableTheory]
    [InlineData(SetGroup)]
    [InlineData(SetDefaultAcl)]
    public void A_change_to_the_folder_in_the_middle_of_a_loop_reaches_the_next_file(string change)
    {
        using var box = Sandbox.Open("setfacl");

        box.Try($"$host stage-loop file 20 '{change}' && $host plain theirs x").Succeeded();

        Assert.NotEqual(Describe(box, "theirs"), Describe(box, "file19"));
        Assert.Equal(Describe(box, "theirs"), Describe(box, "file20"));
    }

    [SkippableFact]
    public void A_loop_reuses_its_folder_and_leaves_no_spare_not_even_that_of_a_killed_loop()
    {
        using var box = Sandbox.Open("strace");
        box.Shell("mkdir ../tmp/.safewrite-00000000-spare.dir1");

        box.Try("strace -f -qq -o ../trace -e trace=renameat2 $host stage-loop file 100 true").Succeeded();

        Assert.Matches(@"-spare\.dir1"", .*-out\.tmp\.dir1"", RENAME_NOREPLACE\) = 0", box.Read("../trace"));
        Assert.Empty(box.Entries("../tmp"));
        Assert.DoesNotContain(box.Entries(), name => name.StartsWith('.'));
    }

    [SkippableFact]
    public void Another_users_folder_under_the_fixed_name_is_neither_used_nor_cleared()
    {
        using var box = Sandbox.Open();
        const string Planted = ".safewrite-00000000-out.tmp.dir1";
        box.Shell($"chmod 1777 . && $as_user mkdir -m 777 {Planted} && $as_user touch {Planted}/.safewrite-theirs");

        box.Try("$host save data.txt stage atomic").Succeeded();

        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal([".safewrite-theirs"], box.Entries(Planted));
    }

    [SkippableFact]
    public void A_sandbox_that_allows_no_rename_between_folders_still_gets_an_atomic_write()
    {
        using var box = Sandbox.Open("strace");
        const string FailFirstRename = "strace -f -qq -o ../trace -e trace=rename -e inject=rename:error=EXDEV:when=1";

        box.Try($"{FailFirstRename} $host save data.txt stage atomic").Succeeded();

        Assert.Contains("INJECTED", box.Read("../trace"), StringComparison.Ordinal);
        Assert.Equal(Sandbox.New, box.Read());
        Assert.Equal(["data.txt"], box.Entries());
    }

    private static string Describe(Sandbox box, string name) =>
        box.Shell($"stat -c '%u:%g %a' {name} && getfacl -cn {name}");
}
