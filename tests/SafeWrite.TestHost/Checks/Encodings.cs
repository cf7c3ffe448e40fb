namespace SafeWrite.TestHost.Checks;

internal static class Encodings
{
    private static readonly Encoding Latin1 = Encoding.GetEncoding("iso-8859-1");
    private static readonly SafeWriteOptions Quick = new() { Durable = false };

    private static readonly Encoding[] Kinds =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode,
        new UnicodeEncoding(false, false), new UnicodeEncoding(true, false), Encoding.UTF32, new UTF32Encoding(true, true), Latin1,
    ];

    public static void Dropping_a_line_keeps_every_other_byte(Folder folder)
    {
        string[] lines = ["café au lait", "", "drop me", "naïve ½", "last line"];
        foreach (var encoding in Kinds)
        {
            foreach (var (end, final) in new[] { ("\n", true), ("\n", false), ("\r\n", true), ("\r\n", false), ("\r", true) })
            {
                byte[] Saved(IEnumerable<string> kept) => Encode(encoding, string.Join(end, kept) + (final ? end : ""));
                foreach (var dropped in lines)
                {
                    File.WriteAllBytes(folder["file"], Saved(lines));
                    SafeFile.UpdateLines(folder["file"], all => all.Where(line => line != dropped), Quick);
                    Expect.Bytes(Saved(lines.Where(line => line != dropped)), folder["file"], $"{encoding.WebName} without '{dropped}':");
                }
            }
        }
    }

    public static void New_text_is_written_in_the_encoding_of_the_file(Folder folder)
    {
        foreach (var encoding in Kinds)
        {
            File.WriteAllBytes(folder["file"], Encode(encoding, "un café\r\nfin"));
            SafeFile.UpdateText(folder["file"], text => text.Replace("café", "thé"), Quick);
            SafeFile.UpdateLines(folder["file"], lines => lines.Concat(["où"]), Quick);
            Expect.Bytes(Encode(encoding, "un thé\r\nfin\r\noù"), folder["file"], encoding.WebName);
        }
    }

    public static void Windows_1252_is_read_as_itself_and_refuses_what_it_lacks(Folder folder)
    {
        File.WriteAllBytes(folder["file"], [0x80, (byte)' ', 0x93, 0x81]);
        SafeFile.UpdateText(folder["file"], text => text.Replace('€', '™'));
        var error = Expect.Throws<EncoderFallbackException>(() => SafeFile.UpdateText(folder["file"], text => text + "日本"));

        Expect.True(error.Message.Contains("windows-1252") && error.Message.Contains(folder["file"]), error.Message);
        Expect.Bytes([0x99, (byte)' ', 0x93, 0x81], folder["file"]);
    }

    public static void A_declared_code_page_is_used_and_its_invalid_bytes_kept(Folder folder)
    {
#if NET
        var shiftJis = CodePagesEncodingProvider.Instance.GetEncoding(932)!;
#else
        Machine.Need(!Machine.IsMono, "Mono's code pages are a separate package");
        var shiftJis = Encoding.GetEncoding(932);
#endif
        File.WriteAllBytes(folder["file"], [.. shiftJis.GetBytes("日本\n"), 0x85, 0x40, (byte)'\n', 0x93]);
        SafeFile.UpdateLines(folder["file"], lines => lines.Select(line => line.Replace("日本", "東京")), shiftJis);
        Expect.Bytes([.. shiftJis.GetBytes("東京\n"), 0x85, 0x40, (byte)'\n', 0x93], folder["file"]);
    }

    public static void A_stray_byte_does_not_stop_UTF8_being_UTF8(Folder folder)
    {
        File.WriteAllBytes(folder["file"], [.. Encoding.UTF8.GetBytes("café \uFFFD"), 0xFF]);
        SafeFile.UpdateText(folder["file"], text => text.Replace("café", "日本"));
        Expect.Bytes([.. Encoding.UTF8.GetBytes("日本 \uFFFD"), 0xFF], folder["file"]);
    }

    public static void The_first_accent_may_come_late(Folder folder)
    {
        var start = new string('a', 200_000) + "\n";
        File.WriteAllBytes(folder["file"], Latin1.GetBytes(start + "é\n"));
        SafeFile.UpdateLines(folder["file"], lines => lines.Select(line => line.Replace('é', 'è')));
        Expect.Bytes(Latin1.GetBytes(start + "è\n"), folder["file"]);
    }

    public static void Any_bytes_survive_a_transform_that_changes_nothing(Folder folder)
    {
        var random = new Random(1252);
        byte[] alphabet = [0, 0, 10, 10, 13, 13, 65, 0x80, 0xA9, 0xBD, 0xBF, 0xC3, 0xD8, 0xDC, 0xE0, 0xED, 0xEF, 0xF0, 0xFD, 0xFE, 0xFF];
        for (var round = 0; round < 450; round++)
        {
            var length = round % 50 == 0 ? 140_000 : random.Next(40);
            byte[] bytes = [.. Kinds[round % Kinds.Length].GetPreamble(), .. Enumerable.Range(0, length).Select(_ => alphabet[random.Next(alphabet.Length)])];
            File.WriteAllBytes(folder["file"], bytes);
            SafeFile.UpdateText(folder["file"], text => text, Quick);
            Expect.Bytes(bytes, folder["file"], $"text, round {round}:");
            SafeFile.UpdateLines(folder["file"], lines => lines, Quick);
            Expect.Bytes(bytes, folder["file"], $"lines, round {round}:");
        }
    }

    public static void Mixed_line_ends_stay_with_their_lines(Folder folder)
    {
        const string Mixed = "c\r\nb\n\r\n\nd\na\r\ne\n";
        void Try(Func<IEnumerable<string>, IEnumerable<string>> transform, string expected)
        {
            SafeFile.UpdateLines(folder.Seed(Mixed), transform, Quick);
            Expect.Text(expected, folder["data.txt"]);
        }

        Try(lines => lines.Where(line => line != "b"), "c\r\n\r\n\nd\na\r\ne\n");
        Try(lines => lines.Select(line => line.ToUpperInvariant()), Mixed.ToUpperInvariant());
        Try(lines => lines.Where(line => line != "").OrderBy(line => line, StringComparer.Ordinal), "a\r\nb\nc\r\nd\ne\n");
        Try(lines => lines.Where(line => line != "b").ToList(), "c\r\n\r\n\nd\na\r\ne\n");
    }

    public static void A_pair_split_by_the_buffer_is_one_line_end(Folder folder)
    {
        for (var length = 65_533; length <= 65_537; length++)
        {
            SafeFile.UpdateLines(folder.Seed(new string('x', length) + "\r\nlast\r\n"), lines => lines.Skip(1), Quick);
            Expect.Text("last\r\n", folder["data.txt"]);
        }
    }

    public static void Stopping_early_keeps_the_final_newline_or_its_absence(Folder folder)
    {
        SafeFile.UpdateLines(folder.Seed("a\nb\nc"), lines => lines.Take(2));
        Expect.Text("a\nb", folder["data.txt"]);
        SafeFile.UpdateLines(folder.Seed("a\r\n"), _ => ["x", "y"]);
        Expect.Text("x\r\ny\r\n", folder["data.txt"]);
        SafeFile.UpdateLines(folder.Seed(""), _ => ["x"]);
        Expect.Text("x" + Environment.NewLine, folder["data.txt"]);
    }

    private static byte[] Encode(Encoding encoding, string text) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
}
