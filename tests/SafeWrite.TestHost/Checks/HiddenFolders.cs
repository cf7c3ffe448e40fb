using System.Collections.Concurrent;
using SafeWrite.Internal;

namespace SafeWrite.TestHost.Checks;

/// <summary>A path that is handed out has the target's extension, and yet must not pass for data.</summary>
internal static class HiddenFolders
{
    private static readonly SafeWriteOptions Quick = new() { Durable = false };

    public static void No_listing_finds_a_staged_file_during_its_write_or_after_a_kill(Folder folder)
    {
        var path = folder.Seed(name: "a.json");
        using (new Child("hold-stage", path).AwaitReady())
        using (new Child("hold-stage", folder["b.json"]).AwaitReady())
        using (SafeFile.Stage(folder["c.json"], Quick))
        {
            Expect.Equal(path, string.Join(" ", Directory.GetFiles(folder.Root, "*.json")));
        }

        Expect.Equal(path, string.Join(" ", Directory.GetFiles(folder.Root, "*.json")));
        SafeFile.WriteAllText(path, "next");
        folder.ExpectOnly("a.json");
    }

    public static void A_watcher_hears_only_of_the_target(Folder folder)
    {
        Machine.Need(!Machine.IsMono, "Mono's watcher needs a library of its own");
        using var heard = new BlockingCollection<string>();
        using var watcher = new FileSystemWatcher(folder.Root, "*.json");
        void Hear(object sender, FileSystemEventArgs change) => heard.Add(change.Name!);
        watcher.Created += Hear;
        watcher.Changed += Hear;
        watcher.Renamed += Hear;
        watcher.EnableRaisingEvents = true;

        Stage(folder["a.json"], null);
        Stage(folder["a.json"], Quick);
        SafeFile.Copy(folder.Seed(), folder["a.json"], overwrite: true);
        folder.Seed(name: "last.json");

        var names = new HashSet<string>();
        while (!names.Contains("last.json") && heard.TryTake(out var name, TimeSpan.FromMinutes(1)))
        {
            names.Add(name);
        }

        watcher.Created -= Hear;
        watcher.Changed -= Hear;

        // Where ReplaceFile renames the target aside, that is heard under the name that it gets.
        names.RemoveWhere(name => name.EndsWith(".old", StringComparison.Ordinal));
        Expect.Equal("a.json last.json", string.Join(" ", names.OrderBy(name => name, StringComparer.Ordinal)));
    }

    public static void What_a_writer_puts_next_to_its_path_ends_up_next_to_the_target(Folder folder)
    {
        folder.Seed(name: "style.css");
        Directory.CreateDirectory(folder["images"]);
        folder.Seed(name: "images/old.png");
        using (var staged = SafeFile.Stage(folder["page.html"]))
        {
            var home = Path.GetDirectoryName(staged.Path)!;
            File.WriteAllText(Path.Combine(home, "style.css"), "style");
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(home, "images")).FullName, "new.png"), "image");
            staged.Commit();
        }

        Expect.Text("style", folder["style.css"]);
        Expect.Text("image", folder["images/new.png"]);
        Expect.Text(Folder.Old, folder["images/old.png"]);
        folder.ExpectOnly("page.html", "style.css", "images");
    }

    public static void What_a_killed_writer_put_next_to_its_path_is_kept(Folder folder)
    {
        new Child("hold-stage", folder["page.html"]).AwaitReady().Dispose();
        File.WriteAllText(Path.Combine(Directory.GetDirectories(folder.Root).Single(), "style.css"), "style");

        SafeFile.WriteAllText(folder["other"], "");

        var kept = Directory.GetDirectories(folder.Root, "*.kept").Single();
        Expect.Text("style", Directory.GetFiles(kept).Single());
        folder.ExpectOnly("other", Path.GetFileName(kept));
    }

    public static void A_loop_leaves_nothing_after_any_of_its_writes(Folder folder)
    {
        var names = new List<string>();
        for (var index = 0; index < 30; index++)
        {
            names.Add($"{index}.json");
            using (var staged = SafeFile.Stage(folder[$"{index}.json"], Quick))
            {
                File.WriteAllText(staged.Path, $"{index}");
                if (index % 10 == 9)
                {
                    names.Add($"{index}.css");
                    File.WriteAllText(Path.Combine(Path.GetDirectoryName(staged.Path)!, $"{index}.css"), "");
                }

                staged.Commit();
            }

            Expect.Text($"{index}", folder[$"{index}.json"]);
            folder.ExpectOnly([.. names]);
        }
    }

    public static void A_file_that_appears_before_a_quick_commit_is_backed_up(Folder folder)
    {
        using var staged = SafeFile.Stage(folder["data.txt"], new SafeWriteOptions { Durable = false, Backup = true });
        File.WriteAllText(staged.Path, "new");
        folder.Seed();
        staged.Commit();

        Expect.Text("new", folder["data.txt"]);
        Expect.Text(Folder.Old, folder["data.txt.bak"]);
    }

    public static void A_writer_whose_folder_is_deleted_leaves_the_next_ones_alone(Folder folder)
    {
        using var first = SafeFile.Stage(folder.Seed());
        Directory.Delete(Directory.GetDirectories(folder.Root).Single(), recursive: true);
        using var second = SafeFile.Stage(folder["other"]);
        File.WriteAllText(second.Path, "second");

        Expect.Throws<FileNotFoundException>(first.Commit);
        second.Commit();

        Expect.Text(Folder.Old, folder["data.txt"]);
        Expect.Text("second", folder["other"]);
        folder.ExpectOnly("data.txt", "other");
    }

    public static void What_version_0_1_0_left_is_cleared(Folder folder)
    {
        var stem = ".safewrite-" + Platform.Current.UserTag;
        Directory.CreateDirectory(folder[stem + ".locks"]);
        Directory.CreateDirectory(folder[".dir1"]);
        folder.Seed($"{stem}-0123456789ab.tar.gz/a.tar.gz", stem + ".lock");
        folder.Seed($"{stem}-1123456789ab/b", stem + ".locks/1123456789ab.lock");
        foreach (var end in new[] { "-0123456789ab.tar.gz", "-1123456789ab", ".tmp" })
        {
            folder.Seed(name: stem + end);
        }

        Stage(folder["other"], null);

        folder.ExpectOnly("other", ".dir1");
    }

    public static void The_update_lock_has_the_name_that_version_0_1_0_gives_it(Folder _)
    {
        var expected = Platform.Current.LockFamily switch
        {
            "native" => "1d6db64b06b3f481",
            "record" => "38e32052c55f8def",
            _ => "23a518ecb0916ed3",
        };
        Expect.Equal($".safewrite-{expected}.lock", Names.UpdateLockFor("data.txt"));
    }

    private static void Stage(string path, SafeWriteOptions? options)
    {
        using var staged = SafeFile.Stage(path, options);
        File.WriteAllText(staged.Path, "new");
        staged.Commit();
    }
}
