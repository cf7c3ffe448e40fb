using System.Globalization;
using System.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <summary>Literal text, or a hole such as <c>{name}</c> or <c>{Type.Member({this})}</c>.</summary>
/// <param name="Text">The text, or the hole's name.</param>
/// <param name="Operands">Null for literal text.</param>
internal sealed record TemplatePart(string Text, PathTemplate[]? Operands = null);

/// <summary>A path that a catalog line spells out, as in <c>"{folder}/settings.json"</c>.</summary>
internal sealed class PathTemplate(IReadOnlyList<TemplatePart> parts)
{
    /// <summary>Starts the name of a function that is no member which other projects can see.</summary>
    public const string FunctionMark = "@";

    private const string Reserved = "%{}(),\"";

    public IReadOnlyList<TemplatePart> Parts => parts;

    /// <summary>The names of its holes, at any depth.</summary>
    public IEnumerable<string> Holes =>
        parts.Where(part => part.Operands is not null)
            .SelectMany(part => part.Operands!.SelectMany(operand => operand.Holes).Prepend(part.Text));

    /// <summary>Whether the operand of a line is a template rather than the name of a parameter.</summary>
    public static bool IsSpelledBy(string operand) => operand.IndexOfAny(['{', '/']) >= 0;

    /// <returns>Null where the text is not well formed.</returns>
    public static PathTemplate? Parse(string text) => new Reader(text).Template(depth: 0);

    /// <summary>Whether a line can hold the text and give it back unchanged.</summary>
    public static bool CanSpell(string text) => !text.Any(c => char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFFFD');

    public static string Escaped(string text) =>
        string.Concat(text.Select(c => Reserved.Contains(c) ? $"%{(int)c:X2}" : c.ToString()));

    public override string ToString() => string.Concat(parts.Select(part => part.Operands switch
    {
        null => Escaped(part.Text),
        { Length: 0 } => $"{{{Escaped(part.Text)}}}",
        var operands => $"{{{Escaped(part.Text)}({string.Join(",", operands.AsEnumerable())})}}",
    }));

    private sealed class Reader(string text)
    {
        private int at;

        public PathTemplate? Template(int depth)
        {
            var (read, ends) = (new List<TemplatePart>(), depth == 0 ? "" : ",)");
            while (at < text.Length && !ends.Contains(text[at]))
            {
                var part = Takes('{') ? Hole(depth) : Literal(ends);
                if (part is null)
                {
                    return null;
                }

                read.Add(part);
            }

            return new PathTemplate(read);
        }

        private TemplatePart? Literal(string ends) => Until("{}" + ends) is { Length: > 0 } literal ? new(literal) : null;

        private TemplatePart? Hole(int depth)
        {
            var (name, operands) = (Until("{}(),"), new List<PathTemplate>());
            for (var hasMore = Takes('('); hasMore; hasMore = Takes(','))
            {
                if (depth >= Limits.DefinitionDepth || Template(depth + 1) is not { } operand)
                {
                    return null;
                }

                operands.Add(operand);
            }

            var isClosed = (operands.Count == 0 || Takes(')')) && Takes('}');
            return isClosed && name.Length > 0 ? new TemplatePart(name, [.. operands]) : null;
        }

        private bool Takes(char wanted)
        {
            var isNext = at < text.Length && text[at] == wanted;
            at += isNext ? 1 : 0;
            return isNext;
        }

        private string Until(string ends)
        {
            var read = new StringBuilder();
            while (at < text.Length && !ends.Contains(text[at]))
            {
                var escaped = EscapedHere();
                read.Append(escaped ?? text[at]);
                at += escaped is null ? 1 : 3;
            }

            return read.ToString();
        }

        private char? EscapedHere() => text[at] == '%' && at + 2 < text.Length
            && byte.TryParse(text.Substring(at + 1, 2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
                ? (char)code
                : null;
    }
}
