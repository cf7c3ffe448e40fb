namespace SafeWrite.TestHost.Checks;

internal static class KeptCopies
{
    public static void Each_content_is_kept_once_and_no_copy_is_overwritten(Folder folder)
    {
        foreach (var content in new[] { "first", "first", "other", "first", "other" })
        {
            Expect.True(SafeFile.TryKeepCopy(folder.Seed(content), out var copy), "no copy");
            Expect.Text(content, copy);
        }

        Expect.Text("first", folder["data.txt.unreadable"]);
        folder.ExpectOnly("data.txt", "data.txt.unreadable", "data.txt.unreadable2");
    }

    public static void Rivals_make_one_copy(Folder folder)
    {
        var path = folder.Seed();

        Parallel.For(0, 8, _ => Expect.True(SafeFile.TryKeepCopy(path), "no copy"));

        folder.ExpectOnly("data.txt", "data.txt.unreadable");
    }

    public static void A_missing_file_has_nothing_to_lose(Folder folder)
    {
        Expect.True(SafeFile.TryKeepCopy(Path.Combine(folder["missing"], "data.txt"), out var copy), "refused");
        Expect.Equal(null, copy);
        folder.ExpectOnly();
    }

    public static void What_cannot_be_copied_gives_false_and_no_exception(Folder folder)
    {
        using var exclusive = new FileStream(folder.Seed(), FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        foreach (var path in new[] { exclusive.Name, folder.Root, "", null })
        {
            Expect.True(!SafeFile.TryKeepCopy(path), $"'{path}' was said to be kept");
        }

        folder.ExpectOnly("data.txt");
    }

    public static void The_copy_is_as_private_as_the_file_and_a_link_to_it_is_no_copy(Folder folder)
    {
        Machine.NeedUnix();
        Machine.Need(Machine.SeesLinksAndModes, "this build sees no links");
        Machine.SetMode(folder.Seed(), "600");
        Machine.Symlink("data.txt", folder["data.txt.unreadable"]);

        SafeFile.TryKeepCopy(folder["data.txt"], out var copy);

        Expect.Equal(folder["data.txt.unreadable2"], copy);
        Expect.Equal("-rw-------", Machine.ModeOf(copy));
    }
}
