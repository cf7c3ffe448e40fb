using System.IO.Compression;

namespace SafeWrite.TestHost.Checks;

internal static class Stages
{
    public static void The_staged_path_takes_every_kind_of_writer(Folder folder)
    {
        static void Fill(Stream stream)
        {
            using var writer = new StreamWriter(stream);
            writer.Write("new");
        }

        var source = folder.Seed("new", "source");
        var writers = new List<Action<string>>
        {
            path => Fill(File.Create(path)),
            path => Fill(File.OpenWrite(path)),
            path => File.AppendAllText(path, "new"),
            path => File.Copy(source, path, overwrite: true),
            path => SafeFile.Copy(source, path, overwrite: true),
            path => File.Replace(folder.Seed("new", "temporary"), path, null),
            path => SafeFile.WriteAllText(path, "new"),
            path =>
            {
                File.Delete(path);
                Fill(new FileStream(path, FileMode.CreateNew));
            },
            path =>
            {
                using var child = new Child("plain", path, "new");
                child.Finish();
            },
        };
        foreach (var mode in new[] { FileMode.Create, FileMode.OpenOrCreate, FileMode.Truncate, FileMode.Open })
        {
            writers.Add(path => Fill(new FileStream(path, mode, FileAccess.Write, FileShare.None)));
        }

        foreach (var write in writers)
        {
            using var staged = SafeFile.Stage(folder.Seed());
            write(staged.Path);
            Expect.Text(Folder.Old, folder["data.txt"]);
            staged.Commit();
            Expect.Text("new", folder["data.txt"]);
            folder.ExpectOnly("data.txt", "source");

            File.Delete(folder["data.txt"]);
            using var quick = SafeFile.Stage(folder["data.txt"], new SafeWriteOptions { Durable = false });
            write(quick.Path);
            quick.Commit();
            Expect.Text("new", folder["data.txt"]);
            folder.ExpectOnly("data.txt", "source");
        }
    }

    public static void The_staged_file_is_in_a_hidden_folder_and_has_the_targets_extension(Folder folder)
    {
        foreach (var (name, extension) in new[] { ("a.xml", ".xml"), ("v1.2.tar.gz", ".tar.gz"), (".gitignore", ".gitignore"), ("b.É", ".É") })
        {
            using var staged = SafeFile.Stage(folder[name]);
            Expect.Equal(Directory.GetDirectories(folder.Root, ".safewrite-*").Single(), Path.GetDirectoryName(staged.Path));
            Expect.True(staged.Path.EndsWith(extension, StringComparison.Ordinal), staged.Path);
        }
    }

    public static void An_extension_too_long_to_keep_is_dropped(Folder folder)
    {
        Machine.NeedUnix();
        var name = "a." + new string('é', 126) + "x";
        using var staged = SafeFile.Stage(folder.Seed(name: name), new SafeWriteOptions { RequireAtomic = true });
        staged.Commit();
        Expect.Text("", folder[name]);
    }

    public static void Disposing_discards(Folder folder)
    {
        var staged = SafeFile.Stage(folder.Seed());
        File.WriteAllText(staged.Path, "new");
        staged.Dispose();
        staged.Dispose();

        Expect.Throws<ObjectDisposedException>(staged.Commit);
        Expect.Text(Folder.Old, folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }

    public static void A_reader_may_be_open_until_the_commit(Folder folder)
    {
        var path = folder.Seed();
        using var reader = new StreamReader(path);
        using var staged = SafeFile.Stage(path);
        File.WriteAllText(staged.Path, "first\n" + reader.ReadToEnd());
        reader.Close();
        staged.Commit();
        Expect.Text("first\n" + Folder.Old, path);
    }

    public static async Task Many_stages_of_one_target_overlap(Folder folder)
    {
        var path = folder.Seed();
        var stages = Enumerable.Range(0, 20).Select(_ => SafeFile.Stage(path)).ToList();
        stages.ForEach(staged => File.WriteAllText(staged.Path, staged.Path));
        foreach (var staged in stages)
        {
            await staged.CommitAsync();
            Expect.Text(staged.Path, path);
        }

        folder.ExpectOnly("data.txt");
    }

    public static void CreateNew_stages_a_missing_file_and_never_overwrites(Folder folder)
    {
        using (var staged = SafeFile.Stage(folder["a.gz"], FileMode.CreateNew))
        {
            new GZipStream(new FileStream(staged.Path, FileMode.CreateNew), CompressionMode.Compress).Dispose();
            staged.Commit();
        }

        using (var staged = SafeFile.Stage(folder["late"], FileMode.CreateNew))
        {
            folder.Seed("rival", "late");
            Expect.Throws<IOException>(staged.Commit);
        }

        Expect.Text("rival", folder["late"]);
        folder.ExpectOnly("a.gz", "late");
    }

    public static void No_mode_carries_old_content_over_and_Append_is_refused(Folder folder)
    {
        Expect.Throws<ArgumentException>(() => SafeFile.Stage(folder.Seed(), FileMode.Append));
        Expect.Throws<FileNotFoundException>(() => SafeFile.Stage(folder["missing"], FileMode.Open));
        using var staged = SafeFile.Stage(folder.Seed(), FileMode.Open);
        staged.Commit();
        Expect.Text("", folder["data.txt"]);
    }

    public static void A_deleted_staged_file_is_not_taken_for_empty_content(Folder folder)
    {
        using var staged = SafeFile.Stage(folder.Seed());
        File.Delete(staged.Path);
        Expect.Throws<FileNotFoundException>(staged.Commit);
        Expect.Text(Folder.Old, folder["data.txt"]);
        folder.ExpectOnly("data.txt");
    }

    public static void A_commit_is_refused_while_the_writer_is_open(Folder folder)
    {
        using (var staged = SafeFile.Stage(folder.Seed()))
        using (var writer = new StreamWriter(staged.Path))
        {
            writer.Write("still in a buffer");
            Expect.True(Expect.Throws<IOException>(staged.Commit).Message.Contains("still open"), "the message hides the cause");
        }

        Expect.Text(Folder.Old, folder["data.txt"]);
        SafeFile.WriteAllText(folder["data.txt"], "new");
        folder.ExpectOnly("data.txt");
    }
}
