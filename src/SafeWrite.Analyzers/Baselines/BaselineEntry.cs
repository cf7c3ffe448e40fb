using System.Text;
using System.Text.RegularExpressions;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;

namespace SafeWrite.Analyzers.Baselines;

/// <summary>A finding as a line of the baseline. It holds no position, so that it outlasts edits around it.</summary>
internal static class BaselineEntry
{
    /// <summary>What the compiler leaves of a byte that it cannot decode. No entry is written with it.</summary>
    public const char Undecoded = '\uFFFD';

    private const int LongestCode = 160;

    private static readonly Regex Shape = new(@"^SFW[0-9]{3} \| [^|]+ \| [^|]+ \| .+$");
    private static readonly Regex Space = new(@"[\s\p{Cc}\uFEFF]+");

    public static bool IsWellFormed(string line) => Shape.IsMatch(line);

    /// <summary>Single spaces and composed accents, so that neither line ends nor an editor's habits matter.</summary>
    public static string Tidied(string text) => CatalogFile.Normalized(Space.Replace(text, " ").Trim(), NormalizationForm.FormC);

    public static string Of(string rule, string file, SyntaxNode site) => Of(rule, file, MemberAround(site), WithoutLayout(site));

    public static string Of(string rule, string file, string member, string code)
    {
        var tidy = Tidied(code);
        var end = tidy.Length <= LongestCode ? tidy.Length : LongestCode - (char.IsLowSurrogate(tidy[LongestCode]) ? 1 : 0);
        return Tidied($"{rule} | {file.Replace('|', '_')} | {member} | {tidy.Substring(0, end)}").Replace(Undecoded, '?');
    }

    private static string MemberAround(SyntaxNode site)
    {
        var body = Declarations.Around(site)!;
        string?[] names = [Declarations.TypeNameAround(body), Declarations.NameOf(body)];
        return string.Join(".", names.Where(name => !string.IsNullOrEmpty(name)).DefaultIfEmpty("Main"));
    }

    /// <summary>The tokens alone, with a space where two would run together and after a comma.</summary>
    private static string WithoutLayout(SyntaxNode site)
    {
        var code = new StringBuilder();
        foreach (var text in site.DescendantTokens().Select(token => token.Text).Where(text => text.Length > 0))
        {
            var last = code.Length == 0 ? '(' : code[code.Length - 1];
            var needsSpace = last == ',' || (char.IsLetterOrDigit(last) && char.IsLetterOrDigit(text[0]));
            code.Append(needsSpace ? " " : "").Append(text);
        }

        return code.ToString();
    }
}
