using SafeWrite.Internal;

namespace SafeWrite.TestHost.Checks;

/// <summary>Recovery from each state in which ReplaceFile is documented to give up, played by a stand-in for it.</summary>
internal static class Swaps
{
    private static readonly IOException CannotMoveReplacement = new("injected", Failures.Win32(1177));

    public static void A_half_done_swap_is_finished(Folder folder)
    {
        ReplaceSwap.Run(folder.Seed("new", "source"), folder.Seed(), (_, target, aside) =>
        {
            File.Move(target, aside);
            throw CannotMoveReplacement;
        });

        Expect.Text("new", folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }

    public static void A_swap_that_cannot_be_finished_is_undone(Folder folder)
    {
        Expect.Throws<IOException>(() => ReplaceSwap.Run(folder.Seed("new", "source"), folder.Seed(), (source, target, aside) =>
        {
            File.Move(target, aside);
            File.Delete(source);
            throw CannotMoveReplacement;
        }));

        Expect.Text(Folder.Old, folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }

    public static void A_swap_that_can_be_neither_finished_nor_undone_names_both_versions(Folder folder)
    {
        var error = Expect.Throws<IOException>(() => ReplaceSwap.Run(folder.Seed("new", "source"), folder.Seed(), (_, target, aside) =>
        {
            File.Move(target, aside);
            Directory.CreateDirectory(target);
            throw CannotMoveReplacement;
        }));

        var named = Directory.GetFiles(folder.Root).Where(error.Message.Contains).Select(File.ReadAllText);
        Expect.Equal("new" + Folder.Old, string.Concat(named.OrderBy(text => text, StringComparer.Ordinal)));
    }

    public static void A_swap_cut_short_by_a_kill_is_undone_by_the_next_write(Folder folder)
    {
        var path = folder.Seed();
        var stem = ".safewrite-" + Platform.Current.UserTag;
        var staged = folder.Seed("new", stem + "-0123456789ab.tmp");
        folder.Seed(Path.GetFileName(staged) + "/data.txt", stem + ".lock");
        File.Move(path, staged + ".old");

        SafeFile.WriteAllText(folder["other"], "");

        Expect.Text(Folder.Old, path);
        folder.ExpectOnly("data.txt", "other");
    }
}
