using System.Text;
using CsCheck;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Tests.Catalog;

public class CatalogFileTests
{
    private const string Clean = """
        version 1
        Acme.Größe.new read file|name held when mode=Read
        Acme.Sheet.Move move to from this no-fix without stream
        Acme.IDisk like System.IO.File no-fix
        scratch "Größe 1/*"
        """;

    private static readonly Gen<string> Word = Gen.OneOf(
        Gen.OneOf(
            "version", "1", "scratch", "like", "System.IO.File", "System.IO.File.Copy", "System.IO.FileInfo.new", "C.M", "read", "move", "put", "path", "overwrite", "this", "result", "from", "when",
            "unless", "with", "lazy", "no-fix", "=", "|", "\"", "\"\"", "#", ".", "*", "**/", "./", "/", "\\", "\0", "\uFEFF", "\uD800", "true"),
        Gen.String[0, 6]);

    public static TheoryData<string> Spellings =>
    [
        Clean.Replace("\n", "\r\n"),
        Clean.Replace("\n", "\r"),
        "\n\n" + Clean.Replace("\n", "\n \t\n") + "\n\n",
        "# \"mine\n" + Clean.Replace("\n", "# why\n  # and \"why\n") + " # end",
        "  " + Clean.Replace(" held ", "\u00A0held\t \t").Replace("=", " = ").Replace("|", " | ").Replace("\n", "  \n\t"),
        Clean.Replace("version", "Version").Replace(".new read", ".NEW READ").Replace("held when", "Held WHEN").Replace("move to from this", "Move to FROM This")
            .Replace("no-fix", "No-Fix").Replace("without", "Without").Replace("like", "LIKE").Replace("scratch", "Scratch"),
        Clean.Replace("\nscratch", "\n\uFEFFscratch") + "\u001A",
        Clean.Replace("ö", "o\u0308"),
        Clean + " # in another encoding: Gr\uFFFD\uFFFDe",
    ];

    [Fact]
    public void The_clean_file_is_read_in_full() => Assert.Equal(
        """
        Acme.Größe new Read file|name  Held Condition { Parameter = mode, Value = Read, Wanted = True }
        Acme.Sheet Move Move to this NoFix  OverloadFilter { Parameter = stream, Wanted = False }
        Acme.IDisk System.IO.File NoFix
        Größe 1/*
        """,
        Meaning(SourceText.From(Clean)));

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Layout_comments_the_form_of_accents_and_the_case_of_keywords_change_nothing(string text) => Assert.Equal(Meaning(SourceText.From(Clean)), Meaning(SourceText.From(text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_changes_nothing(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        using var saved = new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(Clean)]);
        Assert.Equal(Meaning(SourceText.From(Clean)), Meaning(SourceText.From(saved)));
    }

    [Fact]
    public void Any_line_is_blank_or_understood_or_reported_once()
    {
        var compilation = Snippet.Compile(Snippet.InClass("void M(string path) { }"));
        var line = Gen.Select(Word, Gen.OneOf(" ", " ", " ", "", "\n")).Array[0, 9].Select(words => string.Concat(words.Select(word => word.Item1 + word.Item2)));
        Assert.All(Gen.Select(Gen.OneOf("", "scratch ", "C.M ", "System.IO.File.Copy copy destFileName "), line, (start, rest) => start + rest).Seeded(2_000), text =>
        {
            var source = SourceText.From(text);
            var file = CatalogFile.Parse(source);
            var errors = UserCatalog.Errors(file, [file], compilation).ToList();
            Assert.Distinct(file.Errors.Select(error => error.Line).Concat(file.Entries.Select(entry => entry.Line)).Concat(file.Likenesses.Select(like => like.Line)));
            Assert.All(errors, error => Assert.InRange(error.Line, 0, source.Lines.Count - 1));
            Assert.DoesNotContain(errors, error => error.Cause.Any(char.IsControl));
            Assert.All(new ApiCatalog([file]).ScratchPatterns, pattern => Glob.Matches(pattern, text));
        });
    }

    [Fact]
    public void A_pattern_matches_as_the_regular_expression_for_it_does()
    {
        var segments = Gen.String[Gen.Char["abB*"], 1, 4].Array[1, 3].Select(parts => string.Join("/", parts));
        Assert.All(Gen.Select(segments, segments).Seeded(2_000), pair => Assert.Equal(
            System.Text.RegularExpressions.Regex.IsMatch(pair.Item2, $"(?i)(^|/){pair.Item1.Replace("*", ".*")}$"), Glob.Matches(pair.Item1, pair.Item2)));
    }

    [Fact]
    public void Huge_input_comes_to_an_end()
    {
        Assert.False(Glob.Matches(string.Concat(Enumerable.Repeat("*a", 2_000)) + "b", new string('a', 20_000)));
        Assert.Single(CatalogFile.Parse(SourceText.From("A.B read " + string.Concat(Enumerable.Repeat("= ", 300_000)))).Errors);
    }

    private static string Meaning(SourceText text)
    {
        var file = CatalogFile.Parse(text);
        Assert.Empty(file.Errors);
        var entries = file.Entries.Select(line => line.Entry).Select(entry =>
            $"{entry.Type} {entry.Member} {entry.Verb} {string.Join('|', entry.Target)} {string.Join('|', entry.Source)} {entry.Flags} {entry.Condition} {entry.Overloads}".TrimEnd());
        return string.Join("\n", entries.Concat(file.Likenesses.Select(like => $"{like.Type} {like.Model} {like.Flags}")).Concat(file.ScratchPatterns));
    }
}
