using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Catalog;

/// <param name="Line">Zero-based.</param>
/// <param name="Cause">What is wrong, as a clause.</param>
internal sealed record CatalogError(int Line, string Cause);

/// <summary>The parsed text of one catalog. docs/catalog.md defines the format.</summary>
internal sealed class CatalogFile
{
    public const int NewestVersion = 2;

    private static readonly Dictionary<string, Verb> Verbs = Keywords<Verb>(_ => true);
    private static readonly Dictionary<string, EntryFlags> Options = Keywords<EntryFlags>(flag => flag != EntryFlags.None);

    private CatalogFile()
    {
    }

    /// <summary>Each entry with its zero-based line.</summary>
    public List<(CatalogEntry Entry, int Line)> Entries { get; } = [];

    /// <summary>Types whose members act as those of another type do.</summary>
    public List<(string Type, string Model, EntryFlags Flags, int Line)> Likenesses { get; } = [];

    public List<string> ScratchPatterns { get; } = [];

    /// <summary>The files that some other project loads, each in the one spelling that a template has.</summary>
    public List<string> LoadedPaths { get; } = [];

    /// <summary>Null where the file states none that this release reads.</summary>
    public int? Version { get; private set; }

    public List<CatalogError> Errors { get; } = [];

    public static CatalogFile Parse(SourceText text)
    {
        var file = new CatalogFile();
        foreach (var line in text.Lines)
        {
            var words = Words(Normalized(line.ToString(), NormalizationForm.FormC));
            var cause = words is null ? "a quote is not closed" : words.Count == 0 ? null : file.Add(words, line.LineNumber);
            if (cause is not null)
            {
                file.Errors.Add(new CatalogError(line.LineNumber, cause));
            }
        }

        return file;
    }

