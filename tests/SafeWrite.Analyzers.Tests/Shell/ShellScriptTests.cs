using CsCheck;
using SafeWrite.Analyzers.Shell;

namespace SafeWrite.Analyzers.Tests.Shell;

public class ShellScriptTests
{
    private static readonly string[] Pieces =
        ["sort", "tee", "a", "b", " ", " ", ">", ">>", "<", "<<", "2>", "&>", ">&", "|", "||", "&", ";", "\n", "(", ")", "{", "}", "$(", "`", "'", "\"", "\\", "^", "#", "=", "-", "/", "\0", "\ud800", "é"];

    [Theory]
    [InlineData("Posix", "sort a >a", "a")]
    [InlineData("Posix", "cd x && cat './my file' | uniq > \"my file\"", "my file")]
    [InlineData("Posix", "(head -1 a; sort b) > b", "b")]
    [InlineData("Posix", "{ echo top; cat a; } > a", "a")]
    [InlineData("Posix", "LC_ALL=C sudo sort a | tee a", "a")]
    [InlineData("Posix", "> a tr x y < a", "a")]
    [InlineData("Cmd", "type A.txt | sort /r > a.txt", "a.txt")]
    [InlineData("PowerShell", "Get-Content a | Sort-Object > a", "a")]
    [InlineData("Posix", "sort A > a", null)]
    [InlineData("Posix", "sort a; date > a", null)]
    [InlineData("Posix", "echo \"$(sort a)\" > a", null)]
    [InlineData("Posix", "grep a b > a", null)]
    [InlineData("Posix", "sort 'a > a' # sort b > b", null)]
    [InlineData("Posix", "cat <<END\nsort a > a\nEND", null)]
    [InlineData("Posix", "cat 1 2>&1", null)]
    [InlineData("Cmd", "type nul > nul", null)]
    public void A_redirect_is_paired_with_the_inputs_of_its_own_pipeline(string dialect, string script, string? file) =>
        Assert.Equal(file, ShellScript.FileRedirectedIntoItself(script, Enum.Parse<Dialect>(dialect)));

    [Fact]
    public void Any_text_is_read_to_its_end_and_only_a_redirect_or_tee_is_reported()
    {
        var reported = 0;
        foreach (var (pieces, dialect) in Gen.Select(Gen.OneOf(Pieces).Array[0, 24], Gen.Enum<Dialect>()).Seeded(20_000))
        {
            var script = "cat a " + string.Concat(pieces);
            if (ShellScript.FileRedirectedIntoItself(script, dialect) is not null)
            {
                reported++;
                Assert.True(script.Contains('>') || script.Contains("tee"), script);
            }
        }

        Assert.NotEqual(0, reported);
    }

    [Fact]
    public void A_long_run_of_any_piece_ends_without_a_finding()
    {
        foreach (var piece in Pieces)
        {
            var script = string.Concat(Enumerable.Repeat(piece, Limits.ShellLength / piece.Length));
            Assert.All(Enum.GetValues<Dialect>(), dialect => Assert.Null(ShellScript.FileRedirectedIntoItself(script, dialect)));
        }
    }
}
