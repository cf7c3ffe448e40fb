using System.Globalization;

namespace SafeWrite.TestHost.Checks;

/// <summary>Four processes at once, with a plain reader looking on.</summary>
internal static class Races
{
    private static readonly int Each = Machine.Count("SAFEWRITE_TEST_RACES", 1000) / 4;
    private static readonly int Total = 4 * Each;

    public static void No_increment_is_lost(Folder folder)
    {
        var path = folder.Seed("0");
        var highest = 0;
        Child.Race(4, _ => ["increment", path, $"{Each}"], () => Read(path, content =>
        {
            var seen = int.Parse(Encoding.ASCII.GetString(content), CultureInfo.InvariantCulture);
            Expect.True(seen >= highest, $"the counter went back from {highest} to {seen}");
            highest = seen;
        }));

        Expect.Text($"{Total}", path);
        folder.ExpectOnly("data.txt");
    }

    public static void No_increment_is_lost_between_the_names_of_one_file(Folder folder)
    {
        Machine.Need(Machine.IsNative && Machine.IsLinux, "elsewhere each hard link has a lock of its own");
        Machine.HardLink(folder.Seed("0"), folder["twin"]);
        Machine.Symlink("twin", folder["link"]);
        string[] names = ["data.txt", "twin", "link"];
        Child.Race(3, index => ["increment", folder[names[index]], "50"]);

        Expect.Text("150", folder["data.txt"]);
        folder.ExpectOnly(names);
    }

    public static void Each_creation_has_one_winner(Folder folder)
    {
        var next = 0;
        var results = Child.Race(4, index => ["create", folder["f"], $"{Total}", $"{index}"], () =>
        {
            for (; File.Exists(folder["f" + next]); next++)
            {
                Read(folder["f" + next], content => Expect.True(Children.IsVersion(content), "a reader saw a partial file"));
            }
        });

        for (var race = 0; race < Total; race++)
        {
            var winners = Enumerable.Range(0, 4).Where(index => results[index][race] == 'W').ToList();
            Expect.Equal(1, winners.Count, $"winners of race {race}:");
            Expect.True(File.ReadAllBytes(folder["f" + race]).SequenceEqual(Children.Version(winners[0])), "a loser's content was published");
        }

        Expect.Equal(Total, folder.Entries().Length);
    }

    public static void Every_append_arrives_whole_even_across_updates(Folder folder)
    {
        var path = folder.Seed("");
        var rounds = 0;
        Child.Race(4, index => ["append", path, $"{Each}", $"{index}"], () =>
        {
            if (rounds++ % 20 == 0)
            {
                SafeFile.Update(path, (input, output) => input.CopyTo(output));
            }
        });

        var expected = Enumerable.Range(0, Total).Select(index => Children.LogLine(index % 4, index / 4));
        Expect.True(expected.OrderBy(line => line, StringComparer.Ordinal).SequenceEqual(File.ReadAllLines(path).OrderBy(line => line, StringComparer.Ordinal)), "lines were lost or torn");
        folder.ExpectOnly("data.txt");
    }

    public static void Readers_see_whole_versions_and_no_writer_fails(Folder folder)
    {
        var path = folder["data.txt"];
        File.WriteAllBytes(path, Children.Version(0));
        Child.Race(4, index => ["rewrite", path, $"{Each / 2}", $"{index}"], () =>
            Read(path, content => Expect.True(Children.IsVersion(content), "a reader saw a partial file")));

        folder.ExpectOnly("data.txt");
    }

    public static void Copies_in_place_do_not_interleave(Folder folder)
    {
        Machine.NeedNative();
        var path = folder.Seed();
        Machine.HardLink(path, folder["twin"]);
        Child.Race(4, index => ["rewrite", path, "40", $"{index * 5}"]);

        Expect.True(Children.IsVersion(File.ReadAllBytes(folder["twin"])), "the file is a mixture");
        folder.ExpectOnly("data.txt", "twin");
    }

    private static void Read(string path, Action<byte[]> examine)
    {
        byte[] content;
        try
        {
            content = File.ReadAllBytes(path);
        }
        catch (Exception error) when (Machine.IsWindows && error is IOException or UnauthorizedAccessException)
        {
            // On Windows the promise is old bytes or new. The open itself can fail for an instant.
            return;
        }

        examine(content);
    }
}