    /// <summary>
    /// An accent can be one character with its letter, as C# has it, or one of its own, as in a name copied from macOS.
    /// </summary>
    public static string Normalized(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Half of a surrogate pair, for one, has no normal form.
            return text;
        }
    }

    private static Dictionary<string, T> Keywords<T>(Func<T, bool> include)
        where T : Enum =>
        Enum.GetValues(typeof(T)).Cast<T>().Where(include)
            .ToDictionary(value => value.ToString(), StringComparer.OrdinalIgnoreCase);

    private static string Keyword(string word) => word.Replace("-", "").ToUpperInvariant();

    private static string Quote(string word) => $"'{Excerpt.Of(word)}'";

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u001A';

    /// <summary>Splits at white space, up to a comment. Spaces around <c>=</c> and <c>|</c> do not split.</summary>
    private static List<string>? Words(string line)
    {
        var words = new List<string>();
        for (var at = 0; at < line.Length && line[at] != '#';)
        {
            var start = at;
            if (IsSpace(line[at]))
            {
                at++;
            }
            else if (line[at] == '"')
            {
                at = line.IndexOf('"', start + 1) + 1;
                if (at == 0)
                {
                    return null;
                }

                words.Add(line.Substring(start + 1, at - start - 2));
            }
            else
            {
                // A folder may be called C#.
                var isPattern = words.Count == 1 && Keyword(words[0]) == "SCRATCH";
                while (at < line.Length && !IsSpace(line[at]) && (line[at] != '#' || isPattern))
                {
                    at++;
                }

                var word = line.Substring(start, at - start);
                if (words.Count > 0 && words[^1] is { Length: > 0 and < 256 } last
                    && (last[^1] is '=' or '|' || word[0] is '=' or '|'))
                {
                    words[^1] += word;
                }
                else
                {
                    words.Add(word);
                }
            }
        }

        return words;
    }

    /// <summary>A pattern matches at any depth as it is, and one that names a folder means everything in it.</summary>
    private static string Pattern(string word)
    {
        var pattern = word.Replace('\\', '/');
        pattern = pattern.StartsWith("**/", StringComparison.Ordinal)
            ? pattern.Substring(2)
            : pattern.StartsWith("./", StringComparison.Ordinal) ? pattern.Substring(1) : pattern;
        return pattern.Replace("/**/", "/*") + (pattern[^1] == '/' ? "*" : "");
    }

    private static bool IsDottedName(string name) => name.Split('.').All(SyntaxFacts.IsValidIdentifier);

    private static string[]? Parameters(string word) =>
        word.Split('|') is var names && names.All(SyntaxFacts.IsValidIdentifier)
            ? names.Select(name => Keyword(name) is "THIS" or "RESULT" ? name.ToLowerInvariant() : name).ToArray()
            : null;

    private static string[]? Operand(string word) =>
        !PathTemplate.IsSpelledBy(word) ? Parameters(word) : PathTemplate.Parse(word) is null ? null : [word];

    /// <returns>The cause if the line is bad.</returns>
    private string? Add(List<string> words, int line)
    {
        // The compiler decodes the file, and leaves these where it took the wrong encoding.
        if (words.Exists(word => word.IndexOfAny(['\uFFFD', '\0']) >= 0))
        {
            return "it has bytes that are not text in UTF-8; save the file as UTF-8, or as UTF-16 with a byte-order mark";
        }

        switch (Keyword(words[0]))
        {
            case "VERSION":
                Version = Enumerable.Range(1, NewestVersion).Cast<int?>().FirstOrDefault(known => words.Count == 2 && words[1] == $"{known}");
                return Version is null ? $"this release reads only 'version 1' to 'version {NewestVersion}'" : null;
            case "LOADED" when words.Count == 2 && PathTemplate.Parse(words[1].Replace('\\', '/')) is { Parts.Count: > 0 } loaded:
                LoadedPaths.Add(loaded.ToString());
                return null;
            case "LOADED" when words.Count < 2 || Keyword(words[1]) != "LIKE":
                return "'loaded' takes one path, in double quotes, whose braces are closed";
            case "SCRATCH" when words.Count > 1 && words[1].IndexOfAny(['\'', '‘', '“', '„']) == 0:
                return "a pattern is quoted with straight double quotes";
            case "SCRATCH" when words.Count != 2 || words[1].Length == 0:
                return "'scratch' takes one path pattern; put it in double quotes if it has spaces";
            case "SCRATCH":
                ScratchPatterns.Add(Pattern(words[1]));
                return null;
        }

        if (!IsDottedName(words[0]))
        {
            return $"{Quote(words[0])} is not a name of the form Namespace.Type.Member, without parentheses or type parameters";
        }

        return words.Count == 1 ? $"an effect is missing after {Quote(words[0])}"
            : Keyword(words[1]) == "LIKE" ? AddLikeness(words, line)
            : AddEntry(words, line);
    }

    private string? AddLikeness(List<string> words, int line)
    {
        var noFix = words.Count == 4 && Keyword(words[3]) == "NOFIX";
        if (words.Count < 3 || !IsDottedName(words[2]) || (words.Count > 3 && !noFix))
        {
            return "'like' takes the full name of one type, and optionally 'no-fix'";
        }

        Likenesses.Add((words[0], words[2], noFix ? EntryFlags.NoFix : EntryFlags.None, line));
        return null;
    }

    private string? AddEntry(List<string> words, int line)
    {
        var dot = words[0].LastIndexOf('.');
        if (dot < 0)
        {
            return $"{Quote(words[0])} names no type; write Namespace.Type.Member";
        }

        if (!Verbs.TryGetValue(Keyword(words[1]), out var effect))
        {
            return $"{Quote(words[1])} is not an effect; the common ones are read, truncate, overwrite, append, create, delete, move, copy, replace and safe";
        }

        if (words.Count == 2)
        {
            return $"a parameter name, 'this' or 'result' is missing after {Quote(words[1])}";
        }

        if (Operand(words[2]) is not { } target)
        {
            return $"{Quote(words[2])} is not a parameter name, or a path whose braces are closed";
        }

        // New is a common name for a factory method.
        var member = words[0].Substring(dot + 1) is var name && name == "NEW" ? CatalogEntry.Constructor : name;
        var entry = new CatalogEntry(words[0].Substring(0, dot), member, effect, target, [], EntryFlags.None, null);
        for (var at = 3; at < words.Count; at++)
        {
            var keyword = Keyword(words[at]);
            var operand = at + 1 < words.Count ? words[at + 1] : "";
            if (Options.TryGetValue(keyword, out var flag))
            {
                entry = entry with { Flags = entry.Flags | flag };
            }
            else if (keyword == "FROM" && Operand(operand) is { } source)
            {
                (entry, at) = (entry with { Source = source }, at + 1);
            }
            else if (keyword is "WITH" or "WITHOUT" && entry.Overloads is null && SyntaxFacts.IsValidIdentifier(operand))
            {
                (entry, at) = (entry with { Overloads = new OverloadFilter(operand, keyword == "WITH") }, at + 1);
            }
            else if (keyword == "OVERLOAD" && entry.Overload is null && operand.Length > 1 && operand[0] == '(' && operand[^1] == ')')
            {
                (entry, at) = (entry with { Overload = operand }, at + 1);
            }
            else if (keyword is "WHEN" or "UNLESS" && entry.Condition is null && operand.Split('=') is { Length: 2 } sides
                && sides.All(side => side.Length > 0))
            {
                (entry, at) = (entry with { Condition = new Condition(sides[0], sides[1], keyword == "WHEN") }, at + 1);
            }
            else
            {
                return keyword switch
                {
                    "FROM" => "'from' takes a parameter name",
                    "OVERLOAD" => "a line takes one 'overload', followed by the parameters' types without spaces, as in (String,Int32)",
                    "WITH" or "WITHOUT" => "a line takes one 'with' or 'without', followed by a parameter name",
                    "WHEN" or "UNLESS" =>
                        "a line takes one condition, of the form 'when parameter=value' or 'unless parameter=value'",
                    _ => $"{Quote(words[at])} is not an option; the options are held, lazy, download, buffered, no-fix, patch, durable, archive, from, when, unless, with, without and overload",
                };
            }
        }

        if (effect is Verb.Move or Verb.MoveFolder or Verb.Copy && entry.Source.Length == 0)
        {
            return $"{Quote(words[1])} needs 'from' and the parameter that names the source";
        }

        if (!entry.IsOnPath && effect != Verb.StandsFor && entry.Templates.Any())
        {
            return $"{Quote(words[1])} takes the name of a parameter, not a path";
        }

        if ((entry.IsOnPath || effect == Verb.StandsFor) && target.Contains(CatalogEntry.Result))
        {
            return $"{Quote(words[1])} needs the parameter that names the file, not 'result'";
        }

        if (entry.Has(EntryFlags.Lazy) && (effect != Verb.Read || entry.Has(EntryFlags.Held)))
        {
            return "'lazy' goes only with 'read', and not with 'held'";
        }

        Entries.Add((entry, line));
        return null;
    }
}
